import type { Work } from '../../work';
import { type ComplexVector, normOf } from './complex';
import { ORDER, type PolynomialMap } from './polynomial-map';

/** How the values of a map move with a real number `u`: the coefficients of a cubic, from the constant on. */
export type Route = readonly [ComplexVector, ComplexVector, ComplexVector, ComplexVector];

/** From `from` at 0 to `to` at 1. It sets out along `out` and comes in along `back`, on top of the straight way. */
export function routeBetween(from: ComplexVector, to: ComplexVector, out?: ComplexVector, back = out): Route {
  const mixed = (first: number, second: number): ComplexVector =>
    from.map((_, i) => first * (out?.[i] ?? 0) + second * (back?.[i] ?? 0));
  return [from, mixed(1, 0).map((value, i) => value + to[i] - from[i]), mixed(-2, 1), mixed(1, -1)];
}

const MOST_STEPS = 300;
const MOST_CORRECTIONS = 4;
const MOST_HALVINGS = 6;
/** A step goes this share of the way to the nearest singularity, which the ratio of the last two terms shows. */
const STRIDE = 0.7;
/** The last term of a step's series is at most this share of the point. */
const TRUNCATION = 0.03;
/** A point is on its path when Newton's method last moved it by this share. What is left is about the square. */
const ON_PATH = 1e-3;
/** Each of Newton's moves is at most this share of the one before, or else it may be heading for another path. */
const CONTRACTION = 0.2;
/** These loops are tight, so a multiplication here is charged as this share of one elsewhere. */
const WEIGHT = 0.4;

/** Follows a complex root of `map(x) = values` while the values move: a Padé predictor, and Newton's method. */
export class ComplexTracker {
  /** Shortens every step. */
  caution = 1;
  private readonly terms: ComplexVector[];
  private readonly rates: ComplexVector[];
  private readonly move: ComplexVector;
  private readonly trial: ComplexVector;

  constructor(
    readonly map: PolynomialMap,
    private readonly work: Work,
  ) {
    const vector = (): ComplexVector => new Float64Array(2 * map.size);
    this.terms = Array.from({ length: ORDER }, vector);
    this.rates = [vector(), vector(), vector()];
    this.move = vector();
    this.trial = vector();
  }

  /** Moves `x` along its path. False if it stops short. */
  follow(x: ComplexVector, route: Route, from: number, to: number): boolean {
    const { trial } = this;
    if (!(this.newtonStep(x, route, from) < Infinity)) return false;
    for (let u = from, count = 0; u !== to; count++) {
      if (count === MOST_STEPS) return false;
      const left = Math.abs(to - u);
      let length = Math.min(left, this.strideAt(x, route, u));
      for (let halvings = 0; ; halvings++, length /= 2) {
        if (halvings === MOST_HALVINGS || !(length > 0)) return false;
        const next = length === left ? to : u + Math.sign(to - u) * length;
        this.predict(x, next - u, trial);
        if (!this.correct(trial, route, next)) continue;
        x.set(trial);
        u = next;
        break;
      }
    }
    return true;
  }

  /** How far `u` may go in one step from a point where the map is linearised. */
  strideAt(x: ComplexVector, route: Route, u: number): number {
    const { terms, rates, map } = this;
    this.work.spend(WEIGHT * ORDER * map.cost);
    for (let i = 0; i < x.length; i++) {
      rates[0][i] = route[1][i] + u * (2 * route[2][i] + 3 * u * route[3][i]);
      rates[1][i] = route[2][i] + 3 * u * route[3][i];
      rates[2][i] = route[3][i];
    }
    map.expand(rates, terms);
    const last = normOf(terms[ORDER - 1]);
    if (last === 0) return Infinity;
    const accurate = ((TRUNCATION * (1 + normOf(x))) / last) ** (1 / ORDER);
    return Math.min((STRIDE * normOf(terms[ORDER - 2])) / last, accurate) / this.caution;
  }

  /** Sums the series of the last `strideAt`, taking its tail as geometric. */
  predict(x: ComplexVector, h: number, into: ComplexVector): void {
    const { terms } = this;
    const [before, last] = [terms[ORDER - 2], terms[ORDER - 1]];
    let [re, im, square] = [0, 0, Number.MIN_VALUE];
    for (let i = 0; i < x.length; i += 2) {
      re += before[i] * last[i] + before[i + 1] * last[i + 1];
      im += before[i] * last[i + 1] - before[i + 1] * last[i];
      square += before[i] ** 2 + before[i + 1] ** 2;
    }
    // The tail is the last term over 1 - h·ratio.
    const [p, q] = [1 - (h * re) / square, (h * im) / square];
    const [tailRe, tailIm] = [p / (p * p + q * q), q / (p * p + q * q)];
    for (let i = 0; i < x.length; i += 2) {
      let sumRe = last[i] * tailRe - last[i + 1] * tailIm;
      let sumIm = last[i] * tailIm + last[i + 1] * tailRe;
      for (let k = ORDER - 2; k >= 0; k--) {
        sumRe = terms[k][i] + h * sumRe;
        sumIm = terms[k][i + 1] + h * sumIm;
      }
      into[i] = x[i] + h * sumRe;
      into[i + 1] = x[i + 1] + h * sumIm;
    }
  }

  /** Newton's method for as long as it gains. It leaves the map linearised, and returns its last move as a share. */
  sharpen(x: ComplexVector, route: Route, u: number): number {
    for (let before = Infinity; ;) {
      const moved = this.newtonStep(x, route, u);
      if (!(moved < CONTRACTION * before) || moved < 1e-13) return moved;
      before = moved;
    }
  }

  private correct(x: ComplexVector, route: Route, u: number): boolean {
    for (let count = 0, before = 1; count < MOST_CORRECTIONS; count++) {
      const moved = this.newtonStep(x, route, u);
      if (!(moved < CONTRACTION * before)) return false;
      if (moved < ON_PATH / this.caution ** 2) return true;
      before = moved;
    }
    return false;
  }

  /** Returns the length of the move, as a share of the point. */
  private newtonStep(x: ComplexVector, route: Route, u: number): number {
    const { map, move } = this;
    this.work.spend(WEIGHT * (2 * map.cost + map.size ** 3));
    map.evaluate(x, move);
    if (!map.linearise()) return Infinity;
    for (let i = 0; i < move.length; i++)
      move[i] -= route[0][i] + u * (route[1][i] + u * (route[2][i] + u * route[3][i]));
    map.jacobian.solve(move);
    for (let i = 0; i < move.length; i++) x[i] -= move[i];
    return normOf(move) / (1 + normOf(x));
  }
}
