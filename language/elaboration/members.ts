// Resolves members and indexes, as in `plate.top` and `P[2]`.
import type { Shape } from '#core';
import { pointMembersOf } from '../built-in';
import { indefinite, listed, quoted } from '../phrases';
import type { Span } from '../range';
import { Rejection } from '../rejection';
import { closest, didYouMean } from '../spelling';
import { Cell, type Context, type NameEntry, CellFailure, type Family, type NamedEntity, type Named } from './model';

type CellReader = Pick<Context, 'valueOf'>;

export const LABEL: Named = { type: 'label' };

export function namedBy(entry: NameEntry, context: CellReader): Named {
  if (!(entry instanceof Cell)) return entry;
  // A label is known without elaborating its line. Otherwise `w: length(s) = w` would be reported as a cycle.
  return entry.source.node?.$type === 'Claim' ? LABEL : context.valueOf(entry).named!;
}

/** An instance whose shape declares a member with the shape's own name stands for that member. */
export function principalOf(named: Named, context: CellReader): Named {
  const own = named.type === 'compound' && !named.inputs.has(named.shape) ? named.members.get(named.shape) : undefined;
  return own ? principalOf(namedBy(own, context), context) : named;
}

export function familyOf(name: string, items: readonly Named[]): Family {
  return { type: 'family', name, items: new Map(items.map((item, index) => [index + 1, item])) };
}

/** In the order of their indexes. */
export function itemsOf(family: Family, context: CellReader): [number, Named][] {
  if (family.lost) context.valueOf(family.lost);
  return [...family.items].sort(([a], [b]) => a - b).map(([index, entry]) => [index, namedBy(entry, context)]);
}

/** Expands `P` to `P[1]`, `P[2]` and so on, for a call that takes a list. */
export function spread(named: Named, context: CellReader): Named[] {
  const meant = principalOf(named, context);
  return meant.type === 'family' ? itemsOf(meant, context).flatMap(([, item]) => spread(item, context)) : [meant];
}

function pointsOf(entity: NamedEntity): Map<string, Named> {
  const { name, kind, through, corner } = entity;
  if (through.length === 0) return new Map();
  const named = Object.entries(entity.clauses?.closed ? {} : pointMembersOf(kind)).map(
    ([member, place]) => [member, through.at(place)!] as const,
  );
  const points = new Map<string, Named>(named).set('point', familyOf(`${name}.point`, through));
  return corner ? points.set('corner', corner) : points;
}

function membersOf(owner: Named): ReadonlyMap<string, NameEntry> {
  return owner.type === 'compound' ? owner.members : owner.type === 'entity' ? pointsOf(owner) : new Map();
}

export function memberOf(owner: Named, name: string, context: CellReader): Named | undefined {
  const entry = membersOf(owner).get(name);
  if (entry) return namedBy(entry, context);
  const meant = principalOf(owner, context);
  return meant === owner ? undefined : memberOf(meant, name, context);
}

const MOST_LISTED = 10;

export function noMember(owner: Named, written: string, name: string, span: Span, context: CellReader): Rejection {
  if (owner.type === 'family') {
    return new Rejection(
      'unknown-name',
      `${quoted(written)} needs an index first, as in ${quoted(exampleOf(owner, written))}.`,
      span,
    );
  }
  const all = new Set([owner, principalOf(owner, context)].flatMap((each) => [...membersOf(each).keys()]));
  const names = [...all].filter((each) =>
    owner.type === 'compound' ? each !== owner.shape : each !== 'center' && each !== 'point',
  );
  const replacement = closest(name, names);
  const advice =
    didYouMean(replacement) || (names.length > 0 ? ` It has ${listed(names.map(quoted), MOST_LISTED)}.` : '');
  return new Rejection('unknown-name', `${quoted(written)} has no member ${quoted(name)}.${advice}`, span, {
    replacement,
  });
}

export function itemOf(owner: Named, index: number, written: string, span: Span, context: CellReader): Named {
  const family = principalOf(owner, context);
  if (family.type !== 'family') {
    throw new Rejection('wrong-arguments', `${quoted(written)} is ${describeNamed(family)}, which has no index.`, span);
  }
  const entry = family.items.get(index);
  if (entry)
    return family.lost && !(entry instanceof Cell) && entry.type === 'family'
      ? { ...entry, lost: family.lost }
      : namedBy(entry, context);
  if (family.lost) context.valueOf(family.lost);
  const message = `There is no ${quoted(`${written}[${index}]`)}.${extentOf(family)}`;
  throw new Rejection('unknown-name', message, span, { dependsOnArguments: true });
}

const extents = new WeakMap<Family['items'], string>();

function extentOf({ items }: Family): string {
  if (!extents.has(items)) {
    const indexes = [...items.keys()].sort((a, b) => a - b);
    const [first, last] = [indexes[0], indexes.at(-1)!];
    const isRun = indexes.length > 2 && last - first === indexes.length - 1;
    const told = isRun ? `runs from ${first} to ${last}` : `can be ${listed(indexes.map(String), MOST_LISTED)}`;
    extents.set(items, indexes.length > 0 ? ` The index ${told}.` : ' The loop that declares it runs no times.');
  }
  return extents.get(items)!;
}

function exampleOf({ items }: Family, written: string): string {
  return `${written}[${items.keys().next().value ?? 1}]`;
}

/** "a point", "a parameter". */
export function describeNamed(named: Named): string {
  if (named.type === 'family') return 'a list';
  if (named.type === 'compound') return `a whole ${quoted(named.shape)}`;
  return indefinite(named.type === 'entity' ? named.kind : named.type === 'value' ? 'parameter' : 'label');
}

/** A sentence that says how to name one entity of a list or an instance. */
export function adviceOn(named: Named, written: string): string {
  if (named.type === 'family') return ` Give it an index, as in ${quoted(exampleOf(named, written))}.`;
  if (named.type !== 'compound') return '';
  const own = [...named.members.keys()].filter((name) => !named.inputs.has(name));
  return own.length > 0 ? ` Name one of its members: ${listed(own.map(quoted), MOST_LISTED)}.` : '';
}

/** Where an entity is drawn, in the sketch's unit. Nothing if it has no `near`, or one that is at fault. */
export function nearOf({ near }: NamedEntity, context: Context): Shape | undefined {
  const drawn = near && context.outcomeOf(near);
  return drawn instanceof CellFailure ? undefined : drawn;
}
