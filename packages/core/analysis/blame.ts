import { append } from '#basics/collections';
import { ROW_COST } from '../solve/jacobian';
import type { Rule } from '../system/rule';
import type { Linearisation } from '../witness/linearisation';
import type { Work } from '../work';
import { inOrder, type Oracle, type Reason, Reasons } from './reasons';

/** A rule of which those above it decide some equations. */
export interface Finding {
  readonly rule: Rule;
  /** Those of its equations that are reported. None if it is only what the rule implies. */
  readonly equations: number;
  /** All its dependent rows, the implied ones too. */
  readonly lost: number;
  readonly reason: () => Reason;
}

/** The work allowed for checking reasons. */
const ALLOWANCE = 3e8;
const ALLOWANCE_PER_ROW = 5e4;

/** The dependent rows by rule, in order. */
export function flaggedRows({ system, dependentRows }: Linearisation): Map<Rule, number[]> {
  const flagged = new Map<Rule, number[]>();
  for (const row of dependentRows) {
    const rule = system.ruleAt(row);
    append(flagged, rule, row);
  }
  return flagged;
}

/** The other rules in the combinations that give these rows. */
function circuitRules(linear: Linearisation, rows: readonly number[], rule: Rule): Rule[] {
  const { rules, ruleOfRow } = linear.system;
  const found: number[] = [];
  for (const row of rows) for (const each of linear.circuit(row)) found.push(ruleOfRow[each]);
  found.sort((a, b) => a - b);
  return found.filter((index, i) => index !== found[i - 1] && rules[index] !== rule).map((index) => rules[index]);
}

/** Says which rules are to blame for the dependent rows. Each verdict is confirmed on its reason alone, by the oracle. */
export function findingsOf(
  linear: Linearisation,
  oracle: Oracle,
  inForce: (rule: Rule) => boolean,
  work: Work,
): Finding[] {
  const flagged = [...flaggedRows(linear)].filter(([rule]) => inForce(rule));
  if (!flagged.length) return [];
  const plain = plainFindings(linear, flagged, oracle, work);
  if (plain) return plain;
  const reasons = new Reasons(linear, oracle, inForce, work);
  const confirmed = new Map<Rule, Finding>();
  const checked = work.within(ALLOWANCE + ALLOWANCE_PER_ROW * linear.system.rowCount, () => {
    for (const [rule, rows] of flagged) {
      const finding = findingAt(linear, rule, rows, rows.length, reasons, false);
      if (finding) confirmed.set(rule, finding);
    }
    if (confirmed.size === flagged.length) return [...confirmed.values()];
    return findingsByPrefix(linear, confirmed, oracle, reasons, inForce);
  });
  return checked ?? flagged.map(([rule, rows]) => confirmed.get(rule) ?? uncheckedFinding(linear, rule, rows));
}

/** The rows that combine to zero, without proof that they are the whole reason or that none is spare. */
export function uncheckedFinding(linear: Linearisation, rule: Rule, rows: readonly number[]): Finding {
  return {
    rule,
    equations: rows.filter((row) => !linear.system.forms[row].implied).length,
    lost: rows.length,
    reason: () => ({ because: circuitRules(linear, rows, rule), minimal: false }),
  };
}

/** Without incidences the witness of any subset is the same, so one more elimination confirms all circuits at once. */
function plainFindings(
  linear: Linearisation,
  flagged: [Rule, number[]][],
  oracle: Oracle,
  work: Work,
): Finding[] | undefined {
  const { system } = linear;
  if (!linear.tangent.exact || system.distinctForms.some(({ target }) => target === undefined)) return undefined;
  const circuits = flagged.map(([rule, rows]) => {
    const circuit = circuitRules(linear, rows, rule);
    work.spend(ROW_COST * circuit.length);
    return circuit;
  });
  const blamed = new Set(flagged.map(([rule]) => rule));
  if (circuits.some((circuit) => circuit.some((rule) => blamed.has(rule)))) return undefined;
  const large = circuits.reduce((total, { length }) => total + length, 0) > system.rules.length / 4;
  const again =
    large && oracle.lineariseAll
      ? oracle.lineariseAll()
      : oracle.linearise(inOrder(new Set([...blamed, ...circuits.flat()])));
  const confirmed = again && flaggedRows(again);
  if (!flagged.every(([rule, rows]) => confirmed?.get(rule)?.length === rows.length)) return undefined;
  return flagged.map(([rule, { length }], i) => ({
    rule,
    equations: length,
    lost: length,
    reason: () => ({ because: circuits[i], minimal: true }),
  }));
}

/** `rows` are dependent because of the rule, which is the last of those that count. They need not be its own. */
function findingAt(
  linear: Linearisation,
  rule: Rule,
  rows: number[],
  lost: number,
  reasons: Reasons,
  thorough: boolean,
): Finding | undefined {
  const { system } = linear;
  const ruleOf = (row: number): Rule => system.ruleAt(row);
  const circuit = inOrder(
    new Set([...circuitRules(linear, rows, rule), ...rows.map(ruleOf).filter((each) => each !== rule)]),
  );
  const implies = system.templates[system.indexOf(rule)].forms[0].implied;
  const equations = implies ? rows.filter((row) => ruleOf(row) === rule && !system.forms[row].implied).length : lost;
  const search = (): Reason | undefined =>
    reasons.find({ rule, equations: equations || lost, ownOnly: implies && equations > 0 }, circuit, thorough);
  const fallback = { because: circuit, minimal: false };
  if (!equations) return { rule, equations, lost, reason: () => search() ?? fallback };
  const reason = search() ?? (thorough ? fallback : undefined);
  return reason && { rule, equations, lost, reason: () => reason };
}

/**
 * A witness meets later incidences too, and those can make an earlier row look dependent. Then the blame goes by the
 * definition: to each rule at which the rules so far, at their own witness, have more dependent rows than before.
 */
function findingsByPrefix(
  linear: Linearisation,
  confirmed: ReadonlyMap<Rule, Finding>,
  oracle: Oracle,
  reasons: Reasons,
  inForce: (rule: Rule) => boolean,
): Finding[] {
  const { system } = linear;
  const rules = system.rules.filter(inForce);
  const upTo = (count: number): Linearisation | undefined => oracle.linearise(rules.slice(0, count));
  const findings: Finding[] = [];
  const search = (from: number, before: number, to: number, at: Linearisation | undefined): void => {
    const lost = (at?.dependentRows.length ?? 0) - before;
    if (!at || lost <= 0) return;
    const known = rules.slice(from, to).flatMap((rule) => confirmed.get(rule) ?? []);
    if (known.reduce((total, finding) => total + finding.lost, 0) === lost) return void findings.push(...known);
    if (to - from === 1) {
      const blamed = new Map(findings.map((finding) => [finding.rule, finding.lost]));
      const rows = [...flaggedRows(at)].flatMap(([rule, own]) => (own.length > (blamed.get(rule) ?? 0) ? own : []));
      return void findings.push(findingAt(at, rules[from], rows, lost, reasons, true)!);
    }
    const middle = (from + to) >> 1;
    const half = upTo(middle);
    search(from, before, middle, half);
    search(middle, Math.max(before, half?.dependentRows.length ?? 0), to, at);
  };
  search(0, 0, rules.length, upTo(rules.length) ?? linear);
  return findings;
}
