import { solveByBlocks } from '../roots/rescue';
import { type Attempt, type Goal, rowsOf, searchBranches, solveNear, solveOnBranch } from '../solve/search';
import type { System } from '../system/system';
import type { Work } from '../work';

/** With more rows, too many branches would have to be tried for one on which a dependent row holds. */
const MOST_ROWS_WITH_DEPENDENT = 40;
const MOST_ROWS = 400;

/**
 * A solution on any branch: by Newton's method from many starts, and failing that block by block along a plan. `miss` is
 * where going downhill from the drawing ends, if that is known.
 */
export function solveAnywhere(system: System, goal: Goal, work: Work, miss?: Attempt): Attempt {
  const { start, rowCount } = system;
  const attempt = miss ? searchBranches(system, start, miss, goal, work) : solveNear(system, start, goal, work);
  if (attempt.solved || rowCount > (goal.also ? MOST_ROWS_WITH_DEPENDENT : MOST_ROWS)) return attempt;
  const found = solveByBlocks(system, goal.rows, rowsOf(goal), work);
  const x = found instanceof Float64Array ? solveOnBranch(system, found, goal, work) : undefined;
  return x ? { solved: true, x } : attempt;
}
