import { listAt } from '#basics/pool';
import type { SparseRow } from '../algebra/float-echelon';
import type { Jacobian } from '../solve/jacobian';

/** Factors by row with which the rows of a Jacobian add up to zero. The largest is 1. */
export type Stress = ReadonlyMap<number, number>;

/** Second derivatives below this, per extent, are taken for zero. */
const FLAT = 1e-4;
const MOST_SAMPLES = 256;
/** Random motions can be nearly dependent by chance. A rank is believed when so many more of them add nothing to it. */
const SPARE_SAMPLES = 3;

/**
 * To second order a motion v must keep a stress's sum of rows at zero: vᵀHv = 0. If H has one sign on the first-order
 * motions, this is a dead point, and only those with Hv = 0 are real. Returns the rows that say so, or none.
 */
export function deadPointRows(
  jacobian: Jacobian,
  x: Float64Array,
  stress: Stress,
  extent: number,
  velocity: (seed: number) => Float64Array,
): SparseRow[] {
  const columns = [...new Set([...stress.keys()].flatMap((row) => [...listAt(jacobian.system.columns, row)]))];
  const samples: { motion: number[]; bent: number[] }[] = [];
  const sample = (): void => {
    const whole = velocity(samples.length);
    const largest = columns.reduce((most, column) => Math.max(most, Math.abs(whole[column])), 1e-3);
    const motion = columns.map((column) => whole[column] / largest);
    samples.push({ motion, bent: bending(jacobian, x, stress, columns, motion, extent) });
  };
  for (let count = 4; count <= MOST_SAMPLES; count *= 2) {
    while (samples.length < count) sample();
    const form = samples.map(({ motion }) =>
      samples.map(({ bent }) => bent.reduce((total, value, i) => total + value * motion[i], 0)),
    );
    const pivots = definitePivots(form);
    if (pivots.length + SPARE_SAMPLES <= count)
      return pivots.map((pivot) => ({ columns, values: samples[pivot].bent }));
  }
  return [];
}

/** H times a motion, by central differences of the gradients, per extent. */
function bending(
  jacobian: Jacobian,
  x: Float64Array,
  stress: Stress,
  columns: number[],
  motion: number[],
  extent: number,
): number[] {
  const { system, weights } = jacobian;
  const step = 1e-5;
  const total = new Map<number, number>();
  const moved = x.slice();
  for (const sign of [1, -1]) {
    columns.forEach((column, i) => (moved[column] = x[column] + sign * step * extent * motion[i]));
    for (const [row, factor] of stress) {
      const own = listAt(system.columns, row);
      const gradient = new Float64Array(own.length);
      system.gradient(row, moved, gradient, 0);
      own.forEach((column, k) =>
        total.set(column, (total.get(column) ?? 0) + (sign * factor * weights[row] * gradient[k]) / (2 * step)),
      );
    }
  }
  return columns.map((column) => total.get(column)!);
}

/** The pivots of a symmetric form that has one sign. None if it is zero or takes both. */
function definitePivots(form: number[][]): number[] {
  const pivots: number[] = [];
  let sign = 0;
  for (;;) {
    const pivot = form.reduce((best, line, i) => (Math.abs(line[i]) > Math.abs(form[best][best]) ? i : best), 0);
    const [...line] = form[pivot];
    const value = line[pivot];
    if (Math.abs(value) < FLAT)
      return form.some((rest) => rest.some((entry) => Math.abs(entry) > 10 * FLAT)) ? [] : pivots;
    if (value * sign < 0) return [];
    sign = value;
    pivots.push(pivot);
    form.forEach((rest, i) => line.forEach((entry, k) => (rest[k] -= (line[i] * entry) / value)));
  }
}
