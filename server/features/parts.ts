import { byName } from '#basics/collections';
import type { Range } from '#language';
import { isTrivialPart, listed } from '#report';
import type { PartParams } from '../protocol';
import type { Current } from '../worker/current';
import { defineQuery } from '../worker/query';
import type { Lens } from './offer';

/** The largest parts get a lens. More would bury the text. */
const MOST_LENSES = 6;
const MOST_NAMES = 4;

/** Each lens stands above the first member that no larger part has, so that parts which share a pivot stand apart. */
export function partLenses({ uri, document, analysis }: Current): Lens[] {
  if (analysis.status !== 'flexible') return [];
  const seen = new Set<string>();
  const entities = byName(document.sketch.entities);
  const telling = [...analysis.parts.entries()].filter(
    ([, members]) => !isTrivialPart(members.map((name) => entities.get(name)!.kind)),
  );
  return telling.slice(0, MOST_LENSES).map(([part, members]) => {
    const anchor = members.find((name) => !seen.has(name)) ?? members[0];
    for (const name of members) seen.add(name);
    return {
      line: document.symbol(anchor)!.range.start.line,
      title: `Rigid part ${part + 1}: ${listed(members, MOST_NAMES)}`,
      command: 'gcs.highlightPart',
      arguments: [{ uri, part } satisfies PartParams],
    };
  });
}

export const partMembers = defineQuery('gcs/part', ({ document, analysis }, { part }: PartParams): Range[] => {
  const members = new Set(analysis.parts[part]);
  const occurrences = document.lines.flatMap((_, line) => document.occurrencesOn(line));
  return occurrences
    .filter(({ path }) => path && members.has(document.symbol(path)?.name ?? ''))
    .map(({ range }) => range);
});
