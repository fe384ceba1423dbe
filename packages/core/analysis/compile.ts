import { advanced, Jacobian } from '../solve/jacobian';
import { descend } from '../solve/levenberg-marquardt';
import { jitterOf } from '../solve/wander';
import { type Layout, nameOf, ownersOf } from '../system/layout';
import { namesOf, type CompiledConstraint } from '../system/constraint';
import { System } from '../system/system';
import type { Work } from '../work';

export const asksParallel = ({ calls }: CompiledConstraint): boolean =>
  calls.some(({ entry }) => entry.asks === 'parallel');

/** The system of some constraints. Whether two lines in space are kept parallel is found by solving the other constraints. */
export function compile(
  layout: Layout,
  constraints: readonly CompiledConstraint[],
  drawing: Float64Array,
  work: Work,
  previous?: System,
): System {
  if (!constraints.some(asksParallel)) return new System(layout, constraints, drawing, drawing, previous);
  const others = new System(
    layout,
    constraints.filter((constraint) => !asksParallel(constraint)),
    drawing,
  );
  const jittered = advanced(others.start, jitterOf(others, others.start, 0.06, 0));
  return new System(layout, constraints, drawing, descend(new Jacobian(others, others.allRows(), work), jittered));
}

/**
 * Compiles some constraints of a system on their own, drawn at `x`. Lines that the whole keeps parallel may not be so
 * here.
 */
export function compilePart(
  system: System,
  constraints: readonly CompiledConstraint[],
  x: Float64Array,
  work: Work,
): System {
  const part = system.restrictedTo(constraints, x);
  return constraints.some(asksParallel) ? compile(part.layout, constraints, part.start, work) : part;
}

/** A system, often cut from a larger one, and a mask of the rows that are to be solved. */
export interface MaskedSystem {
  readonly system: System;
  readonly rows: Uint8Array;
}

export function maskedSubsystemOf(
  { system, rows }: MaskedSystem,
  constraints: readonly CompiledConstraint[],
  x: Float64Array = system.start,
): MaskedSystem {
  const part = system.restrictedTo(constraints, x, atRisk(system, constraints));
  const firstRows = constraints.map((constraint) => system.firstRow[system.indexOf(constraint)]);
  const isWanted = (row: number): boolean => {
    const [constraint, { index, template }] = [part.constraintOfRow[row], part.forms[row]];
    // A constraint may have other equations here, as a tangency does without its shared point. Then all of them are
    // wanted.
    return (
      template.forms.length !== system.forms[firstRows[constraint]].template.forms.length ||
      rows[firstRows[constraint] + index] === 1
    );
  };
  return { system: part, rows: part.rowsWhere(isWanted) };
}

/** The entities that some constraints could make collapse without naming them: those of which they move two points. */
function atRisk({ layout }: System, constraints: readonly CompiledConstraint[]): string[] {
  if (!layout.hasJoins) return [];
  const points = new Set(constraints.flatMap(namesOf).flatMap((name) => ownersOf(layout.entity(name))));
  return [...points]
    .flatMap((point) => layout.usersOf(point))
    .filter((user) => user.points.filter((point) => points.has(point)).length > 1)
    .map(nameOf);
}

/** The constraints of which some row is wanted. */
export const constraintsOf = ({ system, rows }: MaskedSystem): CompiledConstraint[] =>
  system.constraints.filter((_, i) => rows.subarray(system.firstRow[i], system.firstRow[i + 1]).includes(1));

export function without({ system, rows }: MaskedSystem, constraint: CompiledConstraint): MaskedSystem {
  const index = system.indexOf(constraint);
  return { system, rows: rows.slice().fill(0, system.firstRow[index], system.firstRow[index + 1]) };
}
