import { isNearMiss } from '../solve/tolerance';
import { isFolded } from '../system/degeneracy';
import type { Rule } from '../system/rule';
import type { System } from '../system/system';
import type { Work } from '../work';
import { solveAnywhere } from './anywhere';
import { rankNear } from './values';

/** A dependent rule that does not hold at a solution of the others. */
interface Sought {
  readonly system: System;
  /** The dependent rows, by rule. */
  readonly flagged: ReadonlyMap<Rule, readonly number[]>;
  readonly rule: Rule;
  readonly because: readonly Rule[];
  /** All the rules in force above it. Listing them for each of many conflicts would take long. */
  readonly above: () => readonly Rule[];
}

/** Among more rules, a search finds a wrong fold but never a coincidence. A near miss is no sign of a fold. */
const MOST_RULES_SEARCHED = 500;

/** Positions on another branch, where the rule holds: for its reason alone, and if there are such, for all above it. */
export function branchWhereItHolds(
  { system, flagged, rule, because, above }: Sought,
  x: Float64Array,
  work: Work,
): Float64Array | undefined {
  if (because.length > MOST_RULES_SEARCHED && isNearMiss(system, x, flagged.get(rule) ?? [])) return undefined;
  const positions = x.slice(0, system.layout.size);
  const holdsWith = (others: readonly Rule[]): boolean => {
    const part = system.restrictedTo([...others, rule], positions);
    const dependent = part.rowsWhere(
      (row) =>
        flagged
          .get(part.rules[part.ruleOfRow[row]])
          ?.some((each) => system.forms[each].index === part.forms[row].index) ?? false,
    );
    const also = { rows: dependent, size: system.layout.sizeOf(x) };
    const accepts = (state: Float64Array): boolean => !isEvasion(part, dependent, state, work);
    const attempt = solveAnywhere(part, { rows: dependent.map((each) => 1 - each), also, accepts }, work);
    if (attempt.solved) part.layout.scatter(attempt.x, system.layout, positions);
    return attempt.solved;
  };
  if (!holdsWith(because)) return undefined;
  const all = above();
  return all.length <= because.length || holdsWith(all) ? positions : undefined;
}

/**
 * Almost any value can be met by folding the figure until rules above the last fall together, or by taking other sides than
 * the drawn ones so that they no longer decide it. That is another sketch, and no branch of this one.
 */
function isEvasion(part: System, dependent: Uint8Array, x: Float64Array, work: Work): boolean {
  const first = part.firstRow[part.rules.length - 1];
  const countsOf = (rows: readonly number[]): number[] => [rows.filter((row) => row < first).length, rows.length];
  const all = part.allRows();
  const rankAt = (state: Float64Array): number[] => countsOf(rankNear(part, state, all, work).dependentRows);
  const [aboveBefore, allBefore] = countsOf([...dependent.keys()].filter((row) => dependent[row]));
  const [aboveNow, allNow] = rankAt(x);
  // Special values may have made rules fall together on the drawn branch too.
  if (aboveNow > aboveBefore && aboveNow > rankAt(part.start)[0]) return true;
  return allNow < allBefore && (isFolded(part, x) || part.sidesDiffer(x, part.start));
}
