import type { Work } from '../../work';
import { letterOf } from '../polynomial';
import { type ComplexVector, conjugateOf, normOf, randomVector } from './complex';
import { ComplexTracker, type Route, routeBetween } from './paths';
import { PointSet } from './point-set';
import { PolynomialMap, type PolynomialTerm } from './polynomial-map';

/** The trace test passes if its sum is below this share of a typical term. A missing point would leave a whole term. */
const BALANCED = 1e-5;
/** A point is kept only if Newton's method settles to this share of it. */
const SETTLED = 1e-8;
/** The search ends when so many new loops in a row have led to nothing new. */
const MOST_FRUITLESS = 5;
/** How wide the first loop swings. Narrow ones leave most points where they are, and wide ones take more steps. */
const SWING = 5;

/** Takes a point along a path. Nothing if that cannot be followed. */
type Carry = (point: ComplexVector) => ComplexVector | undefined;

/** A way to permute the points: along a route to the conjugate values, and back by conjugation. */
interface Loop {
  readonly carry: Carry;
  /** How many points have been taken round. */
  taken: number;
}

/** The equations of the sliced curve, their right-hand sides, and the solutions that are known for those. */
export interface WitnessSet {
  readonly rows: readonly (readonly PolynomialTerm[])[];
  readonly values: ComplexVector;
  readonly points: readonly ComplexVector[];
}

/**
 * Finds every root of `F(x) = c` for a random complex c, by taking known ones round loops of c. The pairs (x, c) form
 * the graph of F, which is irreducible, so the loops reach every root, however many components the block has at its
 * own values.
 *
 * The trace test tells when to stop. It takes the curve `F(x) = c + t·v` and cuts it with `t·l(x) = s`, for a random
 * vector v and affine form l. The sum of the points of the cut is linear in s just if none is missing. At s = 0 they are
 * the roots, where t = 0, and some more, where l = 0. So the loops move s too, and collect both.
 */
export class Monodromy {
  /** The trace test has passed. */
  whole = false;
  private readonly size: number;
  private readonly rows: WitnessSet['rows'];
  private readonly tracker: ComplexTracker;
  /** c, and then s. */
  private readonly base: ComplexVector;
  private readonly found = new PointSet();
  private readonly untold: ComplexVector[] = [];
  private readonly loops: Loop[] = [];
  /** The sum of the points' second derivatives by s, and that of the logarithms of their lengths. */
  private readonly trace: ComplexVector;
  private logarithms = 0;
  /** A point lies too far out, or too near another, to be sharpened. The test cannot pass on this cut. */
  private blurred = false;

  /** `onPath` is called before each path, and ends the search by returning false. */
  constructor(
    private readonly map: readonly (readonly PolynomialTerm[])[],
    private readonly random: () => number,
    private readonly onPath: () => boolean,
    private readonly work: Work,
  ) {
    const size = (this.size = map.length);
    this.rows = this.randomCut();
    this.tracker = new ComplexTracker(new PolynomialMap(this.rows, size + 1), work);
    this.trace = new Float64Array(2 * size + 2);
    // Any point is a root for the values that it has.
    const x = randomVector(size + 1, random).fill(0, 2 * size);
    this.base = x.slice();
    this.tracker.map.evaluate(x, this.base);
    this.record(x);
  }

  get witness(): WitnessSet {
    return { rows: this.rows, values: this.base, points: this.found.points };
  }

  get values(): ComplexVector {
    return this.base.slice(0, 2 * this.size);
  }

  /** Each root, as it is found. There is none if the map is singular everywhere. A similar map's points save loops. */
  *roots(similar?: WitnessSet): Generator<ComplexVector> {
    const { points } = this.found;
    if (!points.length) return;
    if (similar?.rows.length === this.rows.length) yield* this.carryOver(similar);
    for (let fruitless = 0, before = 0; fruitless < MOST_FRUITLESS;) {
      yield* this.untold.splice(0);
      this.whole = normOf(this.trace) <= BALANCED * Math.exp(this.logarithms / points.length);
      if (this.whole || !this.onPath()) return;
      // A loop permutes the points, so the one that has been used most is the likeliest to lead to a new point.
      const loop = this.loops.find(({ taken }) => taken < points.length);
      if (loop) {
        const x = loop.carry(points[loop.taken++]);
        if (x) this.record(conjugateOf(x));
        continue;
      }
      if (this.blurred && this.loops.length > 1) return;
      fruitless = points.length > before ? 0 : fruitless + 1;
      before = points.length;
      this.addLoop();
    }
  }

  private *carryOver({ rows, values, points }: WitnessSet): Generator<ComplexVector> {
    const from = Float64Array.of(...values, 0, 0);
    const bow = from.map((_, i) => (i === from.length - 1 ? 0.3 : 0));
    const carry = this.blending(rows, this.rows, routeBetween(from, Float64Array.of(...this.base, 1, 0), bow));
    for (const point of points) {
      if (!this.onPath()) return;
      const x = carry(point);
      if (x) this.record(x);
      yield* this.untold.splice(0);
    }
  }

  /** The route has one more value, which is 0 for the first map and 1 for the second. */
  private blending(first: WitnessSet['rows'], second: WitnessSet['rows'], route: Route): Carry {
    const blend = letterOf(first.length);
    const times = (row: readonly PolynomialTerm[], sign: number): PolynomialTerm[] =>
      row.map(({ monomial, coefficient }) => ({ monomial: monomial + blend, coefficient: sign * coefficient }));
    const rows = first.map((row, i) => collected([...row, ...times(row, -1), ...times(second[i], 1)]));
    const map = new PolynomialMap([...rows, [{ monomial: blend, coefficient: 1 }]], rows.length + 1);
    const tracker = new ComplexTracker(map, this.work);
    return (point) => {
      const x = Float64Array.of(...point, 0, 0);
      return tracker.follow(x, route, 0, 1) ? x.slice(0, -2) : undefined;
    };
  }

  /** The curve and its cut, for a random v and l. */
  private randomCut(): WitnessSet['rows'] {
    const { map } = this;
    const t = letterOf(map.length);
    const termOf = (monomial: string): PolynomialTerm => {
      const share = this.random();
      return { monomial, coefficient: (share + Math.sign(share)) / 2 };
    };
    return [...map.map((row) => [...row, termOf(t)]), [...map.map((_, i) => letterOf(i) + t), t].map(termOf)];
  }

  /** It bends v and l on the way too, or else the points that lie near a pole of the curve would seldom be reached. */
  private addLoop(): void {
    const width = SWING * (1 + this.loops.length / 3);
    const bend = (): ComplexVector => randomVector(this.size + 2, this.random).map((value) => width * value);
    const from = Float64Array.of(...this.base, 0, 0);
    const route = routeBetween(from, conjugateOf(from), bend(), bend());
    this.loops.push({ carry: this.blending(this.rows, this.randomCut(), route), taken: 0 });
  }

  /** Keeps a point if it is sharp and new. */
  private record(x: ComplexVector): void {
    const { tracker, size, base } = this;
    const isSharp = tracker.sharpen(x, routeBetween(base, base), 0) < SETTLED;
    this.blurred ||= !isSharp;
    if (!isSharp || !this.found.add(x)) return;
    if (normOf(x.subarray(2 * size)) < SETTLED) this.untold.push(x.slice(0, 2 * size));
    const terms = [x.slice(), x.slice()];
    tracker.map.expand([x.map((_, i) => Number(i === 2 * size))], terms);
    terms[1].forEach((value, i) => (this.trace[i] += value));
    this.logarithms += Math.log(normOf(terms[1]));
  }
}

/** With one term for each monomial, and none that is zero. */
function collected(terms: readonly PolynomialTerm[]): PolynomialTerm[] {
  const sums = new Map<string, number>();
  for (const { monomial, coefficient } of terms) sums.set(monomial, (sums.get(monomial) ?? 0) + coefficient);
  return [...sums].flatMap(([monomial, coefficient]) => (coefficient ? { monomial, coefficient } : []));
}
