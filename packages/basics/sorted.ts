/** How many items pass a test that all pass up to some place, and none after it. */
export function countWhile<T>(items: readonly T[], test: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function includesSorted(ascending: readonly number[], value: number): boolean {
  return ascending.length < 16
    ? ascending.includes(value)
    : ascending[countWhile(ascending, (each) => each < value)] === value;
}
