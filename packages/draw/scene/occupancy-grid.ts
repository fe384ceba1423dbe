import { clip, contains, sizeOf, type Bounds } from '../bounds';
import { distance, type Vector } from '../vector';
import { boxOf } from './marks';
import type { Box, Label, Mark } from './scene';

const CELL = 3;
/** What a cell holds. A sign is a point or a support: a line may pass behind it, but no label may cover it. */
const [LINE, GUIDE, SIGN, LABEL] = [1, 2, 4, 8];

/** The price of one cell, in the units of a place's own penalty. */
const COST = { labelOnLine: 6, lineOnLine: 1, witnessOnLine: 0.15, lineOnSign: 0.4, length: 0.1 };

/** A label that would lie on lines with more than this share of its area is better left out. */
const MOST_ON_LINES = 0.3;

/** Remembers, in a coarse grid, what has been drawn where, and prices marks by what they would cover. */
export class OccupancyGrid {
  private readonly columns: number;
  private readonly cells: Uint8Array;

  constructor(readonly bounds: Bounds) {
    const [columns, rows] = sizeOf(bounds).map((side) => Math.floor(Math.max(side, 0) / CELL) + 1);
    this.columns = columns;
    this.cells = new Uint8Array(columns * rows);
  }

  add(marks: readonly Mark[]): void {
    const { cells } = this;
    for (const mark of marks) {
      if (mark.type === 'label') this.visitBox(withClearance(mark), (cell) => (cells[cell] |= LABEL));
      else if ('at' in mark) this.visitBox(boxOf(mark), (cell) => (cells[cell] |= SIGN));
      else if (mark.type === 'stroke') {
        this.visitLine(mark.points, (cell) => (cells[cell] |= mark.pen === 'guide' ? GUIDE : LINE));
      } else if (mark.type === 'arrowhead') {
        this.visitLine([...mark.points, mark.points[0]], (cell) => (cells[cell] |= LINE));
      }
    }
  }

  /**
   * Infinite where a label would be covered or cut off, and where `strict` and it would be hard to read.
   * The count stops once it has reached `limit`.
   */
  cost(marks: readonly Mark[], strict: boolean, limit = Infinity): number {
    let total = 0;
    for (const mark of marks) if ('at' in mark) total += this.boxCost(boxOf(mark), strict);
    for (const mark of marks) if ('points' in mark) total += (COST.length * lengthOf(mark.points)) / CELL;
    for (const mark of marks) {
      if (total >= limit) break;
      if (!('points' in mark)) continue;
      const onLine = mark.type === 'stroke' && mark.pen === 'witness' ? COST.witnessOnLine : COST.lineOnLine;
      this.visitLine(mark.points, (cell) => {
        const held = this.cells[cell];
        if (held) total += held & LABEL ? Infinity : (held & LINE ? onLine : 0) + (held & SIGN ? COST.lineOnSign : 0);
      });
    }
    return total;
  }

  private boxCost(box: Box, strict: boolean): number {
    if (!contains(this.bounds, box.at) || this.cells[this.cellAt(box.at[0], box.at[1])] & (SIGN | LABEL))
      return Infinity;
    let [all, onLines, held] = [0, 0, 0];
    const isWhole = this.visitBox(box, (cell) => {
      all++;
      held |= this.cells[cell];
      if (this.cells[cell] & (LINE | GUIDE)) onLines++;
    });
    if (!isWhole || held & (SIGN | LABEL) || (strict && onLines > MOST_ON_LINES * all)) return Infinity;
    return onLines * COST.labelOnLine;
  }

  private cellAt(x: number, y: number): number {
    const { low } = this.bounds;
    return Math.floor((y - low[1]) / CELL) * this.columns + Math.floor((x - low[0]) / CELL);
  }

  /** Visits every cell that the box touches. False when some of the box is off the sheet. */
  private visitBox({ at: [x, y], angle, width, height }: Box, visit: (cell: number) => void): boolean {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const reachX = (Math.abs(cos) * width + Math.abs(sin) * height) / 2;
    const reachY = (Math.abs(sin) * width + Math.abs(cos) * height) / 2;
    const slack = ((Math.abs(cos) + Math.abs(sin)) * CELL) / 2;
    const { low, high } = this.bounds;
    const firstCentre = (edge: number, axis: number): number =>
      low[axis] + (Math.floor(Math.max(edge - low[axis], 0) / CELL) + 0.5) * CELL;
    const [right, bottom] = [Math.min(x + reachX, high[0]) + CELL / 2, Math.min(y + reachY, high[1]) + CELL / 2];
    for (let cellY = firstCentre(y - reachY, 1); cellY < bottom; cellY += CELL) {
      for (let cellX = firstCentre(x - reachX, 0); cellX < right; cellX += CELL) {
        const across = Math.abs((cellX - x) * cos + (cellY - y) * sin);
        const down = Math.abs((cellY - y) * cos - (cellX - x) * sin);
        if (across <= width / 2 + slack && down <= height / 2 + slack) visit(this.cellAt(cellX, cellY));
      }
    }
    return contains(this.bounds, [x - reachX, y - reachY]) && contains(this.bounds, [x + reachX, y + reachY]);
  }

  private visitLine(points: readonly Vector[], visit: (cell: number) => void): void {
    let last = -1;
    for (let index = 1; index < points.length; index++) {
      const piece = clip(this.bounds, points[index - 1], points[index]);
      if (!piece) continue;
      const [[x, y], [endX, endY]] = piece;
      const steps = Math.ceil(distance(...piece) / (CELL - 1)) || 1;
      for (let step = 0; step <= steps; step++) {
        const cell = this.cellAt(x + ((endX - x) * step) / steps, y + ((endY - y) * step) / steps);
        if (cell !== last) visit(cell);
        last = cell;
      }
    }
  }
}

/** Two words that touch read as one. */
function withClearance({ at, angle, width, height, frame }: Label): Box {
  return { at, angle, width: width + 5, height: height + (frame === 'none' ? 0 : 5) };
}

function lengthOf(points: readonly Vector[]): number {
  return points.reduce((sum, point, index) => sum + (index > 0 ? distance(points[index - 1], point) : 0), 0);
}
