// Splines as Bézier curves, which is what the language has.
import { range } from '#basics/collections';
import { damaged } from '../import-error';
import { advance, distanceBetween, minus, norm, plus, times, unit, type Vector } from '../model/vector';
import type { Stroke } from './strokes';

export interface Spline {
  readonly degree: number;
  readonly knots: readonly number[];
  readonly points: readonly Vector[];
  readonly weights: readonly number[];
}

/** A control point with its weight. */
type Weighted = readonly [at: Vector, weight: number];

const MOST_DEGREE = 25;
/** What cannot be said exactly is met to this share of its piece's size, or halved so many times. */
const CLOSE = 1e-4;
const MOST_HALVINGS = 5;

/** `exact` unless a piece had to be approximated. `title` names the spline for a message. */
export function strokesOfSpline(spline: Spline, title: string): { strokes: Stroke[]; exact: boolean } {
  const { degree, knots, points, weights } = spline;
  if (!(degree >= 1 && degree <= MOST_DEGREE)) throw damaged(`${title} has the degree ${degree}`);
  if (points.length <= degree || knots.length !== points.length + degree + 1)
    throw damaged(
      `${title} has ${points.length} control points and ${knots.length} knots, which do not fit its degree`,
    );
  if (knots.some((knot, i) => knot < knots[i - 1]) || weights.some((weight) => !(weight > 0)))
    throw damaged(`${title} has knots that go backwards, or a weight that is not above zero`);

  let exact = true;
  const spans = range(points.length).filter((span) => span >= degree && knots[span + 1] > knots[span]);
  const strokes = spans.flatMap((span): Stroke[] => {
    const piece = pieceOf(spline, span);
    const stroke = exactly(piece);
    exact &&= stroke !== undefined;
    return stroke ? [stroke] : approximately(piece, 0);
  });
  return { strokes, exact };
}

function blend([P, p]: Weighted, [Q, q]: Weighted, share: number): Weighted {
  const weight = p + share * (q - p);
  return [advance(P, minus(Q, P), (share * q) / weight), weight];
}

/** The Bézier points of one span: the blossoms at its two knots, by de Boor's algorithm. */
function pieceOf({ degree, knots, points, weights }: Spline, span: number): Weighted[] {
  return range(degree + 1).map((late) => {
    const level = range(degree + 1).map((i): Weighted => [points[span - degree + i], weights[span - degree + i] ?? 1]);
    for (let step = 1; step <= degree; step++) {
      const t = knots[step <= late ? span + 1 : span];
      for (let i = degree; i >= step; i--) {
        const [from, to] = [knots[span - degree + i], knots[span + 1 + i - step]];
        level[i] = blend(level[i - 1], level[i], (t - from) / (to - from));
      }
    }
    return level[degree];
  });
}

function exactly(piece: readonly Weighted[]): Stroke | undefined {
  const at = piece.map(([position]) => position);
  if (piece.length === 2) return { kind: 'segment', points: at };
  if (piece.every(([, weight]) => Math.abs(weight / piece[0][1] - 1) < 1e-9))
    return piece.length <= 4 ? cubicFor(piece) : undefined;
  if (piece.length !== 3) return undefined;

  // With a middle weight below 1, once the outer ones are scaled to 1, a quadratic piece is an arc of an ellipse.
  const cosine = piece[1][1] / Math.sqrt(piece[0][1] * piece[2][1]);
  if (!(cosine < 1 - 1e-6)) return undefined;
  const [half, sine] = [Math.acos(cosine), Math.sqrt(1 - cosine ** 2)];
  const middle = times(plus(at[0], at[2]), 0.5);
  const u = times(minus(at[1], middle), cosine / sine ** 2);
  const v = times(minus(at[2], middle), 1 / sine);
  return { kind: 'conic', centre: advance(middle, u, -cosine), u, v, start: -half, sweep: 2 * half };
}

/** The cubic with the same ends and the same velocities there. */
function cubicFor(piece: readonly Weighted[]): Stroke & { points: Vector[] } {
  const handle = ([[end, weight], [next, nextWeight]]: readonly Weighted[]): Vector =>
    advance(end, minus(next, end), ((piece.length - 1) * nextWeight) / (3 * weight));
  return { kind: 'bezier', points: [piece[0][0], handle(piece), handle(piece.toReversed()), piece.at(-1)![0]] };
}

function approximately(piece: readonly Weighted[], halvings: number, size: number = sizeOf(piece)): Stroke[] {
  const cubic = cubicFor(piece);
  const plain = cubic.points.map((at): Weighted => [at, 1]);
  const misses = [0.25, 0.5, 0.75].map((t) => distanceBetween(halves(piece, t)[1][0][0], halves(plain, t)[1][0][0]));
  if (Math.max(...misses) <= CLOSE * size || halvings === MOST_HALVINGS) return [cubic];
  return halves(piece, 0.5).flatMap((half) => approximately(half, halvings + 1, size));
}

const sizeOf = (piece: readonly Weighted[]): number =>
  piece.slice(1).reduce((total, [at], i) => total + distanceBetween(at, piece[i][0]), 0);

/** De Casteljau's algorithm. */
function halves(piece: readonly Weighted[], t: number): Weighted[][] {
  const [first, second]: Weighted[][] = [[], []];
  for (let level = piece; level.length; level = level.slice(1).map((next, i) => blend(level[i], next, t))) {
    first.push(level[0]);
    second.unshift(level.at(-1)!);
  }
  return [first, second];
}

/**
 * A spline that is given only by points to go through: the cubic with continuous curvature, spaced by its chords. An
 * end without a direction is left straight.
 */
export function strokesThrough(
  given: readonly Vector[],
  closed: boolean,
  directions: readonly (Vector | undefined)[],
): Stroke[] {
  const points = [...given, ...(closed ? given.slice(0, 1) : [])].filter(
    (at, i, all) => !i || distanceBetween(at, all[i - 1]) > 0,
  );
  const last = points.length - 1;
  if (last < 1) return [];
  const chords = range(last).map((i) => minus(points[i + 1], points[i]));
  const [lengths, slopes] = [chords.map(norm), chords.map(unit)];
  const velocities = points.map((_, i) => slopes[Math.min(i, last - 1)]);
  const velocityAt = (i: number): Vector => {
    const [before, after] = closed ? [(i + last - 1) % last, i % last] : [i - 1, i];
    if (before < 0) return directions[0] ? unit(directions[0]) : advance(times(slopes[0], 1.5), velocities[1], -0.5);
    if (after === last)
      return directions[1] ? unit(directions[1]) : advance(times(slopes[before], 1.5), velocities[before], -0.5);
    const pulls = [
      advance(times(slopes[before], 3), velocities[before], -1),
      advance(times(slopes[after], 3), velocities[after + 1], -1),
    ];
    return times(
      advance(times(pulls[0], lengths[after]), pulls[1], lengths[before]),
      0.5 / (lengths[before] + lengths[after]),
    );
  };
  // Each velocity counts twice as much as its neighbours together, so every round at least halves the error.
  for (let round = 0; round < 50; round++) for (let i = 0; i <= last; i++) velocities[i] = velocityAt(i);
  return range(last).map((i) => ({
    kind: 'bezier',
    points: [
      points[i],
      advance(points[i], velocities[i], lengths[i] / 3),
      advance(points[i + 1], velocities[i + 1], -lengths[i] / 3),
      points[i + 1],
    ],
  }));
}
