/**
 * Where an item stood in an earlier version of its list, or -1. An edit leaves most items as far from the start, or from
 * the end, as they were, so only those two places are tried.
 */
export function placeBefore<T>(
  before: readonly T[],
  after: readonly T[],
  place: number,
  same: (a: T, b: T) => boolean,
): number {
  if (place < before.length && same(before[place], after[place])) return place;
  const shifted = place + before.length - after.length;
  return shifted >= 0 && shifted !== place && same(before[shifted], after[place]) ? shifted : -1;
}

/** How many items two versions of a list share at the start, and how many more at the end. */
export function sharedEnds<T>(before: ArrayLike<T>, after: ArrayLike<T>): { head: number; tail: number } {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return { head, tail };
}
