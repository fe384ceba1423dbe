// Constraints on curves that several formats have, and that take other words or several lines in our language.
import { nearestShare, curvePointAt } from '#basics/nurbs';
import { nurbsThrough } from '#core';
import type { Draft } from './draft';
import { call, formula } from './formula';
import { semiAxesOf } from './measures';
import {
  anyEndsOf,
  centreOf,
  courseOf,
  type Curve,
  type Foreign,
  type Handle,
  Inexpressible,
  isElliptical,
  isFreeForm,
  isPoint,
  isRound,
  isStraight,
  type Point,
  type DraftEntity,
} from './entities';
import { distanceBetween, dot, isNear, quarterTurn, minus, norm, times, unit, type Vector } from './vector';

/** A spline whose first two and last two points give the directions at its ends. */
export function handlesOf(points: readonly Point[]): readonly Handle[] {
  if (points.length < 2) return [];
  return [
    [points[0], points[1]],
    [points.at(-1)!, points.at(-2)!],
  ];
}

/** A line that runs along the curve at P. For a spline in space, P must be an end. */
export function tangentAt(draft: Draft, curve: DraftEntity, P: Point): DraftEntity {
  if (isStraight(curve)) return curve;
  const handles = curve.kind === 'foreign' ? curve.handles : hasHandles(curve) ? handlesOf(curve.through) : [];
  const handle = handles?.find(([end]) => draft.areJoined(end, P));
  if (handle) return draft.curve('segment', handle, { name: 'handle', construction: true });
  if (curve.kind === 'foreign' || curve.kind === 'point') throw new Inexpressible();

  const line = draft.freeLine(P.at, directionAt(curve, P.at), 'tangent');
  draft.state(call('on', P, line));
  draft.state(isFreeForm(curve) ? call('tangent', line, curve, P) : call('tangent', line, curve));
  return line;
}

const hasHandles = (thing: DraftEntity): thing is Curve =>
  isFreeForm(thing) && thing.kind !== 'curve' && !thing.clauses?.closed;

function directionAt(curve: Curve, at: Vector): Vector {
  if (isFreeForm(curve)) {
    const spline = nurbsThrough(
      curve,
      curve.through.map((point) => point.at),
    );
    return unit(curvePointAt(spline, nearestShare(spline, at)).velocity);
  }
  const radial = minus(at, centreOf(curve).at);
  if (!isElliptical(curve)) return quarterTurn(radial);
  const axis = minus(curve.through[1].at, curve.through[0].at);
  const flattening = 1 - (curve.radius / norm(axis)) ** 2;
  return quarterTurn(minus(radial, times(unit(axis), flattening * dot(radial, unit(axis)))));
}

/** The two curves have the same direction at P, which other constraints keep on both. */
export function smoothAt(draft: Draft, a: DraftEntity, b: DraftEntity, P: Point): void {
  const [first, second] = [a, b].map((curve) => (curve.kind === 'foreign' ? tangentAt(draft, curve, P) : curve));
  if (isStraight(first) && isStraight(second)) return draft.state(call('parallel', first, second));
  if (first === second && hasHandles(first)) {
    const [[end, before], [, after]] = handlesOf(first.through);
    return draft.state(call('collinear', before, end, after));
  }
  // The point need not be named if it is the one end at which they meet.
  const meetings = anyEndsOf(first).filter((end) => anyEndsOf(second).some(({ at }) => isNear(at, end.at)));
  const isPlain =
    (!isFreeForm(first) && !isFreeForm(second)) || (meetings.length === 1 && draft.areJoined(meetings[0], P));
  draft.state(call('tangent', first, second, ...(isPlain ? [] : [P])));
}

/** The two curves cross at right angles. Unless one is a line and the other a line or circle, P must say where. */
export function squareAt(draft: Draft, a: DraftEntity, b: DraftEntity, P?: Point): void {
  if (isStraight(a) && isStraight(b)) draft.state(call('perpendicular', a, b));
  else if (isStraight(a) && isRound(b)) draft.state(call('on', centreOf(b), a));
  else if (isRound(a) && isStraight(b)) draft.state(call('on', centreOf(a), b));
  else if (!P) throw new Inexpressible();
  else if (isRound(a) && isRound(b)) draft.state(formula`${call('angle', centreOf(a), P, centreOf(b))} = 90`);
  else draft.state(call('perpendicular', tangentAt(draft, a, P), tangentAt(draft, b, P)));
}

/** Of the points that lie on both curves by their declarations, the one where they are most nearly tangent. */
export function meetingOf(draft: Draft, a: DraftEntity, b: DraftEntity): Point | undefined {
  if (isPoint(a) || isPoint(b)) return undefined;
  const lying = (curve: Curve | Foreign): readonly Point[] =>
    curve.kind === 'curve' || curve.kind === 'foreign' ? curve.through : anyEndsOf(curve);
  const shared = lying(a).filter((P) => lying(b).some((Q) => draft.areJoined(P, Q)));
  return shared.sort((P, Q) => kinkAt(a, b, P) - kinkAt(a, b, Q))[0];
}

/** The sine of the angle between two curves at P. */
export function kinkAt(a: Curve | Foreign, b: Curve | Foreign, { at }: Point): number {
  if (a.kind === 'foreign' || b.kind === 'foreign') return 0;
  const [u, v] = [a, b].map((curve) => unit(isStraight(curve) ? courseOf(curve).direction : directionAt(curve, at)));
  return Math.abs(dot(quarterTurn(u), v));
}

/** Of the ends of a free-form curve, the one that the other curve is drawn nearest to. */
export function endTowards(spline: DraftEntity, other: DraftEntity): Point | undefined {
  const points = other.kind === 'point' ? [other] : other.through;
  const reach = (end: Point): number =>
    points.reduce((least, { at }) => Math.min(least, distanceBetween(at, end.at)), Infinity);
  return isFreeForm(spline) ? anyEndsOf(spline).toSorted((P, Q) => reach(P) - reach(Q))[0] : undefined;
}

/** Equal lengths, radii or pairs of axes. */
export function equalSize(draft: Draft, a: DraftEntity, b: DraftEntity): void {
  if (!isElliptical(a)) return draft.state(call('equal', a, b));
  const [ofA, ofB] = [semiAxesOf(a), semiAxesOf(b)];
  for (const axis of [0, 1]) draft.state(formula`${ofA[axis].formula} = ${ofB[axis].formula}`);
}
