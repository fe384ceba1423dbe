// When a constraint cannot be met on the drawn branch, another branch may meet it. That is searched for last, and
// reported unless the drawing fits it as well.
import { listAt } from '#basics/packed-lists';
import { solveByBlocks } from '../roots/solve-by-blocks';
import { errorOf } from '../solve/errors';
import { followDrawing, trackDrawing } from '../solve/follow';
import { featuresOf, flipEventsAlong, keepsOrientation } from '../solve/form';
import { squaredDistance, type Goal, rowsOf, searchBranches, searchCostOf, solveFrom } from '../solve/search';
import { nearbySolution } from '../solve/wander';
import { isFolded } from '../system/degeneracy';
import { inOrder, type CompiledConstraint } from '../system/constraint';
import { isMostlyDrawn } from '../system/shapes';
import { System } from '../system/system';
import { ROUGH } from '../tolerances';
import { looseRank } from '../witness/deflation';
import { isNearlySingular } from '../witness/values';
import type { Work } from '../work';
import { type MaskedSystem, maskedSubsystemOf, without } from './compile';
import type { CheckBudget } from './check-budget';
import type { Impasse, Jump, Verdict } from './verdict';

/** Without a drawing the search is the only way to a solution, so it gets more starts and more work. */
const STARTS = { drawn: 16, wider: 2, undrawn: 120 };
const UNDRAWN_ALLOWANCE = 5e8;

/** A solution on any branch: by going downhill from many starts, and without a drawing also block by block along a plan. */
export function solveOnAnyBranch(system: System, goal: Goal, work: Work): Float64Array | undefined {
  if (isMostlyDrawn(system.layout)) return searchBranches(system, goal, STARTS.drawn, work);
  const x = searchBranches(system, goal, STARTS.undrawn, work);
  if (x) return x;
  const found = solveByBlocks(system, goal.rows, rowsOf(goal), work);
  return found.type === 'found' ? solveFrom(system, found.value, goal, work) : undefined;
}

/**
 * Positions on any branch at which a constraint holds: first with its reason alone, and then with all others for which
 * `counts` is true. In a drawn sketch those include the ones below it, so that changing branch breaks none of them.
 * It is `hopeless` if the reason alone allows none.
 */
function positionsOnOtherBranch(
  whole: MaskedSystem,
  { constraint, because }: Pick<Impasse, 'constraint' | 'because'>,
  from: Float64Array,
  goalOf: (part: MaskedSystem) => Goal,
  counts: (constraint: CompiledConstraint) => boolean,
  inquiry: CheckBudget,
): Float64Array | 'hopeless' | undefined {
  const { system } = whole;
  const { work } = inquiry;
  const isDrawn = isMostlyDrawn(system.layout);
  // The reason is searched alone first, since most searches find nothing and the whole may be large.
  let positions = from.subarray(0, system.layout.size);
  const holdsFor = (constraints: CompiledConstraint[], starts?: number): boolean => {
    const part = maskedSubsystemOf(whole, constraints, positions);
    const x = starts
      ? searchBranches(part.system, goalOf(part), starts, work)
      : solveOnAnyBranch(part.system, goalOf(part), work);
    if (x) part.system.layout.scatter(x, system.layout, (positions = positions.slice()));
    return x !== undefined;
  };
  const task = (): Float64Array | 'hopeless' | undefined => {
    const group = inOrder([...because, constraint]);
    if (!holdsFor(group)) return 'hopeless';
    const all = system.constraints.filter(
      (each) => (isDrawn || each.order <= group.at(-1)!.order) && (each === constraint || counts(each)),
    );
    return all.length <= group.length || holdsFor(all, isDrawn ? STARTS.wider : undefined) ? positions : undefined;
  };
  const result = inquiry.attempt('other-branches', constraint, task, isDrawn ? 0 : UNDRAWN_ALLOWANCE);
  return result.type === 'found' ? result.value : undefined;
}

/** `x` is the drawn figure, at which the `basis` holds and the dependent constraint does not. */
export function jumpFromConflict(
  basis: MaskedSystem,
  x: Float64Array,
  conflict: Verdict,
  counts: (constraint: CompiledConstraint) => boolean,
  inquiry: CheckBudget,
): Jump | undefined {
  const { system } = basis;
  if (isRestated(system, conflict)) return undefined;
  // The drawn figure is a hollow from which only many starts lead out, so a search that cannot have them is not begun.
  const cost = isMostlyDrawn(system.layout) ? searchCostOf(conflict.because.length, STARTS.drawn) : 0;
  if (!inquiry.affords('other-branches', conflict.constraint, cost)) return undefined;
  const goalOf = ({ system: part, rows }: MaskedSystem): Goal => ({
    rows,
    also: { rows: rows.map((each) => 1 - each), size: system.layout.sizeOf(x) },
    accepts: (state) => !isEvasion(part, rows, conflict.constraint, state, inquiry.work),
  });
  const to = positionsOnOtherBranch(basis, conflict, x, goalOf, counts, inquiry);
  if (!to || to === 'hopeless') return undefined;
  const isInForce = (each: CompiledConstraint): boolean => each === conflict.constraint || counts(each);
  const crossed = inquiry.attempt('other-branches', conflict.constraint, () =>
    alongCrossingBranch(basis, isInForce, inquiry.work),
  );
  if (crossed.type === 'found') return { constraint: conflict.constraint, to: crossed.value };
  const offTheDrawing = (state: Float64Array): number =>
    squaredDistance(system, state, system.start, ({ declared }) => !!declared.near);
  // A rough drawing may fit the other figure just as well.
  const fits = offTheDrawing(to) <= 2 * offTheDrawing(x) || !isMostlyDrawn(system.layout);
  return {
    constraint: conflict.constraint,
    to,
    from: fits ? undefined : { because: conflict.because, figure: x, forces: true },
  };
}

/**
 * A rectangle is both a parallelogram and an isosceles trapezoid. Where branches cross at the drawing, this follows the one
 * on which the dependent constraints hold too, if nothing turns over on the way.
 */
function alongCrossingBranch(
  { system, rows }: MaskedSystem,
  isInForce: (constraint: CompiledConstraint) => boolean,
  work: Work,
): Float64Array | undefined {
  if (!isNearlySingular(system, system.start, rows, work)) return undefined;
  const end = trackDrawing(
    system,
    system.rowsWhere((row) => isInForce(system.constraintAt(row))),
    work,
  );
  if (end.type !== 'arrived' || isFolded(system, end.x)) return undefined;
  return flipEventsAlong(system, featuresOf(system), end.path!).length ? undefined : end.x;
}

/** Whether its reason is one line that gives the same measure another value. No figure meets both. */
function isRestated(system: System, { constraint, because }: Verdict): boolean {
  if (because.length !== 1) return false;
  const [own, other] = [constraint, because[0]].map((each) => system.indexOf(each));
  const { settings } = system.templates[own];
  if (system.templates[own] !== system.templates[other] || settings.length !== constraint.targets.length) return false;
  return listAt(system.owners, own).join() === listAt(system.owners, other).join();
}

/** Where the other constraints alone take a constraint's entities past each other, it may be met on that side. */
function positionsOnOtherSide(
  whole: MaskedSystem,
  constraint: CompiledConstraint,
  inquiry: CheckBudget,
): Float64Array | undefined {
  const { system, rows } = whole;
  if (!system.templates[system.indexOf(constraint)].settings.some(({ type }) => type === 'side')) return undefined;
  const result = inquiry.attempt('other-branches', constraint, () => {
    const rest = followDrawing(system, without(whole, constraint).rows, inquiry.work);
    if (rest.type === 'stopped') return undefined;
    const crossed = new System(system.layout, system.constraints, rest.x, system.typical, system);
    const end = system.sidesDiffer(crossed.start, rest.x) ? trackDrawing(crossed, rows, inquiry.work) : undefined;
    return end?.type === 'arrived' ? end.x : undefined;
  });
  return result.type === 'found' ? result.value : undefined;
}

export function jumpFromImpasse(
  whole: MaskedSystem,
  impasse: Impasse,
  inquiry: CheckBudget,
): Jump | 'hopeless' | undefined {
  const { system } = whole;
  const { constraint, because, reaches } = impasse;
  const goalOf = ({ system: part, rows }: MaskedSystem): Goal => ({ rows, accepts: (x) => !isFolded(part, x) });
  const to =
    positionsOnOtherSide(whole, constraint, inquiry) ??
    positionsOnOtherBranch(whole, impasse, system.start, goalOf, () => true, inquiry);
  if (!to || to === 'hopeless') return to;
  const isUndrawn = system.layout.entities.some(({ size, declared }) => size && !declared.near);
  const isMissed = (each: CompiledConstraint): boolean =>
    system.rowsOf(system.indexOf(each)).some((row) => errorOf(system, row, system.start, system.size) > ROUGH);
  const isRough =
    [constraint, ...because].every(({ targets }) => !targets.length) && (!because.length || because.some(isMissed));
  const fits =
    !isMostlyDrawn(system.layout) || isRough || (isUndrawn && keepsOrientation(system, system.start, to, true));
  const { constraint: culprit = constraint, figure } = reaches.at(-1) ?? {};
  const others = inOrder([...because, constraint]).filter((each) => each !== culprit);
  return { constraint, to, from: fits ? undefined : { because: others, figure, forces: false, culprit } };
}

/**
 * Whether a solution only dodges the conflict. Almost any value can be met by folding the figure until the constraints
 * above become dependent, or by changing sides so that they no longer decide it. That is not the sketch that was meant.
 */
function isEvasion(
  part: System,
  basis: Uint8Array,
  constraint: CompiledConstraint,
  x: Float64Array,
  work: Work,
): boolean {
  const first = part.firstRow[part.indexOf(constraint)];
  const countsOf = (rows: readonly number[]): number[] => [rows.filter((row) => row < first).length, rows.length];
  const all = part.allRows();
  const countsAt = (state: Float64Array, met: Uint8Array): number[] =>
    countsOf(looseRank(part, nearbySolution(part, state, met, 1, work), all, work, met).dependentRows);
  const [aboveBefore, allBefore] = countsOf([...basis.keys()].filter((row) => !basis[row]));
  const [aboveNow, allNow] = countsAt(x, all);
  // Special values may have made those constraints dependent on the drawn branch too.
  if (aboveNow > aboveBefore && aboveNow > countsAt(part.start, basis)[0]) return true;
  return allNow < allBefore && (isFolded(part, x) || part.sidesDiffer(x, part.start));
}
