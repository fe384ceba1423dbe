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
