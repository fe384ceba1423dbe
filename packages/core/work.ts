/** Thrown when an allowance of work is used up. Whoever set the allowance catches it. */
export class OutOfWork extends Error {}

const BETWEEN_CHECKPOINTS = 200_000;

/** Counts work in multiplications, not in time, so that giving up is as repeatable as any other answer. */
export class Work {
  private spent = 0;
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

  /** The result of a task, or nothing if it takes more than the allowance. */
  within<T>(allowance: number, task: () => T): T | undefined {
    const outer = this.limit;
    this.limit = Math.min(outer, this.spent + allowance);
    try {
      return task();
    } catch (error) {
      if (error instanceof OutOfWork && this.spent <= outer) return undefined;
      throw error;
    } finally {
      this.limit = outer;
    }
  }
}
