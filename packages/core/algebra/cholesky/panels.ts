import type { Fill } from '../fill';

/**
 * The lower triangle of a matrix, or its Cholesky factor, by the panels of a `Fill`. A panel is stored row by row, so that
 * every update is a dot product of two runs of memory. Diagonal entries of the factor are stored inverted.
 */
export interface Panels {
  readonly entries: Float64Array;
  /** By place: the right-hand side before `solve`, the solution after. */
  readonly vector: Float64Array;
  /** Factors the matrix plus `damping` on the diagonal. Rounding cannot push a pivot below the damping. */
  factor(damping: number): void;
  solve(): void;
  /** Says that nothing in it will be read again. */
  release?(): void;
}

export interface PanelLayout extends Omit<Fill, 'cost'> {
  /** For each place. */
  readonly panelOf: Int32Array;
  /** Where the entries of each panel start. */
  readonly base: Int32Array;
}

export function panelLayoutOf(fill: Fill): PanelLayout {
  const { firstPlace, rows, placeOf } = fill;
  const panelOf = new Int32Array(placeOf.length);
  const base = new Int32Array(firstPlace.length);
  for (let panel = 0; panel + 1 < firstPlace.length; panel++) {
    for (let place = firstPlace[panel]; place < firstPlace[panel + 1]; place++) panelOf[place] = panel;
    const width = firstPlace[panel + 1] - firstPlace[panel];
    base[panel + 1] = base[panel] + width * (rows.start[panel + 1] - rows.start[panel]);
  }
  return { placeOf, firstPlace, rows, entries: fill.entries, panelOf, base };
}
