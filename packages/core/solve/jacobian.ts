import { mix, awayFromZero } from '#basics/random';
import type { Cholesky } from '../algebra/cholesky/cholesky';
import { type SparseRow, sparseRowAt } from '../algebra/float-echelon';
import { columnScalesOf } from '../system/scale';
import type { System } from '../system/system';
import { FAINT_DAMPING, LEAST_SLOPE } from '../tolerances';
import type { Work } from '../work';
import { normalEquationsOf } from './normal-equations';

/** About what it costs to evaluate a row and its derivatives, in multiplications. */
export const ROW_COST = 150;

const STEPS_ALLOWANCE = 1.5e9;
const FEWEST_STEPS = 3;

/** How many steps an iteration may take, where each needs a factorisation. */
export const affordableSteps = ({ fill }: System, most: number): number =>
  Math.min(most, Math.max(FEWEST_STEPS, STEPS_ALLOWANCE / fill.cost));

/** The multiplications of a factorisation run in dense loops, several times as fast as others. */
export const factorCostOf = ({ fill }: System): number => fill.cost / 5 + 8 * fill.entries;

/** The active rows of a system, linearised and weighted, and the least-squares steps that they give. */
export class Jacobian {
  readonly values: Float64Array;
  /** Zero for a row that is not active. */
  readonly weights: Float64Array;
  /** Weighted. */
  readonly residuals: Float64Array;
  /** The residual that each row is to have instead of zero, part of the way along a path. */
  shifts?: Float64Array;

  /** `mobility` says for each unknown how readily it moves; with zero it stays. */
  constructor(
    readonly system: System,
    readonly active: Uint8Array,
    private readonly work: Work,
    private readonly mobility?: Float64Array,
  ) {
    this.values = new Float64Array(system.columns.items.length);
    this.weights = new Float64Array(system.rowCount);
    this.residuals = new Float64Array(system.rowCount);
  }

  /** Scales each row to length 1, which makes its residual a distance, unless `keepWeights`. */
  linearise(x: Float64Array, keepWeights: boolean = false): this {
    const { system, values, weights, residuals, active, mobility, shifts } = this;
    const { start, items } = system.columns;
    const size = system.layout.sizeOf(x);
    for (let row = 0; row < weights.length; row++) {
      if (!active[row]) continue;
      const first = start[row];
      const end = start[row + 1];
      const residual = system.gradient(row, x, values, first) - (shifts ? shifts[row] : 0);
      if (!keepWeights) {
        let square = 0;
        for (let at = first; at < end; at++) {
          const value = mobility ? values[at] * (mobility[items[at]] || 1) : values[at];
          square += value * value;
        }
        // A gradient that is only rounding error must not be blown up.
        weights[row] = 1 / Math.max(Math.sqrt(square), (LEAST_SLOPE * system.scaleOf(row, x, size)) / size);
      }
      const weight = weights[row];
      for (let at = first; at < end; at++) values[at] *= mobility ? weight * mobility[items[at]] : weight;
      residuals[row] = residual * weight;
    }
    // Setting up a step costs as much as some dozens of rows.
    this.work.spend(ROW_COST * (weights.length + 30));
    return this;
  }

  /** Writes the weighted residuals at another state, and returns the sum of their squares. */
  residualsAt(x: Float64Array, into: Float64Array): number {
    const { system, weights, active, shifts } = this;
    let total = 0;
    for (let row = 0; row < weights.length; row++) {
      if (!active[row]) continue;
      into[row] = (system.residual(row, x) - (shifts ? shifts[row] : 0)) * weights[row];
      total += into[row] * into[row];
    }
    this.work.spend((ROW_COST / 3) * weights.length);
    return total;
  }

  rowAt(row: number): SparseRow {
    return sparseRowAt(this.system.columns, this.values, row);
  }

  /** Factors JᵀJ plus the damping. `extend` may add to the matrix first. */
  factor(damping: number, extend?: (cholesky: Cholesky) => void): this {
    const { system } = this;
    this.work.spend(factorCostOf(system));
    const normal = normalEquationsOf(system);
    normal.assemble(this.values, this.active);
    extend?.(normal.cholesky);
    normal.cholesky.factor(damping);
    return this;
  }

  /** The shortest move that takes these weighted residuals to zero, by the last factorisation. */
  step(residuals: Float64Array): Float64Array {
    const { system, mobility } = this;
    this.work.spend(2 * system.fill.entries);
    const move = this.transposedTimes(residuals);
    normalEquationsOf(system).cholesky.solve(move);
    for (let i = 0; i < move.length; i++) move[i] *= mobility ? -mobility[i] : -1;
    return move;
  }

  /** How much a quantity with this gradient changes for a unit of each weighted residual, by the last factorisation. */
  influenceOn(gradient: Float64Array): Float64Array {
    const { system, mobility } = this;
    this.work.spend(2 * system.fill.entries);
    const move = gradient.map((value, i) => value * (mobility?.[i] ?? 1));
    normalEquationsOf(system).cholesky.solve(move);
    return this.times(move.map((value, i) => value * (mobility?.[i] ?? 1)));
  }

  /** The least-squares remainder of some weighted residuals. It is large on rows that pull against each other. */
  unexplained(residuals: Float64Array): Float64Array {
    const left = this.times(this.step(residuals));
    for (let row = 0; row < left.length; row++) left[row] += residuals[row];
    return left;
  }

  /** What a move does to the weighted residuals, to first order. */
  times(move: Float64Array): Float64Array {
    const { values, active, mobility } = this;
    const { start, items } = this.system.columns;
    const change = new Float64Array(active.length);
    for (let row = 0; row < change.length; row++) {
      if (!active[row]) continue;
      let total = 0;
      for (let at = start[row]; at < start[row + 1]; at++) {
        total += values[at] * (mobility ? move[items[at]] / (mobility[items[at]] || 1) : move[items[at]]);
      }
      change[row] = total;
    }
    return change;
  }

  transposedTimes(byRow: Float64Array): Float64Array {
    const { values, active } = this;
    const { start, items } = this.system.columns;
    const byColumn = new Float64Array(this.system.variableCount);
    for (let row = 0; row < active.length; row++) {
      if (!active[row]) continue;
      for (let at = start[row]; at < start[row + 1]; at++) byColumn[items[at]] += values[at] * byRow[row];
    }
    return byColumn;
  }
}

const lastFactored = new WeakMap<object, { x: Float64Array; jacobian: Jacobian; version: number }>();

/** The rows at a solution, factored with next to no damping. Tests that follow each other share one factorisation. */
export function factoredAt(system: System, x: Float64Array, rows: Uint8Array, work: Work): Jacobian {
  const normal = normalEquationsOf(system);
  const known = lastFactored.get(normal);
  if (known?.version === normal.version && known.x === x && known.jacobian.active === rows) return known.jacobian;
  const jacobian = new Jacobian(system, rows, work, columnScalesOf(system, x)).linearise(x).factor(FAINT_DAMPING);
  lastFactored.set(normal, { x, jacobian, version: normal.version });
  return jacobian;
}

/** A state with its unknowns moved by a share of a move. */
export function advanced(x: Float64Array, move: Float64Array, share: number = 1): Float64Array {
  const next = x.slice();
  for (let i = 0; i < move.length; i++) next[i] += share * move[i];
  return next;
}

export function largestOf(values: Float64Array, end: number = values.length): number {
  let largest = 0;
  for (let i = 0; i < end; i++)
    if (!(Math.abs(values[i]) <= largest)) largest = Number.isNaN(values[i]) ? Infinity : Math.abs(values[i]);
  return largest;
}

export function dotProduct(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** A number for each active row: random, and never accidentally small. */
export function randomOn(rows: Uint8Array): Float64Array {
  const random = new Float64Array(rows.length);
  for (let row = 0; row < rows.length; row++) random[row] = rows[row] * awayFromZero(mix(5, row));
  return random;
}

export function sumOfSquares(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i] * values[i];
  return total;
}

/** Multiplies in place. */
export function scaledBy(values: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] *= factor;
  return values;
}
