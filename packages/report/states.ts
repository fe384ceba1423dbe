import { byName } from '#basics/collections';
import type { Analysis, EntityState } from '#core';

const indexes = new WeakMap<Analysis, Map<string, EntityState>>();

export function stateOf(analysis: Analysis, name: string): EntityState {
  if (!indexes.has(analysis)) indexes.set(analysis, byName(analysis.entities));
  return indexes.get(analysis)!.get(name)!;
}
