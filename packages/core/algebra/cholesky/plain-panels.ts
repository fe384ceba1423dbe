import type { PanelLayout, Panels } from './panels';

/** For small matrices, and for all where WebAssembly cannot run. */
export class PlainPanels implements Panels {
  readonly entries: Float64Array;
  readonly vector: Float64Array;
  private readonly target: Int32Array;

  constructor(private readonly layout: PanelLayout) {
    this.entries = new Float64Array(layout.entries);
    this.vector = new Float64Array(layout.placeOf.length);
    this.target = new Int32Array(layout.placeOf.length);
  }

  factor(damping: number): void {
    const { entries } = this;
    const { firstPlace, rows, base } = this.layout;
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

  solve(): void {
    const { entries, vector } = this;
    const { firstPlace, base } = this.layout;
    const { start, items } = this.layout.rows;
    const panels = firstPlace.length - 1;
    for (let panel = 0; panel < panels; panel++) {
      const first = firstPlace[panel];
      const width = firstPlace[panel + 1] - first;
      for (let at = start[panel], i = 0, row = base[panel]; at < start[panel + 1]; at++, i++, row += width) {
        let rest = vector[items[at]];
        for (let k = 0, end = i < width ? i : width; k < end; k++) rest -= entries[row + k] * vector[first + k];
        vector[items[at]] = i < width ? rest * entries[row + i] : rest;
      }
    }
    for (let panel = panels - 1; panel >= 0; panel--) {
      const first = firstPlace[panel];
      const width = firstPlace[panel + 1] - first;
      for (let i = start[panel + 1] - start[panel] - 1, row = base[panel] + i * width; i >= 0; i--, row -= width) {
        const value = i < width ? (vector[first + i] *= entries[row + i]) : vector[items[start[panel] + i]];
        for (let k = 0, end = i < width ? i : width; k < end; k++) vector[first + k] -= entries[row + k] * value;
      }
    }
  }

  /** Subtracts a panel's share from the later panel that its row `from` belongs to. Returns the first row past that. */
  private updateNextPanel(panel: number, from: number, width: number, height: number): number {
    const { entries, target } = this;
    const { firstPlace, base, panelOf } = this.layout;
    const { start, items } = this.layout.rows;
    const own = start[panel];
    const later = panelOf[items[own + from]];
    const first = firstPlace[later];
    const laterWidth = firstPlace[later + 1] - first;
    let to = from;
    while (to < height && items[own + to] < first + laterWidth) to++;
    for (let i = from, at = start[later]; i < height; i++) {
      while (items[at] !== items[own + i]) at++;
      target[i] = base[later] + (at - start[later]) * laterWidth - first;
    }
    for (let i = from; i < height; i++) {
      for (let j = from, a = base[panel] + i * width; j < to && j <= i; j++) {
        let total = 0;
        for (let k = 0, b = base[panel] + j * width; k < width; k++) total += entries[a + k] * entries[b + k];
        entries[target[i] + items[own + j]] -= total;
      }
    }
    return to;
  }
}
