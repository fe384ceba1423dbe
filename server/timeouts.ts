/** The answer, or undefined if it takes longer than that. The work goes on either way. */
export function withTimeout<Answer>(milliseconds: number, asked: Promise<Answer>): Promise<Answer | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), milliseconds);
    asked.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/**
 * Waits only so long for a search. If results come later, `refresh` tells the editor to ask again. An editor that
 * cannot be told so waits to the end.
 */
export async function nowOrRefresh<Item>(
  milliseconds: number,
  search: Promise<Item[]>,
  refresh: (() => Promise<unknown>) | undefined,
): Promise<Item[] | undefined> {
  if (!refresh) return search;
  const found = await withTimeout(milliseconds, search);
  if (!found) void Promise.allSettled([search.then((late) => late.length > 0 && refresh())]);
  return found;
}
