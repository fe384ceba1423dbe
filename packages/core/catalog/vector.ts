import { type Expr, HALF, sum } from '../algebra/expr';

export type ExprVector = readonly Expr[];

export const plus = (u: ExprVector, v: ExprVector): ExprVector => u.map((each, i) => each.plus(v[i]));
export const minus = (u: ExprVector, v: ExprVector): ExprVector => u.map((each, i) => each.minus(v[i]));
export const times = (factor: Expr, v: ExprVector): ExprVector => v.map((each) => factor.times(each));
export const dot = (u: ExprVector, v: ExprVector): Expr => sum(u.map((each, i) => each.times(v[i])));
export const norm = (v: ExprVector): Expr => dot(v, v).sqrt();
export const middle = (P: ExprVector, Q: ExprVector): ExprVector => times(HALF, plus(P, Q));

/** The signed area between two vectors of the plane. */
export const area = (u: ExprVector, v: ExprVector): Expr => u[0].times(v[1]).minus(u[1].times(v[0]));

/** A vector of the plane, turned a quarter counter-clockwise. */
export const leftOf = (v: ExprVector): ExprVector => [v[1].negated(), v[0]];

export const cross = (u: ExprVector, v: ExprVector): ExprVector =>
  [1, 2, 0].map((i) => area([u[i], u[(i + 1) % 3]], [v[i], v[(i + 1) % 3]]));
