// Walks the members of what a built-in shape is given.
import { fitsRole } from '#core';
import { pointMembersOf } from '../built-in';
import { itemsOf, namedBy } from '../elaboration/members';
import { type Context, type NameEntry, type NamedEntity, type Named } from '../elaboration/model';

/** The entities of an instance or list: all that it makes, and the points among its inputs. */
export function entitiesIn(named: Named, context: Context): NamedEntity[] {
  const entities = new Set<NamedEntity>();
  mapMembers(named, '', context, (entity) => (entities.add(entity), entity));
  return [...entities];
}

/** The same members under another name, with `image` of each entity. One that has no image is left out. */
export function mapMembers(
  named: Named,
  name: string,
  context: Context,
  image: (entity: NamedEntity, name: string) => NamedEntity | undefined,
): Named | undefined {
  if (named.type === 'entity') return image(named, name);
  if (named.type === 'family') {
    const items = new Map<number, NameEntry>();
    for (const [index, item] of itemsOf(named, context)) {
      const mapped = mapMembers(item, `${name}[${index}]`, context, image);
      if (mapped) items.set(index, mapped);
    }
    return { type: 'family', name, items };
  }
  if (named.type !== 'compound') return named;

  const members = new Map<string, NameEntry>();
  const originals = [...named.members].map(([key, entry]) => [key, namedBy(entry, context)] as const);
  // Points come first, so that each is named as a member and not as the end of some curve.
  const isPoint = ([, member]: readonly [string, Named]): boolean =>
    member.type === 'entity' && member.kind === 'point';
  for (const [key, member] of [...originals.filter(isPoint), ...originals.filter((each) => !isPoint(each))]) {
    if (named.inputs.has(key) && member.type === 'entity' && member.kind !== 'point') continue;
    const mapped = mapMembers(
      member,
      key === named.shape && !named.inputs.has(key) ? name : `${name}.${key}`,
      context,
      image,
    );
    if (mapped) members.set(key, mapped);
  }
  return { ...named, name, members };
}

/** How the text refers to each defining point of an entity. */
export function pointNames({ kind, through }: Pick<NamedEntity, 'kind' | 'through'>, name: string): string[] {
  const members = Object.entries(pointMembersOf(kind));
  const memberAt = (place: number): string | undefined =>
    members.find(([, at]) => at === place && !fitsRole(kind, 'curve'))?.[0];
  return through.map((_, place) => `${name}.${memberAt(place) ?? `point[${place + 1}]`}`);
}
