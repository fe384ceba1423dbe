// The entities of a solved sketch as FreeCAD can have them.
import { type Analysis, type Entity, nurbsThrough, type Sketch } from '#core';
import { declaredFor } from '../model/splines';
import { distanceBetween } from '../model/vector';
import { type ReducedSketch, type ReducedConstraint, step } from './reduced-sketch';

/** An edge that a fillet or a chamfer shortens, and the points of what is left of it. */
export interface Trim {
  readonly name: string;
  readonly trimmed?: { readonly through: readonly string[] };
}

/** Each drawn where it lies. Every arc has its own equation, as in FreeCAD. */
export function solvedEntities({ entities }: Sketch, analysis: Analysis): Entity[] {
  return entities.map((entity, i) => {
    const { points: solved, radius } = analysis.entities[i].shape;
    // Rounding leaves a point that belongs on an axis just beside it.
    const points = solved.map((at) => at.map((each) => (Math.abs(each) < 1e-14 ? 0 : each)));
    const near =
      entity.through.length === 0 ? { points } : entity.kind !== 'arc' && radius ? { points: [], radius } : undefined;
    return { ...entity, near, implied: undefined };
  });
}

/** The whole edge stays as a guide, since constraints speak of it and of its corner. */
export function trim(plain: ReducedSketch, trims: readonly Trim[]): void {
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
export function asSpline(plain: ReducedSketch, curve: Entity): ReducedConstraint[] {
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

/** Axes are equal if they differ by less than this share. One is nothing beside the other if its square is as small. */
const NEGLIGIBLE = 1e-7;

/** Nothing for an ordinary ellipse, or for what is none. */
export function ellipticityOf(plain: ReducedSketch, name: string): 'round' | 'flat' | undefined {
  if (!plain.is(name, 'ellipse')) return undefined;
  const [centre, vertex] = plain.positionsOf(name);
  const ratio = distanceBetween(centre, vertex) / plain.radiusOf(name);
  return Math.abs(ratio - 1) < NEGLIGIBLE ? 'round' : Math.min(ratio, 1 / ratio) ** 2 < NEGLIGIBLE ? 'flat' : undefined;
}

/** FreeCAD holds an ellipse by its focus, and cannot solve one whose focus is its centre. */
export function asCircle(plain: ReducedSketch, ellipse: Entity): void {
  const [centre, vertex, ...ends] = ellipse.through;
  plain.put({
    ...ellipse,
    kind: ends.length ? 'arc' : 'circle',
    through: [centre, ...ends],
    near: ends.length ? undefined : ellipse.near,
  });
  if (!ends.includes(vertex)) plain.guiding.push(step('on', vertex, ellipse.name));
}
