/** A list of 32-bit integers that grows. Hot loops read `items` directly, after the last `reserve`. */
export class IntPool {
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

  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}

/** Lists packed end to end: list i is `items[start[i]]` up to `items[start[i + 1]]`. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** For each of `count` items, the lists that hold it. */
export function transposed({ start, items }: Lists, count: number): Lists {
  const first = new Int32Array(count + 1);
  for (let at = 0; at < items.length; at++) first[items[at] + 1]++;
  for (let i = 0; i < count; i++) first[i + 1] += first[i];
  const next = first.slice();
  const holders = new Int32Array(items.length);
  for (let list = 0; list + 1 < start.length; list++) {
    for (let at = start[list]; at < start[list + 1]; at++) holders[next[items[at]]++] = list;
  }
  return { start: first, items: holders };
}

export const listAt = ({ start, items }: Lists, index: number): Int32Array =>
  items.subarray(start[index], start[index + 1]);

/** The values at some indexes. */
export function gathered(values: Int32Array, indexes: Int32Array): Int32Array {
  const picked = new Int32Array(indexes.length);
  for (let i = 0; i < indexes.length; i++) picked[i] = values[indexes[i]];
  return picked;
}

export function range(count: number): number[] {
  const numbers: number[] = [];
  for (let i = 0; i < count; i++) numbers.push(i);
  return numbers;
}

export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}
