import { range } from '#basics/collections';
import { mix, awayFromZero } from '#basics/random';
import { cross, minus, norm, normalised } from '#basics/vector';
import type { Position } from '../sketch/sketch';
import { positionAt } from '../system/coordinates';
import { type LayoutEntity, isPoint } from '../system/layout';
import type { SlotEquation, Model } from './model';

/** The rigid motions that take every solution to another solution. */
export interface Symmetry {
  /** The axes along which the figure may slide. */
  readonly slides: readonly number[];
  /** The axes about which it may turn: none, one, or all three. In the plane the only one is z. */
  readonly turns: readonly Position[];
  /** The point that it must turn about, if it has no choice. */
  readonly pivot?: LayoutEntity;
}

const AXES: Position[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const fullSymmetry = (space: number): Symmetry => ({
  slides: range(space),
  turns: space === 2 ? [AXES[2]] : AXES,
});

/**
 * The rigid motions that the absolute equations, such as `fix`, allow. They are tested at a random configuration, since
 * a motion that only this solution allows could not be used to anchor the others.
 */
export function symmetryOf(model: Model, equations: readonly SlotEquation[]): Symmetry {
  const { space, system, size } = model;
  const absolute = equations.filter((equation) => equation.absolute);
  if (!absolute.length) return fullSymmetry(space);
  const constraintOf = ({ constraint }: SlotEquation): (typeof system.constraints)[number] =>
    system.constraints[constraint!];
  const pointsOf = (some: SlotEquation[]): LayoutEntity[] =>
    [...new Set(some.flatMap(({ quantity }) => quantity.variables.map((slot) => model.entityOf(slot))))].filter(
      isPoint,
    );
  const fixed = pointsOf(absolute.filter((equation) => constraintOf(equation).calls[0].entry.takesPosition));
  const pivot: LayoutEntity | undefined = fixed[0] ?? pointsOf(absolute)[0];
  const fixedAt = new Map(absolute.flatMap((equation) => targetsOfFix(model, equation)));
  const valueOf = (slot: number): number =>
    fixedAt.get(slot) ?? (model.isVariable(slot) ? size * awayFromZero(mix(11, slot)) : model.slots[slot].value);
  const at = (offset: number): number[] => range(space).map((i) => valueOf(offset + i));

  const gradients = absolute.map(({ quantity }) => {
    const gradient = new Float64Array(quantity.variables.length);
    const inputs = Int32Array.from(quantity.inputs.keys());
    quantity.tape.values(Float64Array.from(quantity.inputs, valueOf), inputs, 0, gradient, 0);
    return gradient;
  });
  // With `abs`, `min` or `max`, an equation may have a zero derivative here and not elsewhere.
  const plain = absolute.every((equation) => constraintOf(equation).formula.type !== 'term');
  const allows = (velocityAt: (vector: Position, isDirection: boolean) => Position): boolean =>
    plain &&
    absolute.every(({ quantity }, k) => {
      const rate = quantity.variables.reduce((total, slot, i) => {
        const { role, entity } = model.slots[slot];
        if (role === 'radius' || role === 'parameter') return total;
        const axis = (slot - entity!.offset) % space;
        return total + gradients[k][i] * velocityAt(at(slot - axis), role === 'direction')[axis];
      }, 0);
      return Math.abs(rate) <= 1e-12 * size * Math.hypot(...gradients[k]);
    });

  const centre = pivot ? at(pivot.offset) : positionAt([0, 0, 0], 0, space);
  const turnsAbout = (axis: Position): boolean =>
    allows((vector, isDirection) => cross(axis, isDirection ? vector : minus(vector, centre)));
  const slides = range(space).filter((axis) =>
    allows((_, isDirection) => AXES[axis].map((value) => (isDirection ? 0 : value * size))),
  );
  const turns = fullSymmetry(space).turns.filter(turnsAbout);
  const hinge = fixed.map(({ offset }) => minus(at(offset), centre)).find((arm) => norm(arm) > 0);
  if (space === 3 && hinge) return { slides, pivot, turns: [normalised(hinge)].filter(turnsAbout) };
  return { slides, pivot, turns: turns.length === 2 ? [turns[0]] : turns };
}

/** The coordinate that a row of `fix` sets, with its value. */
function targetsOfFix({ system }: Model, { constraint, quantity }: SlotEquation): [slot: number, value: number][] {
  const { calls, targets } = system.constraints[constraint!];
  if (!calls[0].entry.takesPosition) return [];
  const [slot] = quantity.variables;
  return [[slot, targets[slot - quantity.inputs[0]]]];
}
