/** So many things of one kind. `what` is a noun in the singular. */
export interface Count {
  readonly what: string;
  readonly count: number;
}

export class Tally {
  private readonly amounts = new Map<string, number>();

  constructor(counts: readonly Count[] = []) {
    for (const { what, count } of counts) this.add(what, count);
  }

  get counts(): Count[] {
    return [...this.amounts].map(([what, count]) => ({ what, count }));
  }

  add(what: string, count: number = 1): void {
    this.amounts.set(what, (this.amounts.get(what) ?? 0) + count);
  }
}
