import { BitQueue } from '#basics/bit-queue';
import type { Lists } from '#basics/packed-lists';
import { mix, awayFromZero } from '#basics/random';

export interface SparseRow {
  readonly columns: readonly number[];
  readonly values: readonly number[];
}

/** One row of a matrix whose entries stand beside the items of its lists of columns. */
export function sparseRowAt({ start, items }: Lists, entries: ArrayLike<number>, row: number): SparseRow {
  const columns: number[] = [];
  const values: number[] = [];
  for (let at = start[row]; at < start[row + 1]; at++) {
    columns.push(items[at]);
    values.push(entries[at]);
  }
  return { columns, values };
}

/** A row after the pivots so far are taken out. */
export interface Remainder extends SparseRow {
  /** Its largest entry in size: how far the row is from depending on those before. */
  readonly size: number;
  /** The row as given is this remainder plus `values[i]` times the kept row `columns[i]`. */
  readonly steps: SparseRow;
}

/** A pivot may be this much smaller than the largest entry, if that keeps rows sparser. */
const PIVOT_SHARE = 0.3;
const ROUNDING = 1e-15;

/** Sparse elimination in floats, one row at a time, with threshold pivoting. The caller decides what counts as zero. */
export class FloatEchelon {
  /** The multiplications so far. */
  work = 0;
  private readonly rows: (Remainder & { readonly pivot: number; readonly lead: number })[] = [];
  private readonly pivotRow: Int32Array;
  private readonly dense: Float64Array;
  private readonly touched: Uint8Array;
  private readonly queue: BitQueue;

  /** `placeOf` ranks the columns: among good pivots the lowest is taken. */
  constructor(private readonly placeOf: ArrayLike<number>) {
    this.pivotRow = new Int32Array(placeOf.length).fill(-1);
    this.dense = new Float64Array(placeOf.length);
    this.touched = new Uint8Array(placeOf.length);
    this.queue = new BitQueue(placeOf.length);
  }

  get rank(): number {
    return this.rows.length;
  }

  reduce(row: SparseRow): Remainder {
    const { dense, touched, queue, pivotRow } = this;
    const reached: number[] = [];
    this.addToDense(row, 1, reached);
    const steps = { columns: [] as number[], values: [] as number[] };
    for (let index = queue.take(0); index >= 0; index = queue.take(index)) {
      const by = this.rows[index];
      if (Math.abs(dense[by.pivot]) < ROUNDING) continue;
      const factor = dense[by.pivot] / by.lead;
      this.addToDense(by, -factor, reached);
      steps.columns.push(index);
      steps.values.push(factor);
    }
    const columns: number[] = [];
    const values: number[] = [];
    let size = 0;
    for (let i = 0; i < reached.length; i++) {
      const column = reached[i];
      const value = dense[column];
      dense[column] = touched[column] = 0;
      if (pivotRow[column] >= 0 || !(Math.abs(value) >= ROUNDING)) continue;
      columns.push(column);
      values.push(value);
      size = Math.max(size, Math.abs(value));
    }
    return { columns, values, steps, size };
  }

  /** Keeps a remainder that is not empty, and that was reduced by all rows so far. Returns its number. */
  keep(remainder: Remainder): number {
    const { columns, values, size } = remainder;
    let best = -1;
    for (let i = 0; i < columns.length; i++) {
      if (Math.abs(values[i]) < PIVOT_SHARE * size) continue;
      if (best < 0 || this.placeOf[columns[i]] < this.placeOf[columns[best]]) best = i;
    }
    this.pivotRow[columns[best]] = this.rows.length;
    return (
      this.rows.push({ columns, values, size, steps: remainder.steps, pivot: columns[best], lead: values[best] }) - 1
    );
  }

  /** Keeps the row if more than the tolerance is left of it, and says whether it did. */
  keepIfClear(row: SparseRow, tolerance: number): boolean {
    const remainder = this.reduce(row);
    if (remainder.size > tolerance) this.keep(remainder);
    return remainder.size > tolerance;
  }

  /** For each kept row the factor with which, as given, it adds up to the row that left this remainder. */
  combination({ steps }: Remainder): Float64Array {
    const factors = new Float64Array(this.rows.length);
    steps.columns.forEach((index, i) => (factors[index] = steps.values[i]));
    for (let index = factors.length - 1; index >= 0; index--) {
      const share = factors[index];
      if (share === 0) continue;
      const { columns, values } = this.rows[index].steps;
      for (let i = 0; i < columns.length; i++) factors[columns[i]] -= share * values[i];
    }
    return factors;
  }

  /** The columns without a pivot. */
  freeColumns(): number[] {
    return [...this.pivotRow.keys()].filter((column) => this.pivotRow[column] < 0);
  }

  /** A random vector that every kept row sends to zero. Its free entries are about 1 in size. */
  kernelVector(seed: number): Float64Array {
    return this.kernelVectorWith((column) => awayFromZero(mix(seed, column)));
  }

  kernelVectorWith(free: (column: number) => number): Float64Array {
    const x = new Float64Array(this.pivotRow.length);
    for (let column = 0; column < x.length; column++) if (this.pivotRow[column] < 0) x[column] = free(column);
    return this.substitute(x, new Float64Array(this.rows.length));
  }

  /** The vector that gives each kept row, as it was given, its wanted value, and is zero in the free columns. */
  solve(wanted: ArrayLike<number>): Float64Array {
    const reduced = Float64Array.from(wanted);
    this.rows.forEach(({ steps: { columns, values } }, index) => {
      for (let i = 0; i < columns.length; i++) reduced[index] -= values[i] * reduced[columns[i]];
    });
    return this.substitute(new Float64Array(this.pivotRow.length), reduced);
  }

  /** Lists each new column in `reached`, and queues the kept row that has its pivot there. */
  private addToDense({ columns, values }: SparseRow, factor: number, reached: number[]): void {
    const { dense, touched, queue, pivotRow } = this;
    this.work += columns.length;
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i];
      dense[column] += factor * values[i];
      if (touched[column]) continue;
      touched[column] = 1;
      reached.push(column);
      if (pivotRow[column] >= 0) queue.add(pivotRow[column]);
    }
  }

  private substitute(x: Float64Array, wanted: Float64Array): Float64Array {
    for (let index = this.rows.length - 1; index >= 0; index--) {
      const { columns, values, pivot, lead } = this.rows[index];
      let total = wanted[index];
      for (let i = 0; i < columns.length; i++) total -= values[i] * x[columns[i]];
      x[pivot] = total / lead;
    }
    return x;
  }
}
