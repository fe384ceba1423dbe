// What several formats say about curves, and the language says in other words.
import type { Draft } from './draft';
import { call, formula } from './formula';
import { semiAxesOf } from './measures';
import {
  centreOf,
  type Curve,
  type Foreign,
  type Handle,
  Inexpressible,
  isRound,
  isStraight,
  type Point,
  type Thing,
  type Traits,
} from './things';
import { distanceBetween, dot, quarterTurn, minus, norm, plus, times, unit, type Vector } from './vector';

export interface EllipseShape {
  readonly centre: Vector;
  /** From the centre to the end of the major axis. */
  readonly axis: Vector;
  readonly minor: number;
}

export function pointOnEllipse({ centre, axis, minor }: EllipseShape, angle: number): Vector {
  const across = times(quarterTurn(axis), minor / (norm(axis) || 1));
  return plus(centre, plus(times(axis, Math.cos(angle)), times(across, Math.sin(angle))));
}

/** With `ends` it is an arc, for which the whole ellipse stands in as a guide. */
export function addEllipse(draft: Draft, shape: EllipseShape, ends: readonly Point[], traits: Traits): Curve | Foreign {
  const through = [shape.centre, plus(shape.centre, shape.axis)].map((at) => draft.point(at, { construction: true }));
  const construction = traits.construction || ends.length > 0;
  const ellipse = draft.curve('ellipse', through, { ...traits, construction, radius: shape.minor });
  if (ends.length > 0 && ellipse.kind !== 'foreign') {
    draft.foreign('elliptical arc', ends, { keepsFreedoms: true });
    for (const end of ends) draft.state(call('on', end, ellipse));
  }
  return ellipse;
}

/** A spline whose first two and last two points give the directions at its ends. */
export function handlesOf(points: readonly Point[]): readonly Handle[] {
  if (points.length < 2) return [];
  return [
    [points[0], points[1]],
    [points.at(-1)!, points.at(-2)!],
  ];
}

/** None for what is no spline. */
function splineHandles(thing: Thing): readonly Handle[] {
  if (thing.kind === 'bezier') return handlesOf(thing.through);
  return thing.kind === 'foreign' ? (thing.handles ?? []) : [];
}

/** A line that runs along the curve at P. For a spline, P must be an end. */
export function tangentAt(draft: Draft, curve: Thing, P: Point): Thing {
  if (isStraight(curve)) return curve;
  if (isRound(curve) || curve.kind === 'ellipse') {
    const line = draft.freeLine(P.at, quarterTurn(normalAt(curve, P.at)), 'tangent');
    draft.state(call('on', P, line));
    draft.state(call('tangent', line, curve));
    return line;
  }
  const handle = splineHandles(curve).find(([end]) => draft.areJoined(end, P));
  if (!handle) throw new Inexpressible();
  return draft.curve('segment', handle, { name: 'handle', construction: true });
}

function normalAt(curve: Curve, at: Vector): Vector {
  const radial = minus(at, centreOf(curve).at);
  if (curve.kind !== 'ellipse') return radial;
  const axis = minus(curve.through[1].at, curve.through[0].at);
  const flattening = 1 - (curve.radius! / norm(axis)) ** 2;
  return minus(radial, times(unit(axis), flattening * dot(radial, unit(axis))));
}

/** The two curves have the same direction at P, which other constraints keep on both. */
export function smoothAt(draft: Draft, a: Thing, b: Thing, P: Point): void {
  const [first, second] = [a, b].map((curve) => {
    const isEnd = curve.kind !== 'bezier' || [0, 3].some((end) => draft.areJoined(curve.through[end], P));
    if (!isEnd) throw new Inexpressible('a Bézier curve can be tangent only at an end');
    return curve.kind === 'foreign' ? tangentAt(draft, curve, P) : curve;
  });
  draft.state(call(isStraight(first) && isStraight(second) ? 'parallel' : 'tangent', first, second));
}

/** The two curves cross at right angles. Unless one is a line and the other a line or circle, P must say where. */
export function squareAt(draft: Draft, a: Thing, b: Thing, P?: Point): void {
  if (isStraight(a) && isStraight(b)) draft.state(call('perpendicular', a, b));
  else if (isStraight(a) && isRound(b)) draft.state(call('on', centreOf(b), a));
  else if (isRound(a) && isStraight(b)) draft.state(call('on', centreOf(a), b));
  else if (!P) throw new Inexpressible();
  else if (isRound(a) && isRound(b)) draft.state(formula`${call('angle', centreOf(a), P, centreOf(b))} = 90`);
  else draft.state(call('perpendicular', tangentAt(draft, a, P), tangentAt(draft, b, P)));
}

/** Of the ends of a spline, the one that the other curve is drawn nearest to. */
export function endTowards(spline: Thing, other: Thing): Point | undefined {
  const points = other.kind === 'point' ? [other] : other.through;
  const reach = (end: Point): number =>
    points.reduce((least, { at }) => Math.min(least, distanceBetween(at, end.at)), Infinity);
  return splineHandles(spline)
    .map(([end]) => end)
    .sort((P, Q) => reach(P) - reach(Q))[0];
}

/** Equal lengths, radii or pairs of axes. */
export function equalSize(draft: Draft, a: Thing, b: Thing): void {
  if (a.kind !== 'ellipse') return draft.state(call('equal', a, b));
  const [ofA, ofB] = [semiAxesOf(a), semiAxesOf(b)];
  for (const axis of [0, 1]) draft.state(formula`${ofA[axis].formula} = ${ofB[axis].formula}`);
}
