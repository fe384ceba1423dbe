/** Thrown when an allowance of work is used up. Whoever set the allowance catches it. */
class OutOfWork extends Error {}

/** How a search ended. Having found that there is nothing is an answer, and having run out of work is not. */
export type SearchResult<T> =
  { readonly type: 'found'; readonly value: T } | { readonly type: 'none' } | { readonly type: 'gave-up' };

const BETWEEN_CHECKPOINTS = 200_000;

/** Counts work in multiplications, not in time, so that giving up is as repeatable as any other answer. */
export class Work {
  spent = 0;
  private limit = Infinity;
  private nextCheckpoint = 0;

  /** `checkpoint` is called now and then, and may throw to cancel. */
  constructor(private readonly checkpoint?: () => void) {}

  spend(amount: number): void {
    this.spent += amount;
    if (this.spent > this.limit) throw new OutOfWork();
    if (this.spent < this.nextCheckpoint) return;
    this.nextCheckpoint = this.spent + BETWEEN_CHECKPOINTS;
    this.checkpoint?.();
  }

  /** Runs a search, which returns nothing if there is nothing to find. */
  search<T>(allowance: number, task: () => T | undefined): SearchResult<T> {
    const ended = this.within(allowance, () => ({ value: task() }));
    if (!ended) return { type: 'gave-up' };
    return ended.value === undefined ? { type: 'none' } : { type: 'found', value: ended.value };
  }

  /** The same search with an allowance of its own, which takes nothing from that of a task around it. */
  searchApart<T>(allowance: number, task: () => T | undefined): SearchResult<T> {
    const left = this.limit - this.spent;
    this.limit = Infinity;
    try {
      return this.search(allowance, task);
    } finally {
      this.limit = this.spent + left;
    }
  }

  /** The result of a task, or nothing if it takes more than the allowance. */
  within<T>(allowance: number, task: () => T): T | undefined {
    const limit = Math.min(this.limit, this.spent + allowance);
    const beyond = this.limit === Infinity ? Infinity : this.limit - limit;
    this.limit = limit;
    try {
      return task();
    } catch (error) {
      if (error instanceof OutOfWork && this.spent <= this.limit + beyond) return undefined;
      throw error;
    } finally {
      this.limit += beyond;
    }
  }
}
