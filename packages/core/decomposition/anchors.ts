import * as plain from '#basics/vector';
import { Expr } from '../algebra/expr';
import { dot, minus, type ExprVector } from '../catalog/vector';
import type { Position } from '../sketch/sketch';
import { sineBetween } from '../system/coordinates';
import { type LayoutEntity, isPoint } from '../system/layout';
import { constants, type SlotEquation, type Workpiece, type Model, slotIn } from './model';
import type { SlotFormula, SlotSymbols } from './slot-formula';
import type { Symmetry } from './symmetry';

/**
 * Two points give a direction if they are `DISTINCT` apart, as a share of the figure. Two directions differ by a sine
 * of `ASKEW`.
 */
export const DISTINCT = 1e-7;
export const ASKEW = 1e-3;

export interface Anchors {
  readonly equations: readonly SlotEquation[];
  /** Quantities that must not be negative. They exclude the figure that is turned by 180° about the anchor. */
  readonly orientation: readonly SlotFormula[];
  /** The entities that they hold. */
  readonly entities: readonly LayoutEntity[];
}

/**
 * Equations that stop a figure from sliding and turning, by holding the first suitable entities of `base`: Zhang and
 * Gao's base primitives. They hold as the figure lies now, and any other solution can be moved so that they hold too.
 */
export function anchorsFor(
  model: Model,
  workpiece: Workpiece,
  base: readonly LayoutEntity[],
  symmetry: Symmetry,
): Anchors {
  const { space } = model;
  const equations: SlotEquation[] = [];
  const orientation: SlotFormula[] = [];
  const hold = (write: (symbols: SlotSymbols) => Expr): void =>
    void equations.push({ source: 'anchor', absolute: true, quantity: model.quantity(write) });

  const turnsAboutPivot = symmetry.turns.length > 0 && symmetry.pivot;
  const origin = turnsAboutPivot || base.find(isPoint);
  const entities = origin ? [origin] : [];
  for (const slot of origin ? symmetry.slides.map((axis) => origin.offset + axis) : [])
    hold((symbols) => symbols(slotIn(workpiece, slot)).minus(Expr.constant(model.slots[slot].value)));

  const flat = !origin && symmetry.slides.length === space && base.find(({ size }) => size > 1);
  if (flat) {
    const axis = model.valuesAt(flat.offset + space);
    const across = flat.type.endless === 'plane' ? [axis] : space === 2 ? [[-axis[1], axis[0]]] : normalsOf(axis);
    const shift = (symbols: SlotSymbols): ExprVector =>
      minus(model.vector(symbols, workpiece, flat.offset), constants(model.valuesAt(flat.offset)));
    for (const direction of across) hold((symbols) => dot(shift(symbols), constants(direction)));
  }

  // An arm is what turns with the figure: the way from the origin to a point, or the direction of a flat.
  const armNow = (entity: LayoutEntity): Position =>
    isPoint(entity)
      ? plain.minus(model.valuesAt(entity.offset), model.valuesAt(origin!.offset))
      : model.valuesAt(entity.offset + space);
  const arm = (entity: LayoutEntity, symbols: SlotSymbols): ExprVector =>
    isPoint(entity)
      ? minus(model.vector(symbols, workpiece, entity.offset), model.vector(symbols, workpiece, origin!.offset))
      : model.vector(symbols, workpiece, entity.offset + space);
  const reaches = (entity: LayoutEntity): boolean =>
    entity.size > 1 && (!isPoint(entity) || plain.norm(armNow(entity)) > DISTINCT * model.size);
  const holdArm = (entity: LayoutEntity, normals: Position[], ahead: Position): void => {
    const along = (direction: Position) => (symbols: SlotSymbols) =>
      dot(arm(entity, symbols), constants(withoutNoise(plain.normalised(direction))));
    for (const normal of normals) hold(along(normal));
    // In another solution the arm may have no length, give or take rounding.
    if (isPoint(entity))
      orientation.push(model.quantity((symbols) => along(ahead)(symbols).plus(Expr.constant(DISTINCT * model.size))));
    entities.push(entity);
  };

  let axis: Position | undefined = symmetry.turns[0];
  if (symmetry.turns.length === 3) {
    const first = base.find(reaches);
    axis = first && armNow(first);
    if (first) holdArm(first, normalsOf(armNow(first)), armNow(first));
  }
  const second = axis && base.find((entity) => reaches(entity) && sineBetween(armNow(entity), axis) > ASKEW);
  if (axis && second) {
    const normal = plain.cross(axis, armNow(second));
    holdArm(second, [normal], plain.cross(normal, axis));
  }
  return { equations, orientation, entities };
}

/** Along an axis, an anchor says that two coordinates are equal, which simplifies other equations. */
const withoutNoise = (unit: Position): Position =>
  unit.filter((value) => Math.abs(value) > 1e-12).length === 1 ? unit.map(Math.round) : unit;

/** Two vectors square to one in space, along the axes if it is. */
function normalsOf(vector: Position): Position[] {
  const sizes = vector.map(Math.abs);
  const least = sizes.indexOf(Math.min(...sizes));
  const first = plain.cross(
    vector,
    sizes.map((_, i) => Number(i === least)),
  );
  return [first, plain.cross(vector, first)];
}
