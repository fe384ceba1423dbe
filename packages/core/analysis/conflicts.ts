// Conflicts: constraints that are decided by those above them, and do not hold.
import { errorOf, holds } from '../solve/errors';
import { followDrawing } from '../solve/follow';
import { isCalm } from '../solve/form';
import { wander } from '../solve/wander';
import { isFolded } from '../system/degeneracy';
import { inOrder, type Rule } from '../system/rule';
import { extentsOf } from '../system/scale';
import { isMostlyDrawn } from '../system/shapes';
import type { System } from '../system/system';
import { looseRank } from '../witness/deflation';
import { flaggedRows, type Linearisation } from '../witness/linearisation';
import { NumericRank } from '../witness/numeric';
import { rankAtValues, typicalRank } from '../witness/values';
import type { Work } from '../work';
import { type Finding, firstOrderFindings } from './blame';
import { type Part, partOf, rulesOf } from './compile';
import type { Inquiry } from './inquiry';
import { minimalSubset } from './minimise';
import { equationsOf, impliedOf, type Oracle } from './oracles';
import { verdictOf } from './reasons';
import type { Verdict } from './verdict';

/** The dependent rows of each rule of which some do not hold. */
export function brokenRows(generic: Linearisation, x: Float64Array): Map<Rule, number[]> {
  const { system } = generic;
  const size = system.layout.sizeOf(x);
  return new Map([...flaggedRows(generic)].filter(([, rows]) => !rows.every((row) => holds(system, row, x, size))));
}

/**
 * The conflicts behind the broken rows. A broken row may belong to the reason, and not to the constraint that is
 * blamed.
 */
export function* conflictsAmong(
  generic: Linearisation,
  findings: readonly Finding[],
  broken: ReadonlyMap<Rule, unknown>,
  oracle: Oracle,
  inForce: (rule: Rule) => boolean,
  inquiry: Inquiry,
): Generator<Verdict> {
  const blamed = new Set(findings.map(({ rule }) => rule));
  const unclaimed = new Set([...broken.keys()].filter((rule) => !blamed.has(rule)));
  const conflictOf = (finding: Finding): Verdict => {
    const { rule, lost, implied } = finding;
    const own = lost > implied ? verdictOf(finding, oracle, inForce, inquiry) : undefined;
    const of = equationsOf(oracle.system, rule) - implied;
    return own ?? { rule, equations: 1, of, ...clashOf(generic, finding, oracle, inForce, inquiry) };
  };
  for (const finding of findings) {
    if (!broken.has(finding.rule) && (!unclaimed.size || finding.lost <= 0)) continue;
    const conflict = conflictOf(finding);
    if (conflict.because.filter((each) => unclaimed.delete(each)).length || broken.has(finding.rule)) yield conflict;
  }
  for (const finding of unclaimed.size ? firstOrderFindings(generic, inquiry.work) : [])
    if (unclaimed.has(finding.rule)) yield { ...conflictOf(finding), minimal: false };
}

/**
 * The reason of a conflict that involves the parallelism which a distance between lines implies. Such a dependence is
 * reported only when it fails.
 */
function clashOf(
  generic: Linearisation,
  { rule, lost }: Finding,
  oracle: Oracle,
  inForce: (rule: Rule) => boolean,
  inquiry: Inquiry,
): Pick<Verdict, 'because' | 'minimal'> {
  const { system } = generic;
  const rows = flaggedRows(generic).get(rule);
  const circuit = rows?.flatMap((row) => generic.circuit(row)).map((row) => system.ruleAt(row));
  const suspects = inOrder(
    new Set((circuit ?? system.rules).filter((each) => each.order < rule.order && inForce(each))),
  );
  const decides = (others: readonly Rule[]): boolean => oracle.lost(others, rule) >= lost;
  const least = inquiry.attempt('reason', rule, () =>
    decides(suspects) ? minimalSubset(suspects, decides) : undefined,
  );
  return least.type === 'found' ? { because: least.value, minimal: true } : { because: suspects, minimal: false };
}

/** The conflict of a rule that is independent for most values, if those above it decide it at `x`, where they all hold. */
export function conflictByValues(system: System, rule: Rule, x: Float64Array, inquiry: Inquiry): Verdict | undefined {
  const { work } = inquiry;
  const decidedBy = (others: readonly Rule[]): { equations: number; circuit: Rule[] } => {
    const part = system.restrictedTo([...inOrder(others), rule], x);
    const own = part.rowsOf(others.length);
    const met = part.rowsWhere((row) => row < own[0]);
    let rank = looseRank(part, wander(part, part.start, met, 1, work), part.allRows(), work, met);
    // Dependent rows above may be at a dead point, which allows motions that are not real.
    if (rank.dependentRows[0] < own[0] && !own.every((row) => rank.spare.has(row))) {
      const { x: typical, options } = typicalRank(rankAtValues(part, part.start, met, work), 1, work);
      if (options.dead?.length) rank = new NumericRank(part, typical, part.allRows(), options, work);
    }
    const decided = own.filter((row) => rank.spare.has(row) && !part.forms[row].implied);
    const circuit = new Set(decided.flatMap((row) => rank.circuit(row)).map((row) => part.ruleAt(row)));
    return { equations: decided.length, circuit: [...circuit].filter((each) => each !== rule) };
  };
  const isMet = (each: Rule): boolean =>
    system.rowsOf(system.indexOf(each)).every((row) => holds(system, row, x, system.size));
  if (isMet(rule)) return undefined;
  // Every constraint above that holds here counts, even one that those below it make redundant.
  const above = system.rules.filter((each) => each.order < rule.order && isMet(each));
  const { equations, circuit } = decidedBy(above);
  if (!equations) return undefined;
  const decides = (others: readonly Rule[]): boolean => decidedBy(others).equations >= equations;
  const least = inquiry.attempt('reason', rule, () =>
    minimalSubset(decides(circuit) ? inOrder(circuit) : above, decides),
  );
  const of = equationsOf(system, rule) - impliedOf(system, rule);
  const reason =
    least.type === 'found' ? { because: least.value, minimal: true } : { because: inOrder(circuit), minimal: false };
  return { rule, equations: Math.min(of, equations), of, ...reason, forTheseValues: true };
}

/** A drawing that misses no row by more than this share of its extent is meant to be the solution, more or less. */
const NEARLY_MET = 0.15;

/** Whether a figure has changed far more than its values asked for, or has folded points onto each other. */
export function hasStrayed({ system, rows }: Part, x: Float64Array, isSpecial: boolean): boolean {
  const { start, layout, ruleOfRow } = system;
  if (isSpecial && isFolded(system, x)) return true;
  if (isCalm(system, start, x) || !isMostlyDrawn(layout)) return false;
  const extents = extentsOf(system, start);
  return rows.every((wanted, row) => !wanted || errorOf(system, row, start, extents[ruleOfRow[row]]) < NEARLY_MET);
}

/**
 * A conflicting value can often be met by distorting the figure, as when the halves of a Peaucellier cell fold onto
 * each other. This bisects for the first constraint at which that happens, and returns the conflict that the distortion
 * hides.
 */
export function evadedConflict(whole: Part, inquiry: Inquiry): Verdict | undefined {
  const rules = rulesOf(whole);
  const result = inquiry.attempt('special-values', undefined, () => {
    let [kept, strayed, x] = [0, rules.length, whole.system.start];
    while (strayed - kept > 1) {
      const middle = (kept + strayed) >> 1;
      const figure = faithfulFigure(whole, rules.slice(0, middle), inquiry.work);
      if (figure) [kept, x] = [middle, figure];
      else strayed = middle;
    }
    const conflict = conflictByValues(whole.system, rules[kept], x, inquiry);
    return conflict?.equations === conflict?.of ? conflict : undefined;
  });
  return result.type === 'found' ? result.value : undefined;
}

function faithfulFigure(whole: Part, rules: readonly Rule[], work: Work): Float64Array | undefined {
  const part = partOf(whole, rules);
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
