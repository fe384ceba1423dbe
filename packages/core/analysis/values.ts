import { mix, sizable } from '#basics/random';
import { descend } from '../solve/descent';
import { Jacobian, largestOf, sumOfSquares } from '../solve/jacobian';
import { errorOf, worstError } from '../solve/tolerance';
import { travel, wander } from '../solve/wander';
import { extentsOf, roomOf } from '../system/scale';
import type { System } from '../system/system';
import type { Linearisation } from '../witness/linearisation';
import { BLURRED, LOCAL_ROWS, NumericRank, SHARP } from '../witness/numeric';
import type { Work } from '../work';

// Particular values can add a dependence that the witness lacks. It is either a real motion or a dead point.

export interface AtValues {
  /** The ranks at a typical solution for the values as written. */
  readonly linear: NumericRank;
  /** The rows at dead points, each with the rows that it is singular with. */
  readonly singular: ReadonlyMap<number, readonly number[]>;
}

const DAMPING = 1e-13;
/** The share that a damped solve leaves unexplained in a direction with this singular value. */
const leftBy = (singularValue: number): number => DAMPING / (DAMPING + singularValue ** 2);

function randomOn(rows: Uint8Array): Float64Array {
  const random = new Float64Array(rows.length);
  for (let row = 0; row < rows.length; row++) random[row] = rows[row] * sizable(mix(5, row));
  return random;
}

/** What a damped solve cannot explain of a right-hand side lies in the weak directions. It is given in units of `length`. */
function unexplained(jacobian: Jacobian, wanted: Float64Array, length: number = 1): Float64Array {
  const reached = jacobian.times(jacobian.step(wanted));
  for (let row = 0; row < reached.length; row++) reached[row] = (reached[row] + wanted[row]) / length;
  return reached;
}

/** Whether some combination of the rows, which are independent at a witness, all but vanishes at this solution. */
export function isWeak(system: System, x: Float64Array, rows: Uint8Array, work: Work): boolean {
  const jacobian = new Jacobian(system, rows, work).linearise(x);
  let stress = unexplained(jacobian.factor(DAMPING), randomOn(rows));
  for (let count = 0; count < 3; count++) {
    if (largestOf(stress) < 1e-3 * leftBy(BLURRED)) return false;
    const length = Math.sqrt(sumOfSquares(stress));
    stress = unexplained(jacobian, stress, length);
  }
  const largest = largestOf(stress);
  const isLocal = (): boolean => stress.filter((value) => Math.abs(value) > 1e-3 * largest).length <= LOCAL_ROWS;
  const left = Math.sqrt(sumOfSquares(stress));
  return left > leftBy(30 * SHARP) || (left > leftBy(BLURRED) && isLocal());
}

/** Rows that hold the solution firmly, if the dependent ones brace all that the others leave at a dead point. */
export function firmBasis(
  system: System,
  x: Float64Array,
  active: Uint8Array,
  dependentCount: number,
  work: Work,
): Uint8Array | undefined {
  if (!dependentCount) return undefined;
  const { dependentRows } = new NumericRank(system, x, active, { tolerance: 30 * BLURRED }, work);
  if (dependentRows.length !== dependentCount) return undefined;
  const basis = active.slice();
  for (const row of dependentRows) basis[row] = 0;
  return basis;
}

/** The dependent rows often pin down what the others give to half the digits only. */
export function sharpened(system: System, x: Float64Array, active: Uint8Array, work: Work): Float64Array {
  const better = descend(new Jacobian(system, active, work), x);
  return worstError(system, better, active) < Math.min(1e-9, worstError(system, x, active)) ? better : x;
}

/** Whether the two find as many dependent rows in each active rule. */
export function sameDependence(a: Linearisation, b: Linearisation, active: Uint8Array): boolean {
  const [first, second] = [a, b].map(({ system, dependentRows }) =>
    dependentRows.filter((row) => active[row]).map((row) => system.ruleOfRow[row]),
  );
  return first.length === second.length && first.every((rule, i) => rule === second[i]);
}

/** Another solution close by. It has to be as precise, or a dead point would no longer look like one. */
function typicalNear(system: System, solution: Float64Array, active: Uint8Array, work: Work): Float64Array {
  const allowed = Math.max(1e-12, 10 * worstError(system, solution, active));
  for (const seed of [1, 6, 7]) {
    const x = wander(system, solution, active, seed, work);
    const precise = worstError(system, x, active) <= allowed ? x : sharpened(system, x, active, work);
    if (worstError(system, precise, active) <= allowed) return precise;
  }
  return solution;
}

/** The ranks of all rows, near a solution of some of them. */
export function rankNear(system: System, solution: Float64Array, met: Uint8Array, work: Work): NumericRank {
  const all = system.allRows();
  return new NumericRank(
    system,
    typicalNear(system, solution, met, work),
    all,
    { tolerance: BLURRED, findDead: true },
    work,
  );
}

export function rankAtValues(system: System, solution: Float64Array, active: Uint8Array, work: Work): AtValues {
  const x = typicalNear(system, solution, active, work);
  const linear = new NumericRank(system, x, active, { tolerance: BLURRED, findDead: true }, work);
  const singular = new Map([...linear.deadRows].map(([row, { circuit }]) => [row, circuit]));
  if (!linear.dependentRows.length) return { linear, singular };

  // Without its dependent rows the system is regular and has the same first-order motions. A real one keeps them met.
  const independent = active.slice();
  for (const row of linear.dependentRows) independent[row] = 0;
  const room = roomOf(system, x);
  const velocity = linear.echelon.kernelVector(1);
  const pace = 0.1 / (largestOf(velocity.map((value, i) => value / room[i])) || 1);
  const travelled = (move: Float64Array): Float64Array | undefined =>
    travel(new Jacobian(system, independent, work).linearise(x), x, move);
  const away = travelled(velocity.map((value) => value * pace));
  if (!away) return { linear, singular };
  const extents = extentsOf(system, x);
  const errorAt = (state: Float64Array, row: number): number =>
    errorOf(system, row, state, extents[system.ruleOfRow[row]]);
  let halfway: Float64Array | undefined;
  const breaks = (row: number): boolean => {
    const error = errorAt(away, row) - 2 * errorAt(x, row);
    if (error > (singular.size ? 1e-6 : SHARP)) return true;
    if (singular.size || error < 1e-12) return false;
    // Rounded values leave an error this small too, but theirs does not grow with the fourth power of the step.
    halfway ??= travelled(velocity.map((_, i) => (away[i] - x[i]) / 2)) ?? away;
    return error > 10 * errorAt(halfway, row);
  };
  const broken = linear.dependentRows.filter(breaks);
  if (!broken.length) return { linear, singular };
  for (const row of broken) if (linear.gapOf(row) < SHARP) singular.set(row, linear.circuit(row));
  return {
    linear: new NumericRank(
      system,
      away,
      active,
      singular.size > broken.length ? { tolerance: BLURRED, findDead: true } : { tolerance: SHARP },
      work,
    ),
    singular,
  };
}
