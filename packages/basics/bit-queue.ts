/** A set of small numbers that gives them back in ascending order, as two levels of bits. */
export class BitQueue {
  private readonly words: Int32Array;
  private readonly groups: Int32Array;

  constructor(readonly capacity: number) {
    this.words = new Int32Array((capacity >> 5) + 1);
    this.groups = new Int32Array((capacity >> 10) + 1);
  }

  add(item: number): void {
    this.words[item >> 5] |= 1 << item;
    this.groups[item >> 10] |= 1 << (item >> 5);
  }

  /** Removes and returns the least item, or -1. None may be below `from`. */
  take(from: number): number {
    const { words, groups } = this;
    for (let group = from >> 10; group < groups.length; group++) {
      const bits = groups[group];
      if (bits === 0) continue;
      const index = (group << 5) + 31 - Math.clz32(bits & -bits);
      const word = words[index];
      if ((words[index] = word & (word - 1)) === 0) groups[group] = bits & (bits - 1);
      return (index << 5) + 31 - Math.clz32(word & -word);
    }
    return -1;
  }
}
