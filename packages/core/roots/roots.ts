import { around, exactly, holdsZero, isEmpty, meet, midOf, negate, widthOf } from '../algebra/interval';
import { rangeOf } from '../algebra/interval-tape';
import { unknownsOf } from '../decomposition/blocks';
import type { Model } from '../decomposition/model';
import type { Work } from '../work';
import { Bisection } from './bisection';
import { withTermsCancelled } from './cancel';
import type { Checks } from './checks';
import { closedForm } from './closed-form';
import { guessedRoots } from './guesses';
import { Continuation } from './homotopy/continuation';
import type { WitnessSet } from './homotopy/monodromy';
import { type Box, Krawczyk } from './krawczyk';
import { polynomialFormOf } from './polynomial-form';
import { type RootBoxes, type BlockProblem, sideChoices, write } from './problem';
import { saturationOf } from './saturation';
import type { BlockStage } from './stages';
import { given, NIL, withFingerprint, type Fingerprinted, boxWithRandomFingerprints } from './fingerprint';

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
/** The end of a path is tested for a root in boxes of these shares of its size. */
const TRIAL_BOXES = [1e-8, 1e-6, 1e-11];
/** Bisection seldom finishes a block with more unknowns than this. */
export const MOST_PROVABLE = 10;
/** The work that bisection gets beside continuation, as a share of that. */
const BISECTING = { small: 0.7, large: 0.15 };
/** Shares of the usual tolerance. */
const [STRICT, LENIENT] = [0.02, 10];

/** One way to place the variables of a stage. */
export interface Root {
  values: readonly Fingerprinted[];
  /** The value of each side. */
  readonly sides: readonly Fingerprinted[];
}

export interface BlockRoots {
  /** The nearest to the model's own state first. */
  readonly roots: Root[];
  /** `effort`: a larger allowance might settle it. */
  doubt?: 'continuum' | 'undecided' | 'effort';
  /** Continuation was used, so at best a trace test says that there is no other root. */
  continued?: boolean;
}

/** The work that one block may take. */
export interface Allowances {
  /** For closed forms and bisection together. */
  readonly proof: number;
  /** Where bisection takes more than `after`, continuation joins in. `onPath` ends it by returning false. */
  readonly continuation?: { readonly after: number; readonly most: number; readonly onPath: () => boolean };
}

const middleOf = (a: Box, b: Box): Box => a.map((range, i) => exactly(midOf(range) / 2 + midOf(b[i]) / 2));

const gapsOf = (a: Box, b: Box): number[] => a.map((range, i) => Math.abs(midOf(range) - midOf(b[i])));
const overlap = (a: Box, b: Box): boolean => gapsOf(a, b).every((gap, i) => gap <= widthOf(a[i]) + widthOf(b[i]));

/** Finds all the ways to place one stage, given those before it. */
export class RootFinder {
  private readonly witnesses = new Map<BlockStage, WitnessSet>();

  constructor(
    private readonly model: Model,
    private readonly state: Fingerprinted[],
    private readonly checks: Checks,
    private readonly work: Work,
  ) {}

  /** What is not found within the allowances is guessed at. */
  rootsOf(stage: BlockStage, allowances: Allowances): BlockRoots {
    const { problem } = stage;
    const found: BlockRoots = { roots: [] };
    if (problem.variables.length > MOST_VARIABLES) return { roots: [], doubt: 'undecided' };
    if (!this.search(stage, allowances, found)) found.doubt = 'effort';
    if (found.doubt) this.work.within(GUESSING_ALLOWANCE, () => this.guess(stage, found));
    const distanceOf = ({ values }: Root): number =>
      Math.hypot(...values.map((value, i) => midOf(value) - this.model.slots[problem.variables[i]].value));
    found.roots.sort((a, b) => distanceOf(a) - distanceOf(b));
    return found;
  }

  /** False if it ran out of work. */
  private search(stage: BlockStage, { proof, continuation }: Allowances, found: BlockRoots): boolean {
    const { state, work } = this;
    const { block, problem } = stage;
    let [proving, continuing] = [proof, continuation?.most ?? 0];
    for (const sides of sideChoices(problem.sides.length)) {
      write(state, problem.sides, sides);
      let bisection: Bisection | undefined;
      let begun = work.spent;
      const headStart = !continuation ? Infinity : this.witnesses.has(stage) ? 0 : continuation.after;
      const isProved = work.within(proving, () => {
        const boxes =
          (block.carries && this.carried(problem)) ||
          closedForm(problem, state, work) ||
          (bisection = this.bisectionOf(problem)).advance(headStart);
        if (boxes) this.keepAll(stage, boxes, found);
        return boxes !== undefined;
      });
      proving -= work.spent - begun;
      if (isProved) continue;
      begun = work.spent;
      // A bisection that was cut off in the middle of a box has lost that box.
      const rival = isProved === false ? bisection : undefined;
      if (!continuation || !work.within(continuing, () => this.race(stage, rival, continuation.onPath, found)))
        return false;
      continuing -= work.spent - begun;
    }
    return true;
  }

  private keepAll(stage: BlockStage, { roots, doubt }: RootBoxes, found: BlockRoots): void {
    for (const root of this.merged(stage, roots)) this.keep(stage, root, found);
    found.doubt ??= doubt;
  }

  /** Places a point of a solved part. Each equation is `coordinate - formula`, so evaluating it at zero gives the root. */
  private carried({ variables, equations, sides }: BlockProblem): RootBoxes | undefined {
    if (sides.length || variables.some((slot) => this.model.slots[slot].role !== 'coordinate')) return undefined;
    for (const slot of variables) this.state[slot] = NIL;
    const box = equations.map(({ tape, inputs }) => negate(rangeOf(tape, this.state, inputs)));
    return box.every((range) => Number.isFinite(widthOf(range)))
      ? { roots: [boxWithRandomFingerprints(box, variables)] }
      : undefined;
  }

  private bisectionOf(problem: BlockProblem): Bisection {
    const state = [...this.state];
    this.work.spend(state.length + ROOT_COST * problem.equations.length);
    const implied = saturationOf(problem, state, this.work);
    return new Bisection(withTermsCancelled(problem, state), implied, state, this.work);
  }

  /**
   * Runs continuation, and bisection between its paths, until one of them is done: nothing tells beforehand which is
   * the quicker. False for a block that continuation cannot take.
   */
  private race(stage: BlockStage, bisection: Bisection | undefined, onPath: () => boolean, found: BlockRoots): boolean {
    const { work } = this;
    const { block, problem } = stage;
    const share = unknownsOf(block) > MOST_PROVABLE ? BISECTING.large : BISECTING.small;
    let proof: RootBoxes | undefined;
    let [last, owed] = [work.spent, 0];
    const goesOn = (): boolean => {
      owed += share * (work.spent - last);
      last = work.spent;
      proof ??= bisection?.advance(owed);
      owed -= work.spent - last;
      last = work.spent;
      return !proof && onPath();
    };
    const form = onPath() && polynomialFormOf(problem, this.state, work);
    const continuation = form && Continuation.of(form, goesOn, work);
    if (!continuation) return false;
    const ends: Fingerprinted[][] = [];
    try {
      for (const end of continuation.realRoots(this.witnesses.get(stage))) {
        const box = this.certified(problem, end);
        if (box) ends.push(boxWithRandomFingerprints(box, problem.variables));
      }
    } finally {
      // The roots so far are worth keeping when the allowance runs out.
      found.continued ||= !proof;
      work.searchApart(Infinity, () => this.keepAll(stage, proof ?? { roots: ends }, found));
    }
    if (continuation.witness) this.witnesses.set(stage, continuation.witness);
    if (!proof && !continuation.whole) found.doubt ??= 'effort';
    return true;
  }

  /**
   * The box that is proved to hold one root at the end of a path. Nothing if the end is a root of the polynomials only.
   * A dead point has no such proof, and is left to the checks.
   */
  private certified(problem: BlockProblem, end: readonly number[]): Box | undefined {
    const { state } = this;
    const newton = new Krawczyk(problem, state, this.work);
    const boxOf = (share: number): Box =>
      end.map((value, i) =>
        around(value, share * (problem.scales[i] + Math.abs(value - midOf(state[problem.centres[i]])))),
      );
    newton.write(boxOf(DOUBLE_ROOT));
    if (!problem.equations.every(({ tape, inputs }) => holdsZero(rangeOf(tape, state, inputs)))) return undefined;
    return (
      TRIAL_BOXES.reduce<Box | undefined>((root, share) => root ?? newton.soleRootIn(boxOf(share)), undefined) ??
      end.map(exactly)
    );
  }

  private guess(stage: BlockStage, found: BlockRoots): void {
    const { model, state } = this;
    const { sides, variables } = stage.problem;
    const valueOf = (slot: number): number => model.slots[slot].value;
    write(state, sides, sides.map(valueOf).map(given));
    for (const box of guessedRoots(stage.problem, state, variables.map(valueOf), model.size, this.work))
      this.keep(stage, boxWithRandomFingerprints(box, variables), found);
  }

  /** Adds a box to the roots, unless it fails a check or is there already. */
  private keep(stage: BlockStage, box: readonly Fingerprinted[], found: BlockRoots): void {
    const { scales, domains, sides } = stage.problem;
    this.work.spend(ROOT_COST);
    if (box.some((range, i) => isEmpty(meet(range, domains[i])))) return;
    const isWithin = (ranges: Box, share: number): boolean =>
      ranges.every((range, i) => widthOf(range) <= share * scales[i]);
    const narrow =
      stage.block.carries || isWithin(box, SHARP)
        ? box
        : new Krawczyk(stage.problem, this.state, this.work).tightened(box);
    const values = box.map(({ fingerprint }, i) => withFingerprint(narrow[i], fingerprint));
    if (!this.passes(stage, values, 1)) return;
    // A wide box passes the checks wherever a formula is steep, as for an angle whose arm has all but vanished.
    if (!isWithin(values, WIDE) && !this.passes(stage, middleOf(values, values), LENIENT)) found.doubt ??= 'undecided';
    else if (!found.roots.some((other) => overlap(other.values, values)))
      found.roots.push({ values, sides: sides.map((slot) => given(this.state[slot].lo)) });
  }

  /** Rounded values can split a double root in two. Two roots are merged if the point between them is a root too. */
  private merged(stage: BlockStage, boxes: RootBoxes['roots']): RootBoxes['roots'] {
    const { variables, scales } = stage.problem;
    const merged: (readonly Fingerprinted[])[] = [];
    for (const box of boxes) {
      const isTwin = (other: Box): boolean =>
        gapsOf(box, other).every((gap, i) => gap <= DOUBLE_ROOT * scales[i]) &&
        this.passes(stage, middleOf(box, other), STRICT);
      const twin = merged.findIndex(isTwin);
      if (twin < 0) merged.push(box);
      else if (!overlap(box, merged[twin]))
        merged[twin] = boxWithRandomFingerprints(middleOf(box, merged[twin]), variables);
    }
    return merged;
  }

  private passes({ block, problem, constraints }: BlockStage, values: Box, share: number): boolean {
    const { checks, state } = this;
    write(state, problem.variables, values);
    return (
      problem.limits.every((limit) => checks.meets(limit, state)) &&
      constraints.every((constraint) => checks.allows(constraint, block.workpiece, state, share))
    );
  }
}
