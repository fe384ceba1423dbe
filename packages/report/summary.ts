import type { Analysis, EntityKind, EntityState } from '#core';
import { count } from '#language';
import type { Diagnostic } from './diagnostic';

/** "Flexible · 1 freedom · 2 rigid parts". */
export function summarize({ status, dof, parts, entities }: Analysis): string {
  if (entities.length === 0) return 'Empty';
  if (status === 'fixed') return 'Fixed';
  if (status === 'rigid') return `Rigid · ${count(dof.placement, 'freedom')} as a whole`;
  return [
    'Flexible',
    count(dof.internal, 'freedom'),
    ...(parts.length > 0 ? [count(parts.length, 'rigid part')] : []),
  ].join(' · ');
}

/** "Fixed · 1 error · 2 warnings · 1 check not done". */
export function summarizeWithFindings(analysis: Analysis, diagnostics: readonly Diagnostic[]): string {
  const tallies = ['error', 'warning'].flatMap((severity) => {
    const amount = diagnostics.filter((each) => each.severity === severity).length;
    return amount > 0 ? [count(amount, severity)] : [];
  });
  const { length } = analysis.unchecked;
  return [summarize(analysis), ...tallies, ...(length > 0 ? [`${count(length, 'check')} not done`] : [])].join(' · ');
}

/**
 * What moves in a flexible sketch. If the sketch can also move as a whole, that is everything,
 * so then it is what moves against the largest rigid part.
 */
export function looseEntities({ status, dof, parts, entities }: Analysis): EntityState[] {
  if (status !== 'flexible') return [];
  const moving = entities.filter((entity) => entity.dof > 0);
  if (dof.placement === 0) return moving;
  const held = new Set(parts[0] ?? (moving.length === entities.length ? [entities[0].name] : []));
  const loose = moving.filter(({ name }) => !held.has(name));
  return loose.length > 0 ? loose : moving;
}

/** A point with one curve, such as a circle with its centre or a line with a point on it, is nothing to point out. */
export function isTrivialPart(kinds: readonly EntityKind[]): boolean {
  return kinds.length === 2 && (kinds[0] === 'point') !== (kinds[1] === 'point');
}
