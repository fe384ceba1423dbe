// What the formats need beyond the basic vectors. Positions are in millimetres.
import {
  advance,
  angleBetween,
  DEGREE,
  distanceBetween,
  dot,
  norm,
  quarterTurn,
  times,
  type Vector,
} from '#basics/vector';

export * from '#basics/vector';

/** Not a number for the zero vector, which the draft then refuses as damage. */
export const unit = (v: Vector): Vector => times(v, 1 / norm(v));
export const degrees = (radians: number): number => radians / DEGREE;

/** The part of `v` that is square to the axis. */
export const across = (axis: Vector, v: Vector): Vector => advance(v, axis, -dot(axis, v) / dot(axis, axis));

/** From 0 to 180. */
export const degreesBetween = (u: Vector, v: Vector): number => degrees(angleBetween(u, v));

/** In degrees counter-clockwise from `u` to `v`, from 0 to 360. */
export const turnBetween = (u: Vector, v: Vector): number =>
  (degrees(Math.atan2(dot(quarterTurn(u), v), dot(u, v))) + 360) % 360;

/** The other programs solve to about a hundred-thousandth of a millimetre, or better. */
export const TOLERANCE = 1e-5;

export const isNear = (u: Vector, v: Vector): boolean => distanceBetween(u, v) < TOLERANCE;
