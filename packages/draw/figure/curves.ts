import { byName } from '#basics/collections';
import { curvePointAt, sharesOf } from '#basics/nurbs';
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
import type { DrawnEntity, Figure } from './figure';
import { patchOf } from './planes';

export const isStraight = ({ kind }: DrawnEntity): boolean => kind === 'line' || kind === 'segment';
export const isRound = ({ kind }: DrawnEntity): boolean => kind === 'circle' || kind === 'arc' || kind === 'sphere';

/** A circle, an arc or the equator of a sphere. Angles are in radians, counter-clockwise. */
export interface Round {
  readonly centre: Vector;
  readonly radius: number;
  readonly start: number;
  readonly sweep: number;
}

export function roundOf({ kind, shape }: DrawnEntity): Round {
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
export function along(entity: DrawnEntity, share: number): Vector {
  const { points, spline } = entity.shape;
  if (spline) return curvePointAt(spline, share).at;
  if (isRound(entity)) {
    const { centre, radius, start, sweep } = roundOf(entity);
    return advance(centre, polar(start + share * sweep), radius);
  }
  if (entity.kind === 'ellipse') {
    const [first, second] = semiAxes(entity.shape);
    const [cos, sin] = polar(share * TURN);
    return advance(advance(points[0], first, cos), second, sin);
  }
  return between(points[0], points.at(-1)!, share);
}

/** The diagonal of the box round all points. */
export function sizeOfSketch(entities: readonly DrawnEntity[]): number {
  return norm(sizeOf(boundsOf(entities.flatMap((entity) => entity.shape.points))));
}

/** Positions whose hull holds all that is drawn of these entities, from whichever side they are seen. */
export function extentOf(entities: readonly DrawnEntity[]): Vector[] {
  const size = entities.some(({ kind }) => kind === 'plane') ? sizeOfSketch(entities) : 0;
  return entities.flatMap((entity) => {
    if (entity.kind === 'point' || isStraight(entity)) return entity.shape.points;
    if (entity.kind === 'plane') return patchOf(entity, size);
    const { spline } = entity.shape;
    if (spline) return sharesOf(spline, 16).map((share) => along(entity, share));
    const rim = sample(entity.kind === 'circle' ? 4 : 16, (share) => along(entity, share));
    if (entity.kind !== 'sphere') return rim;
    const { radius } = roundOf(entity);
    return [-radius, radius].flatMap((height) => rim.map((point) => advance(point, [0, 0, 1], height)));
  });
}

/** The ends of each line, segment and bar. */
export function edgesOf({ entities, notes }: Figure): (readonly Vector[])[] {
  const named = byName(entities);
  const bars = notes.filter((note) => note.type === 'dimension' && note.bar);
  return [
    ...entities.filter(isStraight).map(({ shape }) => shape.points),
    ...bars.map(({ args }) => args.map((name) => named.get(name)!.shape.points[0])),
  ];
}
