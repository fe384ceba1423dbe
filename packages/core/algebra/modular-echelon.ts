import { BitQueue } from '#basics/bit-queue';
import { IntList } from '#basics/packed-lists';
import type { PrimeField } from './field';

/**
 * Sparse elimination in a prime field, one row at a time. A row is reduced until its lowest column has no pivot yet, and
 * is never touched again. With the columns numbered in a fill-reducing order, rows stay sparse in whatever order they come.
 * The backward half of Gauss-Jordan is done on demand, for one combination or one solution.
 */
export class ModularEchelon {
  /** The rows that reduced to nothing. */
  readonly zeroRows: number[] = [];
  /** The multiplications so far. */
  work = 0;
  private readonly start = new IntList();
  private readonly columns = new IntList();
  private readonly values = new IntList();
  private readonly inverseLead = new IntList();
  /** Row i as given is its reduced self plus, for each of its steps, `factor` times the reduced row `by`. */
  private readonly stepStart = new IntList();
  private readonly stepBy = new IntList();
  private readonly stepFactor = new IntList();
  private pivotRow = new Int32Array(0);
  private dense = new Int32Array(0);
  private queue = new BitQueue(0);
  private shares = new Int32Array(0);
  private pending = new BitQueue(0);

  constructor(
    readonly field: PrimeField,
    columnCount: number,
  ) {
    this.start.push(0);
    this.stepStart.push(0);
    this.widen(columnCount);
  }

  get rowCount(): number {
    return this.inverseLead.length;
  }

  get columnCount(): number {
    return this.pivotRow.length;
  }

  widen(columnCount: number): void {
    if (columnCount <= this.columnCount) return;
    const pivotRow = new Int32Array(columnCount).fill(-1);
    pivotRow.set(this.pivotRow);
    this.pivotRow = pivotRow;
    this.dense = new Int32Array(columnCount);
    this.queue = new BitQueue(columnCount);
  }

  /** Adds the entries from `from` up to `to`, in distinct columns. True if the row is independent of those before. */
  add(columns: ArrayLike<number>, values: ArrayLike<number>, from: number, to: number): boolean {
    const { dense, queue, pivotRow, field } = this;
    for (let at = from; at < to; at++) {
      dense[columns[at]] = values[at];
      queue.add(columns[at]);
    }
    let column = queue.take(0);
    for (; column >= 0; column = queue.take(column)) {
      if (dense[column] === 0) continue;
      const by = pivotRow[column];
      if (by < 0) break;
      const factor = field.multiply(dense[column], this.inverseLead.items[by]);
      dense[column] = 0;
      this.subtract(by, factor);
      this.stepBy.push(by);
      this.stepFactor.push(factor);
    }
    const independent = column >= 0;
    if (independent) pivotRow[column] = this.rowCount;
    else this.zeroRows.push(this.rowCount);
    this.inverseLead.push(independent ? field.invert(dense[column]) : 0);
    for (; column >= 0; column = queue.take(column)) {
      if (dense[column] === 0) continue;
      this.columns.push(column);
      this.values.push(dense[column]);
      dense[column] = 0;
    }
    this.start.push(this.columns.length);
    this.stepStart.push(this.stepBy.length);
    return independent;
  }

  /** Forgets the last row. */
  pop(): void {
    const row = --this.inverseLead.length;
    if (this.zeroRows.at(-1) === row) this.zeroRows.pop();
    else this.pivotRow[this.columns.items[this.start.items[row]]] = -1;
    this.columns.length = this.values.length = this.start.items[row];
    this.stepBy.length = this.stepFactor.length = this.stepStart.items[row];
    this.start.length = this.stepStart.length = row + 1;
  }

  /** Visits the rows as given that combine to zero, with their factors: this zero row with 1, then independent rows before it. */
  combine(zeroRow: number, visit: (row: number, factor: number) => void): void {
    const { field } = this;
    const [start, by, factor] = [this.stepStart.items, this.stepBy.items, this.stepFactor.items];
    if (this.shares.length <= zeroRow) {
      this.shares = new Int32Array(this.rowCount);
      this.pending = new BitQueue(this.rowCount);
    }
    // Both are indexed by the distance back from the zero row, so that the queue yields the latest row first.
    const { shares, pending } = this;
    shares[0] = 1;
    for (let back = 0; back >= 0; back = pending.take(back)) {
      const [row, share] = [zeroRow - back, shares[back]];
      if (share === 0) continue;
      shares[back] = 0;
      visit(row, share);
      for (let at = start[row]; at < start[row + 1]; at++) {
        const other = zeroRow - by[at];
        shares[other] = field.subtract(shares[other], field.multiply(share, factor[at]));
        pending.add(other);
      }
    }
  }

  /** Fills in the pivot columns of `x` so that each row as given yields its entry of `wanted`, or zero without it. */
  solve(x: Int32Array, wanted?: Int32Array): void {
    const { field, pivotRow } = this;
    const [start, columns, values] = [this.start.items, this.columns.items, this.values.items];
    const reduced = wanted && this.reducedAlike(wanted);
    for (let column = pivotRow.length - 1; column >= 0; column--) {
      const row = pivotRow[column];
      if (row < 0) continue;
      let rest = reduced ? reduced[row] : 0;
      for (let at = start[row] + 1; at < start[row + 1]; at++) {
        rest = field.subtract(rest, field.multiply(values[at], x[columns[at]]));
      }
      x[column] = field.multiply(rest, this.inverseLead.items[row]);
    }
  }

  private reducedAlike(wanted: Int32Array): Int32Array {
    const { field } = this;
    const [start, by, factor] = [this.stepStart.items, this.stepBy.items, this.stepFactor.items];
    const reduced = wanted.slice();
    for (let row = 0; row < this.rowCount; row++) {
      for (let at = start[row]; at < start[row + 1]; at++) {
        reduced[row] = field.subtract(reduced[row], field.multiply(factor[at], reduced[by[at]]));
      }
    }
    return reduced;
  }

  /** The innermost loop: `PrimeField.multiply` and `subtract` written out, with the division done once. */
  private subtract(row: number, factor: number): void {
    const { dense, queue } = this;
    const columns = this.columns.items;
    const values = this.values.items;
    const prime = this.field.prime | 0;
    const share = factor / prime;
    const end = this.start.items[row + 1];
    this.work += end - this.start.items[row];
    for (let at = this.start.items[row] + 1; at < end; at++) {
      const column = columns[at];
      const value = values[at];
      const before = dense[column];
      if (before === 0) queue.add(column);
      let rest = (before - Math.imul(value, factor) + Math.imul((value * share + 0.5) | 0, prime) - prime) | 0;
      rest += (rest >> 31) & prime;
      dense[column] = rest + ((rest >> 31) & prime);
    }
  }
}
