// A constraint is to blame if, after those above it, it takes away fewer freedoms than it has equations.
import { ROW_COST } from '../solve/jacobian';
import { rulesGivingForm } from '../system/contacts';
import { inOrder, type Rule } from '../system/rule';
import { flaggedRows, type Linearisation } from '../witness/linearisation';
import type { Work } from '../work';
import type { Inquiry } from './inquiry';
import { neighbourhoodsOf } from './neighbourhoods';
import { equationsOf, impliedOf, type Oracle } from './oracles';

/** A constraint that seems dependent, before its reason has been pared down. */
export interface Finding {
  readonly rule: Rule;
  /** How many of its equations take no freedom. It is negative for a rule that makes a dead point. */
  readonly lost: number;
  /** How many of those are implied equations, such as the parallelism that a distance between two lines brings. */
  readonly implied: number;
  /** Constraints above it among which a reason is likely to be. */
  readonly suspects: readonly Rule[];
  /** The suspects are known to be a reason (`enough`), or a reason of which all is needed (`minimal`). */
  readonly proof?: 'enough' | 'minimal';
}

/** The dependent constraints as the elimination shows them. It is not yet proved that they stay so without those below. */
export function firstOrderFindings(linear: Linearisation, work: Work): Finding[] {
  const { rules, ruleOfRow, forms } = linear.system;
  return [...flaggedRows(linear)].map(([rule, rows]) => {
    const implied = rows.filter((row) => forms[row].implied).length;
    const found: number[] = [];
    if (implied < rows.length)
      for (const row of rows) for (const each of linear.circuit(row)) found.push(ruleOfRow[each]);
    work.spend(ROW_COST * found.length);
    found.sort((a, b) => a - b);
    const circuit = found.filter((index, i) => index !== found[i - 1] && rules[index].order < rule.order);
    return { rule, lost: rows.length, implied, suspects: circuit.map((index) => rules[index]) };
  });
}

/**
 * A later incidence can make an earlier row look dependent, so each finding is checked again with only constraints
 * above it. Those that pass get their `proof`.
 */
export function confirmed(
  linear: Linearisation,
  findings: readonly Finding[],
  oracle: Oracle,
  isWanted: (finding: Finding) => boolean = () => true,
): Finding[] {
  if (findings.every(({ proof }) => proof)) return [...findings];
  const flagged = new Set(findings.map(({ rule }) => rule));
  // A row is a combination of independent rows in only one way, so its circuit is a minimal reason, unless leaving out a
  // constraint changes the equations of another.
  const isUnique = ({ rule, suspects, implied }: Finding): boolean =>
    !oracle.withValues &&
    !linear.deadRows.size &&
    !implied &&
    !suspects.some((each) => flagged.has(each)) &&
    rulesGivingForm([rule, ...suspects]).every((each) => each === rule);
  if (findings.every(isUnique) && areConfirmedAtOnce(linear, findings, oracle))
    return findings.map((finding) => ({ ...finding, proof: 'minimal' }));
  const neighbourhoods = neighbourhoodsOf(oracle);
  return findings.map((finding) => {
    const { rule, lost, implied, suspects } = finding;
    if (finding.proof || !isWanted(finding)) return finding;
    if (lost === implied) return oracle.withValues ? finding : { ...finding, proof: 'enough' };
    for (const others of neighbourhoods(rule, suspects)) {
      if (oracle.lost(others, rule) < lost || oracle.decided(others, rule) < lost - implied) continue;
      return { ...finding, suspects: others, proof: others === suspects && isUnique(finding) ? 'minimal' : 'enough' };
    }
    return finding;
  });
}

/** Extra work for each row on top of the allowance, so that a sketch is never left unchecked only for being large. */
export const WORK_PER_ROW = 5e4;

export function confirmedWithin(
  linear: Linearisation,
  findings: readonly Finding[],
  oracle: Oracle,
  inquiry: Inquiry,
  isWanted?: (finding: Finding) => boolean,
): readonly Finding[] {
  const task = (): Finding[] => confirmed(linear, findings, oracle, isWanted);
  const result = inquiry.attempt('reason', findings[0]?.rule, task, WORK_PER_ROW * linear.system.rowCount);
  return result.type === 'found' ? result.value : findings;
}

/** Without incidences the witness of any subset is the same, so one more elimination confirms all circuits. */
function areConfirmedAtOnce({ system, tangent }: Linearisation, findings: readonly Finding[], oracle: Oracle): boolean {
  if (!tangent.exact || system.distinctForms.some(({ target }) => target === undefined)) return false;
  const isLarge = findings.reduce((total, { suspects }) => total + suspects.length, 0) > system.rules.length / 4;
  const involved = (): Rule[] => inOrder(new Set(findings.flatMap(({ rule, suspects }) => [rule, ...suspects])));
  const again = oracle.linearise(isLarge ? system.rules : involved());
  const flagged = again && flaggedRows(again);
  return findings.every(({ rule, lost }) => flagged?.get(rule)?.length === lost);
}

/**
 * Finds the blame by counting the freedoms that prefixes of the list take away. It bisects wherever the `known`
 * findings do not account for the count.
 */
export function findingsByPrefix(rules: readonly Rule[], known: readonly Finding[], oracle: Oracle): Finding[] {
  const { system } = oracle;
  const knownOf = new Map(known.map((finding) => [finding.rule, finding]));
  const equationsBefore = [0];
  for (const rule of rules) equationsBefore.push(equationsBefore.at(-1)! + equationsOf(system, rule));
  const lostBefore = (count: number, otherwise: number): number => {
    const removed = oracle.count(rules.slice(0, count))?.removed;
    return removed === undefined ? otherwise : equationsBefore[count] - removed;
  };
  const doubts = known.filter(({ proof, lost, implied }) => !proof && lost > implied);

  const search = (from: number, before: number, to: number, after: number): Finding[] => {
    const own = rules.slice(from, to).flatMap((rule) => knownOf.get(rule) ?? []);
    const sure = own.filter((finding) => !doubts.includes(finding));
    const isTold = sure.reduce((total, { lost }) => total + lost, 0) === after - before;
    // A matching total is not enough while a finding is in doubt: a dead point counts negative, and can cancel a later
    // redundancy.
    if (isTold && (sure.length === own.length || to - from === 1)) return sure;
    if (to - from === 1) {
      const [rule, above] = [rules[from], rules.slice(0, from)];
      const suspects = [...own, ...doubts]
        .flatMap((each) => [each.rule, ...each.suspects])
        .filter(({ order }) => order < rule.order);
      const implied = impliedOf(system, rule) && oracle.decidedParallel(above, rule);
      return after === before
        ? []
        : [{ rule, lost: after - before, implied, suspects: inOrder(new Set(own[0]?.suspects ?? suspects)) }];
    }
    const middle = (from + to) >> 1;
    const half = lostBefore(middle, before);
    return [...search(from, before, middle, half), ...search(middle, half, to, after)];
  };
  return search(
    0,
    0,
    rules.length,
    lostBefore(
      rules.length,
      known.reduce((total, { lost }) => total + lost, 0),
    ),
  );
}
