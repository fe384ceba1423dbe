// The entities of a solved sketch as FreeCAD can have them.
import { type Analysis, type Entity, nurbsThrough, type Sketch } from '#core';
import { declaredFor } from '../model/splines';
import { type Plain, type Step, step } from './plain';

/** An edge that a fillet or a chamfer shortens, and the points of what is left of it. */
export interface Trim {
  readonly name: string;
  readonly trimmed?: { readonly through: readonly string[] };
}

/** Each drawn where it lies. Every arc has its own equation, as in FreeCAD. */
export function solvedEntities({ entities }: Sketch, analysis: Analysis): Entity[] {
  return entities.map((entity, i) => {
    const { points, radius } = analysis.entities[i].shape;
    const near =
      entity.through.length === 0 ? { points } : entity.kind !== 'arc' && radius ? { points: [], radius } : undefined;
    return { ...entity, near, implied: undefined };
  });
}

/** The whole edge stays as a guide, since constraints speak of it and of its corner. */
export function trim(plain: Plain, trims: readonly Trim[]): void {
  for (const { name, trimmed } of trims) {
    if (!trimmed) continue;
    const whole = plain.get(name);
    plain.put({ ...whole, construction: true });
    const [start, end] = trimmed.through.slice(-2);
    if (!plain.lieTogether(start, end)) plain.add(whole.kind, trimmed.through, { construction: false });
  }
}

/**
 * A curve through points becomes a B-spline whose knots are at them. That of an open one has two more control points,
 * which the steps that are returned hold if nothing else does.
 */
export function asSpline(plain: Plain, curve: Entity): Step[] {
  const { name, through } = curve;
  const { kind, points, clauses } = declaredFor(nurbsThrough(curve, plain.positionsOf(name)));
  const ends = plain.endsOf(name);
  const controls = points.map(
    (at, i) => (i === 0 ? ends[0] : i === points.length - 1 ? ends[1] : undefined) ?? plain.point(at),
  );
  plain.put({ ...curve, kind, through: controls, clauses });
  plain.guiding.push(...(ends.length > 0 ? through.slice(1, -1) : through).map((point) => step('knot', point, name)));
  return (controls.length > 2 ? ends : []).flatMap((end, i) => {
    const handle = controls.at(i ? -2 : 1)!;
    return ['dx', 'dy'].map((word, axis) => ({
      ...step(word, end, handle),
      value: plain.at(handle)[axis] - plain.at(end)[axis],
    }));
  });
}

/** The coordinates of each point that has no freedom. */
export function pinsOf({ entities }: Sketch, analysis: Analysis): Step[] {
  return entities.flatMap(({ id, name, kind }, i) => {
    const { dof, shape } = analysis.entities[i];
    if (kind !== 'point' || dof > 0) return [];
    return ['x', 'y'].map((axis, k): Step => ({
      ...step(axis, name),
      value: shape.points[0][k],
      source: id,
      role: 'pin',
    }));
  });
}
