import type { EntityKind, Space } from '../sketch/sketch';
import { angles } from './angles';
import { contacts } from './contact';
import { copies } from './copies';
import { directions } from './directions';
import { entityTypes, fitsRole } from './entities';
import type { CatalogEntry } from './entry';
import { arcEquations, incidences } from './incidences';
import { lengths } from './lengths';
import type { Declaration, Signature } from './signature';
import { tangencies, touches } from './tangency';

export const entries: readonly CatalogEntry[] = [
  ...incidences,
  ...directions,
  ...tangencies,
  ...contacts,
  ...touches,
  ...lengths,
  ...angles,
];
export const signatures: readonly Signature[] = entries;
export const declarations: readonly Declaration[] = entityTypes;

/** An entry, and for each of its parameters the place of the argument that fills it. */
export interface Match {
  readonly entry: CatalogEntry;
  readonly order: readonly number[];
}

/** What declarations bring along, and nobody writes. */
const unwritten = [...arcEquations, ...copies];

const byWord = new Map<string, CatalogEntry[]>();
for (const entry of [...entries, ...unwritten]) byWord.set(entry.word, [...(byWord.get(entry.word) ?? []), entry]);

export function match(word: string, kinds: readonly EntityKind[], space: Space): Match | undefined {
  for (const entry of byWord.get(word) ?? []) {
    const order = entry.spaces.includes(space) ? orderOf(entry, kinds) : undefined;
    if (order) return { entry, order };
  }
  return undefined;
}

/** Arguments of one kind keep their order; those of different kinds may come in any. */
function orderOf({ takes, repeats }: CatalogEntry, kinds: readonly EntityKind[]): number[] | undefined {
  if (kinds.length < takes.length || (kinds.length > takes.length && !repeats)) return undefined;
  const order: number[] = [];
  const taken = new Uint8Array(kinds.length);
  for (let i = 0, place = 0; i < kinds.length; i++) {
    const { role } = takes[Math.min(i, takes.length - 1)];
    // A role that repeats has been tried on all before the last place.
    if (i < takes.length) place = 0;
    while (place < kinds.length && (taken[place] || !fitsRole(kinds[place], role))) place++;
    if (place === kinds.length) return undefined;
    taken[place] = 1;
    order.push(place);
  }
  return order;
}

export function findSignature(word: string, kinds: readonly EntityKind[], space: Space): Signature | undefined {
  const entry = match(word, kinds, space)?.entry;
  return entry && unwritten.includes(entry) ? undefined : entry;
}
