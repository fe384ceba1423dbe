// B-splines with weights, in plain numbers. Every free-form curve is drawn, measured and exchanged as one.
import { range } from './collections';
import { countWhile } from './sorted';
import { advance, distanceBetween, dot, minus, norm, plus, quarterTurn, times, type Vector } from './vector';

export interface Nurbs {
  readonly degree: number;
  /** As many as there are points, and `degree + 1` more. */
  readonly knots: readonly number[];
  readonly points: readonly Vector[];
  /** All 1, unless given. */
  readonly weights?: readonly number[];
  /** It runs smoothly into its own start, and its last `degree` points repeat its first. */
  readonly closed?: boolean;
}

/** A control point with its weight. */
export type Weighted = readonly [at: Vector, weight: number];

/** A position on a curve, and the velocity with which the curve passes it. */
export interface CurvePoint {
  readonly at: Vector;
  readonly velocity: Vector;
}

function blend([P, p]: Weighted, [Q, q]: Weighted, share: number): Weighted {
  if (share === 1) return [Q, q];
  const weight = p + share * (q - p);
  return [advance(P, minus(Q, P), (share * q) / weight), weight];
}

/**
 * The blossom: de Boor's algorithm with its own parameter at each step. With fewer parameters than the degree, several
 * points are left.
 */
function blossom({ degree, knots, points, weights }: Nurbs, span: number, parameters: readonly number[]): Weighted[] {
  const level = range(degree + 1).map((i): Weighted => [points[span - degree + i], weights?.[span - degree + i] ?? 1]);
  parameters.forEach((t, step) => {
    for (let i = degree; i > step; i--) {
      const [from, to] = [knots[span - degree + i], knots[span + i - step]];
      level[i] = blend(level[i - 1], level[i], (t - from) / (to - from));
    }
  });
  return level.slice(parameters.length);
}

/** The places in `knots` at which a piece starts. */
export const spansOf = ({ degree, knots, points }: Nurbs): number[] =>
  range(points.length).filter((span) => span >= degree && knots[span + 1] > knots[span]);

/** The Bézier points of each piece. */
export function piecesOf(curve: Nurbs): Weighted[][] {
  const { degree, knots } = curve;
  const parametersFor = (span: number, late: number): number[] =>
    range(degree).map((i) => knots[span + Number(i < late)]);
  return spansOf(curve).map((span) =>
    range(degree + 1).map((late) => blossom(curve, span, parametersFor(span, late))[0]),
  );
}

/** The stretch between two parameters, or else the whole, as a curve that starts and ends on a control point. */
export function clamped(
  curve: Nurbs,
  from: number = curve.knots[curve.degree],
  to: number = curve.knots[curve.points.length],
): Nurbs {
  const { degree } = curve;
  const [first, past] = [
    countWhile(curve.knots, (knot) => knot <= from) - 1,
    countWhile(curve.knots, (knot) => knot < to),
  ];
  const inner = curve.knots.slice(first + 1, past);
  const knots = [...Array(degree + 1).fill(from), ...inner, ...Array(degree + 1).fill(to)];
  const controls = range(inner.length + degree + 1).map((i) => {
    let span = first + Math.max(0, i - degree);
    while (curve.knots[span + 1] === curve.knots[span]) span++;
    return blossom(curve, span, knots.slice(i + 1, i + degree + 1))[0];
  });
  return {
    degree,
    knots,
    points: controls.map(([at]) => at),
    weights: curve.weights && controls.map(([, weight]) => weight),
  };
}

/** `share` runs from 0 to 1 over the whole curve. */
export function curvePointAt(curve: Nurbs, share: number): CurvePoint {
  const { degree, knots, points } = curve;
  const [first, last] = [knots[degree], knots[points.length]];
  const t = first + share * (last - first);
  const span = Math.max(degree, countWhile(knots, (knot) => knot <= t && knot < last) - 1);
  const [a, b] = blossom(curve, span, Array(degree - 1).fill(t));
  const width = knots[span + 1] - knots[span];
  const [at, weight] = blend(a, b, (t - knots[span]) / width);
  return { at, velocity: times(minus(b[0], a[0]), (degree * a[1] * b[1] * (last - first)) / (width * weight ** 2)) };
}

/** Sample positions along a curve, as shares from 0 to 1: `perPiece` in each piece, and the end. */
export function sharesOf(curve: Nurbs, perPiece: number): number[] {
  const { degree, knots, points } = curve;
  const shareAt = (span: number, i: number): number =>
    (knots[span] + (i / perPiece) * (knots[span + 1] - knots[span]) - knots[degree]) /
    (knots[points.length] - knots[degree]);
  return [...spansOf(curve).flatMap((span) => range(perPiece).map((i) => shareAt(span, i))), 1];
}

/** The share at which a curve comes nearest to a position. */
export function nearestShare(curve: Nurbs, to: Vector): number {
  const shares = sharesOf(curve, 16);
  const gaps = shares.map((share) => distanceBetween(curvePointAt(curve, share).at, to));
  const best = gaps.indexOf(Math.min(...gaps));
  let [low, high] = [shares[Math.max(best - 1, 0)], shares[best + 1] ?? 1];
  for (let halving = 0; halving < 45; halving++) {
    const middle = (low + high) / 2;
    const { at, velocity } = curvePointAt(curve, middle);
    if (dot(minus(to, at), velocity) > 0) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** Cubics approximate a piece to this share of its size, unless that takes more than so many halvings. */
const CLOSE = 1e-5;
const MOST_HALVINGS = 5;

/** The four points of each of some cubic Bézier curves that follow a piece. */
export function cubicsFor(piece: readonly Weighted[]): Vector[][] {
  const size = piece.slice(1).reduce((total, [at], i) => total + distanceBetween(at, piece[i][0]), 0);
  const following = (part: readonly Weighted[], halvings: number): Vector[][] => {
    const cubic = cubicFor(part);
    const plain = cubic.map((at): Weighted => [at, 1]);
    const misses = [0.25, 0.5, 0.75].map((t) => distanceBetween(halves(part, t)[1][0][0], halves(plain, t)[1][0][0]));
    if (Math.max(...misses) <= CLOSE * size || halvings === MOST_HALVINGS) return [cubic];
    return halves(part, 0.5).flatMap((half) => following(half, halvings + 1));
  };
  return following(piece, 0);
}

/** The cubic with the same ends and the same velocities there. */
function cubicFor(piece: readonly Weighted[]): Vector[] {
  const handle = ([[end, weight], [next, nextWeight]]: readonly Weighted[]): Vector =>
    advance(end, minus(next, end), ((piece.length - 1) * nextWeight) / (3 * weight));
  return [piece[0][0], handle(piece), handle(piece.toReversed()), piece.at(-1)![0]];
}

/** De Casteljau's algorithm. */
function halves(piece: readonly Weighted[], t: number): Weighted[][] {
  const [first, second]: Weighted[][] = [[], []];
  for (let level = piece; level.length; level = level.slice(1).map((next, i) => blend(level[i], next, t))) {
    first.push(level[0]);
    second.unshift(level.at(-1)!);
  }
  return [first, second];
}

/** The ellipse `centre + cos t · axis + sin t · across`, where `across` is a quarter turn on and `radius` long. */
export interface EllipseShape {
  readonly centre: Vector;
  readonly axis: Vector;
  readonly radius: number;
}

export function pointOnEllipse({ centre, axis, radius }: EllipseShape, t: number, scale: number = 1): Vector {
  const across = times(quarterTurn(axis), radius / (norm(axis) || 1));
  return advance(centre, plus(times(axis, Math.cos(t)), times(across, Math.sin(t))), scale);
}

/** The parameters at which the arc from one position counter-clockwise to another starts and ends. */
export function parametersOfArc({ centre, axis, radius }: EllipseShape, start: Vector, end: Vector): [number, number] {
  const [from, to] = [start, end].map((at) =>
    Math.atan2(dot(quarterTurn(axis), minus(at, centre)) * norm(axis), dot(axis, minus(at, centre)) * radius),
  );
  return [from, to > from ? to : to + 2 * Math.PI];
}

/** An arc of an ellipse is exactly four quadratic pieces with weights. */
export function nurbsOfArc(ellipse: EllipseShape, from: number, to: number): Nurbs {
  const step = (to - from) / 8;
  const weights = range(9).map((i) => (i % 2 ? Math.cos(step) : 1));
  const points = weights.map((weight, i) => pointOnEllipse(ellipse, from + i * step, 1 / weight));
  return { degree: 2, knots: [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4], points, weights };
}
