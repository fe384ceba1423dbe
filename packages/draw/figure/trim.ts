// A fillet or a chamfer leaves its corner in the sketch. What is drawn of the edges there stops short of it.
import { append, byName } from '#basics/collections';
import type { Entity } from '#core';
import { distance, nearestOnSegment } from '../vector';
import type { DrawnEntity } from './figure';

/** Within this share of an edge's size, two positions are one. */
const SAME = 1e-6;

/** The entity as far as it is drawn. */
export function trimmed(entity: DrawnEntity): DrawnEntity {
  return entity.trimmed
    ? { ...entity, shape: entity.trimmed.shape, through: entity.trimmed.through, trimmed: undefined }
    : entity;
}

export function isUsedUp({ shape, trimmed }: DrawnEntity): boolean {
  if (!trimmed) return false;
  const [[start, end], [from, to]] = [trimmed.shape, shape].map(({ points }) => points.slice(-2));
  return distance(start, end) <= SAME * distance(from, to);
}

/** A key that points in one place share. Its grid is shifted, so that no round coordinate lies on a border. */
export function placesOf(entities: readonly DrawnEntity[]): (point: DrawnEntity) => string {
  const size = entities.reduce((most, { shape }) => Math.max(most, ...shape.points[0].map(Math.abs)), 0) || 1;
  return ({ shape }) => shape.points[0].map((each) => Math.round(each / size / SAME + 1 / Math.PI)).join();
}

/**
 * Shortens each edge that ends at a fillet or a chamfer. Corners are matched by position, because the copy of a fillet
 * and the copy of its edges do not share a point.
 */
export function withTrims(entities: readonly DrawnEntity[], declared: readonly Entity[]): readonly DrawnEntity[] {
  const cuts = declared.filter(({ corner, construction }) => corner && !construction);
  if (cuts.length === 0) return entities;
  const named = byName(entities);
  const places = placesOf(entities);
  const placeOf = (name: string): string | undefined => named.get(name) && places(named.get(name)!);
  const cutsAt = new Map<string | undefined, Entity[]>();
  for (const cut of cuts) append(cutsAt, placeOf(cut.corner!), cut);

  return withShapesOfTrims(
    entities.map((entity) => {
      if (entity.construction || (entity.kind !== 'segment' && entity.kind !== 'arc')) return entity;
      const through = entity.through.map((name, place) => {
        const ends =
          place < entity.through.length - 2
            ? []
            : (cutsAt.get(placeOf(name)) ?? []).flatMap((cut) => cut.through.slice(-2));
        return ends.find((end) => named.has(end) && liesOn(named.get(end)!, entity)) ?? name;
      });
      return through.some((name, place) => name !== entity.through[place])
        ? { ...entity, trimmed: { through, shape: entity.shape } }
        : entity;
    }),
  );
}

function liesOn(
  {
    shape: {
      points: [position],
    },
  }: DrawnEntity,
  { kind, shape: { points } }: DrawnEntity,
): boolean {
  const size = distance(points[0], points[1]);
  const miss =
    kind === 'arc'
      ? Math.abs(distance(position, points[0]) - size)
      : distance(position, nearestOnSegment(position, points[0], points[1]));
  return miss <= SAME * size;
}

/** Takes the trimmed ends from where their points are now. */
export function withShapesOfTrims(entities: readonly DrawnEntity[]): readonly DrawnEntity[] {
  if (!entities.some((entity) => entity.trimmed)) return entities;
  const named = byName(entities);
  return entities.map((entity) => {
    if (!entity.trimmed) return entity;
    const { through } = entity.trimmed;
    return {
      ...entity,
      trimmed: { through, shape: { ...entity.shape, points: through.map((name) => named.get(name)!.shape.points[0]) } },
    };
  });
}
