import type { PrimeField } from './field';
import { ModularEchelon } from './modular-echelon';
import type { Lists } from './pool';
import { mix } from './random';

/** Sparse rows: `items` are the columns. */
export interface ModularRows extends Lists {
  readonly values: Int32Array;
}

/** Each change, and each dependent row that has to be put back in order, costs about one pass over the elimination. */
const MOST_CHANGES = 48;
const RETIRED = -1;

/**
 * An elimination that follows a changing list of rows, and answers as if they had been eliminated afresh in order.
 * A new row is added at the end, wherever it stands in the list. A removed row stays, retired: its equation may then
 * take any value. The order is restored on the few combinations that give zero, not on the matrix.
 */
export class LiveEchelon {
  /** How many rows have ever been eliminated. */
  eliminated = 0;
  private readonly echelon: ModularEchelon;
  private readonly keys: number[] = [];
  /** For each stored row its place in the current list, and the reverse. */
  private placeOf: Int32Array;
  private rowAt: Int32Array;
  /** By their last row, when the stored order is not the list's. */
  private combinations?: Map<number, Int32Array>;

  constructor(
    private readonly field: PrimeField,
    rows: ModularRows,
    columnCount: number,
    spend: (work: number) => void,
  ) {
    this.echelon = new ModularEchelon(field, columnCount);
    const keys = keysOf(rows);
    this.placeOf = this.rowAt = Int32Array.from(keys, (key, place) => this.store(rows, place, key, spend));
  }

  /** Moves on to another list of rows. False, with nothing changed, if starting afresh would be quicker. */
  follow(rows: ModularRows, columnCount: number, spend: (work: number) => void): boolean {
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
    }
    this.echelon.widen(columnCount);
    rowAt.forEach((row, place) => row < 0 && (rowAt[place] = this.store(rows, place, keys[place], spend)));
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
    const factors = this.combinations?.get(own) ?? this.echelon.combination(own);
    const places: number[] = [];
    for (let row = 0; row < factors.length; row++) if (factors[row] && row !== own) places.push(this.placeOf[row]);
    return places;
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

  private store(rows: ModularRows, place: number, key: number, spend: (work: number) => void): number {
    const { work } = this.echelon;
    this.echelon.add(rows.items, rows.values, rows.start[place], rows.start[place + 1]);
    this.eliminated++;
    const row = this.keys.push(key) - 1;
    spend(this.echelon.work - work);
    return row;
  }

  /** For each place the stored row with the same entries, or -1. */
  private matched(keys: Float64Array): Int32Array {
    const firstWith = new Map<number, number>();
    const nextAlike = new Int32Array(this.keys.length);
    for (let row = this.keys.length - 1; row >= 0; row--) {
      nextAlike[row] = firstWith.get(this.keys[row]) ?? -1;
      firstWith.set(this.keys[row], row);
    }
    return Int32Array.from(keys, (key) => {
      const row = firstWith.get(key) ?? -1;
      if (row >= 0) firstWith.set(key, nextAlike[row]);
      return row;
    });
  }

  /** Gauss-Jordan on the combinations that give zero, each pivoting on its last row. Retired rows count as last. */
  private orderedCombinations(): Map<number, Int32Array> {
    const { field, placeOf } = this;
    const lateness = (row: number): number => (placeOf[row] === RETIRED ? placeOf.length + row : placeOf[row]);
    const clear = (factors: Int32Array, last: number, by: Int32Array): void => {
      const share = factors[last];
      if (share)
        by.forEach(
          (factor, row) => factor && (factors[row] = field.subtract(factors[row], field.multiply(share, factor))),
        );
    };
    const ordered = new Map<number, Int32Array>();
    for (const zeroRow of this.echelon.zeroRows) {
      const factors = this.echelon.combination(zeroRow);
      for (const [last, by] of ordered) clear(factors, last, by);
      const last = factors.reduce(
        (best, factor, row) => (factor && (best < 0 || lateness(row) > lateness(best)) ? row : best),
        -1,
      );
      const inverse = field.invert(factors[last]);
      const scaled = factors.map((factor) => field.multiply(factor, inverse));
      for (const other of ordered.values()) clear(other, last, scaled);
      ordered.set(last, scaled);
    }
    return ordered;
  }
}

/** 53-bit fingerprints of the rows' entries. */
function keysOf({ start, items, values }: ModularRows): Float64Array {
  const keys = new Float64Array(start.length - 1);
  for (let row = 0; row < keys.length; row++) {
    let low = 1;
    let high = 2;
    for (let at = start[row]; at < start[row + 1]; at++) {
      low = mix(mix(low, items[at]), values[at]);
      high = mix(high ^ values[at], ~items[at]);
    }
    keys[row] = (high >>> 11) * 2 ** 32 + (low >>> 0);
  }
  return keys;
}
