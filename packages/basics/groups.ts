/** Union-find over anything. `DisjointSets` is the quicker one, for numbers. */
export class Groups<T> {
  private readonly parents = new Map<T, T>();

  /** The member that stands for the item's group. */
  find(item: T): T {
    let root = item;
    while (this.parents.has(root)) root = this.parents.get(root)!;
    for (let step = item; step !== root;) {
      const next = this.parents.get(step)!;
      this.parents.set(step, root);
      step = next;
    }
    return root;
  }

  together(a: T, b: T): boolean {
    return this.find(a) === this.find(b);
  }

  /** Whatever stood for the first item's group stands for both. */
  join(first: T, second: T): void {
    if (!this.together(first, second)) this.parents.set(this.find(second), this.find(first));
  }
}
