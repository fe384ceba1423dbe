// A constraint is to blame if, after those above it, it takes away fewer freedoms than it has equations.
import { ROW_COST } from '../solve/jacobian';
import { constraintsGivingForm } from '../system/contacts';
import { inOrder, type CompiledConstraint } from '../system/constraint';
import { flaggedRows, type Linearisation } from '../witness/linearisation';
import type { Work } from '../work';
import type { CheckBudget } from './check-budget';
import { neighbourhoodsOf } from './neighbourhoods';
import { equationsOf, impliedOf, type Oracle } from './oracles';

/** A constraint that seems dependent, before its reason has been pared down. */
export interface Dependence {
  readonly constraint: CompiledConstraint;
  /** How many of its equations take no freedom. It is negative for a constraint that makes a dead point. */
  readonly lost: number;
  /** How many of those are implied equations, such as the parallelism that a distance between two lines brings. */
  readonly implied: number;
  /** Constraints above it among which a reason is likely to be. */
  readonly suspects: readonly CompiledConstraint[];
  /** The suspects are known to be a reason (`enough`), or a reason of which all is needed (`minimal`). */
  readonly proof?: 'enough' | 'minimal';
}

/** The dependent constraints as the elimination shows them. It is not yet proved that they stay so without those below. */
export function firstOrderDependences(linear: Linearisation, work: Work): Dependence[] {
  const { constraints, constraintOfRow, forms } = linear.system;
  return [...flaggedRows(linear)].map(([constraint, rows]) => {
    const implied = rows.filter((row) => forms[row].implied).length;
    const found: number[] = [];
    if (implied < rows.length)
      for (const row of rows) for (const each of linear.circuit(row)) found.push(constraintOfRow[each]);
    work.spend(ROW_COST * found.length);
    found.sort((a, b) => a - b);
    const circuit = found.filter((index, i) => index !== found[i - 1] && constraints[index].order < constraint.order);
    return { constraint, lost: rows.length, implied, suspects: circuit.map((index) => constraints[index]) };
  });
}

/**
 * A later incidence can make an earlier row look dependent, so each finding is checked again with only constraints
 * above it. Those that pass get their `proof`.
 */
export function confirmed(
  linear: Linearisation,
  findings: readonly Dependence[],
  oracle: Oracle,
  isWanted: (finding: Dependence) => boolean = () => true,
): Dependence[] {
  if (findings.every(({ proof }) => proof)) return [...findings];
  const flagged = new Set(findings.map(({ constraint }) => constraint));
  // A row is a combination of independent rows in only one way, so its circuit is a minimal reason, unless leaving out a
  // constraint changes the equations of another.
  const isUnique = ({ constraint, suspects, implied }: Dependence): boolean =>
    !oracle.withValues &&
    !linear.deadRows.size &&
    !implied &&
    !suspects.some((each) => flagged.has(each)) &&
    constraintsGivingForm([constraint, ...suspects]).every((each) => each === constraint);
  if (findings.every(isUnique) && areConfirmedAtOnce(linear, findings, oracle))
    return findings.map((finding) => ({ ...finding, proof: 'minimal' }));
  const neighbourhoods = neighbourhoodsOf(oracle);
  return findings.map((finding) => {
    const { constraint, lost, implied, suspects } = finding;
    if (finding.proof || !isWanted(finding)) return finding;
    if (lost === implied) return oracle.withValues ? finding : { ...finding, proof: 'enough' };
    for (const others of neighbourhoods(constraint, suspects)) {
      if (oracle.lost(others, constraint) < lost || oracle.decided(others, constraint) < lost - implied) continue;
      return { ...finding, suspects: others, proof: others === suspects && isUnique(finding) ? 'minimal' : 'enough' };
    }
    return finding;
  });
}

/** Extra work for each row on top of the allowance, so that a sketch is never left unchecked only for being large. */
export const WORK_PER_ROW = 5e4;

export function confirmedWithin(
  linear: Linearisation,
  findings: readonly Dependence[],
  oracle: Oracle,
  inquiry: CheckBudget,
  isWanted?: (finding: Dependence) => boolean,
): readonly Dependence[] {
  const task = (): Dependence[] => confirmed(linear, findings, oracle, isWanted);
  const result = inquiry.attempt('reason', findings[0]?.constraint, task, WORK_PER_ROW * linear.system.rowCount);
  return result.type === 'found' ? result.value : findings;
}

/** Without incidences the witness of any subset is the same, so one more elimination confirms all circuits. */
function areConfirmedAtOnce(
  { system, tangent }: Linearisation,
  findings: readonly Dependence[],
  oracle: Oracle,
): boolean {
  if (!tangent.exact || system.distinctForms.some(({ target }) => target === undefined)) return false;
  const isLarge = findings.reduce((total, { suspects }) => total + suspects.length, 0) > system.constraints.length / 4;
  const involved = (): CompiledConstraint[] =>
    inOrder(new Set(findings.flatMap(({ constraint, suspects }) => [constraint, ...suspects])));
  const again = oracle.linearise(isLarge ? system.constraints : involved());
  const flagged = again && flaggedRows(again);
  return findings.every(({ constraint, lost }) => flagged?.get(constraint)?.length === lost);
}

/**
 * Finds the blame by counting the freedoms that prefixes of the list take away. It bisects wherever the `known`
 * findings do not account for the count.
 */
export function dependencesByPrefix(
  constraints: readonly CompiledConstraint[],
  known: readonly Dependence[],
  oracle: Oracle,
): Dependence[] {
  const { system } = oracle;
  const knownOf = new Map(known.map((finding) => [finding.constraint, finding]));
  const equationsBefore = [0];
  for (const constraint of constraints) equationsBefore.push(equationsBefore.at(-1)! + equationsOf(system, constraint));
  const lostBefore = (count: number, otherwise: number): number => {
    const removed = oracle.count(constraints.slice(0, count))?.removed;
    return removed === undefined ? otherwise : equationsBefore[count] - removed;
  };
  const doubts = known.filter(({ proof, lost, implied }) => !proof && lost > implied);

  const search = (from: number, before: number, to: number, after: number): Dependence[] => {
    const own = constraints.slice(from, to).flatMap((constraint) => knownOf.get(constraint) ?? []);
    const sure = own.filter((finding) => !doubts.includes(finding));
    const isTold = sure.reduce((total, { lost }) => total + lost, 0) === after - before;
    // A matching total is not enough while a finding is in doubt: a dead point counts negative, and can cancel a later
    // redundancy.
    if (isTold && (sure.length === own.length || to - from === 1)) return sure;
    if (to - from === 1) {
      const [constraint, above] = [constraints[from], constraints.slice(0, from)];
      const suspects = [...own, ...doubts]
        .flatMap((each) => [each.constraint, ...each.suspects])
        .filter(({ order }) => order < constraint.order);
      const implied = impliedOf(system, constraint) && oracle.decidedParallel(above, constraint);
      return after === before
        ? []
        : [{ constraint, lost: after - before, implied, suspects: inOrder(new Set(own[0]?.suspects ?? suspects)) }];
    }
    const middle = (from + to) >> 1;
    const half = lostBefore(middle, before);
    return [...search(from, before, middle, half), ...search(middle, half, to, after)];
  };
  return search(
    0,
    0,
    constraints.length,
    lostBefore(
      constraints.length,
      known.reduce((total, { lost }) => total + lost, 0),
    ),
  );
}
