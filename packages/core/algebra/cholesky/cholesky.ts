import type { Fill } from '../fill';
import { type PanelLayout, panelLayoutOf, type Panels } from './panels';
import { PlainPanels } from './plain-panels';
import { simdPanels } from './simd-panels';

/** For a smaller factor, setting up WebAssembly takes longer than plain loops do. */
const FEWEST_SIMD_ENTRIES = 1000;

/** Sparse Cholesky factorisation. */
export class Cholesky {
  private readonly layout: PanelLayout;
  private readonly panels: Panels;
  /** Where `indexOf` last found a row. */
  private found = 0;

  constructor(fill: Fill) {
    const layout = (this.layout = panelLayoutOf(fill));
    this.panels = (fill.entries >= FEWEST_SIMD_ENTRIES && simdPanels(layout)) || new PlainPanels(layout);
  }

  /** The lower triangle: the matrix before `factor`, the factor after. It is valid until another `Cholesky` is used. */
  get entries(): Float64Array {
    return this.panels.entries;
  }

  /** Where in `entries` the matrix entry of two unknowns lies. */
  indexOf(a: number, b: number): number {
    const { placeOf, firstPlace, rows, panelOf, base } = this.layout;
    const column = Math.min(placeOf[a], placeOf[b]);
    const row = Math.max(placeOf[a], placeOf[b]);
    const panel = panelOf[column];
    const first = firstPlace[panel];
    const width = firstPlace[panel + 1] - first;
    if (row - first < width) return base[panel] + (row - first) * width + column - first;
    let low = rows.start[panel] + width;
    let high = rows.start[panel + 1] - 1;
    // The unknowns of one point are asked for in turn, and stand side by side.
    const guess = this.found + row - rows.items[this.found];
    if (guess >= low && guess <= high && rows.items[guess] === row) low = high = guess;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (rows.items[middle] < row) low = middle + 1;
      else high = middle;
    }
    this.found = low;
    return base[panel] + (low - rows.start[panel]) * width + column - first;
  }

  /** Factors the matrix plus `damping` on the diagonal. */
  factor(damping: number): void {
    this.panels.factor(damping);
  }

  /** Overwrites the right-hand side with the solution. */
  solve(values: Float64Array): void {
    const { placeOf } = this.layout;
    const { vector } = this.panels;
    scatter(values, placeOf, vector);
    this.panels.solve();
    gather(vector, placeOf, values);
  }

  release(): void {
    this.panels.release?.();
  }
}

// Long loops stand in their own functions: V8 optimises a loop while it runs, and deoptimises on reaching code after it.

function scatter(values: Float64Array, places: Int32Array, into: Float64Array): void {
  for (let i = 0; i < places.length; i++) into[places[i]] = values[i];
}

function gather(values: Float64Array, places: Int32Array, into: Float64Array): void {
  for (let i = 0; i < places.length; i++) into[i] = values[places[i]];
}
