// Brings cells up to date, each after those that it reads. Names may be used above their declarations, so the order is
// found on demand. A cell is worked out again only if something that it read has another answer now.
import { listed, quoted } from '../phrases';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { type Cell, CellFailure, type Input } from './model';

/**
 * A chain of parameters may overflow the call stack. Past this depth the stack is unwound, and work resumes from
 * `path`.
 */
const DEEPEST = 40;
const UNWIND = Symbol('unwind');

/** Thrown by an input that has no answer yet. The cell that asked, and all that wait for it, are tried again later. */
export const POSTPONE = Symbol('postpone');

export interface Worker {
  /** @throws Rejection, Failure */
  work(cell: Cell): unknown;
  /** A cell has its value for this pass. */
  settled(cell: Cell): void;
}

export class Evaluator implements Input<Cell, unknown> {
  /** One counter numbers passes, rounds and attempts, so a stale stamp in a cell never matches and needs no clearing. */
  private clock = 0;
  private pass = 0;
  private round = 0;
  private attempt = 0;
  /** The cells that are being worked out. Each is needed by the one before it. */
  private path: Cell[] = [];
  private base = 0;
  private reads: unknown[] = [];

  constructor(private readonly worker: Worker) {}

  get current(): Cell {
    return this.path.at(-1)!;
  }

  beginPass(): void {
    this.pass = ++this.clock;
    this.beginRound();
  }

  beginRound(): void {
    this.round = ++this.clock;
    this.abandonPath();
  }

  /** Gives a cell a value that comes from outside it, for this pass. */
  impose(cell: Cell, value: unknown): void {
    Object.assign(cell, { value, reads: undefined, settledIn: this.pass });
  }

  /** False if the cell has to wait for a later round. */
  settle(cell: Cell): boolean {
    if (cell.settledIn === this.pass) return true;
    if (cell.postponedIn === this.round) return false;
    this.enter(cell);
    while (this.path.length > 0) {
      this.base = this.path.length;
      try {
        this.update(this.current);
      } catch (thrown) {
        if (thrown === UNWIND) continue;
        if (thrown !== POSTPONE) throw thrown;
        for (const waiting of this.path) waiting.postponedIn = this.round;
        this.abandonPath();
        return false;
      }
    }
    return true;
  }

  /** The value of a cell that the current one needs. */
  ask(cell: Cell): unknown {
    if (cell.settledIn === this.pass) return cell.value;
    if (cell.postponedIn === this.round) throw POSTPONE;
    if (cell.begunIn === this.attempt) {
      this.rejectCircle(this.path.splice(this.path.lastIndexOf(cell)));
      throw UNWIND;
    }
    if (this.enter(cell) - this.base > DEEPEST) throw UNWIND;
    this.update(cell);
    return cell.value;
  }

  /** Asks an input, and notes that the current cell depends on the answer. */
  read<Key, Answer>(input: Input<Key, Answer>, key: Key): Answer {
    const answer = input.ask(key);
    this.reads.push(input, key, answer);
    return answer;
  }

  private enter(cell: Cell): number {
    cell.begunIn = this.attempt;
    return this.path.push(cell);
  }

  private abandonPath(): void {
    this.path = [];
    this.attempt = ++this.clock;
  }

  private update(cell: Cell): void {
    if (!isCurrent(cell.reads)) {
      const outer = this.reads;
      const reads = (this.reads = []);
      cell.value = this.outcomeOf(cell);
      cell.reads = reads.slice();
      this.reads = outer;
    }
    cell.settledIn = this.pass;
    this.path.pop();
    this.worker.settled(cell);
  }

  private outcomeOf(cell: Cell): unknown {
    try {
      return this.worker.work(cell);
    } catch (thrown) {
      if (thrown instanceof Rejection) return new CellFailure(thrown, cell);
      if (thrown instanceof CellFailure) return thrown;
      throw thrown;
    }
  }

  private rejectCircle(circle: readonly Cell[]): void {
    const named = circle.filter(({ source, item }) => source.declares[item]);
    const names = [...new Set(named.map(({ source, item }) => source.declares[item].name))];
    const places = new Map(names.map((name, place) => [name, place]));
    for (const cell of circle) {
      const { node, declares, text } = cell.source;
      const declared = declares[cell.item];
      const [from, amount] = declared ? [places.get(declared.name)! + 1, names.length - 1] : [0, names.length];
      const others = Array.from({ length: Math.min(amount, MOST_NAMED) }, (_, step) =>
        quoted(names[(from + step) % names.length]),
      );
      if (amount > MOST_NAMED) others.push('others');
      const way = others.length > 0 ? `, by way of ${listed(others)}` : '';
      const message = `${declared ? quoted(declared.name) : 'This line'} depends on itself${way}.`;
      const span = declared ?? (node ? spanOf(node) : { start: 0, end: text.length });
      this.impose(cell, new CellFailure(new Rejection('bad-value', message, span), cell));
    }
  }
}

const MOST_NAMED = 4;

/** Whether all recorded reads still give the same answers. It stops at the first change: later ones may no longer apply. */
function isCurrent(reads: readonly unknown[] | undefined): boolean {
  if (!reads) return false;
  for (let at = 0; at < reads.length; at += 3) {
    if ((reads[at] as Input<unknown, unknown>).ask(reads[at + 1]) !== reads[at + 2]) return false;
  }
  return true;
}
