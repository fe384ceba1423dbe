import { byName } from '#basics/collections';
import { passageAt, sharesOf } from '#basics/nurbs';
import type { Shape } from '#core';
import { boundsOf, sizeOf } from '../bounds';
import {
  advance,
  bearing,
  between,
  distance,
  minus,
  norm,
  polar,
  quarterTurn,
  sample,
  towards,
  TURN,
  withinTurn,
  type Vector,
} from '../vector';
import type { Body, Figure } from './figure';
import { patchOf } from './planes';

export const isStraight = ({ kind }: Body): boolean => kind === 'line' || kind === 'segment';
export const isRound = ({ kind }: Body): boolean => kind === 'circle' || kind === 'arc' || kind === 'sphere';

/** A circle, an arc or the equator of a sphere. Angles are in radians, counter-clockwise. */
export interface Round {
  readonly centre: Vector;
  readonly radius: number;
  readonly start: number;
  readonly sweep: number;
}

export function roundOf({ kind, shape }: Body): Round {
  const [centre, from, to] = shape.points;
  if (kind !== 'arc') return { centre, radius: shape.radius ?? 0, start: 0, sweep: TURN };
  const start = bearing(minus(from, centre));
  return {
    centre,
    radius: distance(centre, from),
    start,
    sweep: withinTurn(bearing(minus(to, centre)) - start) || TURN,
  };
}

/** From an ellipse's centre to the ends of its two semi-axes. */
export function semiAxes({ points: [centre, end], radius = 0 }: Shape): [Vector, Vector] {
  return [minus(end, centre), advance([0, 0], quarterTurn(towards(centre, end)), radius)];
}

/** The position a share of the way along a curve. A line runs from its first point to its second. */
export function along(body: Body, share: number): Vector {
  const { points, spline } = body.shape;
  if (spline) return passageAt(spline, share).at;
  if (isRound(body)) {
    const { centre, radius, start, sweep } = roundOf(body);
    return advance(centre, polar(start + share * sweep), radius);
  }
  if (body.kind === 'ellipse') {
    const [first, second] = semiAxes(body.shape);
    const [cos, sin] = polar(share * TURN);
    return advance(advance(points[0], first, cos), second, sin);
  }
  return between(points[0], points.at(-1)!, share);
}

/** The diagonal of the box round all points. */
export function sizeOfSketch(bodies: readonly Body[]): number {
  return norm(sizeOf(boundsOf(bodies.flatMap((body) => body.shape.points))));
}

/** Positions whose hull holds all that is drawn of these bodies, from whichever side they are seen. */
export function extentOf(bodies: readonly Body[]): Vector[] {
  const size = bodies.some(({ kind }) => kind === 'plane') ? sizeOfSketch(bodies) : 0;
  return bodies.flatMap((body) => {
    if (body.kind === 'point' || isStraight(body)) return body.shape.points;
    if (body.kind === 'plane') return patchOf(body, size);
    const { spline } = body.shape;
    if (spline) return sharesOf(spline, 16).map((share) => along(body, share));
    const rim = sample(body.kind === 'circle' ? 4 : 16, (share) => along(body, share));
    if (body.kind !== 'sphere') return rim;
    const { radius } = roundOf(body);
    return [-radius, radius].flatMap((height) => rim.map((point) => advance(point, [0, 0, 1], height)));
  });
}

/** The ends of each line, segment and bar. */
export function edgesOf({ bodies, notes }: Figure): (readonly Vector[])[] {
  const named = byName(bodies);
  const bars = notes.filter((note) => note.type === 'dimension' && note.bar);
  return [
    ...bodies.filter(isStraight).map(({ shape }) => shape.points),
    ...bars.map(({ args }) => args.map((name) => named.get(name)!.shape.points[0])),
  ];
}
