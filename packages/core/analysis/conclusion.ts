import { isDirection, type Rule } from '../system/rule';
import type { System } from '../system/system';
import { freedomsOf, type Linearisation } from '../witness/linearisation';
import type { Work } from '../work';
import { type Finding, findingsOf } from './blame';
import { valuesOracle } from './oracles';
import { decidedBy, inOrder, type Oracle, type Reason } from './reasons';
import { firmBasis, isWeak, rankAtValues, sameDependence, sharpened } from './values';

export interface Verdict extends Reason {
  readonly rule: Rule;
  readonly equations: number;
  readonly of: number;
  readonly forTheseValues?: boolean;
  readonly collapses?: string;
}

/** A group of rules at fault. The last gets the blame. */
export type Group = readonly Rule[];

/** The rules that are in force, solved. */
export interface Settled {
  readonly system: System;
  readonly x: Float64Array;
  /** The rows of the rules in force, and those among them that are enough to hold the solution. */
  readonly active: Uint8Array;
  readonly basis: Uint8Array;
  readonly linear: Linearisation;
  /** For each rule, how many of its rows are dependent. */
  readonly lost: ReadonlyMap<Rule, number>;
  readonly redundant: readonly Verdict[];
  readonly singular: readonly Group[];
  /** The solution is at a dead point or on a motion that only these values allow, and so known to fewer digits. */
  readonly blurred: boolean;
}

/** Where special values change no freedom, they can still move the blame. That is looked for up to this size. */
const MOST_ROWS_REBLAMED = 300;

/** What the witness says of some rules, and a solution at which all those in force hold. */
interface Solved {
  readonly generic: Linearisation;
  readonly findings: readonly Finding[];
  readonly basis: Uint8Array;
  readonly solution: Float64Array;
  readonly inForce: (rule: Rule) => boolean;
}

/** Every rule in force holds. What is left is to see whether the values as written change the picture. */
export function conclude(
  { generic, findings, basis, solution, inForce }: Solved,
  atWitness: Oracle,
  work: Work,
): Settled {
  const { system } = generic;
  const active = system.rowsWhere((row) => inForce(system.ruleAt(row)));
  const weak = isWeak(system, solution, basis, work);
  const x = weak ? sharpened(system, solution, active, work) : solution;
  const dependentCount = generic.dependentRows.filter((row) => active[row]).length;
  const firm = weak ? firmBasis(system, x, active, dependentCount, work) : basis;
  const usual = { system, x, active, basis: firm ?? basis, blurred: !firm, linear: generic, singular: [] };
  if (!weak || (firm && system.rowCount > MOST_ROWS_REBLAMED))
    return { ...usual, ...verdicts(generic, findings, atWitness, inForce, work) };

  const { linear, singular: deadRows } = rankAtValues(system, x, active, work);
  const ruleOf = (row: number): Rule => system.ruleAt(row);
  const everywhere = new Set([...generic.deadRows.keys()].map(ruleOf));
  const singular = [...(firm ? [] : deadRows)]
    .map(([row, circuit]) => inOrder(new Set([row, ...circuit].map(ruleOf))))
    .filter((group) => !group.some((rule) => everywhere.has(rule)) && group.some(({ targets }) => targets.length));
  const removed = ({ deadRows: dead }: Linearisation): number =>
    [...dead.values()].reduce((total, { removes }) => total + removes - 1, 0);
  // No values can give a higher rank than the witness: where floats claim so, they are wrong.
  const credible =
    linear.dependentRows.length >= dependentCount && (!firm || freedomsOf(linear) === freedomsOf(generic));
  if (!credible || (sameDependence(linear, generic, active) && removed(linear) <= removed(generic))) {
    return { ...usual, singular, ...verdicts(generic, findings, atWitness, inForce, work) };
  }
  const atValues = valuesOracle(system, x, work);
  const { lost, redundant } = verdicts(linear, findingsOf(linear, atValues, inForce, work), atValues, inForce, work);
  const special = redundant.map((each) => ({
    ...each,
    forTheseValues: decidedBy(atWitness, each.because, each.rule) < each.equations,
  }));
  return { ...usual, basis: firm ?? active, linear, singular, lost, redundant: special };
}

/** The parallelism that a distance between lines brings along never makes a direction redundant. */
function verdicts(
  linear: Linearisation,
  findings: readonly Finding[],
  oracle: Oracle,
  inForce: Solved['inForce'],
  work: Work,
): Pick<Settled, 'lost' | 'redundant'> {
  const { system } = linear;
  const isGap = (rule: Rule): boolean => system.templates[system.indexOf(rule)].forms[0].implied;
  let withoutGaps: Map<Rule, Finding> | undefined;
  const reported = findings.flatMap((finding) => {
    if (!finding.equations) return [];
    if (!isDirection(finding.rule) || !finding.reason().because.some(isGap)) return finding;
    if (!withoutGaps) {
      const plain = oracle.linearise(system.rules.filter((rule) => inForce(rule) && !isGap(rule)));
      withoutGaps = new Map((plain ? findingsOf(plain, oracle, inForce, work) : []).map((each) => [each.rule, each]));
    }
    return withoutGaps.get(finding.rule) ?? [];
  });
  return {
    lost: new Map(findings.map(({ rule, lost }) => [rule, lost])),
    redundant: reported.map(({ rule, equations, reason }) => {
      const of = countOf(system, system.indexOf(rule));
      // An incidence can also make rows above it dependent.
      return { rule, equations: Math.min(equations, of), of, ...reason() };
    }),
  };
}

/** A rule's equations as the user counts them. */
export function countOf({ templates }: System, rule: number): number {
  return templates[rule].forms.filter(({ implied }) => !implied).length - templates[rule].unknownCount;
}
