// Brings all cells of a file up to date after an edit, within the limit on statements.
import type { Space } from '#core';
import type { LengthUnit } from '../document';
import { limits } from '../limits';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { CellContext, type PassState } from './context';
import { Evaluator, type Worker } from './evaluator';
import { type Cell, type Context, CellFailure, parentOf, type Product } from './model';
import { tooManyStatements } from './size';
import { elaborate } from './statement';
import { JunctionIndex } from './junctions';

class TooMany {}

/** How often a pass starts again to refuse just one more line. Each try may make as many statements as the limit. */
const MOST_RESTARTS = 3;

export class Elaborator implements Worker, PassState {
  readonly evaluator = new Evaluator(this);
  readonly survey = new JunctionIndex(this.evaluator);
  space: Space = 2;
  unit: LengthUnit = 'mm';
  private tick: (characters: number) => void = () => {};
  private lastId = 0;
  /** How many statements each top-level cell has made in this pass. */
  private made = new Map<Cell, number>();
  private total = 0;
  /** In the last pass no cell was refused for its size, and no fillet or offset had to wait. */
  private wasPlain = false;

  constructor(private readonly override: (context: Context) => Product | undefined) {}

  newId(): number {
    return ++this.lastId;
  }

  work(cell: Cell): unknown {
    this.tick(cell.work ? 0 : cell.source.text.length);
    const context = new CellContext(cell, this);
    try {
      const value = cell.work ? cell.work(context) : (this.override(context) ?? elaborate(context));
      cell.doubts = context.doubts.length > 0 ? context.doubts : undefined;
      return value;
    } catch (thrown) {
      throw thrown instanceof Rejection ? withDoubt(thrown, context) : thrown;
    }
  }

  settled(cell: Cell): void {
    if (cell.work || cell.value instanceof CellFailure) return;
    const { cells, entities, claims } = cell.value as Product;
    this.survey.note(cell as Cell<Product>);
    const amount = (cells?.length ?? 0) + (entities?.length ?? 0) + (claims?.length ?? 0) - 1;
    if (amount <= 0) return;
    let top = cell;
    for (let outer; (outer = parentOf(top));) top = outer;
    this.made.set(top, (this.made.get(top) ?? 0) + amount);
    if ((this.total += amount) > limits.statements) throw new TooMany();
  }

  /** Brings the cells and all that they generate up to date. Past the limit, the line that generates most is refused. */
  settleAll(cells: readonly Cell<Product>[], tick: (characters: number) => void): void {
    this.tick = tick;
    const refused: Cell[] = [];
    for (;;) {
      this.evaluator.beginPass();
      this.survey.beginPass();
      this.wasPlain = refused.length === 0;
      [this.made, this.total] = [new Map(), cells.length];
      for (const cell of refused) {
        this.evaluator.impose(cell, new CellFailure(tooManyStatements(spanOf(cell.source.node!)), cell));
      }
      try {
        return this.settleInRounds(cells);
      } catch (thrown) {
        if (!(thrown instanceof TooMany)) throw thrown;
        const isLarge = ({ source }: Cell): boolean => source.body.length > 0 || source.node?.$type === 'Declaration';
        const [largest] = [...this.made].reduce((a, b) => (b[1] > a[1] ? b : a));
        refused.push(largest);
        if (refused.length > MOST_RESTARTS)
          for (const cell of cells) if (cell.source.node && isLarge(cell)) refused.push(cell);
      }
    }
  }

  /**
   * Adds cells that no other can depend on to the last pass. False if that may not be enough, and a new pass is needed.
   * Cells that have gone still count towards the limit, so only a new pass can tell that it is reached.
   */
  settleMore(cells: readonly Cell<Product>[], tick: (characters: number) => void): boolean {
    this.tick = tick;
    this.total += cells.length;
    if (!this.wasPlain || this.total > limits.statements) return false;
    try {
      const postponed: Cell[] = [];
      for (const cell of cells) this.settleWhole(cell, postponed);
      return postponed.length === 0;
    } catch (thrown) {
      if (thrown instanceof TooMany) return false;
      throw thrown;
    }
  }

  private settleInRounds(cells: readonly Cell[]): void {
    for (let waiting = cells; ; this.evaluator.beginRound()) {
      const postponed: Cell[] = [];
      for (const cell of waiting) this.settleWhole(cell, postponed);
      if (postponed.length === 0) return;
      this.wasPlain = false;
      this.tick(postponed.length);
      this.survey.release();
      waiting = postponed;
    }
  }

  private settleWhole(cell: Cell, postponed: Cell[]): void {
    if (!this.evaluator.settle(cell)) return void postponed.push(cell);
    if (cell.work || cell.value instanceof CellFailure) return;
    const { cells, entities } = cell.value as Product;
    if (entities) for (const { near } of entities) if (near) this.settleWhole(near, postponed);
    if (cells) for (const inner of cells) this.settleWhole(inner, postponed);
  }
}

/** A bad value on a line with an ambiguous unit, as in `w/2 in`, was probably meant the other way, so suggest that. */
function withDoubt(rejection: Rejection, { doubts }: Context): Rejection {
  const doubt = doubts.find(({ isUnit }) => isUnit);
  if (!doubt || rejection.code !== 'bad-value') return rejection;
  return new Rejection('bad-value', `${rejection.message} ${doubt.message}`, doubt.span, {
    replacement: doubt.readings[0],
  });
}
