import { append } from './collections';

/** Items whose values agree, from the least value up. Each list keeps the order that its items were given in. */
export function clusters<T>(
  items: readonly T[],
  valueOf: (item: T) => number,
  agree: (least: number, other: number) => boolean,
): T[][] {
  const sorted = items.map((item, place) => ({ item, place, value: valueOf(item) })).sort((a, b) => a.value - b.value);
  const found: (typeof sorted)[] = [];
  for (const each of sorted) {
    const last = found.at(-1);
    if (last && agree(last[0].value, each.value)) last.push(each);
    else found.push([each]);
  }
  return found.map((cluster) => cluster.sort((a, b) => a.place - b.place).map(({ item }) => item));
}

export function groupedBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return [...groups.values()];
}

/** The first of the items with the least value. */
export function leastBy<T>(items: readonly T[], valueOf: (item: T) => number): T | undefined {
  let [best, least]: [T | undefined, number] = [undefined, Infinity];
  for (const item of items) {
    const value = valueOf(item);
    if (value < least) [best, least] = [item, value];
  }
  return best;
}

/** The stretches of three or more ascending values that go in equal steps, as the places of their ends. */
export function evenRuns(values: readonly number[], tolerance: number): [first: number, last: number][] {
  const runs: [number, number][] = [];
  for (let i = 1; i + 1 < values.length; i++) {
    if (Math.abs(values[i - 1] + values[i + 1] - 2 * values[i]) > 2 * tolerance) continue;
    const last = runs.at(-1);
    if (last?.[1] === i) last[1]++;
    else runs.push([i - 1, i + 1]);
  }
  return runs;
}
