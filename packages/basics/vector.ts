/** A position or a direction, in the plane or in space. A coordinate that is missing is zero. */
export type Vector = readonly number[];

export const DEGREE = Math.PI / 180;

/** `from + factor * step` */
export function advance(from: Vector, step: Vector, factor: number): Vector {
  const x = from[0] + factor * step[0];
  const y = from[1] + factor * step[1];
  return from.length > 2 || step.length > 2 ? [x, y, (from[2] ?? 0) + factor * (step[2] ?? 0)] : [x, y];
}

export const plus = (a: Vector, b: Vector): Vector => advance(a, b, 1);
export const minus = (a: Vector, b: Vector): Vector => advance(a, b, -1);
export const times = (a: Vector, factor: number): Vector => advance([0, 0], a, factor);
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + (a[2] ?? 0) * (b[2] ?? 0);
export const norm = (a: Vector): number => Math.sqrt(dot(a, a));
/** Of length 1, unless it is zero. */
export const normalised = (a: Vector): Vector => times(a, 1 / (norm(a) || 1));
export const distanceBetween = (a: Vector, b: Vector): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + ((a[2] ?? 0) - (b[2] ?? 0)) ** 2);
export const quarterTurn = ([x, y]: Vector): Vector => [-y, x];
export const polar = (radians: number): Vector => [Math.cos(radians), Math.sin(radians)];

export function cross([ax, ay, az = 0]: Vector, [bx, by, bz = 0]: Vector): Vector {
  return [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
}

/** In radians, from 0 to π. */
export const angleBetween = (a: Vector, b: Vector): number => Math.atan2(norm(cross(a, b)), dot(a, b));
