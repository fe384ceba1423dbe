// Conflicts: constraints that are decided by those above them, and do not hold.
import { errorOf, holds } from '../solve/errors';
import { followDrawing } from '../solve/follow';
import { keepsOrientation } from '../solve/form';
import { nearbySolution } from '../solve/wander';
import { isFolded } from '../system/degeneracy';
import { inOrder, type CompiledConstraint } from '../system/constraint';
import { extentsOf } from '../system/scale';
import { isMostlyDrawn } from '../system/shapes';
import type { System } from '../system/system';
import { looseRank } from '../witness/deflation';
import { flaggedRows, type Linearisation } from '../witness/linearisation';
import { NumericRank } from '../witness/numeric';
import { rankAtValues, typicalRank } from '../witness/values';
import type { Work } from '../work';
import { type Dependence, firstOrderDependences } from './blame';
import { type MaskedSystem, maskedSubsystemOf, constraintsOf } from './compile';
import type { CheckBudget } from './check-budget';
import { minimalSubset } from './minimise';
import { constraintsWithin } from './neighbourhoods';
import { equationsOf, impliedOf, type Oracle } from './oracles';
import { verdictOf } from './reasons';
import type { Verdict } from './verdict';

/** The dependent rows of each constraint of which some do not hold. */
export function brokenRows(generic: Linearisation, x: Float64Array): Map<CompiledConstraint, number[]> {
  const { system } = generic;
  const size = system.layout.sizeOf(x);
  return new Map([...flaggedRows(generic)].filter(([, rows]) => !rows.every((row) => holds(system, row, x, size))));
}

/** A solution of the independent rows, with the dependent ones that do not hold there. */
interface Breakage {
  readonly generic: Linearisation;
  readonly broken: ReadonlyMap<CompiledConstraint, unknown>;
  /** The solution is regular, and near the drawing. */
  readonly isCalm: boolean;
}

/**
 * The conflicts behind the broken rows. A broken row may belong to the reason, and not to the constraint that is
 * blamed.
 */
export function* conflictsAmong(
  { generic, broken, isCalm }: Breakage,
  findings: readonly Dependence[],
  oracle: Oracle,
  inForce: (constraint: CompiledConstraint) => boolean,
  inquiry: CheckBudget,
): Generator<Verdict> {
  const blamed = new Set(findings.map(({ constraint }) => constraint));
  const unclaimed = new Set([...broken.keys()].filter((constraint) => !blamed.has(constraint)));
  const conflictOf = (finding: Dependence): Verdict => {
    const { constraint, lost, implied } = finding;
    const own = lost > implied ? verdictOf(finding, oracle, inForce, inquiry) : undefined;
    const of = equationsOf(oracle.system, constraint) - implied;
    return own ?? { constraint, equations: 1, of, ...clashOf(generic, finding, oracle, inForce, inquiry) };
  };
  const bystanders: Verdict[] = [];
  let hasCulprit = false;
  for (const finding of findings) {
    if (!broken.has(finding.constraint) && (!unclaimed.size || finding.lost <= 0)) continue;
    const conflict = conflictOf(finding);
    if (!broken.has(finding.constraint) && !conflict.because.some((each) => unclaimed.has(each))) continue;
    // A line breaks through no fault of its own if it agrees with a broken one, or if a later one distorts the figure.
    const isDoubted = !isCalm || conflict.because.some((each) => broken.has(each));
    const agrees = (): true | undefined =>
      holdsWith(conflict.because, finding.constraint, generic.system, inquiry.work) || undefined;
    if (isDoubted && inquiry.attempt('reason', finding.constraint, agrees).type === 'found') bystanders.push(conflict);
    else {
      for (const each of conflict.because) unclaimed.delete(each);
      hasCulprit = true;
      yield narrowed(conflict, oracle, inquiry.work);
    }
  }
  for (const finding of unclaimed.size ? firstOrderDependences(generic, inquiry.work) : []) {
    if (!unclaimed.has(finding.constraint)) continue;
    hasCulprit = true;
    yield { ...conflictOf(finding), minimal: false };
  }
  if (!hasCulprit) yield* bystanders.slice(-1);
}

/** Whether a constraint holds where the drawing goes to meet just some others. */
function holdsWith(
  others: readonly CompiledConstraint[],
  constraint: CompiledConstraint,
  system: System,
  work: Work,
): boolean {
  const part = system.restrictedTo([...inOrder(others), constraint], system.start);
  const own = part.rowsOf(others.length);
  const end = followDrawing(
    part,
    part.rowsWhere((row) => row < own[0] || part.forms[row].implied),
    work,
  );
  return end.type === 'arrived' && own.every((row) => holds(part, row, end.x, part.layout.sizeOf(end.x)));
}

/** One broken equation makes a conflict. So a `distance` is reason enough against `coincident`, whatever decides the rest. */
function narrowed(conflict: Verdict, oracle: Oracle, work: Work): Verdict {
  const { constraint, because, equations } = conflict;
  if (equations === 1 || constraint.targets.length || because.length < 2) return conflict;
  const { system } = oracle;
  const forbids = (other: CompiledConstraint): boolean => {
    if (!because.includes(other) || oracle.decided([other], constraint) <= 0) return false;
    const pair = system.restrictedTo([other, constraint], system.start);
    return followDrawing(pair, pair.allRows(), work).type === 'stopped';
  };
  const alone = constraintsWithin(system, constraint).find(forbids);
  return alone
    ? { ...conflict, because: [alone], equations: oracle.decided([alone], constraint), minimal: true }
    : conflict;
}

/**
 * The reason of a conflict that involves the parallelism which a distance between lines implies. Such a dependence is
 * reported only when it fails.
 */
function clashOf(
  generic: Linearisation,
  { constraint, lost }: Dependence,
  oracle: Oracle,
  inForce: (constraint: CompiledConstraint) => boolean,
  inquiry: CheckBudget,
): Pick<Verdict, 'because' | 'minimal'> {
  const { system } = generic;
  const rows = flaggedRows(generic).get(constraint);
  const circuit = rows?.flatMap((row) => generic.circuit(row)).map((row) => system.constraintAt(row));
  const suspects = inOrder(
    new Set((circuit ?? system.constraints).filter((each) => each.order < constraint.order && inForce(each))),
  );
  const decides = (others: readonly CompiledConstraint[]): boolean => oracle.lost(others, constraint) >= lost;
  const least = inquiry.attempt('reason', constraint, () =>
    decides(suspects) ? minimalSubset(suspects, decides) : undefined,
  );
  return least.type === 'found' ? { because: least.value, minimal: true } : { because: suspects, minimal: false };
}

/** The conflict of a constraint that is independent for most values, if those above it decide it at `x`, where they all hold. */
export function conflictByValues(
  system: System,
  constraint: CompiledConstraint,
  x: Float64Array,
  inquiry: CheckBudget,
): Verdict | undefined {
  const { work } = inquiry;
  const decidedBy = (others: readonly CompiledConstraint[]): { equations: number; circuit: CompiledConstraint[] } => {
    const part = system.restrictedTo([...inOrder(others), constraint], x);
    const own = part.rowsOf(others.length);
    const met = part.rowsWhere((row) => row < own[0]);
    let rank = looseRank(part, nearbySolution(part, part.start, met, 1, work), part.allRows(), work, met);
    // Dependent rows above may be at a dead point, which allows motions that are not real.
    if (rank.dependentRows[0] < own[0] && !own.every((row) => rank.spare.has(row))) {
      const { x: typical, options } = typicalRank(rankAtValues(part, part.start, met, work), 1, work);
      if (options.dead?.length) rank = new NumericRank(part, typical, part.allRows(), options, work);
    }
    const decided = own.filter((row) => rank.spare.has(row) && !part.forms[row].implied);
    const circuit = new Set(decided.flatMap((row) => rank.circuit(row)).map((row) => part.constraintAt(row)));
    return { equations: decided.length, circuit: [...circuit].filter((each) => each !== constraint) };
  };
  const isMet = (each: CompiledConstraint): boolean =>
    system.rowsOf(system.indexOf(each)).every((row) => holds(system, row, x, system.size));
  if (isMet(constraint)) return undefined;
  // Every constraint above that holds here counts, even one that those below it make redundant.
  const above = system.constraints.filter((each) => each.order < constraint.order && isMet(each));
  const { equations, circuit } = decidedBy(above);
  if (!equations) return undefined;
  const decides = (others: readonly CompiledConstraint[]): boolean => decidedBy(others).equations >= equations;
  const least = inquiry.attempt('reason', constraint, () =>
    minimalSubset(decides(circuit) ? inOrder(circuit) : above, decides),
  );
  const of = equationsOf(system, constraint) - impliedOf(system, constraint);
  const reason =
    least.type === 'found' ? { because: least.value, minimal: true } : { because: inOrder(circuit), minimal: false };
  return { constraint, equations: Math.min(of, equations), of, ...reason, forTheseValues: true };
}

/** A drawing that misses no row by more than this share of its extent is meant to be the solution, more or less. */
const NEARLY_MET = 0.15;

/** Whether a figure has changed far more than its values asked for, or has folded points onto each other. */
export function hasStrayed({ system, rows }: MaskedSystem, x: Float64Array, isSpecial: boolean): boolean {
  const { start, layout, constraintOfRow } = system;
  if (isSpecial && isFolded(system, x)) return true;
  if (keepsOrientation(system, start, x) || !isMostlyDrawn(layout)) return false;
  const extents = extentsOf(system, start);
  return rows.every(
    (wanted, row) => !wanted || errorOf(system, row, start, extents[constraintOfRow[row]]) < NEARLY_MET,
  );
}

/**
 * A conflicting value can often be met by distorting the figure, as when the halves of a Peaucellier cell fold onto
 * each other. This bisects for the first constraint at which that happens, and returns the conflict that the distortion
 * hides.
 */
export function evadedConflict(whole: MaskedSystem, inquiry: CheckBudget): Verdict | undefined {
  const constraints = constraintsOf(whole);
  const result = inquiry.attempt('special-values', undefined, () => {
    let [kept, strayed, x] = [0, constraints.length, whole.system.start];
    while (strayed - kept > 1) {
      const middle = (kept + strayed) >> 1;
      const figure = faithfulFigure(whole, constraints.slice(0, middle), inquiry.work);
      if (figure) [kept, x] = [middle, figure];
      else strayed = middle;
    }
    const conflict = conflictByValues(whole.system, constraints[kept], x, inquiry);
    return conflict?.equations === conflict?.of ? conflict : undefined;
  });
  return result.type === 'found' ? result.value : undefined;
}

function faithfulFigure(
  whole: MaskedSystem,
  constraints: readonly CompiledConstraint[],
  work: Work,
): Float64Array | undefined {
  const part = maskedSubsystemOf(whole, constraints);
  const end = followDrawing(part.system, part.rows, work);
  return end.type === 'arrived' && !hasStrayed(part, end.x, true)
    ? widened(part.system, end.x, whole.system)
    : undefined;
}

/** A state of the whole, with the positions of a part and the rest as drawn. */
export function widened(part: System, x: Float64Array, whole: System): Float64Array {
  const state = whole.start.slice();
  part.layout.scatter(x, whole.layout, state);
  whole.refresh(state, false);
  return state;
}
