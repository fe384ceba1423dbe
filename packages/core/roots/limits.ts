import { listAt } from '#basics/packed-lists';
import { norm, plus } from '#basics/vector';
import { Expr, Op } from '../algebra/expr';
import { copying, inputsRead, interpret } from '../algebra/interpret';
import { cross, dot, minus, type ExprVector } from '../catalog/vector';
import { constants, type Model, OBLIQUE } from '../decomposition/model';
import type { SlotFormula, SlotSymbols } from '../decomposition/slot-formula';
import { axisOf } from '../system/coordinates';
import { COLLAPSED } from '../tolerances';
import type { LayoutEntity } from '../system/layout';

const above = (expr: Expr, least: number): Expr => expr.minus(Expr.constant(least));

/**
 * Quantities that must not be negative in a valid solution: nothing collapses, and a free line or plane has just one of
 * its two orientations. With `shortest`, no entity is smaller than that.
 */
export function limitsOf(model: Model, constraints: readonly number[], shortest: number = 0): SlotFormula[] {
  return [
    ...model.system.layout.entities.flatMap((entity) => limitsOfEntity(model, entity, shortest)),
    ...constraints.flatMap((constraint) => limitsOfConstraint(model, constraint)),
  ];
}

function limitsOfEntity(model: Model, entity: LayoutEntity, shortest: number): SlotFormula[] {
  const { state, space } = model;
  const { type, offset, points } = entity;
  const vector = (symbols: SlotSymbols, from: number): ExprVector =>
    model.valuesAt(from).map((_, i) => symbols(from + i));
  const edge = (symbols: SlotSymbols, a: LayoutEntity, b: LayoutEntity): ExprVector =>
    minus(vector(symbols, b.offset), vector(symbols, a.offset));
  const longerThan = (length: number, write: (symbols: SlotSymbols) => ExprVector): SlotFormula =>
    model.quantity((symbols) =>
      above(dot(write(symbols), write(symbols)), Math.max(shortest, COLLAPSED * length) ** 2),
    );
  if (type.unknowns === 'flat') {
    const ahead = constants(plus(model.valuesAt(offset + space), OBLIQUE.slice(0, space)));
    return [model.quantity((symbols) => above(dot(vector(symbols, offset + space), ahead), -COLLAPSED))];
  }
  const limits = entity.apart.map(([a, b]) =>
    longerThan(model.system.layout.distance(state, a.offset, b.offset), (symbols) => edge(symbols, a, b)),
  );
  if (type.unknowns === 'radius')
    limits.push(model.quantity((symbols) => above(symbols(offset), Math.max(shortest, COLLAPSED * state[offset]))));
  if (type.kind === 'plane') {
    const [a, b, c] = points;
    limits.push(
      longerThan(norm(axisOf(entity, state, 3)), (symbols) => cross(edge(symbols, a, b), edge(symbols, a, c))),
    );
  }
  return limits;
}

/**
 * The guards of a constraint, without those that read a side. The checks take each side from the solution, which meets
 * those.
 */
function limitsOfConstraint(model: Model, constraint: number): SlotFormula[] {
  const { system, state } = model;
  const inputs = listAt(system.inputs, constraint);
  return system.templates[constraint].guards
    .filter(({ tape }) => !inputsRead(tape).some((input) => model.isSide(inputs[input])))
    .map(({ tape, strict }) =>
      model.quantity((symbols) => {
        const guard = interpret(
          tape,
          Array.from(inputs, (slot) => symbols(slot)),
          copying,
        )[tape.outputs[0]];
        const least = strict ? COLLAPSED * tape.value(state, inputs, 0) : -1e-9;
        return strict && guard.op === Op.Sqrt ? above(guard.left!, least ** 2) : above(guard, least);
      }),
    );
}
