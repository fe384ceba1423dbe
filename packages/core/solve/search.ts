import { randomStream } from '#basics/random';
import { collapsedBody, isProper } from '../system/degeneracy';
import { extentsOf } from '../system/scale';
import type { System } from '../system/system';
import type { Work } from '../work';
import { descend } from './descent';
import { Jacobian, ROW_COST, sumOfSquares } from './jacobian';
import { Kicks } from './kick';
import { follow } from './newton';
import { holds, SOLVED, worstError } from './tolerance';

export interface Goal {
  /** The rows to solve. */
  readonly rows: Uint8Array;
  /** Rows that depend on those, and must hold to the tolerance for a sketch of this size. */
  readonly also?: { readonly rows: Uint8Array; readonly size: number };
  /** What else a solution must be. */
  readonly accepts?: (x: Float64Array) => boolean;
}

export interface Attempt {
  readonly solved: boolean;
  /** The rows are met, but the goal does not accept the solution. */
  readonly refused?: boolean;
  /** The solution, or else the nearest miss. */
  readonly x: Float64Array;
  /** Of the nearest miss: the rows with large ones are those that cannot be met together. */
  readonly residuals?: Float64Array;
}

const MOST_STARTS = 120;
const SEARCH_ALLOWANCE = 2e6;
/** After one solution, so many more starts look for one that is nearer to the drawing. */
const FURTHER_STARTS = 16;
/** When so many starts in a row end with something shrunk to nothing, that is where the rows lead. */
const MOST_COLLAPSES = 24;

/** A solution on the branch of `from`, reached without a jump. */
export function solveOnBranch(system: System, from: Float64Array, goal: Goal, work: Work): Float64Array | undefined {
  const x = follow(new Jacobian(system, goal.rows, work), from);
  const met = worstError(system, x, goal.rows) <= SOLVED && isProper(system, x, rowsOf(goal));
  return met && (!goal.also || alsoHold(system, x, goal.also)) && goal.accepts?.(x) !== false ? x : undefined;
}

/** Shrinking a detail until its error is lost in the size of the whole does not make its rows hold. */
function alsoHold(system: System, x: Float64Array, { rows, size }: NonNullable<Goal['also']>): boolean {
  const extents = extentsOf(system, x);
  return rows.every(
    (wanted, row) => !wanted || holds(system, row, x, Math.min(size, 1e3 * extents[system.ruleOfRow[row]])),
  );
}

/** All the rows of a goal. */
export const rowsOf = ({ rows, also }: Goal): Uint8Array =>
  also ? rows.map((wanted, row) => wanted | also.rows[row]) : rows;

/** Goes downhill from a state. With `anySide` every unsigned measure may change its side on the way. */
export function descendTo(
  system: System,
  from: Float64Array,
  goal: Goal,
  work: Work,
  anySide: boolean = false,
): Attempt {
  const all = rowsOf(goal);
  const jacobian = new Jacobian(system, all, work);
  const x = descend(jacobian, from, anySide);
  const error = worstError(system, x, all);
  if (error <= SOLVED / 100 && isProper(system, x, all))
    return goal.accepts?.(x) === false ? { solved: false, refused: true, x } : { solved: true, x };
  // Least squares shares an error out among many rows. It has to be small when one row bears it alone.
  const polished = error < 1e-3 ? solveOnBranch(system, x, goal, work) : undefined;
  if (polished) return { solved: true, x: polished };
  return { solved: !goal.also && error <= SOLVED && isProper(system, x, all), x, residuals: jacobian.residuals };
}

/** A solution on the branch of `from` if there is one, and else the nearest that a seeded search over branches finds. */
export function solveNear(system: System, from: Float64Array, goal: Goal, work: Work, mostStarts?: number): Attempt {
  const direct = solveOnBranch(system, from, goal, work);
  if (direct) return { solved: true, x: direct };
  const first = descendTo(system, from, goal, work);
  return first.solved ? first : searchBranches(system, from, first, goal, work, mostStarts);
}

/** Starts afresh from many places, after `first` has missed. */
export function searchBranches(
  system: System,
  from: Float64Array,
  first: Attempt,
  goal: Goal,
  work: Work,
  mostStarts: number = MOST_STARTS,
): Attempt {
  const all = rowsOf(goal);
  const random = randomStream(system.rowCount);
  const kicks = new Kicks(system, random);
  const costOf = ({ x, residuals, refused }: Attempt): number =>
    (!refused && isProper(system, x, all) && sumOfSquares(residuals!)) || Infinity;
  // In a refused solution no row is more to blame than another.
  const troubleOf = ({ residuals }: Attempt): Float64Array => residuals ?? Float64Array.from(all);
  let miss = first;
  let current = first;
  let found: Float64Array | undefined;
  let starts = Math.min(mostStarts, Math.ceil(SEARCH_ALLOWANCE / (system.fill.cost + ROW_COST * system.rowCount + 1)));
  for (let count = 0, collapses = 0; count < starts && collapses < MOST_COLLAPSES; count++) {
    const base = costOf(current) < Infinity ? current.x : from;
    const start =
      [
        (): Float64Array => kicks.shaken(from, 0.1 + count / 40),
        (): Float64Array => kicks.troubleMoved(from, troubleOf(first)),
        (): Float64Array => kicks.sideChanged(count % 16 < 8 ? from : base),
        (): Float64Array => kicks.scattered(from, 0.3 + count / 80),
      ][count % 8]?.() ?? kicks.troubleMoved(base, troubleOf(current));
    const attempt = descendTo(system, start, goal, work, count % 16 === 3 || count % 8 > 5);
    if (attempt.solved) {
      if (!found) starts = Math.min(starts, count + FURTHER_STARTS);
      const x = drawnBack(system, attempt.x, from, goal, work);
      if (!found || distanceBetween(system, x, from) < distanceBetween(system, found, from)) found = x;
    } else {
      // Somewhat worse misses are taken up too, or the search would never leave the first hollow.
      if (costOf(attempt) < (2.5 + random()) * costOf(current)) current = attempt;
      if (costOf(attempt) < costOf(miss)) miss = attempt;
      collapses = collapsedBody(system, attempt.x) ? collapses + 1 : 0;
    }
  }
  return found ? { solved: true, x: found } : miss;
}

function distanceBetween({ layout }: System, a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < layout.size; i++) total += (a[i] - b[i]) ** 2;
  return total;
}

/** A solution moved along its freedoms towards the drawing. */
function drawnBack(
  system: System,
  solution: Float64Array,
  drawing: Float64Array,
  goal: Goal,
  work: Work,
): Float64Array {
  let x = solution;
  for (let count = 0, share = 0.5; count < 12 && share > 0.05; count++) {
    const between = x.map((value, i) => (i < system.layout.size ? value + share * (drawing[i] - value) : value));
    const next = solveOnBranch(system, between, goal, work);
    const gain = next ? distanceBetween(system, next, drawing) / distanceBetween(system, x, drawing) : Infinity;
    if (gain < 1) x = next!;
    else share /= 2;
    if (Math.abs(gain - 1) < 1e-3) break;
  }
  return x;
}
