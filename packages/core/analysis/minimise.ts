/**
 * A subset that still passes a monotone test, with none to spare, preferring earlier items. All the items together must
 * pass. This is Junker's QuickXplain (2004).
 */
export function minimalSubset<T>(items: readonly T[], passes: (subset: T[]) => boolean): T[] {
  const needed = (kept: T[], grown: boolean, candidates: readonly T[]): T[] => {
    if (grown && passes(kept)) return [];
    if (candidates.length <= 1) return [...candidates];
    const [early, late] = [candidates.slice(0, candidates.length >> 1), candidates.slice(candidates.length >> 1)];
    const ofLate = needed([...kept, ...early], true, late);
    return [...needed([...kept, ...ofLate], ofLate.length > 0, early), ...ofLate];
  };
  return needed([], true, items);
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
