import { range } from '#basics/collections';
import type { Field } from './field';

/** Gauss-Jordan elimination of a few dense rows in any field. Columns from `unknowns` on are right-hand sides. */
export class SmallEchelon<T> {
  readonly rows: T[][] = [];
  readonly pivots: number[] = [];

  constructor(
    private readonly field: Field<T>,
    private readonly unknowns: number,
  ) {}

  get rank(): number {
    return this.rows.length;
  }

  /** What is left of a row when the rows so far are taken out. */
  reduced(row: readonly T[]): T[] {
    const rest = row.slice();
    for (let i = 0; i < this.rows.length; i++) this.clear(rest, this.rows[i], this.pivots[i]);
    return rest;
  }

  /** Adds the row, and says whether it was new, followed from the others, or contradicts them. */
  add(row: readonly T[]): 'new' | 'follows' | 'contradicts' {
    const { field } = this;
    const rest = this.reduced(row);
    let pivot = 0;
    for (let i = 1; i < this.unknowns; i++) if (field.size(rest[i]) > field.size(rest[pivot])) pivot = i;
    if (!this.unknowns || field.isZero(rest[pivot])) {
      return rest.every((value) => field.isZero(value)) ? 'follows' : 'contradicts';
    }
    const inverse = field.invert(rest[pivot]);
    for (let i = 0; i < rest.length; i++) rest[i] = field.multiply(rest[i], inverse);
    for (const previous of this.rows) this.clear(previous, rest, pivot);
    this.rows.push(rest);
    this.pivots.push(pivot);
    return 'new';
  }

  /** The solution for the first right-hand side in which every free unknown is zero. */
  solution(): T[] {
    const values = new Array<T>(this.unknowns).fill(this.field.zero);
    this.pivots.forEach((pivot, i) => (values[pivot] = this.rows[i][this.unknowns]));
    return values;
  }

  /** A basis of the solutions without right-hand sides. */
  kernel(): T[][] {
    const { field, pivots, unknowns } = this;
    const free = range(unknowns).filter((column) => !pivots.includes(column));
    return free.map((column) => {
      const values = new Array<T>(unknowns).fill(field.zero);
      values[column] = field.one;
      pivots.forEach((pivot, i) => (values[pivot] = field.subtract(field.zero, this.rows[i][column])));
      return values;
    });
  }

  copy(): SmallEchelon<T> {
    const copy = new SmallEchelon(this.field, this.unknowns);
    for (const row of this.rows) copy.rows.push(row.slice());
    copy.pivots.push(...this.pivots);
    return copy;
  }

  private clear(row: T[], by: readonly T[], pivot: number): void {
    const { field } = this;
    const factor = row[pivot];
    if (factor === field.zero) return;
    for (let i = 0; i < row.length; i++) row[i] = field.subtract(row[i], field.multiply(factor, by[i]));
  }
}

export function rankOf<T>(field: Field<T>, rows: readonly (readonly T[])[]): number {
  const echelon = new SmallEchelon(field, rows[0]?.length ?? 0);
  for (const row of rows) echelon.add(row);
  return echelon.rank;
}
