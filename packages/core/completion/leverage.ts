import { advance, dot, minus, norm, normalised, times, type Vector } from '#basics/vector';
import type { SparseRow } from '../algebra/float-echelon';

/** The far-off centre of a shallow arc. */
export interface Lever {
  /** Its first column. */
  readonly offset: number;
  /** From the drawing to it, in sizes of the drawing. */
  readonly arm: Vector;
}

/**
 * To tilt a shallow arc a little, its centre must swing far. Unless that swing is counted as an angle, whatever holds
 * the tilt looks dependent, and the centre seems to need a coordinate.
 */
export class Leverage {
  private readonly leverAt = new Map<number, Lever>();

  constructor(levers: readonly Lever[]) {
    for (const lever of levers) lever.arm.forEach((_, axis) => this.leverAt.set(lever.offset + axis, lever));
  }

  /** A row with each swing counted as an angle, at length 1. */
  applied(row: SparseRow): SparseRow {
    return this.stretched(row, 1);
  }

  /** The same row in plain coordinates again. */
  undone(row: SparseRow): SparseRow {
    return this.stretched(row, -1);
  }

  private stretched(row: SparseRow, power: number): SparseRow {
    if (!row.columns.some((column) => this.leverAt.has(column))) return row;
    const entries = new Map(row.columns.map((column, i) => [column, row.values[i]]));
    for (const { offset, arm } of new Set(row.columns.flatMap((column) => this.leverAt.get(column) ?? []))) {
      const own = arm.map((_, axis) => entries.get(offset + axis) ?? 0);
      const along = times(normalised(arm), dot(own, normalised(arm)));
      advance(along, minus(own, along), norm(arm) ** power).forEach((value, axis) => entries.set(offset + axis, value));
    }
    const columns = [...entries.keys()].sort((a, b) => a - b);
    const length = Math.hypot(...entries.values()) || 1;
    return { columns, values: columns.map((column) => entries.get(column)! / length) };
  }
}
