import type { Shape } from '../sketch/sketch';
import { HOLDS } from '../tolerances';
import { axisOf, crossOf, difference, frameOf, lengthOf, moved, positionAt, scaled, unitOf } from './coordinates';
import { nurbsOf } from './curves';
import { type LayoutEntity, isPoint, type Layout, nameOf } from './layout';

/** The unknowns as `near` gives them, and the entities for which it gives none. */
export interface Drawing {
  readonly positions: Float64Array;
  readonly undrawn: readonly LayoutEntity[];
}

export function drawingOf(layout: Layout): Drawing {
  const positions = new Float64Array(layout.size);
  const undrawn: LayoutEntity[] = [];
  for (const entity of layout.entities) {
    if (!entity.size) continue;
    const { declared, offset, size } = entity;
    const values = declared.near && unknownsOf(entity, declared.near);
    if (values?.length === size) for (let i = 0; i < size; i++) positions[offset + i] = values[i];
    else undrawn.push(entity);
  }
  return { positions, undrawn };
}

/**
 * The direction of a free line or plane gets a length like its drawn size, so that turning it counts about as much as
 * moving it.
 */
function unknownsOf({ type }: LayoutEntity, { points, radius }: Shape): readonly number[] | undefined {
  if (type.unknowns === 'position') return points[0];
  if (type.unknowns === 'radius') return radius !== undefined && radius > 0 ? [radius] : undefined;
  const [A, B, C] = points;
  const axis = C ? crossOf(difference(B, A), difference(C, A)) : scaled(difference(B, A), 0.5);
  if (lengthOf(axis) === 0) return undefined;
  const centre = scaled(
    points.reduce((total, each) => moved(total, each)),
    1 / points.length,
  );
  return [...centre, ...(C ? scaled(axis, 0.5 / Math.sqrt(lengthOf(axis))) : axis)];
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
  return type.kind === 'arc' ? { points, radius: lengthOf(difference(points[1], points[0])) } : { points };
}

export const shapesOf = (layout: Layout, x: Float64Array): Map<string, Shape> =>
  new Map(layout.entities.map((entity) => [entity.declared.name, shapeOf(entity, layout, x)]));

function pointsOfFlat(entity: LayoutEntity, x: Float64Array, space: number): number[][] {
  const [centre, axis] = [positionAt(x, entity.offset, space), axisOf(entity, x, space)];
  if (entity.type.endless === 'line') return [moved(centre, axis, -1), moved(centre, axis)];
  const drawn = entity.declared.near?.points;
  const edge = drawn && crossOf(unitOf(axis), unitOf(difference(drawn[1], drawn[0])));
  const second = edge && lengthOf(edge) > 0.1 ? unitOf(edge) : frameOf(axis)[0];
  const [u, v] = [crossOf(second, unitOf(axis)), second].map((unit) => scaled(unit, 2 * lengthOf(axis)));
  const corner = moved(centre, moved(u, v), -1 / 3);
  return [corner, moved(corner, u), moved(corner, v)];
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
    lengthOf(difference(positionAt(to, offset, layout.space), positionAt(from, offset, layout.space)));
  const [point] = layout.entities.filter(isPoint).sort((a, b) => wayOf(b) - wayOf(a));
  const hasMoved = point && wayOf(point) > 100 * HOLDS * layout.sizeOf(from);
  // The place of an extreme is known to half the digits of its value.
  const tidy = (value: number): number => (Math.abs(value) < 10 * HOLDS * layout.sizeOf(to) ? 0 : value);
  return hasMoved ? { point: nameOf(point), at: positionAt(to, point.offset, layout.space).map(tidy) } : undefined;
}
