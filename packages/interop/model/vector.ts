/** A position or a direction, in millimetres, in the plane or in space. */
export type Vector = readonly number[];

export const plus = (u: Vector, v: Vector): Vector => u.map((each, i) => each + v[i]);
export const minus = (u: Vector, v: Vector): Vector => u.map((each, i) => each - v[i]);
export const times = (factor: number, v: Vector): Vector => v.map((each) => factor * each);
export const dot = (u: Vector, v: Vector): number => u.reduce((sum, each, i) => sum + each * v[i], 0);
export const norm = (v: Vector): number => Math.hypot(...v);
export const unit = (v: Vector): Vector => times(1 / norm(v), v);
export const between = (u: Vector, v: Vector): number => norm(minus(u, v));
export const leftOf = ([x, y]: Vector): Vector => [-y, x];
export const heading = (radians: number): Vector => [Math.cos(radians), Math.sin(radians)];
export const degrees = (radians: number): number => (radians * 180) / Math.PI;

export const cross = (u: Vector, v: Vector): Vector => [
  u[1] * v[2] - u[2] * v[1],
  u[2] * v[0] - u[0] * v[2],
  u[0] * v[1] - u[1] * v[0],
];

/** The part of `v` that is square to the axis. */
export const across = (axis: Vector, v: Vector): Vector => minus(v, times(dot(axis, v) / dot(axis, axis), axis));

/** In degrees, from 0 to 180. */
export const angleBetween = (u: Vector, v: Vector): number => degrees(Math.atan2(norm(across(u, v)), dot(unit(u), v)));

/** In degrees counter-clockwise from `u` to `v`, from 0 to 360. */
export const turnBetween = (u: Vector, v: Vector): number =>
  (degrees(Math.atan2(dot(leftOf(u), v), dot(u, v))) + 360) % 360;

/** The other programs solve to about a hundred-thousandth of a millimetre, or better. */
export const TOLERANCE = 1e-5;

export const isNear = (u: Vector, v: Vector): boolean => between(u, v) < TOLERANCE;
