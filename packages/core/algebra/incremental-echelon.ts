import { type Lists } from '#basics/packed-lists';
import { fingerprint, mix } from '#basics/random';
import type { Work } from '../work';
import type { PrimeField } from './field';
import { ModularEchelon } from './modular-echelon';

/** Sparse rows: `items` are the columns. */
export interface ModularRows extends Lists {
  readonly values: Int32Array;
}

/** Each change, and each dependent row that has to be put back in order, costs about one pass over the elimination. */
const MOST_CHANGES = 48;
const RETIRED = -1;

/**
 * An elimination that is updated as a list of rows changes, and answers as if they had been eliminated afresh in order.
 * A new row is stored at the end, wherever it stands in the list. A removed row stays, marked as retired, and no longer
 * constrains anything. Only the few combinations of rows that give zero are put in the list's order, not the matrix.
 */
export class IncrementalEchelon {
  /** How many rows have ever been eliminated. */
  eliminated = 0;
  private readonly echelon: ModularEchelon;
  private readonly keys: number[] = [];
  /** For each stored row its place in the current list, and the reverse. */
  private placeOf: Int32Array;
  private rowAt: Int32Array;
  /** The combinations that give zero, by their last row in the list. Absent while the stored order is the list's. */
  private combinations?: Map<number, Int32Array>;
  private readonly storedCombinations = new Map<number, Int32Array>();

  constructor(
    private readonly field: PrimeField,
    rows: ModularRows,
    columnCount: number,
    work: Work,
  ) {
    this.echelon = new ModularEchelon(field, columnCount);
    const keys = keysOf(rows);
    this.placeOf = this.rowAt = new Int32Array(keys.length);
    for (let place = 0; place < keys.length; place++) this.rowAt[place] = this.store(rows, place, keys[place], work);
  }

  /** Moves on to another list of rows. False, with nothing changed, if starting afresh would be quicker. */
  follow(rows: ModularRows, columnCount: number, work: Work): boolean {
    const keys = keysOf(rows);
    const rowAt = this.matched(keys);
    const fresh = rowAt.reduce((count, row) => count + Number(row < 0), 0);
    const keptCount = rowAt.reduce((most, row) => Math.max(most, row + 1), 0);
    const retired = keptCount - (keys.length - fresh);
    const inOrder = retired === 0 && rowAt.every((row, place) => (place < keptCount ? row === place : row < 0));
    if (fresh > MOST_CHANGES) return false;
    if (!inOrder && retired + fresh + this.echelon.zeroRows.length > MOST_CHANGES) return false;

    while (this.keys.length > keptCount) {
      this.keys.pop();
      this.echelon.pop();
      this.storedCombinations.delete(this.keys.length);
    }
    this.echelon.widen(columnCount);
    rowAt.forEach((row, place) => row < 0 && (rowAt[place] = this.store(rows, place, keys[place], work)));
    this.rowAt = rowAt;
    this.placeOf = new Int32Array(this.keys.length).fill(RETIRED);
    rowAt.forEach((row, place) => (this.placeOf[row] = place));
    this.combinations = inOrder ? undefined : this.orderedCombinations();
    return true;
  }

  /** The places of the rows that depend on those before them, ascending. */
  dependent(): number[] {
    const rows = this.combinations ? [...this.combinations.keys()] : this.echelon.zeroRows;
    return rows
      .map((row) => this.placeOf[row])
      .filter((place) => place !== RETIRED)
      .sort((a, b) => a - b);
  }

  /** The places of the independent rows that a dependent one is a combination of. */
  circuit(place: number): number[] {
    const own = this.rowAt[place];
    const places: number[] = [];
    const visit = (row: number, factor: number): unknown => factor && row !== own && places.push(this.placeOf[row]);
    if (this.combinations) this.combinations.get(own)!.forEach((factor, row) => visit(row, factor));
    else this.echelon.combine(own, visit);
    return places.sort((a, b) => a - b);
  }

  /** A random vector that every current row sends to zero. */
  kernelVector(seed: number): Int32Array {
    const { field, echelon } = this;
    const x = new Int32Array(echelon.columnCount);
    for (let column = 0; column < x.length; column++) x[column] = field.pick(mix(seed, column));
    let wanted: Int32Array | undefined;
    if (this.placeOf.length > this.rowAt.length) {
      const free = this.placeOf.map((place, row) => (place === RETIRED ? field.pick(mix(~seed, row)) : 0));
      wanted = free.slice();
      for (const [last, factors] of this.combinations!) {
        if (this.placeOf[last] !== RETIRED) continue;
        const total = free.reduce(
          (sum, value, row) => (value ? field.add(sum, field.multiply(value, factors[row])) : sum),
          0,
        );
        wanted[last] = field.subtract(free[last], total);
      }
    }
    echelon.solve(x, wanted);
    return x;
  }

  private store(rows: ModularRows, place: number, key: number, work: Work): number {
    const before = this.echelon.work;
    this.echelon.add(rows.items, rows.values, rows.start[place], rows.start[place + 1]);
    this.eliminated++;
    const row = this.keys.push(key) - 1;
    work.spend(this.echelon.work - before);
    return row;
  }

  /** For each place the stored row with the same entries, or -1. */
  private matched(keys: Float64Array): Int32Array {
    const stored = this.keys;
    const rowAt = new Int32Array(keys.length).fill(-1);
    const taken = new Uint8Array(stored.length);
    const take = (place: number, row: number): void => {
      rowAt[place] = row;
      taken[row] = 1;
    };
    // Most edits leave both ends of the list as they were.
    const shorter = Math.min(keys.length, this.rowAt.length);
    let from = 0;
    for (; from < shorter && keys[from] === stored[this.rowAt[from]]; from++) take(from, this.rowAt[from]);
    let to = keys.length;
    for (
      let before = this.rowAt.length;
      Math.min(to, before) > from && keys[to - 1] === stored[this.rowAt[before - 1]];
    )
      take(--to, this.rowAt[--before]);

    if (from === to) return rowAt;
    // A hash table of the rows that are left, in which each bucket is a chain.
    const [first, next] = [new Int32Array(stored.length).fill(-1), new Int32Array(stored.length)];
    const bucketOf = (key: number): number => (key >>> 0) % stored.length;
    for (let row = stored.length - 1; row >= 0; row--) {
      if (taken[row]) continue;
      next[row] = first[bucketOf(stored[row])];
      first[bucketOf(stored[row])] = row;
    }
    for (let place = from; place < to; place++) {
      let row = first[bucketOf(keys[place])] ?? -1;
      while (row >= 0 && (taken[row] || stored[row] !== keys[place])) row = next[row];
      if (row >= 0) take(place, row);
    }
    return rowAt;
  }

  /** Gauss-Jordan on the combinations that give zero, each pivoting on its last row. Retired rows count as last. */
  private orderedCombinations(): Map<number, Int32Array> {
    const { field, placeOf } = this;
    const lateness = (row: number): number => (placeOf[row] === RETIRED ? placeOf.length + row : placeOf[row]);
    const ordered = new Map<number, Int32Array>();
    for (const zeroRow of this.echelon.zeroRows) {
      const factors = new Int32Array(placeOf.length);
      factors.set(this.combinationOf(zeroRow));
      for (const [last, by] of ordered) addMultiple(field, factors, by, field.subtract(0, factors[last]));
      let last = zeroRow;
      for (let row = 0; row < factors.length; row++) {
        if (factors[row] && (!factors[last] || lateness(row) > lateness(last))) last = row;
      }
      const scaled = addMultiple(field, new Int32Array(factors.length), factors, field.invert(factors[last]));
      for (const other of ordered.values()) addMultiple(field, other, scaled, field.subtract(0, other[last]));
      ordered.set(last, scaled);
    }
    return ordered;
  }

  /** The factors of the stored rows that give this one's zero. No later row changes them. */
  private combinationOf(zeroRow: number): Int32Array {
    const known = this.storedCombinations.get(zeroRow);
    if (known) return known;
    const factors = new Int32Array(zeroRow + 1);
    this.echelon.combine(zeroRow, (row, factor) => (factors[row] = factor));
    this.storedCombinations.set(zeroRow, factors);
    return factors;
  }
}

function addMultiple(field: PrimeField, to: Int32Array, of: Int32Array, times: number): Int32Array {
  for (let i = 0; times && i < of.length; i++) if (of[i]) to[i] = field.add(to[i], field.multiply(times, of[i]));
  return to;
}

function keysOf({ start, items, values }: ModularRows): Float64Array {
  const keys = new Float64Array(start.length - 1);
  for (let row = 0; row < keys.length; row++) keys[row] = fingerprint(values, start[row], start[row + 1], items);
  return keys;
}
