import type { Study } from '../study';

/**
 * The sketch moves, but every bar has its length and every wheel its size, and each is pinned to another or to the
 * ground. Its freedoms are then most likely those of a mechanism, and meant.
 */
export function isLinkage({ sketch, analysis: { status, parts, entities } }: Study): boolean {
  if (status !== 'flexible' || parts.length < 2) return false;
  const partCount = new Map<string, number>();
  for (const name of parts.flat()) partCount.set(name, (partCount.get(name) ?? 0) + 1);
  const still = new Set(entities.flatMap(({ name, dof }) => (dof ? [] : name)));
  const isPinned = (name: string): boolean => partCount.get(name)! > 1 || still.has(name);
  return (
    sketch.entities.every(({ name }) => partCount.has(name) || still.has(name)) &&
    parts.every((part) => part.some(isPinned))
  );
}
