import { solveNear } from '../solve/search';
import type { Rule } from '../system/rule';
import type { System } from '../system/system';
import { BLURRED, NumericRank } from '../witness/numeric';
import type { Work } from '../work';
import { countOf, type Verdict } from './conclusion';
import type { Failure } from './failure';
import { minimalSubset } from './minimise';
import { witnessOracle } from './oracles';
import { decidedBy, inOrder } from './reasons';
import { typicalNear } from './values';

const MOST_RULES_ABOVE = 200;
const MINIMISING_ALLOWANCE = 1e8;

/** The conflict in a group that fails, if the rules above its last decide that one. Otherwise only its values are at fault. */
export function conflictIn(
  system: System,
  { group, minimal, collapses }: Failure,
  incidencesOnly: boolean,
  work: Work,
): Verdict | undefined {
  const [rule, because] = [group[group.length - 1], group.slice(0, -1)];
  const of = countOf(system, system.indexOf(rule));
  const always = decidedBy(witnessOracle(system, system.start, work), because, rule);
  // Incidences that clash have no value to blame.
  if (always > 0 || incidencesOnly || group.every(({ targets }) => !targets.length))
    return { rule, equations: Math.min(of, Math.max(always, 1)), of, because, minimal, collapses };

  const decided = (others: readonly Rule[]): number => decidedByValues(system, [...inOrder(others), rule], work);
  const byGroup = decided(because);
  if (byGroup) return { rule, equations: Math.min(of, byGroup), of, because, minimal, collapses, forTheseValues: true };

  // Fewer rules can be enough to put a value out of reach than to decide it.
  const above = system.rules.slice(0, system.indexOf(rule));
  const equations = above.length > because.length && above.length <= MOST_RULES_ABOVE ? decided(above) : 0;
  if (!equations) return undefined;
  const least = work.within(MINIMISING_ALLOWANCE, () => minimalSubset(above, (others) => decided(others) >= equations));
  return {
    rule,
    equations: Math.min(of, equations),
    of,
    because: inOrder(least ?? above),
    minimal: least !== undefined,
    forTheseValues: true,
  };
}

/** How many equations of the last of some rules the others decide, with the values as written. */
function decidedByValues(system: System, group: readonly Rule[], work: Work): number {
  const part = system.restrictedTo(group, system.start);
  const first = part.firstRow[group.length - 1];
  const rows = part.rowsWhere((row) => row < first);
  const { solved, x } = solveNear(part, part.start, { rows }, work);
  if (!solved) return 0;
  const all = part.rowsWhere(() => true);
  const linear = new NumericRank(
    part,
    typicalNear(part, x, rows, work),
    all,
    { tolerance: BLURRED, findDead: true },
    work,
  );
  return linear.dependentRows.filter((row) => row >= first && !part.forms[row].implied).length;
}
