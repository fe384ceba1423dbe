import { largestOf } from '../solve/jacobian';
import { type Attempt, solveNear } from '../solve/search';
import { collapsedBody } from '../system/degeneracy';
import type { Rule } from '../system/rule';
import type { System } from '../system/system';
import type { Work } from '../work';
import { minimalSubset } from './minimise';
import { inOrder } from './reasons';

/** Rules that cannot be met together, as far as a search can tell. */
export interface Failure {
  readonly group: readonly Rule[];
  /** What shrinks to nothing when they are. */
  readonly collapses?: string;
}

const ALLOWANCE = 3e9;

/** The smallest group among the rules of some rows that fails on its own. Nothing if the work allowed does not find one. */
export function findFailure(
  system: System,
  rows: Uint8Array,
  miss: Attempt,
  incidencesOnly: boolean,
  work: Work,
): Failure | undefined {
  const attempt = (rules: readonly Rule[]): { part: System } & Attempt => {
    const part = system.restrictedTo(inOrder(rules), system.start);
    return {
      part,
      ...solveNear(part, part.start, { rows: part.rowsWhere((row) => !incidencesOnly || part.isIncidence(row)) }, work),
    };
  };
  const fails = (rules: readonly Rule[]): boolean => !attempt(rules).solved;
  const rulesWhere = (test: (row: number) => boolean): Rule[] =>
    system.rules.filter((_, i) => system.rowsOf(i).some((row) => rows[row] && test(row)));
  return work.within(ALLOWANCE, () => {
    // The nearest miss leaves its error on the rows that pull against each other.
    const residuals = miss.residuals ?? new Float64Array(system.rowCount);
    const largest = largestOf(residuals);
    // An angle needs its arms, so incidences can fail for its sake.
    const all = system.rules.filter(
      (_, i) => system.rowsOf(i).some((row) => rows[row]) || system.templates[i].guards.some(({ strict }) => strict),
    );
    const strained = [0.1, 1e-3].map((share) => rulesWhere((row) => Math.abs(residuals[row]) > share * largest));
    const candidates = [...strained.filter(({ length }, i) => length < (strained[i + 1] ?? all).length), all].find(
      fails,
    );
    const group = candidates && inOrder(minimalSubset(candidates, fails));
    if (!group?.length) return undefined;
    const { part, x, solved } = attempt(group);
    return solved ? undefined : { group, collapses: collapsedBody(part, x)?.entity.name };
  });
}
