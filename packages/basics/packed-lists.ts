/** A list of 32-bit integers that grows. Hot loops read `items` directly, after the last `reserve`. */
export class IntList {
  items: Int32Array;
  length = 0;

  constructor(capacity: number = 16) {
    this.items = new Int32Array(capacity);
  }

  reserve(more: number): void {
    if (this.length + more <= this.items.length) return;
    const items = new Int32Array(2 * (this.length + more));
    items.set(this.items);
    this.items = items;
  }

  push(value: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = value;
  }

  pushPair(first: number, second: number): void {
    this.push(first);
    this.push(second);
  }

  pushList({ start, items }: Lists, list: number): void {
    for (let at = start[list]; at < start[list + 1]; at++) this.push(items[at]);
  }

  view(): Int32Array {
    // V8 stores a short array inline, and `subarray` would move it to a buffer, which costs more than a copy.
    return this.length <= 16 ? this.items.slice(0, this.length) : this.items.subarray(0, this.length);
  }
}

/** Lists packed end to end: list i is `items[start[i]]` up to `items[start[i + 1]]`. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** Where the list of each of `count` items starts, if it has an entry for each time that the item occurs. */
function startsByItem(items: Int32Array, count: number): Int32Array {
  const start = new Int32Array(count + 1);
  for (let at = 0; at < items.length; at++) start[items[at] + 1]++;
  return accumulated(start);
}

function accumulated(counts: Int32Array): Int32Array {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
  return counts;
}

/** For each of `count` items, the lists that hold it. */
export function transposed({ start, items }: Lists, count: number): Lists {
  const holders = { start: startsByItem(items, count), items: new Int32Array(items.length) };
  const next = holders.start.slice();
  for (let list = 0; list + 1 < start.length; list++) {
    for (let at = start[list]; at < start[list + 1]; at++) holders.items[next[items[at]]++] = list;
  }
  return holders;
}

/** For each of `count` items, the places at which it stands. */
export function placesByItem(items: Int32Array, count: number): Lists {
  const places = { start: startsByItem(items, count), items: new Int32Array(items.length) };
  const next = places.start.slice();
  for (let at = 0; at < items.length; at++) places.items[next[items[at]]++] = at;
  return places;
}

export const listAt = ({ start, items }: Lists, index: number): Int32Array =>
  items.subarray(start[index], start[index + 1]);

/** Where in `items` a list holds an item, or -1. */
export function placeIn({ start, items }: Lists, list: number, item: number): number {
  for (let at = start[list]; at < start[list + 1]; at++) if (items[at] === item) return at;
  return -1;
}

function sameItems(a: Int32Array, b: Int32Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export const sameLists = (a: Lists, b: Lists): boolean => sameItems(a.start, b.start) && sameItems(a.items, b.items);

/** The values at some indexes. */
export function gathered(values: Int32Array, indexes: Int32Array): Int32Array {
  const picked = new Int32Array(indexes.length);
  for (let i = 0; i < indexes.length; i++) picked[i] = values[indexes[i]];
  return picked;
}
