// How the edges of a figure run, in plain numbers.
import { range } from '#basics/collections';
import { nearestShare, type Nurbs, nurbsOfArc, type CurvePoint, curvePointAt } from '#basics/nurbs';
import { advance, dot, minus, norm, normalised, quarterTurn, times, type Vector } from '#basics/vector';
import { Expr } from '../algebra/expr';
import { Tape } from '../algebra/tape';
import { type Defined, entityTypeOf } from '../catalog/entities';
import type { Spline } from '../catalog/spline';
import { axisOf, positionAt, TAU } from './coordinates';
import { type LayoutEntity, isElliptical, isFreeForm, isStraight } from './layout';

export const placeOf = ({ offset }: LayoutEntity, x: Float64Array): Vector => positionAt(x, offset, 2);

/** Each curve's view, compiled, so that it is drawn from the very formulas that constrain it. */
const compiled = new WeakMap<Defined, { readonly view: Spline; readonly tape: Tape }>();

/** Nothing for what is straight, round or a whole ellipse. */
export function nurbsOf(entity: LayoutEntity, x: Float64Array): Nurbs | undefined {
  const { declared, type, points } = entity;
  if (!isFreeForm(entity))
    return type.outline?.(
      points.map((point) => placeOf(point, x)),
      x[entity.offset],
    );
  return nurbsThrough(
    declared,
    points.map((point) => placeOf(point, x)),
  );
}

/** The course of a free-form curve whose points are at these positions. */
export function nurbsThrough(entity: Defined, positions: readonly Vector[]): Nurbs {
  if (!compiled.has(entity)) {
    const symbols = positions.map((_, i) => [Expr.input(2 * i), Expr.input(2 * i + 1)]);
    const view = entityTypeOf(entity).view(symbols, [], entity.clauses ?? {}) as Spline;
    const outputs = [view.knots[0], ...view.controls.flat(), ...view.knots];
    compiled.set(entity, { view, tape: new Tape(outputs, 2 * positions.length) });
  }
  const { view, tape } = compiled.get(entity)!;
  const values = new Float64Array(tape.outputs.length - 1);
  tape.values(Float64Array.from(positions.flat()), Int32Array.from(range(tape.inputCount)), 0, values, 0);
  return {
    degree: view.degree,
    points: range(view.controls.length).map((i) => positionAt(values, 2 * i, 2)),
    knots: [...values.subarray(2 * view.controls.length)],
    ...(view.weights && { weights: view.weights.map(({ value }) => value) }),
    ...(view.closed && { closed: true }),
  };
}

/** A free-form curve, or the whole of an ellipse. */
export function courseOfEdge(edge: LayoutEntity, x: Float64Array): Nurbs {
  if (isFreeForm(edge)) return nurbsOf(edge, x)!;
  const [centre, vertex] = edge.points.map((point) => placeOf(point, x));
  return nurbsOfArc({ centre, axis: minus(vertex, centre), radius: x[edge.offset] }, 0, TAU);
}

/** Finds where an edge comes nearest to a position. A segment counts as its line, and an arc as its circle or ellipse. */
export function nearestOn(edge: LayoutEntity, x: Float64Array): (to: Vector) => CurvePoint {
  const first = placeOf(edge.points[0] ?? edge, x);
  if (isStraight(edge)) {
    const velocity = normalised(axisOf(edge, x, 2));
    return (to) => ({ at: advance(first, velocity, dot(velocity, minus(to, first))), velocity });
  }
  if (isFreeForm(edge) || isElliptical(edge)) {
    const curve = courseOfEdge(edge, x);
    return (to) => curvePointAt(curve, nearestShare(curve, to));
  }
  const radius = edge.size ? x[edge.offset] : norm(minus(placeOf(edge.points[1], x), first));
  return (to) => {
    const outward = times(normalised(minus(to, first)), radius);
    return { at: advance(first, outward, 1), velocity: quarterTurn(outward) };
  };
}
