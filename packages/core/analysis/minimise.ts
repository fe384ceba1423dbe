/**
 * A subset that still passes a monotone test, with none to spare, preferring earlier items. All the items together must
 * pass. From the end, it drops the longest run that it can, and keeps the item before that. The length is found by
 * doubling and bisection, from that of the last run, so a list that is mostly needed costs one test for each item.
 */
export function minimalSubset<T>(items: readonly T[], passes: (subset: T[]) => boolean): T[] {
  const kept: T[] = [];
  for (let left = items.length, run = left; left > 0;) {
    let [spare, tooMany] = [0, left + 1];
    while (tooMany - spare > 1) {
      const count = tooMany > left ? Math.min(left, Math.max(1, run, 2 * spare)) : (spare + tooMany) >> 1;
      if (passes([...items.slice(0, left - count), ...kept])) spare = count;
      else tooMany = count;
    }
    if (spare < left) kept.unshift(items[left - tooMany]);
    [left, run] = [left - tooMany, spare];
  }
  return kept;
}

/** The same for a test that may not be quite monotone, or for items of which hardly any are spare: each is tried once more. */
export function withoutSpare<T>(items: readonly T[], passes: (subset: T[]) => boolean): T[] {
  let kept = [...items];
  for (let before = Infinity; kept.length < before;) {
    before = kept.length;
    for (const item of kept.toReversed()) {
      const fewer = kept.filter((each) => each !== item);
      if (passes(fewer)) kept = fewer;
    }
  }
  return kept;
}
