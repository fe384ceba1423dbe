import { exactly, isEmpty, meet, midOf, negate, widthOf } from '../algebra/interval';
import { rangeOf } from '../algebra/interval-tape';
import type { Model } from '../decomposition/model';
import type { Work } from '../work';
import { Bisection } from './bisection';
import { withTermsCancelled } from './cancel';
import type { Checks } from './checks';
import { closedForm } from './closed-form';
import { guessedRoots } from './guesses';
import { type Box, Krawczyk } from './krawczyk';
import { type RootBoxes, type Problem, sideChoices, write } from './problem';
import type { Stage } from './stages';
import { given, NIL, tracked, type Tracked, untracked } from './tracked';

/** A larger block is not even tried. */
const MOST_VARIABLES = 200;
/** About what it costs to check and keep a root, in multiplications. */
const ROOT_COST = 10_000;
const GUESSING_ALLOWANCE = 5e7;
/** Roots that are farther apart than this share of their scale are never one. */
const DOUBLE_ROOT = 1e-3;
/** A root that is wider than this share of its scale is worth a Newton step. */
const SHARP = 1e-12;
/** One that stays wider than this has not been shown to exist. */
const WIDE = 1e-9;
/** Shares of the usual tolerance. */
const [STRICT, LENIENT] = [0.02, 10];

/** One way to place the variables of a stage. */
export interface Root {
  values: readonly Tracked[];
  /** The value of each side. */
  readonly sides: readonly Tracked[];
}

export interface Found {
  /** The nearest to the model's own state first. */
  readonly roots: Root[];
  /** `effort`: a larger allowance might settle it. */
  doubt?: 'continuum' | 'undecided' | 'effort';
}

const untrackedBox = (box: Box, slots: readonly number[]): Tracked[] =>
  box.map((range, i) => untracked(range, slots[i]));
const middleOf = (a: Box, b: Box): Box => a.map((range, i) => exactly(midOf(range) / 2 + midOf(b[i]) / 2));

const gapsOf = (a: Box, b: Box): number[] => a.map((range, i) => Math.abs(midOf(range) - midOf(b[i])));
const overlap = (a: Box, b: Box): boolean => gapsOf(a, b).every((gap, i) => gap <= widthOf(a[i]) + widthOf(b[i]));

/** Finds all the ways to place one stage, given those before it. */
export class RootFinder {
  constructor(
    private readonly model: Model,
    private readonly state: Tracked[],
    private readonly checks: Checks,
    private readonly work: Work,
  ) {}

  /** What is not found within the allowance is guessed at. */
  rootsOf(stage: Stage, allowance: number): Found {
    const { problem } = stage;
    const found: Found = { roots: [] };
    if (problem.variables.length > MOST_VARIABLES) return { roots: [], doubt: 'undecided' };
    const searched = this.work.within(allowance, () => this.search(stage, found));
    if (!searched) found.doubt = 'effort';
    if (found.doubt) this.work.within(GUESSING_ALLOWANCE, () => this.guess(stage, found));
    const distanceOf = ({ values }: Root): number =>
      Math.hypot(...values.map((value, i) => midOf(value) - this.model.slots[problem.variables[i]].value));
    found.roots.sort((a, b) => distanceOf(a) - distanceOf(b));
    return found;
  }

  private search(stage: Stage, found: Found): Found {
    const { state, work } = this;
    const { block, problem } = stage;
    for (const sides of sideChoices(problem.sides.length)) {
      write(state, problem.sides, sides);
      const { roots, doubt } =
        (block.carries && this.carried(problem)) || closedForm(problem, state, work) || this.bisected(problem);
      for (const root of this.merged(stage, roots)) this.keep(stage, root, found);
      found.doubt ??= doubt;
    }
    return found;
  }

  /** Each coordinate of a point that is brought along has an equation of the form: it, less a formula, is zero. */
  private carried({ variables, equations, sides }: Problem): RootBoxes | undefined {
    if (sides.length || variables.some((slot) => this.model.slots[slot].role !== 'coordinate')) return undefined;
    for (const slot of variables) this.state[slot] = NIL;
    const box = equations.map(({ tape, inputs }) => negate(rangeOf(tape, this.state, inputs)));
    return box.every((range) => Number.isFinite(widthOf(range)))
      ? { roots: [untrackedBox(box, variables)] }
      : undefined;
  }

  private bisected(problem: Problem): RootBoxes {
    const state = [...this.state];
    this.work.spend(state.length + ROOT_COST * problem.equations.length);
    const bisection = new Bisection(withTermsCancelled(problem, state), state, this.work);
    const doubt = bisection.search() ? undefined : 'continuum';
    return { doubt, roots: bisection.roots.map((box) => untrackedBox(box, problem.variables)) };
  }

  private guess(stage: Stage, found: Found): void {
    const { model, state } = this;
    const { sides, variables } = stage.problem;
    const valueOf = (slot: number): number => model.slots[slot].value;
    write(state, sides, sides.map(valueOf).map(given));
    for (const box of guessedRoots(stage.problem, state, variables.map(valueOf), model.size, this.work))
      this.keep(stage, untrackedBox(box, variables), found);
  }

  /** Adds a box to the roots, unless it fails a check or is there already. */
  private keep(stage: Stage, box: readonly Tracked[], found: Found): void {
    const { scales, domains, sides } = stage.problem;
    this.work.spend(ROOT_COST);
    if (box.some((range, i) => isEmpty(meet(range, domains[i])))) return;
    const isWithin = (ranges: Box, share: number): boolean =>
      ranges.every((range, i) => widthOf(range) <= share * scales[i]);
    const narrow =
      stage.block.carries || isWithin(box, SHARP)
        ? box
        : new Krawczyk(stage.problem, this.state, this.work).tightened(box);
    const values = box.map(({ print }, i) => tracked(narrow[i], print));
    if (!this.passes(stage, values, 1)) return;
    // A wide box cannot be ruled out where a formula is steep, as next to an angle without an arm.
    if (!isWithin(values, WIDE) && !this.passes(stage, middleOf(values, values), LENIENT)) found.doubt ??= 'undecided';
    else if (!found.roots.some((other) => overlap(other.values, values)))
      found.roots.push({ values, sides: sides.map((slot) => given(this.state[slot].lo)) });
  }

  /** Values that are rounded split a dead point into two roots. They are one, if the point between them is a root too. */
  private merged(stage: Stage, boxes: RootBoxes['roots']): RootBoxes['roots'] {
    const { variables, scales } = stage.problem;
    const merged: (readonly Tracked[])[] = [];
    for (const box of boxes) {
      const isTwin = (other: Box): boolean =>
        gapsOf(box, other).every((gap, i) => gap <= DOUBLE_ROOT * scales[i]) &&
        this.passes(stage, middleOf(box, other), STRICT);
      const twin = merged.findIndex(isTwin);
      if (twin < 0) merged.push(box);
      else if (!overlap(box, merged[twin])) merged[twin] = untrackedBox(middleOf(box, merged[twin]), variables);
    }
    return merged;
  }

  private passes({ block, problem, rules }: Stage, values: Box, share: number): boolean {
    const { checks, state } = this;
    write(state, problem.variables, values);
    return (
      problem.limits.every((limit) => checks.meets(limit, state)) &&
      rules.every((rule) => checks.allows(rule, block.workpiece, state, share))
    );
  }
}
