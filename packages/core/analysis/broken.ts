import { holds } from '../solve/tolerance';
import type { Rule } from '../system/rule';
import type { Linearisation } from '../witness/linearisation';
import { type Finding, flaggedRows, uncheckedFinding } from './blame';

/** The dependent rows of each rule of which some do not hold. */
export type BrokenRows = ReadonlyMap<Rule, readonly number[]>;

export function brokenRows(generic: Linearisation, x: Float64Array): BrokenRows {
  const { system } = generic;
  const size = system.layout.sizeOf(x);
  return new Map([...flaggedRows(generic)].filter(([, rows]) => !rows.every((row) => holds(system, row, x, size))));
}

/** The findings to blame for the rows that do not hold. Such a row may stand in the reason, above the rule at fault. */
export function failingFindings(
  generic: Linearisation,
  findings: readonly Finding[],
  broken: BrokenRows,
  insisted: ReadonlySet<Rule>,
): Finding[] {
  const blamed = new Set(findings.map(({ rule }) => rule));
  const unclaimed = new Set([...broken.keys()].filter((rule) => !blamed.has(rule) && !insisted.has(rule)));
  const failing = findings.filter(({ rule, reason }) => {
    if (broken.has(rule)) return !insisted.has(rule);
    return unclaimed.size > 0 && reason().because.filter((each) => unclaimed.delete(each)).length > 0;
  });
  for (const rule of unclaimed) failing.push(uncheckedFinding(generic, rule, broken.get(rule)!));
  return failing.sort((a, b) => a.rule.order - b.rule.order);
}
