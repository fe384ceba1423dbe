import { Expr } from '../algebra/expr';
import { dot, minus, type Vector } from '../catalog/vector';
import type { Position } from '../sketch/sketch';
import { crossOf, difference, lengthOf, sineBetween, unitOf } from '../system/coordinates';
import { type Body, isPoint } from '../system/layout';
import { constants, type Equation, type Workpiece, type Model, slotIn } from './model';
import type { Quantity, Symbols } from './quantity';
import type { Symmetry } from './symmetry';

/**
 * Two points give a direction if they are `DISTINCT` apart, as a share of the figure. Two directions differ by a sine
 * of `ASKEW`.
 */
export const DISTINCT = 1e-7;
export const ASKEW = 1e-3;

export interface Anchors {
  readonly equations: readonly Equation[];
  /** Quantities that must not be negative. They exclude the figure that is turned by 180° about the anchor. */
  readonly orientation: readonly Quantity[];
  /** The entities that they hold. */
  readonly bodies: readonly Body[];
}

/**
 * Equations that stop a figure from sliding and turning, by holding the first suitable entities of `base`: Zhang and
 * Gao's base primitives. They hold as the figure lies now, and any other solution can be moved so that they hold too.
 */
export function anchorsFor(model: Model, workpiece: Workpiece, base: readonly Body[], symmetry: Symmetry): Anchors {
  const { space } = model;
  const equations: Equation[] = [];
  const orientation: Quantity[] = [];
  const hold = (write: (symbols: Symbols) => Expr): void =>
    void equations.push({ source: 'anchor', absolute: true, quantity: model.quantity(write) });

  const turnsAboutPivot = symmetry.turns.length > 0 && symmetry.pivot;
  const origin = turnsAboutPivot || base.find(isPoint);
  const bodies = origin ? [origin] : [];
  for (const slot of origin ? symmetry.slides.map((axis) => origin.offset + axis) : [])
    hold((symbols) => symbols(slotIn(workpiece, slot)).minus(Expr.constant(model.slots[slot].value)));

  const flat = !origin && symmetry.slides.length === space && base.find(({ size }) => size > 1);
  if (flat) {
    const axis = model.valuesAt(flat.offset + space);
    const across = flat.type.endless === 'plane' ? [axis] : space === 2 ? [[-axis[1], axis[0]]] : normalsOf(axis);
    const shift = (symbols: Symbols): Vector =>
      minus(model.vector(symbols, workpiece, flat.offset), constants(model.valuesAt(flat.offset)));
    for (const direction of across) hold((symbols) => dot(shift(symbols), constants(direction)));
  }

  // An arm is what turns with the figure: the way from the origin to a point, or the direction of a flat.
  const armNow = (body: Body): Position =>
    isPoint(body)
      ? difference(model.valuesAt(body.offset), model.valuesAt(origin!.offset))
      : model.valuesAt(body.offset + space);
  const arm = (body: Body, symbols: Symbols): Vector =>
    isPoint(body)
      ? minus(model.vector(symbols, workpiece, body.offset), model.vector(symbols, workpiece, origin!.offset))
      : model.vector(symbols, workpiece, body.offset + space);
  const reaches = (body: Body): boolean =>
    body.size > 1 && (!isPoint(body) || lengthOf(armNow(body)) > DISTINCT * model.size);
  const holdArm = (body: Body, normals: Position[], ahead: Position): void => {
    const along = (direction: Position) => (symbols: Symbols) =>
      dot(arm(body, symbols), constants(withoutNoise(unitOf(direction))));
    for (const normal of normals) hold(along(normal));
    // In another solution the arm may have no length, give or take rounding.
    if (isPoint(body))
      orientation.push(model.quantity((symbols) => along(ahead)(symbols).plus(Expr.constant(DISTINCT * model.size))));
    bodies.push(body);
  };

  let axis: Position | undefined = symmetry.turns[0];
  if (symmetry.turns.length === 3) {
    const first = base.find(reaches);
    axis = first && armNow(first);
    if (first) holdArm(first, normalsOf(armNow(first)), armNow(first));
  }
  const second = axis && base.find((body) => reaches(body) && sineBetween(armNow(body), axis) > ASKEW);
  if (axis && second) {
    const normal = crossOf(axis, armNow(second));
    holdArm(second, [normal], crossOf(normal, axis));
  }
  return { equations, orientation, bodies };
}

/** Along an axis, an anchor says that two coordinates are equal, which simplifies other equations. */
const withoutNoise = (unit: Position): Position =>
  unit.filter((value) => Math.abs(value) > 1e-12).length === 1 ? unit.map(Math.round) : unit;

/** Two vectors square to one in space, along the axes if it is. */
function normalsOf(vector: Position): Position[] {
  const sizes = vector.map(Math.abs);
  const least = sizes.indexOf(Math.min(...sizes));
  const first = crossOf(
    vector,
    sizes.map((_, i) => Number(i === least)),
  );
  return [first, crossOf(vector, first)];
}
