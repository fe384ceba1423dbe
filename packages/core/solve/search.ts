// The last resort: a solution on another branch than the drawn one.
import { randomStream } from '#basics/random';
import { collapsedEntity, isNondegenerate, shrinkageOf } from '../system/degeneracy';
import type { LayoutEntity } from '../system/layout';
import { extentsOf, columnScalesOf, mobilityOfDrawing } from '../system/scale';
import type { System } from '../system/system';
import { SOLVED } from '../tolerances';
import type { Work } from '../work';
import { descend } from './levenberg-marquardt';
import { holds, isSolution, worstError } from './errors';
import { Jacobian, ROW_COST, sumOfSquares } from './jacobian';
import { Perturbations } from './perturbations';
import { newton } from './newton';

export interface Goal {
  /** The rows to solve. */
  readonly rows: Uint8Array;
  /** Rows that depend on those, and must hold to the tolerance for a sketch of this size. */
  readonly also?: { readonly rows: Uint8Array; readonly size: number };
  /** What else a solution must be. */
  readonly accepts?: (x: Float64Array) => boolean;
}

/** Where going downhill ends. At a miss, the rows with large residuals are those that cannot be met together. */
type Descent =
  | { readonly type: 'solved' | 'refused'; readonly x: Float64Array }
  | { readonly type: 'missed'; readonly x: Float64Array; readonly residuals: Float64Array };

/** A descent gets so many steps. By then it is near enough for Newton's method, or is creeping towards a collapse. */
const SEARCH_STEPS = 40;
/** After one solution, so many more starts look for one that is nearer to the drawing. */
const FURTHER_STARTS = 12;
/** The search ends when so many starts in a row have collapsed an entity. */
const MOST_COLLAPSES = 8;

/** All the rows of a goal. */
export const rowsOf = ({ rows, also }: Goal): Uint8Array =>
  also ? rows.map((wanted, row) => wanted | also.rows[row]) : rows;

/** The solution to which Newton's method leads from a state. */
export function solveFrom(system: System, from: Float64Array, goal: Goal, work: Work): Float64Array | undefined {
  const x = newton(new Jacobian(system, goal.rows, work, columnScalesOf(system, from)), from);
  const met = worstError(system, x, goal.rows) <= SOLVED && isNondegenerate(system, x, rowsOf(goal));
  return met && (!goal.also || alsoHold(system, x, goal.also)) && goal.accepts?.(x) !== false ? x : undefined;
}

/**
 * Whether the dependent rows hold. Each is judged against its own extent too, or shrinking a detail would hide its
 * error.
 */
function alsoHold(system: System, x: Float64Array, { rows, size }: NonNullable<Goal['also']>): boolean {
  const extents = extentsOf(system, x);
  return rows.every(
    (wanted, row) => !wanted || holds(system, row, x, Math.min(size, 1e3 * extents[system.constraintOfRow[row]])),
  );
}

/** The solution that lies downhill from a state. */
export function descendTo(system: System, from: Float64Array, goal: Goal, work: Work): Float64Array | undefined {
  const { type, x } = descent(system, from, goal, work, false);
  return type === 'solved' ? x : undefined;
}

/** With `anySide` every unsigned measure may change its side on the way. */
function descent(system: System, from: Float64Array, goal: Goal, work: Work, anySide: boolean): Descent {
  const all = rowsOf(goal);
  const jacobian = new Jacobian(system, all, work, mobilityOfDrawing(system, all));
  const x = descend(jacobian, from, anySide, SEARCH_STEPS);
  const error = worstError(system, x, all);
  const met = (): Descent => ({ type: goal.accepts?.(x) === false ? 'refused' : 'solved', x });
  if (error <= SOLVED / 100 && isNondegenerate(system, x, all)) return met();
  // Least squares spreads an error over many rows. Solving the independent ones exactly shows its true size in the
  // others.
  const polished = error < 1e-3 ? solveFrom(system, x, goal, work) : undefined;
  if (polished) return { type: 'solved', x: polished };
  return !goal.also && isSolution(system, x, all) ? met() : { type: 'missed', x, residuals: jacobian.residuals };
}

/** About what a search among so many rows costs if it finds nothing. */
export const searchCostOf = (rowCount: number, starts: number): number =>
  2 * ROW_COST * rowCount * SEARCH_STEPS * starts;

/** Goes downhill from the drawing and from so many seeded starts, and returns the solution that is nearest to the drawing. */
export function searchBranches(system: System, goal: Goal, starts: number, work: Work): Float64Array | undefined {
  const { start: from } = system;
  const first = descent(system, from, goal, work, false);
  if (first.type === 'solved') return first.x;
  const all = rowsOf(goal);
  const random = randomStream(system.rowCount);
  const kicks = new Perturbations(system, random);
  const costOf = (end: Descent): number =>
    (end.type === 'missed' && isNondegenerate(system, end.x, all) && sumOfSquares(end.residuals)) || Infinity;
  // In a refused solution no row is more to blame than another.
  const troubleOf = (end: Descent): Float64Array => (end.type === 'missed' ? end.residuals : Float64Array.from(all));
  let current = first;
  let found: Float64Array | undefined;
  for (let count = 0, collapses = 0; count < starts && collapses < MOST_COLLAPSES; count++) {
    const base = costOf(current) < Infinity ? current.x : from;
    const start =
      [
        (): Float64Array => kicks.shaken(from, 0.1 + count / 20),
        (): Float64Array => kicks.troubleMoved(from, troubleOf(first)),
        (): Float64Array => kicks.sideChanged(count % 16 < 8 ? from : base),
        (): Float64Array => kicks.scattered(from, 0.3 + count / 40),
      ][count % 8]?.() ?? kicks.troubleMoved(base, troubleOf(current));
    const end = descent(system, start, goal, work, count % 16 === 3 || count % 8 > 5);
    if (end.type === 'solved') {
      if (!found) starts = Math.min(starts, count + FURTHER_STARTS);
      if (!found || unlikenessOf(system, end.x) < unlikenessOf(system, found)) found = end.x;
    } else {
      // Somewhat worse misses are taken up too, or the search would never leave the first hollow.
      if (costOf(end) < (2.5 + random()) * costOf(current)) current = end;
      collapses = collapsedEntity(system, end.x) ? collapses + 1 : 0;
    }
  }
  return found && drawnBack(system, found, goal, work);
}

/** The sum of the squared moves of the entities that `counts`. */
export function squaredDistance(
  { layout }: System,
  a: Float64Array,
  b: Float64Array,
  counts: (entity: LayoutEntity) => boolean = () => true,
): number {
  let total = 0;
  for (const { offset, size } of layout.entities.filter(counts))
    for (let i = offset; i < offset + size; i++) total += (a[i] - b[i]) ** 2;
  return total;
}

/**
 * The distance from the drawing, with a penalty for shrunken entities: the nearest solution on another branch is often
 * degenerate.
 */
const unlikenessOf = (system: System, x: Float64Array): number =>
  squaredDistance(system, x, system.start) / shrinkageOf(system, x);

/** A solution moved along its freedoms towards the drawing. */
function drawnBack(system: System, solution: Float64Array, goal: Goal, work: Work): Float64Array {
  const { start: drawing, layout } = system;
  let x = solution;
  for (let count = 0, share = 0.5; count < 12 && share > 0.05; count++) {
    const between = x.map((value, i) => (i < layout.size ? value + share * (drawing[i] - value) : value));
    const next = solveFrom(system, between, goal, work);
    const gain = next ? unlikenessOf(system, next) / unlikenessOf(system, x) : Infinity;
    if (gain < 1) x = next!;
    else share /= 2;
    if (Math.abs(gain - 1) < 1e-3) break;
  }
  return x;
}
