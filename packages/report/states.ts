import type { Analysis, EntityState } from '#core';

const indexes = new WeakMap<Analysis, Map<string, EntityState>>();

export function stateOf(analysis: Analysis, name: string): EntityState {
  if (!indexes.has(analysis)) indexes.set(analysis, new Map(analysis.entities.map((each) => [each.name, each])));
  return indexes.get(analysis)!.get(name)!;
}
