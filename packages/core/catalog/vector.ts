import { type Expr, HALF, sum } from '../algebra/expr';

export type Vector = readonly Expr[];

export const plus = (u: Vector, v: Vector): Vector => u.map((each, i) => each.plus(v[i]));
export const minus = (u: Vector, v: Vector): Vector => u.map((each, i) => each.minus(v[i]));
export const times = (factor: Expr, v: Vector): Vector => v.map((each) => factor.times(each));
export const dot = (u: Vector, v: Vector): Expr => sum(u.map((each, i) => each.times(v[i])));
export const norm = (v: Vector): Expr => dot(v, v).sqrt();
export const middle = (P: Vector, Q: Vector): Vector => times(HALF, plus(P, Q));

/** The signed area between two vectors of the plane. */
export const area = (u: Vector, v: Vector): Expr => u[0].times(v[1]).minus(u[1].times(v[0]));

/** A vector of the plane, turned a quarter counter-clockwise. */
export const leftOf = (v: Vector): Vector => [v[1].negated(), v[0]];

export const cross = (u: Vector, v: Vector): Vector =>
  [1, 2, 0].map((i) => area([u[i], u[(i + 1) % 3]], [v[i], v[(i + 1) % 3]]));
