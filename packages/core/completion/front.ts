import type { SparseRow } from '../algebra/float-echelon';
import type { ColumnBlocks } from './blocks';

/** A row whose norm on a block is no more than this does not constrain the block. */
export const NEGLIGIBLE = 1e-6;
const ROUNDING = 1e-13;

/** Dense rows on the unknowns of some blocks, block after block. */
export interface Front {
  readonly members: readonly number[];
  readonly rows: readonly Float64Array[];
}

/** The result of eliminating one block from the fronts that it is in. */
export interface Eliminated {
  /** The rows that place it from the other members. On the block, which is their first, they are orthonormal. */
  readonly placing: Front;
  /** The conditions that are left on the other members, if there are more rows than the block takes. */
  readonly rest?: Front;
  /** The smallest pivot, from 0 to 1. Near 0 the block is close to a dead point. */
  readonly grip: number;
}

/** Multifrontal elimination, one block at a time. */
export class Fronts {
  /** For each block, where its unknowns start in the front at hand. */
  private readonly startOf: Int32Array;

  constructor(private readonly blocks: ColumnBlocks) {
    this.startOf = new Int32Array(blocks.count);
  }

  of(row: SparseRow): Front {
    const { ofColumn, offset } = this.blocks;
    const members = this.blocks.of(row);
    const dense = new Float64Array(this.arrange(members));
    row.columns.forEach((column, i) => {
      const block = ofColumn[column];
      dense[this.startOf[block] + column - offset[block]] += row.values[i];
    });
    return this.pruned(members, [dense]) ?? { members: [], rows: [] };
  }

  split(block: number, fronts: readonly Front[]): Eliminated {
    const size = this.blocks.size[block];
    const { members, rows } = this.joined(block, fronts);
    const placing: Float64Array[] = [];
    let grip = 1;
    while (rows.length && placing.length < size) {
      const grips = rows.map((row) => Math.sqrt(dot(row, row, size)));
      const best = grips.reduce((most, each, i) => (each > grips[most] ? i : most), 0);
      if (!(grips[best] > NEGLIGIBLE)) break;
      const [pivot] = rows.splice(best, 1);
      for (let i = 0; i < pivot.length; i++) pivot[i] /= grips[best];
      for (const row of rows) subtract(row, pivot, dot(row, pivot, size));
      placing.push(pivot);
      grip = Math.min(grip, grips[best]);
    }
    for (const row of rows) row.fill(0, 0, size);
    return { placing: { members, rows: placing }, rest: this.pruned(members, rows.filter(normalise)), grip };
  }

  private arrange(members: readonly number[]): number {
    let width = 0;
    for (const member of members) {
      this.startOf[member] = width;
      width += this.blocks.size[member];
    }
    return width;
  }

  private joined(first: number, fronts: readonly Front[]): { members: number[]; rows: Float64Array[] } {
    const union = new Set([first]);
    for (const front of fronts) for (const member of front.members) union.add(member);
    const members = [...union];
    const width = this.arrange(members);
    const rows = fronts.flatMap((front) =>
      front.rows.map((row) => {
        const wide = new Float64Array(width);
        let at = 0;
        for (const member of front.members) {
          const start = this.startOf[member];
          for (let i = 0; i < this.blocks.size[member]; i++) wide[start + i] = row[at++];
        }
        return wide;
      }),
    );
    return { members, rows };
  }

  /** Drops the members on which all rows are zero. `arrange` must have been called for these members. */
  private pruned(members: readonly number[], rows: readonly Float64Array[]): Front | undefined {
    const kept: number[] = [];
    const places: number[] = [];
    for (const member of members) {
      const start = this.startOf[member];
      const end = start + this.blocks.size[member];
      if (!rows.some((row) => hasEntries(row, start, end))) continue;
      kept.push(member);
      for (let place = start; place < end; place++) places.push(place);
    }
    if (!kept.length) return undefined;
    return { members: kept, rows: kept.length === members.length ? rows : rows.map((row) => picked(row, places)) };
  }
}

function dot(a: Float64Array, b: Float64Array, end: number): number {
  let total = 0;
  for (let i = 0; i < end; i++) total += a[i] * b[i];
  return total;
}

function subtract(row: Float64Array, other: Float64Array, factor: number): void {
  if (factor) for (let i = 0; i < row.length; i++) row[i] -= factor * other[i];
}

/** Scales a row to length 1, unless nothing is left of it. */
function normalise(row: Float64Array): boolean {
  const length = Math.sqrt(dot(row, row, row.length));
  if (!(length > 1000 * ROUNDING)) return false;
  for (let i = 0; i < row.length; i++) row[i] /= length;
  return true;
}

function hasEntries(row: Float64Array, start: number, end: number): boolean {
  for (let i = start; i < end; i++) if (Math.abs(row[i]) > ROUNDING) return true;
  return false;
}

function picked(row: Float64Array, places: readonly number[]): Float64Array {
  const values = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) values[i] = row[places[i]];
  return values;
}
