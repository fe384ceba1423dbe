import type { CompiledConstraint } from '../system/constraint';
import type { SearchResult, Work } from '../work';
import type { Check } from './analysis';

/**
 * The work that each kind of check may take in one component, in multiplications; 10⁹ is a second or two. That for
 * solving is about one path of a large sketch whose Cholesky factor is nearly dense.
 */
const ALLOWANCES: Record<Check, number> = {
  solution: 1.2e11,
  'other-branches': 1.5e8,
  reason: 1e9,
  'special-values': 2e9,
  'dead-points': 0,
  expectation: 2e9,
};
/** Each attempt gets at least this, so that the last of thousands of faults is still looked at. */
const LEAST_ALLOWANCE = 1e6;

/** Runs the checks of one component within their allowances, and keeps a list of those that it had to give up. */
export class CheckBudget {
  readonly unchecked: { readonly check: Check; readonly constraint?: CompiledConstraint }[] = [];
  private readonly left = { ...ALLOWANCES };
  /** The work charged to checks so far. A nested check is charged to its own kind, and not to the one around it. */
  private charged = 0;

  constructor(readonly work: Work) {}

  /** Runs a check within its share of the work. `extra` is on top. */
  attempt<T>(
    check: Check,
    constraint: CompiledConstraint | undefined,
    task: () => T | undefined,
    extra: number = 0,
  ): SearchResult<T> {
    const { work, left } = this;
    const before = work.spent - this.charged;
    const result = work.searchApart(this.shareFor(check) + extra, task);
    const own = work.spent - this.charged - before;
    this.charged += own;
    left[check] -= Math.max(0, own - extra);
    if (result.type === 'gave-up') this.leaveUnchecked(check, constraint);
    return result;
  }

  /** Whether a check could have so much work. If not, it is listed as given up. */
  affords(check: Check, constraint: CompiledConstraint, cost: number): boolean {
    if (cost > this.shareFor(check)) this.leaveUnchecked(check, constraint);
    return cost <= this.shareFor(check);
  }

  leaveUnchecked(check: Check, constraint?: CompiledConstraint): void {
    this.unchecked.push({ check, constraint });
  }

  /** A check may take half of what is left for its kind, so that those after it get their turn. */
  private shareFor(check: Check): number {
    return Math.max(LEAST_ALLOWANCE, this.left[check] / 2);
  }
}
