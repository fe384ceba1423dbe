import { isNondegenerate, shrinkageOf } from '../system/degeneracy';
import { extentsOf } from '../system/scale';
import type { System } from '../system/system';
import { HOLDS, LEAST_SLOPE, ROUNDING, SOLVED } from '../tolerances';
import { largestOf } from './jacobian';

/** How far a row is from being met: in radians, or as a share of `length`. */
export function errorOf(system: System, row: number, x: Float64Array, length: number): number {
  const { unit, variables } = system.forms[row];
  if (unit !== 'other') return Math.abs(system.residual(row, x)) / (unit === 'length' ? length : 1);
  const gradient = new Float64Array(variables.length);
  const residual = Math.abs(system.gradient(row, x, gradient, 0));
  // The slope can vanish at every solution, as it does for Ptolemy's equation.
  return residual / Math.max(Math.hypot(...gradient) * length, LEAST_SLOPE * system.scaleOf(row, x, length), 1e-12);
}

/**
 * The largest error of the rows, each against its own extent. Infinite if one is not a number. Rows with no solution can
 * be met ever more nearly by running off to infinity or by collapsing, so an error counts for more on the way there.
 */
export function worstError(system: System, x: Float64Array, rows: Uint8Array): number {
  const extents = extentsOf(system, x);
  const noise = ROUNDING * largestOf(x, system.variableCount);
  let worst = 0;
  let precise = true;
  for (let row = 0; row < rows.length; row++) {
    if (!rows[row]) continue;
    const extent = extents[system.constraintOfRow[row]];
    const error = errorOf(system, row, x, extent);
    if (!(error <= worst)) worst = Number.isNaN(error) ? Infinity : error;
    precise &&= system.forms[row].unit === 'length' ? error * extent <= 10 * noise : error <= 1e-10;
  }
  const size = system.layout.sizeOf(x);
  const growth = size > 3 * system.size ? Math.max(1, size / (3 * system.reach)) : 1;
  return worst * (growth * (precise ? 1 : Math.max(1, 0.01 / shrinkageOf(system, x)))) ** 2;
}

export const holds = (system: System, row: number, x: Float64Array, size: number): boolean =>
  errorOf(system, row, x, size) <= HOLDS;

export const isSolution = (system: System, x: Float64Array, rows: Uint8Array): boolean =>
  worstError(system, x, rows) <= SOLVED && isNondegenerate(system, x, rows);
