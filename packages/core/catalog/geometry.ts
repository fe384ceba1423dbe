import { abs, atan2, cos, Expr, ONE, sin, sum } from '../algebra/expr';
import type { EquationContext, Ellipse, Line, Plane } from './entry';
import { area, cross, dot, leftOf, minus, norm, plus, times, type ExprVector } from './vector';

/** The cross product, as one number in the plane and two in space. */
export function sideways(axis: ExprVector, v: ExprVector, drawing: EquationContext): Expr[] {
  return axis.length === 2 ? [area(axis, v)] : drawing.frame(axis).map((unit) => dot(unit, cross(axis, v)));
}

/** The part of `v` that is square to the axis. */
export const across = (axis: ExprVector, v: ExprVector, drawing: EquationContext): Expr[] =>
  sideways(axis, v, drawing).map((each) => each.over(norm(axis)));

/** The part of `v` that lies along the axis. */
export const along = (axis: ExprVector, v: ExprVector): Expr => dot(axis, v).over(norm(axis));

export const offLine = (P: ExprVector, l: Line, drawing: EquationContext): Expr[] =>
  across(l.direction, minus(P, l.origin), drawing);

export function distanceToLine(P: ExprVector, l: Line, drawing: EquationContext): Expr {
  if (P.length === 2) return drawing.unsigned(offLine(P, l, drawing)[0]);
  return norm(cross(l.direction, minus(P, l.origin))).over(norm(l.direction));
}

export const offPlane = (P: ExprVector, w: Plane): Expr => along(w.normal, minus(P, w.origin));

export const parallel = (u: ExprVector, v: ExprVector, drawing: EquationContext): Expr[] =>
  across(u, v, drawing).map((each) => each.over(norm(v)));

export const perpendicular = (u: ExprVector, v: ExprVector): Expr[] => [along(u, v).over(norm(v))];

/** Parallel, and pointing the same way. */
export function sameSense(u: ExprVector, v: ExprVector, drawing: EquationContext): Expr[] {
  if (u.length === 2) return [atan2(area(u, v), dot(u, v))];
  drawing.positive(along(u, v).over(norm(v)).plus(ONE));
  const halfway = norm(u).times(norm(v)).plus(dot(u, v));
  return sideways(u, v, drawing).map((each) => each.over(halfway));
}

export const reversed = (v: ExprVector): ExprVector => v.map((each) => each.negated());

/** From 0 to π. In the plane it keeps the side that is drawn, which also keeps it smooth. */
export function angleBetween(u: ExprVector, v: ExprVector, drawing: EquationContext): Expr {
  return u.length === 2 ? drawing.unsigned(atan2(area(u, v), dot(u, v))) : atan2(norm(cross(u, v)), dot(u, v));
}

/** A length that is zero only when all the vectors are. */
export const spanOf = (...vectors: ExprVector[]): Expr => sum(vectors.map((v) => dot(v, v))).sqrt();

/** Demands of a solution that two vectors span no area, or three no volume. */
export function keepFlat(vectors: readonly ExprVector[], drawing: EquationContext): void {
  const [u, v, w] = vectors;
  const span = spanOf(...vectors);
  const spanned = w ? dot(cross(u, v), w).over(span) : u.length === 2 ? area(u, v) : norm(cross(u, v));
  drawing.notNegative(span.times(Expr.constant(1e-4)).minus(abs(spanned).over(span)));
}

/** Zero on the ellipse, and near it about the distance. */
export function offEllipse(P: ExprVector, { centre, axis, radius }: Ellipse): Expr {
  const [v, first, second] = [minus(P, centre), dot(axis, axis), radius.squared()];
  const level = dot(axis, v).squared().times(second).plus(area(axis, v).squared().times(first));
  const whole = first.squared().times(second);
  return level.minus(whole).over(whole.plus(level).over(radius));
}

export function normalOfEllipse(P: ExprVector, { centre, axis, radius }: Ellipse): ExprVector {
  const v = minus(P, centre);
  const [first, second] = [dot(axis, v).times(radius.squared()), area(axis, v).times(dot(axis, axis))];
  return plus(times(first, axis), times(second, leftOf(axis)));
}

/** A hidden point that is free to run round the ellipse. */
export function somewhereOn({ centre, axis, radius }: Ellipse, drawing: EquationContext): ExprVector {
  const full = Expr.constant(2 * Math.PI);
  const angle = full.times(drawing.parameter(full.times(radius)));
  return plus(centre, plus(times(cos(angle), axis), times(sin(angle).times(radius).over(norm(axis)), leftOf(axis))));
}
