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
