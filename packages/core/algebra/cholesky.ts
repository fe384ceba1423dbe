import type { Fill } from './fill';

/**
 * Sparse Cholesky factorisation by panels. A panel is stored row by row, so that every update is a dot product of two
 * runs of memory. Diagonal entries of the factor are stored inverted.
 */
export class Cholesky {
  /** The lower triangle: the matrix before `factor`, the factor after. */
  readonly entries: Float64Array;
  private readonly panelOf: Int32Array;
  private readonly base: Int32Array;
  private readonly target: Int32Array;
  private readonly work: Float64Array;

  constructor(private readonly fill: Fill) {
    const { firstPlace, rows, placeOf } = fill;
    this.entries = new Float64Array(fill.entries);
    this.panelOf = new Int32Array(placeOf.length);
    this.base = new Int32Array(firstPlace.length);
    this.target = new Int32Array(placeOf.length);
    this.work = new Float64Array(placeOf.length);
    for (let panel = 0; panel + 1 < firstPlace.length; panel++) {
      for (let place = firstPlace[panel]; place < firstPlace[panel + 1]; place++) this.panelOf[place] = panel;
      const width = firstPlace[panel + 1] - firstPlace[panel];
      this.base[panel + 1] = this.base[panel] + width * (rows.start[panel + 1] - rows.start[panel]);
    }
  }

  /** Where in `entries` the matrix entry of two unknowns lies. */
  indexOf(a: number, b: number): number {
    const { placeOf, firstPlace, rows } = this.fill;
    const column = Math.min(placeOf[a], placeOf[b]);
    const row = Math.max(placeOf[a], placeOf[b]);
    const panel = this.panelOf[column];
    const first = firstPlace[panel];
    const width = firstPlace[panel + 1] - first;
    if (row - first < width) return this.base[panel] + (row - first) * width + column - first;
    let low = rows.start[panel] + width;
    for (let high = rows.start[panel + 1] - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (rows.items[middle] < row) low = middle + 1;
      else high = middle;
    }
    return this.base[panel] + (low - rows.start[panel]) * width + column - first;
  }

  /** Factors the matrix plus `damping` on the diagonal. Rounding cannot push a pivot below the damping. */
  factor(damping: number): void {
    const { entries, base } = this;
    const { firstPlace, rows } = this.fill;
    for (let panel = 0; panel + 1 < firstPlace.length; panel++) {
      const width = firstPlace[panel + 1] - firstPlace[panel];
      const height = rows.start[panel + 1] - rows.start[panel];
      for (let i = 0, row = base[panel]; i < height; i++, row += width) {
        for (let j = 0, above = base[panel]; j <= i && j < width; j++, above += width) {
          let rest = entries[row + j];
          for (let k = 0; k < j; k++) rest -= entries[row + k] * entries[above + k];
          entries[row + j] = j < i ? rest * entries[above + j] : 1 / Math.sqrt(Math.abs(rest) + damping);
        }
      }
      for (let from = width; from < height;) from = this.updateNextPanel(panel, from, width, height);
    }
  }

  /** Overwrites the right-hand side with the solution. */
  solve(vector: Float64Array): void {
    const { entries, base, work } = this;
    const { firstPlace, placeOf } = this.fill;
    const { start, items } = this.fill.rows;
    const panels = firstPlace.length - 1;
    for (let i = 0; i < placeOf.length; i++) work[placeOf[i]] = vector[i];
    for (let panel = 0; panel < panels; panel++) {
      const first = firstPlace[panel];
      const width = firstPlace[panel + 1] - first;
      for (let at = start[panel], i = 0, row = base[panel]; at < start[panel + 1]; at++, i++, row += width) {
        let rest = work[items[at]];
        for (let k = 0, end = i < width ? i : width; k < end; k++) rest -= entries[row + k] * work[first + k];
        work[items[at]] = i < width ? rest * entries[row + i] : rest;
      }
    }
    for (let panel = panels - 1; panel >= 0; panel--) {
      const first = firstPlace[panel];
      const width = firstPlace[panel + 1] - first;
      for (let i = start[panel + 1] - start[panel] - 1, row = base[panel] + i * width; i >= 0; i--, row -= width) {
        const value = i < width ? (work[first + i] *= entries[row + i]) : work[items[start[panel] + i]];
        for (let k = 0, end = i < width ? i : width; k < end; k++) work[first + k] -= entries[row + k] * value;
      }
    }
    for (let i = 0; i < placeOf.length; i++) vector[i] = work[placeOf[i]];
  }

  /** Subtracts a panel's share from the later panel that its row `from` belongs to. Returns the first row past that. */
  private updateNextPanel(panel: number, from: number, width: number, height: number): number {
    const { entries, base, target } = this;
    const { firstPlace } = this.fill;
    const { start, items } = this.fill.rows;
    const own = start[panel];
    const later = this.panelOf[items[own + from]];
    const first = firstPlace[later];
    const laterWidth = firstPlace[later + 1] - first;
    let to = from;
    while (to < height && items[own + to] < first + laterWidth) to++;
    for (let i = from, at = start[later]; i < height; i++) {
      while (items[at] !== items[own + i]) at++;
      target[i] = base[later] + (at - start[later]) * laterWidth - first;
    }
    // Four rows by two columns at a time. What falls above the diagonal lands in entries that nothing reads.
    let i = from;
    for (; i + 3 < height; i += 4) {
      const a = base[panel] + i * width;
      const end = Math.min(to, i + 4);
      for (let j = from; j < end; j += 2) {
        const b = base[panel] + j * width;
        const c = j + 1 < end ? b + width : b;
        let b0 = 0,
          b1 = 0,
          b2 = 0,
          b3 = 0,
          c0 = 0,
          c1 = 0,
          c2 = 0,
          c3 = 0;
        for (let k = 0, r0 = a, r1 = a + width, r2 = r1 + width, r3 = r2 + width; k < width; k++) {
          const p = entries[b + k],
            q = entries[c + k];
          const a0 = entries[r0 + k],
            a1 = entries[r1 + k],
            a2 = entries[r2 + k],
            a3 = entries[r3 + k];
          b0 += a0 * p;
          b1 += a1 * p;
          b2 += a2 * p;
          b3 += a3 * p;
          c0 += a0 * q;
          c1 += a1 * q;
          c2 += a2 * q;
          c3 += a3 * q;
        }
        const left = items[own + j];
        entries[target[i] + left] -= b0;
        entries[target[i + 1] + left] -= b1;
        entries[target[i + 2] + left] -= b2;
        entries[target[i + 3] + left] -= b3;
        if (c === b) continue;
        const right = items[own + j + 1];
        entries[target[i] + right] -= c0;
        entries[target[i + 1] + right] -= c1;
        entries[target[i + 2] + right] -= c2;
        entries[target[i + 3] + right] -= c3;
      }
    }
    for (; i < height; i++) {
      for (let j = from, a = base[panel] + i * width; j < to && j <= i; j++) {
        let total = 0;
        for (let k = 0, b = base[panel] + j * width; k < width; k++) total += entries[a + k] * entries[b + k];
        entries[target[i] + items[own + j]] -= total;
      }
    }
    return to;
  }
}
