/** Values by sequences of keys, without joining the keys into a string. The last step taken from a node is the quickest. */
export class Trie<T> {
  value?: T;
  private children?: Map<unknown, Trie<T>>;
  private lastKey: unknown;
  private last?: Trie<T>;

  at(key: unknown): Trie<T> {
    if (this.last && key === this.lastKey) return this.last;
    let child = (this.children ??= new Map<unknown, Trie<T>>()).get(key);
    if (!child) this.children.set(key, (child = new Trie()));
    this.lastKey = key;
    return (this.last = child);
  }
}
