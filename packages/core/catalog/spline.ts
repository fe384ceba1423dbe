// B-splines over symbols: what the equations see of every free-form curve.
import Fraction from 'fraction.js';
import { range } from '#basics/collections';
import { Expr, HALF, ONE, Op, sum, TWO, ZERO } from '../algebra/expr';
import type { Clauses } from '../sketch/sketch';
import { area, minus, norm, plus, times, type ExprVector } from './vector';

/** Its parameter runs from 0 to 1. An open one starts and ends on its first and last control point. */
export interface Spline {
  readonly degree: number;
  readonly controls: readonly ExprVector[];
  /** As many as there are control points, and `degree + 1` more. */
  readonly knots: readonly Expr[];
  readonly weights?: readonly Expr[];
  readonly closed: boolean;
}

/** How a curve runs through one of its points. */
export interface LocalShape {
  readonly direction: ExprVector;
  /** Positive where it bends to the left of that direction. */
  readonly curvature: Expr;
}

export const degreeOf = (count: number, { degree, closed }: Clauses): number =>
  degree ?? (closed ? 3 : Math.min(3, count - 1));

/** How many numbers `knots` takes: one for each end of a piece. */
export const knotCountOf = (count: number, clauses: Clauses): number =>
  clauses.closed ? count + 1 : count - degreeOf(count, clauses) + 1;

const ratio = (top: number, bottom: number): Expr =>
  Expr.constant(
    top / bottom,
    Number.isInteger(top) && Number.isInteger(bottom) ? new Fraction(top, bottom) : undefined,
  );

export function splineOf(controls: readonly ExprVector[], clauses: Clauses): Spline {
  const { knots = range(knotCountOf(controls.length, clauses)), weights, closed = false } = clauses;
  const breaks = knots.map((knot) => ratio(knot - knots[0], knots.at(-1)! - knots[0]));
  return splineOn(
    breaks,
    degreeOf(controls.length, clauses),
    closed,
    controls,
    weights?.map((weight) => ratio(weight, 1)),
  );
}

/** `breaks` are the ends of its pieces, from 0 to 1. The first piece rests on the first control points. */
export function splineOn(
  breaks: readonly Expr[],
  degree: number,
  closed: boolean,
  controls: readonly ExprVector[],
  weights?: readonly Expr[],
): Spline {
  if (!closed) {
    const knots = [...Array<Expr>(degree).fill(ZERO), ...breaks, ...Array<Expr>(degree).fill(ONE)];
    return { degree, controls, knots, weights, closed };
  }
  const count = controls.length;
  const wrapped = <T>(items: readonly T[]): T[] => range(count + degree).map((i) => items[i % count]);
  const knots = range(count + 2 * degree + 1).map((i) => {
    const turns = Math.floor((i - degree) / count);
    return breaks[i - degree - turns * count].plus(Expr.constant(turns));
  });
  return { degree, controls: wrapped(controls), knots, weights: weights && wrapped(weights), closed };
}

const isSame = (a: Expr, b: Expr): boolean => a === b || (a.op === Op.Constant && b.is(a.value));

/** The places in `knots` at which a piece starts. */
export const spansOf = ({ degree, controls, knots }: Spline): number[] =>
  range(controls.length).filter((span) => span >= degree && !isSame(knots[span], knots[span + 1]));

/** The length of its control polygon, which it does not exceed. */
export const reachOf = ({ controls }: Spline): Expr =>
  sum(controls.slice(1).map((next, i) => norm(minus(next, controls[i]))));

/** At its start, or with `atEnd` at its end. The direction points into the curve. */
export function courseAtEnd({ degree, controls, knots, weights }: Spline, atEnd: boolean): LocalShape {
  const inward = <T>(items: readonly T[], i: number): T => items.at(atEnd ? -1 - i : i)!;
  const direction = minus(inward(controls, 1), inward(controls, 0));
  if (degree === 1) return { direction, curvature: ZERO };
  const [near, far] = [1, 2].map((i) => inward(knots, degree + i).minus(inward(knots, 0)));
  const [first, second, third] = [0, 1, 2].map((i) => (weights ? inward(weights, i) : ONE));
  const factor = ratio(degree - 1, degree)
    .times(near.over(far))
    .times(first.times(third).over(second.squared()));
  const bend = area(direction, minus(inward(controls, 2), inward(controls, 1)));
  return { direction, curvature: factor.times(bend).over(cubed(norm(direction))) };
}

export const cubed = (value: Expr): Expr => value.squared().times(value);

const TAU = Expr.constant(2 * Math.PI);

/** At the parameter `t`. Past its ends an open curve goes on as its outer pieces do, and a closed one goes round. */
export function courseAt(spline: Spline, parameter: Expr): LocalShape & { readonly at: ExprVector } {
  const t = spline.closed ? Expr.of(Op.Wrap, parameter.minus(HALF).times(TAU)).over(TAU).plus(HALF) : parameter;
  const spans = spansOf(spline);
  // A tape has no branches, so each piece is multiplied by 1 where `t` lies in it, and by 0 elsewhere.
  const reached = spans.map((span, i) =>
    i ? HALF.times(ONE.plus(Expr.of(Op.Sign, t.minus(spline.knots[span])))) : ONE,
  );
  const within = reached.map((each, i) => each.minus(reached[i + 1] ?? ZERO));
  return courseOnPiece(spline, t, (of) => sum(spans.map((span, i) => within[i].times(of(span)))));
}

/** Its position at the start of a piece, or with the place past the last piece at its end. */
export function pointAtKnot(spline: Spline, piece: number): ExprVector {
  const spans = spansOf(spline);
  const span = spans[Math.min(piece, spans.length - 1)];
  return courseOnPiece(spline, spline.knots[piece < spans.length ? span : span + 1], (of) => of(span)).at;
}

/** De Boor's algorithm, on the piece whose numbers `chosen` picks. Weights ride along as a third coordinate. */
function courseOnPiece(
  { degree, controls, knots, weights }: Spline,
  t: Expr,
  chosen: (of: (span: number) => Expr) => Expr,
): LocalShape & { readonly at: ExprVector } {
  const lifted = weights ? controls.map((control, i) => [...times(weights[i], control), weights[i]]) : controls;
  const local = range(2 * degree).map((i) => chosen((span) => knots[span - degree + 1 + i]));
  const levels: ExprVector[][] = [
    range(degree + 1).map((i) => lifted[0].map((_, axis) => chosen((span) => lifted[span - degree + i][axis]))),
  ];
  const slopeOf = (step: number, i: number): ExprVector =>
    minus(levels[step][i + 1], levels[step][i]).map((each) => each.over(local[degree + i].minus(local[step + i])));
  for (let step = 0; step < degree; step++)
    levels.push(
      range(degree - step).map((i) => plus(levels[step][i], times(t.minus(local[step + i]), slopeOf(step, i)))),
    );

  const width = local[degree].minus(local[degree - 1]);
  let [at] = levels[degree];
  let velocity = times(Expr.constant(degree), slopeOf(degree - 1, 0));
  let change =
    degree > 1
      ? times(Expr.constant(degree * (degree - 1)).over(width), minus(slopeOf(degree - 2, 1), slopeOf(degree - 2, 0)))
      : at.map(() => ZERO);
  if (weights) {
    const [weight, growth] = [at[2], velocity[2]];
    const projected = (v: ExprVector): ExprVector => [v[0].over(weight), v[1].over(weight)];
    at = projected(at);
    velocity = projected(minus(velocity.slice(0, 2), times(growth, at)));
    change = projected(minus(change.slice(0, 2), plus(times(TWO.times(growth), velocity), times(change[2], at))));
  }
  return { at, direction: velocity, curvature: area(velocity, change).over(cubed(norm(velocity))) };
}
