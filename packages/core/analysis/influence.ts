// Which constraints cause an event on a path, such as a flip or a halt.
import { type Jacobian, largestOf } from '../solve/jacobian';
import { type LayoutEntity, ownersOf } from '../system/layout';
import type { CompiledConstraint } from '../system/constraint';
import type { System } from '../system/system';

/** The gradient of a function of some entities' unknowns, by differences. */
export function gradientOn(
  system: System,
  entities: readonly LayoutEntity[],
  gauge: (x: Float64Array) => number,
  x: Float64Array,
): Float64Array {
  const [gradient, moved] = [new Float64Array(system.variableCount), x.slice()];
  const [here, step] = [gauge(x), 1e-7 * system.layout.sizeOf(x)];
  for (const { offset, size } of new Set(entities.flatMap(ownersOf))) {
    for (let i = offset; i < offset + size; i++) {
      moved[i] += step;
      gradient[i] = (gauge(moved) - here) / step;
      moved[i] = x[i];
    }
  }
  return gradient;
}

/** The constraints with a row whose share is more than `least` of the largest. */
export function constraintsBearing(system: System, shares: Float64Array, least: number): CompiledConstraint[] {
  const largest = largestOf(shares);
  return system.constraints.filter(
    (_, i) => largestOf(shares.subarray(system.firstRow[i], system.firstRow[i + 1])) > least * largest,
  );
}

/** For each constraint, how much its change from the drawing brings a quantity down, at the place where the Jacobian is factored. */
export function pushesOn(jacobian: Jacobian, gradient: Float64Array): number[] {
  const { system, weights } = jacobian;
  const influence = jacobian.influenceOn(gradient);
  return system.constraints.map((_, constraint) =>
    system
      .rowsOf(constraint)
      .reduce((total, row) => total + influence[row] * weights[row] * system.residual(row, system.start), 0),
  );
}

/** The constraint that pushes most. A dimension goes before an incidence that does about as much, and a later line before an earlier. */
export function culpritOf({ constraints }: System, pushes: readonly number[]): CompiledConstraint {
  const weighted = pushes.map((push, i) => push * (constraints[i].targets.length ? 2 : 1));
  const most = weighted.reduce((a, b) => Math.max(a, b));
  return constraints[weighted.findLastIndex((push) => push >= most - 1e-3 * Math.abs(most))] ?? constraints.at(-1)!;
}
