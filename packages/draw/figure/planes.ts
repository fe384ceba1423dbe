// A plane has no edge, so a piece of it has to be chosen.
import { append, byName } from '#basics/collections';
import type { Shape } from '#core';
import { boundsOf, sizeOf } from '../bounds';
import { advance, cross, distance, dot, minus, towards, unit, type Vector } from '../vector';
import type { DrawnEntity, Note } from './figure';

export function normalOf({ points: [a, b, c] }: Shape): Vector {
  return unit(cross(minus(b, a), minus(c, a)));
}

/** From this many planes on, they are taken for the faces of a solid. As rectangles they would hide each other. */
const SOLID = 4;

/** Gives corners to the faces of a solid, and to each plane that points are put `on`: the hull of its points. */
export function withCorners(entities: readonly DrawnEntity[], notes: readonly Note[]): readonly DrawnEntity[] {
  const planes = entities.filter(({ kind }) => kind === 'plane');
  if (planes.length === 0) return entities;
  const named = byName(entities);
  const held = new Map<DrawnEntity, DrawnEntity[]>(planes.length >= SOLID ? planes.map((plane) => [plane, []]) : []);
  for (const { word, args, ghost, finding } of notes) {
    if (word !== 'on' || ghost || (finding?.blamed && finding.verdict !== 'redundant')) continue;
    const [point, plane] = ['point', 'plane'].map((kind) => args.find((name) => named.get(name)!.kind === kind));
    if (point && plane) append(held, named.get(plane)!, named.get(point)!);
  }
  return entities.map((entity) => {
    const points = held.get(entity)?.map(({ shape }) => shape.points[0]);
    if (!points) return entity;
    const corners = hullOf(entity.through.length > 0 ? [...entity.shape.points, ...points] : points, entity.shape);
    return { ...entity, corners: corners.length >= 3 ? corners : undefined };
  });
}

/** The piece that is drawn. Without corners, a rectangle round its three points that is not small beside the sketch. */
export function patchOf({ shape, corners }: DrawnEntity, sketchSize: number): readonly Vector[] {
  if (corners) return corners;
  const [origin] = shape.points;
  const [u, v] = axesOf(shape);
  const inPlane = boundsOf(shape.points.map((point) => [u, v].map((axis) => dot(minus(point, origin), axis))));
  const [du, dv] = sizeOf(inPlane).map((side) => Math.max(0.15 * side, (0.6 * sketchSize - side) / 2));
  const [left, right] = [inPlane.low[0] - du, inPlane.high[0] + du];
  const [near, far] = [inPlane.low[1] - dv, inPlane.high[1] + dv];
  const at = (x: number, y: number): Vector => advance(advance(origin, u, x), v, y);
  return [at(left, near), at(right, near), at(right, far), at(left, far)];
}

function axesOf(plane: Shape): [Vector, Vector] {
  const u = towards(plane.points[0], plane.points[1]);
  return [u, cross(normalOf(plane), u)];
}

/** The convex hull of points in a plane, by Andrew's monotone chain. */
function hullOf(points: readonly Vector[], plane: Shape): Vector[] {
  const normal = normalOf(plane);
  // Sort along an odd direction, so that no likely edge is square to it and rounding does not decide the order.
  const sweep = advance(...axesOf(plane), 0.618);
  const sorted = points.toSorted((a, b) => dot(minus(a, b), sweep));
  const turnsLeft = (a: Vector, b: Vector, c: Vector): boolean =>
    dot(cross(minus(b, a), minus(c, b)), normal) > 1e-6 * distance(a, c) ** 2;
  return [sorted, sorted.toReversed()].flatMap((side) => {
    const chain: Vector[] = [];
    for (const point of side) {
      while (chain.length > 1 && !turnsLeft(chain.at(-2)!, chain.at(-1)!, point)) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}
