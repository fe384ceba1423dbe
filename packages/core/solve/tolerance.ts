import { extentsOf } from '../system/scale';
import type { System } from '../system/system';

/** A row that was solved for is met to this share of its own extent. */
export const SOLVED = 1e-7;
/** A dependent row holds to this share of the sketch's size, or this many radians. */
export const HOLDS = 1e-6;

/** How far a row is from being met: in radians, or as a share of `length`. */
export function errorOf(system: System, row: number, x: Float64Array, length: number): number {
  const { unit, variables } = system.forms[row];
  if (unit !== 'other') return Math.abs(system.residual(row, x)) / (unit === 'length' ? length : 1);
  const gradient = new Float64Array(variables.length);
  const residual = Math.abs(system.gradient(row, x, gradient, 0));
  // The slope can vanish at every solution, as it does for Ptolemy's equation.
  return residual / Math.max(Math.hypot(...gradient) * length, 1e-3 * system.scaleOf(row, x, length), 1e-12);
}

/** The largest error of the rows, each against its own extent. Infinite if one is not a number. */
export function worstError(system: System, x: Float64Array, rows: Uint8Array): number {
  const extents = extentsOf(system, x);
  let worst = 0;
  for (let row = 0; row < rows.length; row++) {
    if (!rows[row]) continue;
    const error = errorOf(system, row, x, extents[system.ruleOfRow[row]]);
    if (!(error <= worst)) worst = Number.isNaN(error) ? Infinity : error;
  }
  return worst;
}

export const holds = (system: System, row: number, x: Float64Array, size: number): boolean =>
  errorOf(system, row, x, size) <= HOLDS;

/** The rows miss by no more than a few hundredths of their own extents. */
export function isNearMiss(system: System, x: Float64Array, rows: readonly number[]): boolean {
  const extents = extentsOf(system, x);
  return rows.every((row) => errorOf(system, row, x, extents[system.ruleOfRow[row]]) < 0.02);
}
