import type { Position } from '../sketch/sketch';
import type { LayoutEntity } from './layout';

// Vector arithmetic on plain numbers, for what happens outside the equations.

export const positionAt = (x: ArrayLike<number>, offset: number, space: number): number[] =>
  space === 2 ? [x[offset], x[offset + 1]] : [x[offset], x[offset + 1], x[offset + 2]];

export const difference = (a: Position, b: Position): number[] => a.map((value, i) => value - b[i]);
export const scaled = (v: Position, factor: number): number[] => v.map((value) => value * factor);
export const moved = (a: Position, v: Position, factor: number = 1): number[] =>
  a.map((value, i) => value + factor * v[i]);

export function dotOf(u: Position, v: Position): number {
  let total = 0;
  for (let i = 0; i < u.length; i++) total += u[i] * v[i];
  return total;
}

export const lengthOf = (v: Position): number => Math.sqrt(dotOf(v, v));
export const unitOf = (v: Position): number[] => scaled(v, 1 / (lengthOf(v) || 1));

/** Vectors of the plane count as lying in space. */
export function crossOf(u: Position, v: Position): number[] {
  const [uz, vz] = [u.length > 2 ? u[2] : 0, v.length > 2 ? v[2] : 0];
  return [u[1] * vz - uz * v[1], uz * v[0] - u[0] * vz, u[0] * v[1] - u[1] * v[0]];
}

export const sineBetween = (u: Position, v: Position): number => lengthOf(crossOf(unitOf(u), unitOf(v)));

/** Two unit vectors square to an axis in space. They lean oddly, so that no drawing has a special relation to them. */
export function frameOf(axis: Position): [number[], number[]] {
  const direction = lengthOf(axis) > 0 ? unitOf(axis) : [0, 0, 1];
  const across = crossOf(direction, [0.5377, 0.3188, 0.7805]);
  const first = unitOf(lengthOf(across) > 0.1 ? across : crossOf(direction, [0.8622, -0.4336, 0.2619]));
  return [first, crossOf(direction, first)];
}

/** The direction of a line or segment, or the normal of a plane. */
export function axisOf(entity: LayoutEntity, x: ArrayLike<number>, space: number): number[] {
  if (entity.size) return positionAt(x, entity.offset + space, space);
  const [A, B, C] = entity.points.map(({ offset }) => positionAt(x, offset, space));
  return C ? crossOf(difference(B, A), difference(C, A)) : difference(B, A);
}

export const TAU = 2 * Math.PI;

/** An angle brought into -π to π. */
export const wrapped = (angle: number): number => angle - TAU * Math.round(angle / TAU);
