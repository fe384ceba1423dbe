// Which coincident points are written as one.
import { Groups } from '#basics/groups';
import { placesApart } from '#core';
import type { Draft } from '../model/draft';
import { isPoint, type Point, type DraftEntity } from '../model/entities';

type Join = readonly [Point, Point];

export interface Merged {
  /** The point that is written for this one. */
  readonly standIn: (point: Point) => Point;
  /** Coincidences that have to be written out. */
  readonly unmerged: ReadonlySet<Join>;
}

export function merge(draft: Draft): Merged {
  const joins = draft.statements.flatMap((statement) => (statement.type === 'join' ? [statement.points] : []));
  const unmerged = new Set(draft.heading.strict ? joinsAroundLoops(joins) : []);
  const groups = new Groups<Point>();
  const mentions = mentionsOf(draft);
  const order = new Map<DraftEntity, number>(draft.things.map((thing, index) => [thing, index]));
  const rank = (point: Point): number => (draft.datums.has(point) ? -1 : order.get(point)!);

  for (const join of joins.filter((each) => !unmerged.has(each))) {
    const [kept, gone] = join.map((point) => groups.find(point)).sort((P, Q) => rank(P) - rank(Q));
    if (kept === gone) continue;
    const [few, many] = [kept, gone]
      .map((each) => mentions.get(each) ?? new Set<readonly DraftEntity[]>())
      .sort((a, b) => a.size - b.size);
    // No line may name a point twice, and two points that are each fixed may be so in different places.
    if (draft.datums.has(gone) || [...few].some((mention) => many.has(mention))) {
      unmerged.add(join);
      continue;
    }
    for (const mention of few) many.add(mention);
    mentions.set(kept, many);
    groups.join(kept, gone);
  }
  return { standIn: (point) => groups.find(point), unmerged };
}

/** All the joins of each group of points in which one join is spare. */
function joinsAroundLoops(joins: readonly Join[]): Join[] {
  const groups = new Groups<Point>();
  const closing = joins.filter(([P, Q]) => {
    const isSpare = groups.together(P, Q);
    groups.join(P, Q);
    return isSpare;
  });
  const looped = new Set(closing.map(([P]) => groups.find(P)));
  return joins.filter(([P]) => looped.has(groups.find(P)));
}

/** For each point, the lists of arguments in which it stands. */
function mentionsOf({ things, statements }: Draft): Map<Point, Set<readonly DraftEntity[]>> {
  const declarations = things.flatMap((thing) =>
    thing.kind === 'point' || thing.kind === 'foreign'
      ? []
      : placesApart(thing).map((pair) => pair.map((place) => thing.through[place])),
  );
  const calls = statements
    .flatMap((statement) => (statement.type === 'claim' ? statement.claim.formula : []))
    .flatMap((piece) => (typeof piece !== 'string' && piece.type === 'call' ? [piece.args] : []));

  const mentions = new Map<Point, Set<readonly DraftEntity[]>>();
  for (const args of [...declarations, ...calls]) {
    for (const point of args.filter(isPoint)) mentions.set(point, (mentions.get(point) ?? new Set()).add(args));
  }
  return mentions;
}
