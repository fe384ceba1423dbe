// Which distances are the members of a linkage or a truss, and which are dimensions of a part.
import { append, byName } from '#basics/collections';
import { Groups } from '#basics/groups';
import { endsOf, type Entity, isLinkage, type Study } from '#core';
import type { DimensionNote } from './figure';

const pairOf = (names: readonly string[]): string => names.toSorted().join(' ');

/** Marks each dimension that is a `bar`, or the length of a `link`. */
export function withBars(dimensions: readonly DimensionNote[], study: Study): DimensionNote[] {
  const { entities } = study.sketch;
  const named = byName(entities);
  const edges = entities.filter(({ construction }) => !construction);
  const joined = new Set(entities.flatMap(({ kind, through }) => (kind === 'segment' ? pairOf(through) : [])));
  const onCurves = new Set(edges.flatMap(({ kind, through }) => (kind === 'line' || kind === 'plane' ? [] : through)));
  const centres = new Set(
    edges.flatMap(({ kind, through }) => (kind === 'circle' || kind === 'arc' ? through[0] : [])),
  );
  const isGap = ({ word, args }: DimensionNote): boolean =>
    word === 'distance' && args.every((name) => named.get(name)?.kind === 'point');
  const stated = tally(dimensions.flatMap((each) => (isGap(each) && each.source === 'stated' ? each.args : [])));
  const partsAt = tally(study.analysis.parts.flat());
  const moves = isLinkage(study);

  const isBare = (name: string): boolean => !onCurves.has(name) && !named.get(name)!.construction;
  const isPivot = (name: string): boolean => moves && partsAt.get(name)! > 1;
  const isBrace = braceTest(edges);
  const isBar = ({ args }: DimensionNote): boolean =>
    args.some(isPivot) ||
    args.every(isBare) ||
    isBrace(args) ||
    (!args.some((name) => centres.has(name)) && args.some((name) => isBare(name) && stated.get(name)! > 1));
  return dimensions.map((dimension) => {
    const { word, args } = dimension;
    if (isGap(dimension) && !joined.has(pairOf(args))) return { ...dimension, bar: isBar(dimension) };
    const isLength = isGap(dimension) || (word === 'length' && named.get(args[0])?.kind === 'segment');
    return moves && isLength ? { ...dimension, link: true } : dimension;
  });
}

/** In a truss of segments, a distance that closes a triangle is one more member. Across an outline it is a dimension. */
function braceTest(edges: readonly Entity[]): (ends: readonly string[]) => boolean {
  const spans = edges.map((edge) => endsOf(edge)).filter((ends) => ends.length === 2);
  const [chains, neighbours] = [new Groups<string>(), new Map<string, string[]>()];
  for (const [from, to] of spans) {
    chains.join(from, to);
    append(neighbours, from, to);
    append(neighbours, to, from);
  }
  const branched = new Set([...neighbours].flatMap(([point, { length }]) => (length > 2 ? chains.find(point) : [])));
  const isFrame = edges.every(({ kind }) => kind === 'point' || kind === 'segment' || kind === 'line');
  return ([from, to]) =>
    isFrame &&
    branched.has(chains.find(from)) &&
    neighbours.get(from)!.some((each) => neighbours.get(to)?.includes(each));
}

export function tally<Key>(keys: readonly Key[]): Map<Key, number> {
  const counts = new Map<Key, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}
