import { solveNear } from '../solve/search';
import { holds } from '../solve/tolerance';
import { isFolded } from '../system/degeneracy';
import type { Rule } from '../system/rule';
import type { System } from '../system/system';
import type { Work } from '../work';
import { countOf, type Verdict } from './conclusion';
import type { Failure } from './failure';
import { minimalSubset } from './minimise';
import { witnessOracle } from './oracles';
import { decidedBy, inOrder } from './reasons';
import { isWeak, rankNear } from './values';

const MOST_RULES_ABOVE = 200;
const ALLOWANCE = 1e8;
const FEW_STARTS = 8;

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

  const byGroup = decidedByValues(system, because, rule, work).equations;
  if (byGroup) return { rule, equations: Math.min(of, byGroup), of, because, minimal, collapses, forTheseValues: true };
  // Fewer rules can be enough to put a value out of reach than to decide it.
  return system.indexOf(rule) > because.length
    ? conflictByValues(system, rule, work, ({ equations }) => equations > 0)
    : undefined;
}

/**
 * Where the values decide a measure, a wrong one can often be met all the same: on other sides than the drawn ones, or by
 * folding points onto each other, as the halves of a Peaucellier cell. This is the conflict that a solution `x` evades so.
 */
export function evadedConflict(system: System, x: Float64Array, basis: Uint8Array, work: Work): Verdict | undefined {
  const { rules, start } = system;
  if (rules.length > MOST_RULES_ABOVE) return undefined;
  const folded = isFolded(system, x) && isWeak(system, x, basis, work);
  if (!folded && !system.sidesDiffer(x, start)) return undefined;
  return work.within(ALLOWANCE, () => {
    for (const rule of rules.slice(1).reverse()) {
      const of = countOf(system, system.indexOf(rule));
      const conflict = conflictByValues(system, rule, work, ({ equations, met }) => equations >= of && !met);
      if (conflict) return conflict;
    }
    return undefined;
  });
}

function conflictByValues(
  system: System,
  rule: Rule,
  work: Work,
  suffices: (decided: Decided) => boolean,
): Verdict | undefined {
  const index = system.indexOf(rule);
  const above = system.rules.slice(0, index);
  const whole = above.length <= MOST_RULES_ABOVE ? decidedByValues(system, above, rule, work) : undefined;
  if (!whole || !suffices(whole)) return undefined;
  const least = work.within(ALLOWANCE, () =>
    minimalSubset(above, (others) => decidedByValues(system, others, rule, work).equations >= whole.equations),
  );
  const of = countOf(system, index);
  return {
    rule,
    equations: Math.min(of, whole.equations),
    of,
    because: inOrder(least ?? above),
    minimal: least !== undefined,
    forTheseValues: true,
  };
}

/** What some rules, with the values as written and on the drawn branch, make of another. */
interface Decided {
  readonly equations: number;
  readonly met: boolean;
}

function decidedByValues(system: System, others: readonly Rule[], rule: Rule, work: Work): Decided {
  const part = system.restrictedTo([...inOrder(others), rule], system.start);
  const own = part.rowsOf(others.length);
  const rows = part.rowsWhere((row) => row < own[0]);
  const { solved, x } = solveNear(part, part.start, { rows }, work, FEW_STARTS);
  if (!solved) return { equations: 0, met: false };
  const linear = rankNear(part, x, rows, work);
  return {
    equations: own.filter((row) => linear.dependentRows.includes(row) && !part.forms[row].implied).length,
    met: own.every((row) => holds(part, row, x, system.size)),
  };
}
