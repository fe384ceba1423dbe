import type { Rule } from '../system/rule';
import type { Linearisation } from '../witness/linearisation';
import { confirmed, type Finding, findingsByPrefix, firstOrderFindings } from './blame';
import type { Inquiry } from './inquiry';
import { minimalSubset, withoutSpare } from './minimise';
import type { Oracle } from './oracles';
import { verdictOf } from './reasons';
import type { Verdict } from './verdict';

export interface Redundancy {
  /** For each rule, how many of its equations take no freedom. */
  readonly lost: ReadonlyMap<Rule, number>;
  readonly redundant: readonly Verdict[];
}

/** The constraints in force, their findings at the witness, and the oracles for typical and for written values. */
export interface Evidence {
  readonly rules: readonly Rule[];
  readonly inForce: (rule: Rule) => boolean;
  readonly generic: readonly Finding[];
  readonly atWitness: Oracle;
  readonly atValues: Oracle;
}

export function redundancyAtWitness({ generic, atWitness, inForce }: Evidence, inquiry: Inquiry): Redundancy {
  return {
    lost: new Map(generic.map(({ rule, lost }) => [rule, lost])),
    redundant: generic.flatMap((finding) => verdictOf(finding, atWitness, inForce, inquiry) ?? []),
  };
}

/** `linear` has the ranks at a typical solution for the values as written. */
export function redundancyAtValues(linear: Linearisation, evidence: Evidence, inquiry: Inquiry): Redundancy {
  const { rules, atValues } = evidence;
  const findings = findingsAtValues(linear, rules, atValues, inquiry);
  let redundant = findings.flatMap((finding) => verdictAtValues(finding, evidence, inquiry) ?? []);

  // Where branches cross, a constraint may take no freedom and yet be needed, because it selects the branch.
  const removed = atValues.count(rules)?.removed;
  const needed = new Set<Rule>();
  for (let tried = 0; ;) {
    const spare = new Set(redundant.filter(isRemovable).map(({ rule }) => rule));
    if (spare.size === tried) break;
    const lean = rules.filter((rule) => !spare.has(rule));
    const keepsFreedoms = (kept: Rule[]): boolean => atValues.count([...lean, ...kept])?.removed === removed;
    const kept = withoutSpare(minimalSubset([...spare], keepsFreedoms), keepsFreedoms);
    for (const rule of kept) needed.add(rule);
    redundant = redundant.filter(({ rule }) => !needed.has(rule));
    tried = spare.size - kept.length;

    // Without the spare lines, others may turn out to be spare too.
    const left = rules.filter((rule) => !spare.has(rule) || needed.has(rule));
    const inLean = tried && atValues.count(left)?.flagged?.size !== 0 && atValues.linearise(left);
    const again = { ...evidence, inForce: (rule: Rule): boolean => left.includes(rule) };
    const more = (inLean ? findingsAtValues(inLean, left, atValues, inquiry) : [])
      .filter(({ rule, lost }) => !needed.has(rule) && lost > (findings.find((each) => each.rule === rule)?.lost ?? 0))
      .flatMap((finding) => verdictAtValues(finding, again, inquiry) ?? [])
      .filter(isRemovable);
    redundant = [...redundant.filter(({ rule }) => !more.some((each) => each.rule === rule)), ...more];
  }
  return { lost: new Map(findings.map(({ rule, lost }) => [rule, lost])), redundant };
}

const isRemovable = ({ rule, equations, of }: Verdict): boolean =>
  equations === of && rule.calls[0].entry.word !== 'arc';

function findingsAtValues(linear: Linearisation, rules: readonly Rule[], oracle: Oracle, { work }: Inquiry): Finding[] {
  const dead = [...linear.deadRows.keys()].map((row) => ({
    rule: linear.system.ruleAt(row),
    lost: 1,
    implied: 0,
    suspects: [],
  }));
  const known = confirmed(linear, firstOrderFindings(linear, work), oracle);
  return findingsByPrefix(rules, [...dead, ...known], oracle);
}

/** A reason that holds for all values is better than a shorter one that holds only for these. */
function verdictAtValues(
  finding: Finding,
  { generic, atWitness, atValues, inForce }: Evidence,
  inquiry: Inquiry,
): Verdict | undefined {
  const { rule, lost, implied } = finding;
  const always = generic.find(
    (each) => each.rule === rule && each.lost === lost && each.implied === implied && lost > implied,
  );
  const holds = always && (always.proof || atWitness.decided(always.suspects, rule) >= lost - implied);
  const general = holds && verdictOf({ ...always, proof: always.proof ?? 'enough' }, atWitness, inForce, inquiry);
  if (general && atValues.decided(general.because, rule) >= general.equations) return general;
  const verdict = verdictOf(finding, atValues, inForce, inquiry);
  return verdict && { ...verdict, forTheseValues: atWitness.decided(verdict.because, rule) < verdict.equations };
}
