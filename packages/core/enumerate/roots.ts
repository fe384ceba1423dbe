import { exactly, type Interval, meet, midOf, negate, widthOf, isEmpty } from '../algebra/interval';
import { rangeOf } from '../algebra/interval-tape';
import type { Model } from '../plan/model';
import type { Work } from '../work';
import { Bisection } from './bisection';
import { withTermsCancelled } from './cancel';
import type { Checks } from './checks';
import { closedForm } from './closed-form';
import { guessedRoots } from './guesses';
import { type Box, Krawczyk } from './krawczyk';
import { type Problem, sideChoices, write } from './problem';
import type { Stage } from './stages';
import { given, NIL, tracked, type Tracked, untracked } from './tracked';

/** A larger block is not even tried. */
const MOST_VARIABLES = 200;
/** About what it costs to check and keep a root, in multiplications. */
const ROOT_COST = 10_000;
const GUESSING_ALLOWANCE = 5e7;
/** Roots are told apart down to this share of their scale. Nearer ones are one, if the point between them is a root too. */
const DOUBLE_ROOT = 1e-4;
/** A root that is wider than this share of its scale is worth a Newton step. */
const SHARP = 1e-12;

/** One way to place the variables of a stage. */
export interface Root {
  values: readonly Tracked[];
  /** The value of each side. */
  readonly sides: readonly Tracked[];
}

export interface Roots {
  /** The nearest to the model's own state first. */
  readonly roots: readonly Root[];
  /** `effort`: a larger allowance might settle it. */
  readonly doubt?: 'continuum' | 'undecided' | 'effort';
}

/** Finds all the ways to place one stage, given those before it. */
export class RootFinder {
  constructor(
    private readonly model: Model,
    private readonly state: Tracked[],
    private readonly checks: Checks,
    private readonly work: Work,
  ) {}

  /** What is not found within the allowance is guessed at. */
  rootsOf(stage: Stage, allowance: number): Roots {
    const { problem } = stage;
    const roots: Root[] = [];
    const keep = (box: Box): void => this.keep(stage, box, roots);

    if (problem.variables.length > MOST_VARIABLES) return { roots, doubt: 'undecided' };
    const searched = this.work.within(allowance, () => ({ doubt: this.search(stage, keep) }));
    const doubt = searched ? searched.doubt : 'effort';
    if (doubt) this.work.within(GUESSING_ALLOWANCE, () => this.guess(problem, keep));
    const distanceOf = ({ values }: Root): number =>
      Math.hypot(...values.map((value, i) => midOf(value) - this.model.slots[problem.variables[i]].value));
    return { roots: roots.sort((a, b) => distanceOf(a) - distanceOf(b)), doubt };
  }

  private search({ block, problem }: Stage, keep: (box: Box) => void): Roots['doubt'] {
    const { state, work } = this;
    const carried = block.carries && this.carried(problem);
    if (carried) return void keep(carried);
    let doubt: Roots['doubt'];
    for (const sides of sideChoices(problem.sides.length)) {
      write(state, problem.sides, sides);
      const finding = closedForm(problem, state, work) ?? this.bisected(problem);
      finding.roots.forEach(keep);
      doubt ??= finding.doubt;
    }
    return doubt;
  }

  /** Each coordinate of a point that is brought along has an equation of the form: it, less a formula, is zero. */
  private carried({ variables, equations }: Problem): Box | undefined {
    if (variables.some((slot) => this.model.slots[slot].role !== 'coordinate')) return undefined;
    write(
      this.state,
      variables,
      variables.map(() => NIL),
    );
    const box = equations.map(({ tape, inputs }) => negate(rangeOf(tape, this.state, inputs)));
    return box.every((range) => Number.isFinite(widthOf(range))) ? box : undefined;
  }

  private bisected(problem: Problem): { roots: readonly Box[]; doubt?: Roots['doubt'] } {
    const state = [...this.state];
    this.work.spend(state.length + ROOT_COST * problem.equations.length);
    const bisection = new Bisection(withTermsCancelled(problem, state), state, this.work);
    return { doubt: bisection.search() ? undefined : 'continuum', roots: bisection.roots };
  }

  private guess(problem: Problem, keep: (box: Box) => void): void {
    const { model, state } = this;
    const valueOf = (slot: number): number => model.slots[slot].value;
    write(state, problem.sides, problem.sides.map(valueOf).map(given));
    for (const root of guessedRoots(problem, state, problem.variables.map(valueOf), model.size, this.work)) keep(root);
  }

  /** Adds a box to the roots, unless it fails a check or is there already. */
  private keep(stage: Stage, box: Box, roots: Root[]): void {
    const { variables, scales, domains, sides } = stage.problem;
    this.work.spend(ROOT_COST);
    if (box.some((range, i) => isEmpty(meet(range, domains[i])))) return;
    const isSharp = stage.block.carries || box.every((range, i) => widthOf(range) <= SHARP * scales[i]);
    const narrow = isSharp ? box : new Krawczyk(stage.problem, this.state, this.work).tightened(box);
    const values = box.map((range, i) =>
      'print' in range ? tracked(narrow[i], (range as Tracked).print) : untracked(narrow[i], variables[i]),
    );
    if (!this.passes(stage, values, 1)) return;
    for (const other of roots) {
      const gaps = values.map((value, i) => Math.abs(midOf(value) - midOf(other.values[i])));
      if (gaps.every((gap, i) => gap <= widthOf(values[i]) + widthOf(other.values[i]))) return;
      if (gaps.some((gap, i) => gap > DOUBLE_ROOT * scales[i])) continue;
      const between = values.map((value, i) =>
        untracked(exactly(midOf(value) / 2 + midOf(other.values[i]) / 2), variables[i]),
      );
      if (!this.passes(stage, between, 0.02)) continue;
      other.values = between;
      return;
    }
    roots.push({ values, sides: sides.map((slot) => given(this.state[slot].lo)) });
  }

  private passes({ block, problem, rules }: Stage, values: Box, share: number): boolean {
    const { checks, state } = this;
    write(state, problem.variables, values);
    return (
      problem.limits.every((limit) => checks.meets(limit, state)) &&
      rules.every((rule) => checks.allows(rule, block.figure, state, share))
    );
  }
}
