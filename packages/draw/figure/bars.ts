// Which distances are the members of a linkage or a truss, and which are dimensions of a part.
import { byName } from '#basics/collections';
import { isLinkage, type Study } from '#core';
import type { Dimension } from './figure';

const pairOf = (names: readonly string[]): string => names.toSorted().join(' ');

/** Marks each dimension that is a `bar`, or the length of a `link`. */
export function withBars(dimensions: readonly Dimension[], study: Study): Dimension[] {
  const { entities } = study.sketch;
  const named = byName(entities);
  const edges = entities.filter(({ construction }) => !construction);
  const joined = new Set(entities.flatMap(({ kind, through }) => (kind === 'segment' ? pairOf(through) : [])));
  const onCurves = new Set(edges.flatMap(({ kind, through }) => (kind === 'line' || kind === 'plane' ? [] : through)));
  const centres = new Set(
    edges.flatMap(({ kind, through }) => (kind === 'circle' || kind === 'arc' ? through[0] : [])),
  );
  const isGap = ({ word, args }: Dimension): boolean =>
    word === 'distance' && args.every((name) => named.get(name)?.kind === 'point');
  const stated = tally(dimensions.flatMap((each) => (isGap(each) && each.source === 'stated' ? each.args : [])));
  const partsAt = tally(study.analysis.parts.flat());
  const moves = isLinkage(study);

  const isBare = (name: string): boolean => !onCurves.has(name) && !named.get(name)!.construction;
  const isPivot = (name: string): boolean => moves && partsAt.get(name)! > 1;
  const isBar = ({ args }: Dimension): boolean =>
    args.some(isPivot) ||
    args.every(isBare) ||
    (!args.some((name) => centres.has(name)) && args.some((name) => isBare(name) && stated.get(name)! > 1));
  return dimensions.map((dimension) => {
    const { word, args } = dimension;
    if (isGap(dimension) && !joined.has(pairOf(args))) return { ...dimension, bar: isBar(dimension) };
    const isLength = isGap(dimension) || (word === 'length' && named.get(args[0])?.kind === 'segment');
    return moves && isLength ? { ...dimension, link: true } : dimension;
  });
}

export function tally<Key>(keys: readonly Key[]): Map<Key, number> {
  const counts = new Map<Key, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}
