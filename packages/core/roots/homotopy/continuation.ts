import { randomStream } from '#basics/random';
import { midOf } from '../../algebra/interval';
import type { Work } from '../../work';
import { indexOfLetter, letterOf, type Polynomial } from '../polynomial';
import { type PolynomialForm, reduced } from '../polynomial-form';
import { type ComplexVector, gapBetween, imaginaryShareOf, normOf, randomVector } from './complex';
import { type PathEnd, Endgame } from './endgame';
import { Monodromy, type WitnessSet } from './monodromy';
import { ComplexTracker, routeBetween } from './paths';
import { PointSet } from './point-set';
import { PolynomialMap, type PolynomialTerm } from './polynomial-map';

/** With more unknowns than this, a block has too many complex roots to follow. */
const MOST_UNKNOWNS = 48;
/** Rounded values can push a double root this far off the real numbers, as a share of its size. */
const NEARLY_REAL = 1e-3;
/** Singular ends that are this near, as a share of their size, are one. */
const SAME_END = 3e-3;
/** How many random slices are tried for the trace test, each starting from the points of the last. */
const MOST_CUTS = 3;
/** Steps are so many times shorter when paths are followed again. */
const CAUTIONS = [2, 4];

/**
 * The real roots of a block by homotopy continuation: monodromy finds all complex roots for random constant terms, and
 * each is followed while those terms move to their own values. Every isolated root is the end of such a path.
 */
export class Continuation {
  /** The trace test has passed, and the end of every path is accounted for. */
  whole = false;
  /** The points found by monodromy. They save loops when the same block is solved on another branch. */
  witness?: WitnessSet;
  private readonly rows: PolynomialTerm[][];
  private readonly goal: ComplexVector;
  private readonly variables: PolynomialMap;
  private readonly variableCount: number;
  private readonly tracker: ComplexTracker;
  private readonly endgame: Endgame;
  private readonly random = randomStream(17);

  /** Nothing if the block is too large, or has fewer equations than unknowns at these values. */
  static of(form: PolynomialForm, onPath: () => boolean, work: Work): Continuation | undefined {
    const small = reduced(form, work);
    const letters = [...new Set([...small.equations, ...small.variables].flatMap((each) => each.letters))].sort();
    const fits = letters.length > 0 && letters.length === small.equations.length && letters.length <= MOST_UNKNOWNS;
    return fits ? new Continuation(small, letters, onPath, work) : undefined;
  }

  private constructor(
    { equations, variables, extents }: PolynomialForm,
    letters: readonly string[],
    private readonly onPath: () => boolean,
    private readonly work: Work,
  ) {
    const renamed = new Map(letters.map((letter, i) => [indexOfLetter(letter), letterOf(i)]));
    const termsOf = ({ terms }: Polynomial): PolynomialTerm[] =>
      [...terms].map(([monomial, coefficient]) => ({
        monomial: [...monomial].map((letter) => renamed.get(indexOfLetter(letter))).join(''),
        coefficient: midOf(coefficient),
      }));
    const mapOf = (rows: readonly PolynomialTerm[][]): PolynomialMap => new PolynomialMap(rows, letters.length);
    this.rows = equations.map((equation) => termsOf(equation.without('')));
    this.goal = Float64Array.from(equations.flatMap((equation) => [-midOf(equation.coefficient('')), 0]));
    this.variables = mapOf(variables.map(termsOf));
    this.variableCount = variables.length;
    this.tracker = new ComplexTracker(mapOf(this.rows), work);
    const usable = extents.filter((extent) => extent.letters.every((letter) => letters.includes(letter)));
    this.endgame = new Endgame(this.tracker, mapOf(usable.map(termsOf)), usable.length);
  }

  /** The values of the block's variables at each end that is real, or nearly so. One may come more than once. */
  *realRoots(similar?: WitnessSet): Generator<number[]> {
    this.witness = similar;
    for (let cuts = 0; cuts < MOST_CUTS && this.onPath(); cuts++) {
      const monodromy = new Monodromy(this.rows, this.random, this.onPath, this.work);
      yield* this.endsFrom(monodromy);
      if (monodromy.whole) return;
    }
  }

  private *endsFrom(monodromy: Monodromy): Generator<number[]> {
    const starts: ComplexVector[] = [];
    let ends: PathEnd[] = [];
    for (const start of monodromy.roots(this.witness)) {
      starts.push(start);
      yield* this.follow([start], monodromy.values, undefined, ends);
    }
    this.witness = monodromy.witness;
    if (!monodromy.whole) return;
    this.whole = ends.length === starts.length && isAccountedFor(ends, []);
    // Paths that come in from another side reach the same isolated roots, but other points of a curve.
    for (const caution of CAUTIONS) {
      if (this.whole) return;
      const before = ends;
      this.tracker.caution = caution;
      yield* this.follow(starts, monodromy.values, randomVector(this.rows.length, this.random), (ends = []));
      this.whole = ends.length === starts.length && isAccountedFor(ends, before);
    }
  }

  private *follow(
    starts: readonly ComplexVector[],
    values: ComplexVector,
    bow: ComplexVector | undefined,
    ends: PathEnd[],
  ): Generator<number[]> {
    const route = routeBetween(this.goal, values, bow);
    const places = new Float64Array(2 * this.variableCount);
    for (const start of starts) {
      if (!this.onPath()) return;
      const end = this.endgame.endOf(start, route);
      ends.push(end);
      if ((end.type !== 'regular' && end.type !== 'singular') || imaginaryShareOf(end.x) > NEARLY_REAL) continue;
      this.variables.evaluate(end.x, places);
      yield Array.from(places.filter((_, i) => i % 2 === 0));
    }
  }
}

/** No path is lost, none has jumped onto another, and none ends on what may be a curve of solutions. */
function isAccountedFor(ends: readonly PathEnd[], previous: readonly PathEnd[]): boolean {
  const regular = new PointSet();
  const wasReached = (x: ComplexVector): boolean =>
    previous.some((other) => other.type === 'singular' && gapBetween(x, other.x) <= SAME_END * (1 + normOf(x)));
  return ends.every(({ type, x }) => {
    if (type === 'regular') return regular.add(x);
    return type === 'singular' ? wasReached(x) : type !== 'lost';
  });
}
