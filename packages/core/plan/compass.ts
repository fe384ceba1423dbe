import { append } from '#basics/collections';
import { Op } from '../algebra/expr';
import { around } from '../algebra/interval';
import { closedForm, MOST_IN_CLOSED_FORM } from '../roots/closed-form';
import { type BlockProblem, Problems, sideChoices, write } from '../roots/problem';

import { given, withFingerprint, type Fingerprinted } from '../roots/fingerprint';
import { limitsOf } from '../roots/limits';
import type { Work } from '../work';
import type { Block } from '../decomposition/blocks';
import type { BlockSchedule } from '../decomposition/decompose';
import type { SlotEquation, Model } from '../decomposition/model';
import type { Locus } from './steps';
import { isElliptical, isFreeForm } from '../system/layout';
import type { SlotFormula } from '../decomposition/slot-formula';

const ALLOWANCE = 5e7;
/** How well the solution is known, as a share of its size. */
const ROUNDING = 1e-15;

/** Tells which blocks ruler and compass can draw, by solving them in closed form at the solution. */
export class Compass {
  private readonly model: Model;
  private readonly problems: Problems;
  private readonly state: Fingerprinted[] = [];
  private limitsAt?: Map<number, SlotFormula[]>;
  private left = ALLOWANCE;

  constructor(
    schedule: BlockSchedule,
    private readonly work: Work,
  ) {
    this.model = schedule.model;
    this.problems = new Problems(schedule);
  }

  /** `loci` are for a block that places one point, and often settle it at a glance. */
  draws(block: Block, loci?: readonly Locus[]): boolean {
    if (block.variables.length > MOST_IN_CLOSED_FORM) return false;
    if (block.equations.some((equation) => this.isTranscendental(equation))) return false;
    if (loci && this.areLinesAndCircles(loci)) return true;
    const problem = this.problems.of(block, block.variables.length > 3 ? this.limitsOf(block) : []);
    const drawn = this.work.within(this.left, () => this.hasClosedForm(problem));
    // Each block that fails may have cost much.
    if (!drawn) this.left /= 2;
    return drawn ?? false;
  }

  private areLinesAndCircles(loci: readonly Locus[]): boolean {
    const { layout } = this.model.system;
    const isBeyond = (name: string): boolean => isElliptical(layout.entity(name)) || isFreeForm(layout.entity(name));
    return loci.every((locus) => locus.type !== 'statement' && !(locus.type === 'on' && isBeyond(locus.entity)));
  }

  private hasClosedForm(problem: BlockProblem): boolean {
    const { state, model } = this;
    while (state.length < model.slots.length) {
      const { value, entity } = model.slots[state.length];
      state.push(
        entity ? withFingerprint(around(value, ROUNDING * model.size), given(value).fingerprint) : given(value),
      );
    }
    for (const sides of sideChoices(problem.sides.length)) {
      write(state, problem.sides, sides);
      if (!closedForm(problem, state, this.work)) return false;
    }
    return true;
  }

  /** The inequalities on a block's unknowns. They exclude degenerate branches, which may have no closed form. */
  private limitsOf({ variables }: Block): SlotFormula[] {
    const { model } = this;
    if (!this.limitsAt) {
      this.limitsAt = new Map();
      for (const limit of limitsOf(model, [...model.system.constraints.keys()]))
        for (const slot of limit.variables) append(this.limitsAt, slot, limit);
    }
    return [...new Set(variables.flatMap((slot) => this.limitsAt!.get(slot) ?? []))];
  }

  /** Ruler and compass cannot construct the length of an arc or a logarithm, even from known values. */
  private isTranscendental({ constraint, quantity: { tape } }: SlotEquation): boolean {
    if (constraint === undefined) return false;
    const straightens = this.model.system.constraints[constraint].calls.some(
      ({ entry }) => entry.word === 'length' && entry.takes[0].role === 'arc',
    );
    return straightens || tape.code.some((code, at) => at % 3 === 0 && (code === Op.Exp || code === Op.Log));
  }
}
