import { advance, cross, minus, norm, normalised, plus, times, type Vector } from '#basics/vector';
import type { Shape } from '../sketch/sketch';
import { HOLDS } from '../tolerances';
import { axisOf, frameOf, positionAt } from './coordinates';
import { nurbsOf } from './curves';
import { type LayoutEntity, isPoint, type Layout, nameOf } from './layout';

/** The unknowns as `near` gives them, and the entities for which it gives none. */
export interface Drawing {
  readonly positions: Float64Array;
  readonly undrawn: readonly LayoutEntity[];
}

export function drawingOf(layout: Layout): Drawing {
  const positions = new Float64Array(layout.size);
  return { positions, undrawn: layout.entities.filter((entity) => entity.size && !writeDrawn(entity, positions)) };
}

/** Writes an entity's own unknowns as they are drawn. False if they are not. */
export function writeDrawn(entity: LayoutEntity, into: Float64Array): boolean {
  const { declared, offset, size } = entity;
  const values = declared.near && unknownsOf(entity, declared.near);
  if (values?.length !== size) return false;
  for (let i = 0; i < size; i++) into[offset + i] = values[i];
  return true;
}

/**
 * The direction of a free line or plane gets a length like its drawn size, so that turning it counts about as much as
 * moving it.
 */
function unknownsOf({ type }: LayoutEntity, { points, radius }: Shape): readonly number[] | undefined {
  if (type.unknowns === 'position') return points[0];
  if (type.unknowns === 'radius') return radius !== undefined && radius > 0 ? [radius] : undefined;
  const [A, B, C] = points;
  const axis = C ? cross(minus(B, A), minus(C, A)) : times(minus(B, A), 0.5);
  if (norm(axis) === 0) return undefined;
  const centre = times(
    points.reduce((total, each) => plus(total, each)),
    1 / points.length,
  );
  return [...centre, ...(C ? times(axis, 0.5 / Math.sqrt(norm(axis))) : axis)];
}

export function shapeOf(entity: LayoutEntity, layout: Layout, x: Float64Array): Shape {
  const { space } = layout;
  const { type, offset } = entity;
  if (type.unknowns === 'position') return { points: [positionAt(x, offset, space)] };
  if (type.unknowns === 'flat') return { points: pointsOfFlat(entity, x, space) };
  const points = entity.points.map((point) => positionAt(x, point.offset, space));
  const spline = nurbsOf(entity, x);
  if (type.unknowns === 'radius') return { points, radius: x[offset], ...(spline && { spline }) };
  if (spline) return { points, spline };
  return type.kind === 'arc' ? { points, radius: norm(minus(points[1], points[0])) } : { points };
}

export const shapesOf = (layout: Layout, x: Float64Array): Map<string, Shape> =>
  new Map(layout.entities.map((entity) => [entity.declared.name, shapeOf(entity, layout, x)]));

function pointsOfFlat(entity: LayoutEntity, x: Float64Array, space: number): Vector[] {
  const [centre, axis] = [positionAt(x, entity.offset, space), axisOf(entity, x, space)];
  if (entity.type.endless === 'line') return [advance(centre, axis, -1), plus(centre, axis)];
  const drawn = entity.declared.near?.points;
  const edge = drawn && cross(normalised(axis), normalised(minus(drawn[1], drawn[0])));
  const second = edge && norm(edge) > 0.1 ? normalised(edge) : frameOf(axis)[0];
  const [u, v] = [cross(second, normalised(axis)), second].map((unit) => times(unit, 2 * norm(axis)));
  const corner = advance(centre, plus(u, v), -1 / 3);
  return [corner, plus(corner, u), plus(corner, v)];
}

const mostlyDrawn = new WeakMap<Layout, boolean>();

export function isMostlyDrawn(layout: Layout): boolean {
  if (!mostlyDrawn.has(layout)) {
    const placed = layout.entities.filter(({ size }) => size > 1);
    mostlyDrawn.set(layout, 2 * placed.filter(({ declared }) => declared.near).length > placed.length);
  }
  return mostlyDrawn.get(layout)!;
}

/** The point that has gone farthest from one state to another, and where it is then. Nothing if none has moved. */
export function farthestMoved(
  layout: Layout,
  from: Float64Array,
  to: Float64Array,
): { point: string; at: number[] } | undefined {
  const wayOf = ({ offset }: LayoutEntity): number =>
    norm(minus(positionAt(to, offset, layout.space), positionAt(from, offset, layout.space)));
  const [point] = layout.entities.filter(isPoint).sort((a, b) => wayOf(b) - wayOf(a));
  const hasMoved = point && wayOf(point) > 100 * HOLDS * layout.sizeOf(from);
  // The place of an extreme is known to half the digits of its value.
  const tidy = (value: number): number => (Math.abs(value) < 10 * HOLDS * layout.sizeOf(to) ? 0 : value);
  return hasMoved ? { point: nameOf(point), at: positionAt(to, point.offset, layout.space).map(tidy) } : undefined;
}
