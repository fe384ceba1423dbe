import { FloatEchelon, type SparseRow } from '../algebra/float-echelon';
import type { Work } from '../work';
import type { SolvedFigure } from './figure';

/** A row of which elimination leaves less than this is dependent. */
const DEPENDENT = 1e-9;

/** The span of a figure's rows and of those added since. It tells whether more rows would be independent. */
export class RowSpace {
  private known?: FloatEchelon;

  constructor(
    private readonly figure: SolvedFigure,
    private readonly work: Work,
  ) {}

  /** By how much rows of length 1 would raise the rank. A pivot must be above `least`. They are not added. */
  gain(rows: readonly SparseRow[], least: number): number {
    const kept: { entries: Map<number, number>; pivot: number }[] = [];
    for (const row of rows) {
      const { columns, values } = this.counted((echelon) => echelon.reduce(row));
      const entries = new Map(columns.map((column, i) => [column, values[i]]));
      for (const { entries: previous, pivot } of kept) {
        const factor = (entries.get(pivot) ?? 0) / previous.get(pivot)!;
        for (const [column, value] of previous) entries.set(column, (entries.get(column) ?? 0) - factor * value);
      }
      let [pivot, size] = [-1, least];
      for (const [column, value] of entries) if (Math.abs(value) > size) [pivot, size] = [column, Math.abs(value)];
      if (pivot >= 0) kept.push({ entries, pivot });
    }
    return kept.length;
  }

  add(rows: readonly SparseRow[]): void {
    for (const row of rows) this.counted((echelon) => echelon.keepIfClear(row, DEPENDENT));
  }

  /** Runs a task and charges its work. The figure's own rows are eliminated only on first use, which often never comes. */
  private counted<T>(task: (echelon: FloatEchelon) => T): T {
    if (!this.known) {
      this.known = new FloatEchelon(this.figure.system.fill.placeOf);
      this.add([...this.figure.gauge, ...this.figure.rows]);
    }
    const before = this.known.work;
    const result = task(this.known);
    this.work.spend(100 + 4 * (this.known.work - before));
    return result;
  }
}
