// Which place on a free-form curve a constraint means, as far as the drawing has to tell.
import { type Nurbs, curvePointAt, sharesOf } from '#basics/nurbs';
import { distanceBetween, dot, minus, norm, quarterTurn, type Vector } from '#basics/vector';
import { GRAZING } from '../tolerances';
import { sineBetween } from './coordinates';
import { nearestOn, nurbsOf, placeOf } from './curves';
import { type LayoutEntity, endPointsOf, isFreeForm } from './layout';

/** A point of each of two edges. */
type Pair = readonly LayoutEntity[];

function leastBy<T>(items: readonly T[], cost: (item: T) => number): T | undefined {
  const costs = items.map(cost);
  return items[Math.max(0, costs.indexOf(Math.min(...costs)))];
}

/** The sine of the angle between two edges at a pair of their points. */
export function kinkAt(edges: readonly LayoutEntity[], pair: Pair, x: Float64Array): number {
  const [u, v] = edges.map((edge, i) => {
    const end = isFreeForm(edge) ? endPointsOf(edge).lastIndexOf(pair[i]) : -1;
    return (end < 0 ? nearestOn(edge, x)(placeOf(pair[i], x)) : curvePointAt(nurbsOf(edge, x)!, end)).velocity;
  });
  return sineBetween(u, v);
}

/** Each end of a curve with each end of another, or with itself where the other is not free-form. */
export function endPairsOf(curve: LayoutEntity, other: LayoutEntity): Pair[] {
  return endPointsOf(curve).flatMap((end) =>
    (isFreeForm(other) ? endPointsOf(other) : [end]).map((each) => [end, each]),
  );
}

export function gapAt([end, otherEnd]: Pair, other: LayoutEntity, x: Float64Array): number {
  const at = placeOf(end, x);
  return distanceBetween(at, isFreeForm(other) ? placeOf(otherEnd, x) : nearestOn(other, x)(at).at);
}

/** Of the ends that two edges share, the one drawn most nearly tangent. If they share none, the nearest. */
export function meetingEnds(
  curve: LayoutEntity,
  other: LayoutEntity,
  shared: readonly Pair[],
  x: Float64Array,
): Pair | undefined {
  const ends = endPairsOf(curve, other);
  if (!ends.length) return sharedContact(curve, other, shared, x);
  const atEnds = shared.filter(([own, its]) => ends.some(([a, b]) => a === own && (b === its || !isFreeForm(other))));
  if (atEnds.length === 1) return atEnds[0];
  return leastBy(atEnds, (pair) => kinkAt([curve, other], pair, x)) ?? leastBy(ends, (pair) => gapAt(pair, other, x));
}

/** The shared point at which two edges are drawn touching. Nothing if they touch elsewhere. */
export function sharedContact(
  curve: LayoutEntity,
  other: LayoutEntity,
  shared: readonly Pair[],
  x: Float64Array,
): Pair | undefined {
  const pair = leastBy(shared, (each) => kinkAt([curve, other], each, x));
  const graze = pair && grazeOf(curve, other, x, [placeOf(pair[0], x)]);
  return graze && graze.gap < (kinkAt([curve, other], pair, x) * graze.size) / 8 ? undefined : pair;
}

/** A place at which a curve runs parallel to an edge, and near it. `size` is the curve's. */
export interface Graze {
  readonly gap: number;
  readonly size: number;
}

const sizeOf = ({ points }: Nurbs): number =>
  Math.hypot(
    ...[0, 1].map((axis) => Math.max(...points.map((at) => at[axis])) - Math.min(...points.map((at) => at[axis]))),
  );

/** The nearest such place that is well away from some positions. */
export function grazeOf(
  curve: LayoutEntity,
  other: LayoutEntity,
  x: Float64Array,
  awayFrom: readonly Vector[],
): Graze | undefined {
  const [spline, nearest] = [nurbsOf(curve, x)!, nearestOn(other, x)];
  const size = sizeOf(spline);
  const samples = sharesOf(spline, Math.max(4, Math.ceil(96 / spline.points.length))).map((share) => {
    const own = curvePointAt(spline, share);
    const its = nearest(own.at);
    const gap = distanceBetween(own.at, its.at) + pastTheEnds(other, its.at, x);
    return {
      at: own.at,
      gap,
      lean: dot(quarterTurn(own.velocity), its.velocity),
      heading: dot(own.velocity, its.velocity),
    };
  });
  const gaps = samples
    .filter(({ lean, heading }, i) => i > 0 && lean * samples[i - 1].lean <= 0 && heading * samples[i - 1].heading > 0)
    .filter(({ at }) => awayFrom.every((each) => distanceBetween(at, each) > (GRAZING * size) / 2))
    .map(({ gap }) => gap);
  const gap = Math.min(...gaps);
  return gap < GRAZING * size ? { gap, size } : undefined;
}

/** How far a position on a segment's line or an arc's circle is from the part that is drawn. */
function pastTheEnds(edge: LayoutEntity, at: Vector, x: Float64Array): number {
  const [start, end] = endPointsOf(edge).map((point) => placeOf(point, x));
  if (!start || isFreeForm(edge)) return 0;
  const chord = minus(end, start);
  const isPast = edge.type.centred
    ? dot(quarterTurn(chord), minus(at, start)) > 0
    : Math.max(distanceBetween(at, start), distanceBetween(at, end)) > norm(chord);
  return isPast ? Math.min(distanceBetween(at, start), distanceBetween(at, end)) : 0;
}

/** How many pieces of a curve lie before the joint that is nearest to a point. */
export function nearestKnot(curve: LayoutEntity, point: LayoutEntity, x: Float64Array): number {
  const spline = nurbsOf(curve, x)!;
  const gaps = sharesOf(spline, 1).map((share) => distanceBetween(curvePointAt(spline, share).at, placeOf(point, x)));
  return Math.max(0, gaps.indexOf(Math.min(...gaps)));
}
