import { cross, minus, norm, normalised, type Vector } from '#basics/vector';
import type { LayoutEntity } from './layout';

// Positions and directions as plain numbers, for what happens outside the equations.

export const positionAt = (x: ArrayLike<number>, offset: number, space: number): number[] =>
  space === 2 ? [x[offset], x[offset + 1]] : [x[offset], x[offset + 1], x[offset + 2]];

export const sineBetween = (u: Vector, v: Vector): number => norm(cross(normalised(u), normalised(v)));

/** Two unit vectors square to an axis in space. They lean oddly, so that no drawing has a special relation to them. */
export function frameOf(axis: Vector): [Vector, Vector] {
  const direction = norm(axis) > 0 ? normalised(axis) : [0, 0, 1];
  const across = cross(direction, [0.5377, 0.3188, 0.7805]);
  const first = normalised(norm(across) > 0.1 ? across : cross(direction, [0.8622, -0.4336, 0.2619]));
  return [first, cross(direction, first)];
}

/** The direction of a line or segment, or the normal of a plane. */
export function axisOf(entity: LayoutEntity, x: ArrayLike<number>, space: number): Vector {
  if (entity.size) return positionAt(x, entity.offset + space, space);
  const [A, B, C] = entity.points.map(({ offset }) => positionAt(x, offset, space));
  return C ? cross(minus(B, A), minus(C, A)) : minus(B, A);
}

export const TAU = 2 * Math.PI;

/** An angle brought into -π to π. */
export const wrapped = (angle: number): number => angle - TAU * Math.round(angle / TAU);
