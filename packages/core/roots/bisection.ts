import { around, exactly, type Interval, isEmpty, meet, midOf, NOT_NEGATIVE, widthOf } from '../algebra/interval';
import { narrowed } from '../algebra/interval-tape';
import type { SlotFormula } from '../decomposition/slot-formula';
import type { Work } from '../work';
import { type Box, INTERVAL_COST, isInside, Krawczyk } from './krawczyk';
import type { BlockProblem, RootBoxes } from './problem';
import { boxWithRandomFingerprints } from './fingerprint';

const ZERO = exactly(0);
/** Widths are in units of a variable's scale. A box this small is cut no further. */
const TINY = 1e-7;
/** Newton's method is not worth trying on a larger box. */
const NEWTON_SPAN = 1;
/** A span beyond this is as good as endless. Cutting the others often bounds it. */
const ENDLESS = 12;
/** Where a box is cut. It is off centre, since roots often lie at round numbers. */
const CUT = 0.4813;
/** So many tiny boxes that are neither proved nor excluded trace a curve of roots, and not a double root. */
const MOST_DOUBTFUL = 300;

/** Branch and prune: narrows a box by each equation, tests it for a sole root, and else cuts it in two. */
export class Bisection {
  private readonly roots: Box[] = [];
  private readonly pending: Box[];
  private readonly doubtful: Box[] = [];
  private readonly newton: Krawczyk;
  private readonly centres: number[];
  private readonly own: ReadonlySet<number>;

  /** `implied` are more quantities that are zero at every root. */
  constructor(
    private readonly problem: BlockProblem,
    private readonly implied: readonly SlotFormula[],
    private readonly state: Interval[],
    private readonly work: Work,
  ) {
    this.newton = new Krawczyk(problem, state, work);
    this.centres = problem.centres.map((slot) => midOf(state[slot]));
    this.pending = [problem.domains];
    this.own = new Set(problem.variables);
  }

  /** Goes on for about so much work. Nothing if it is not done by then. */
  advance(allowance: number): RootBoxes | undefined {
    const { pending, doubtful, work } = this;
    for (const end = work.spent + allowance; pending.length && doubtful.length <= MOST_DOUBTFUL;) {
      if (work.spent >= end) return undefined;
      const box = this.pruned(pending.pop()!);
      if (!box) continue;
      if (this.spanOf(box) > TINY) pending.push(...this.halvesOf(box));
      else this.settle(box);
    }
    const roots = [...this.roots, ...(pending.length ? [] : doubtful)];
    return {
      roots: roots.map((box) => boxWithRandomFingerprints(box, this.problem.variables)),
      doubt: pending.length ? 'continuum' : undefined,
    };
  }

  /** What is left of a box that may hold roots which are not yet recorded. */
  private pruned(start: Box): Box | undefined {
    for (let box: Box | undefined = start; ;) {
      box = this.contracted(box);
      if (!box || this.spanOf(box) > NEWTON_SPAN) return box;
      const before: Box = box;
      const image = this.newton.image(before);
      if (!image) return box;
      const root = isInside(image, before) && this.newton.tightened(image);
      if (root && this.spanOf(root) <= TINY) {
        this.roots.push(root);
        return undefined;
      }
      box = image.map((range, i) => meet(range, before[i]));
      if (box.some(isEmpty)) return undefined;
      if (!(this.spanOf(box) < 0.7 * this.spanOf(before)) || this.spanOf(box) <= TINY) return box;
    }
  }

  /** A root may lie on the edge of a tiny box, so the existence test gets a larger one. */
  private settle(box: Box): void {
    const root = this.newton.soleRootIn(box.map((range, i) => around(midOf(range), 10 * TINY * this.unitAt(range, i))));
    if (root) this.roots.push(root);
    else this.doubtful.push(box);
  }

  private contracted(start: Box): Box | undefined {
    const { variables, equations, limits } = this.problem;
    this.newton.write(start);
    for (let box = start; ;) {
      for (const equation of equations) if (!this.narrow(equation, ZERO)) return undefined;
      for (const quantity of this.implied) if (!this.narrow(quantity, ZERO)) return undefined;
      for (const limit of limits) if (!this.narrow(limit, NOT_NEGATIVE)) return undefined;
      const before = box;
      box = variables.map((slot) => this.state[slot]);
      if (this.spanOf(box) <= TINY || !box.some((range, i) => this.gained(range, before[i], i))) return box;
    }
  }

  private gained(range: Interval, before: Interval, i: number): boolean {
    return widthOf(range) < 0.7 * widthOf(before) && widthOf(before) > TINY * this.problem.scales[i];
  }

  private narrow({ tape, inputs }: SlotFormula, wanted: Interval): boolean {
    this.work.spend(3 * INTERVAL_COST * tape.firstLength);
    const ranges = narrowed(tape, this.state, inputs, wanted);
    for (let i = 0; ranges && i < inputs.length; i++) if (this.own.has(inputs[i])) this.state[inputs[i]] = ranges[i];
    return ranges !== undefined;
  }

  private halvesOf(box: Box): Box[] {
    const spans = box.map((range, i) => this.spanAt(range, i)).map((span) => (span > ENDLESS ? 0.5 : span));
    const widest = spans.indexOf(Math.max(...spans));
    const { lo, hi } = box[widest];
    const place = (1 - CUT) * this.warped(lo, widest) + CUT * this.warped(hi, widest);
    const cut = Math.min(hi, Math.max(lo, this.centres[widest] + this.problem.scales[widest] * Math.sinh(place)));
    return [
      { lo, hi: cut },
      { lo: cut, hi },
    ].map((half) => box.map((range, i) => (i === widest ? half : range)));
  }

  /** Far from the centre this grows as the logarithm, so that a few cuts reach the horizon. */
  private warped(value: number, i: number): number {
    return Math.asinh((value - this.centres[i]) / this.problem.scales[i]);
  }

  private unitAt(range: Interval, i: number): number {
    return this.problem.scales[i] + Math.abs(midOf(range) - this.centres[i]);
  }

  private spanAt({ lo, hi }: Interval, i: number): number {
    return this.warped(hi, i) - this.warped(lo, i);
  }

  private spanOf(box: Box): number {
    let span = 0;
    for (let i = 0; i < box.length; i++) span = Math.max(span, this.spanAt(box[i], i));
    return span;
  }
}
