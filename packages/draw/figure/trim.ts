// A fillet or a chamfer leaves its corner in the sketch. What is drawn of the edges there stops short of it.
import { append, byName } from '#basics/collections';
import type { Entity } from '#core';
import { distance, nearestOnSegment } from '../vector';
import type { Body } from './figure';

/** Within this share of an edge's size, two positions are one. */
const SAME = 1e-6;

/** The body as far as it is drawn. */
export function trimmed(body: Body): Body {
  return body.trimmed
    ? { ...body, shape: body.trimmed.shape, through: body.trimmed.through, trimmed: undefined }
    : body;
}

export function isUsedUp({ shape, trimmed }: Body): boolean {
  if (!trimmed) return false;
  const [[start, end], [from, to]] = [trimmed.shape, shape].map(({ points }) => points.slice(-2));
  return distance(start, end) <= SAME * distance(from, to);
}

/** A key that points in one place share. Its grid is shifted, so that no round coordinate lies on a border. */
export function placesOf(bodies: readonly Body[]): (point: Body) => string {
  const size = bodies.reduce((most, { shape }) => Math.max(most, ...shape.points[0].map(Math.abs)), 0) || 1;
  return ({ shape }) => shape.points[0].map((each) => Math.round(each / size / SAME + 1 / Math.PI)).join();
}

/**
 * Shortens each edge that ends at a fillet or a chamfer. Corners are matched by position, because the copy of a fillet
 * and the copy of its edges do not share a point.
 */
export function withTrims(bodies: readonly Body[], entities: readonly Entity[]): readonly Body[] {
  const cuts = entities.filter(({ corner, construction }) => corner && !construction);
  if (cuts.length === 0) return bodies;
  const named = byName(bodies);
  const places = placesOf(bodies);
  const placeOf = (name: string): string | undefined => named.get(name) && places(named.get(name)!);
  const cutsAt = new Map<string | undefined, Entity[]>();
  for (const cut of cuts) append(cutsAt, placeOf(cut.corner!), cut);

  return withShapesOfTrims(
    bodies.map((body) => {
      if (body.construction || (body.kind !== 'segment' && body.kind !== 'arc')) return body;
      const through = body.through.map((name, place) => {
        const ends =
          place < body.through.length - 2
            ? []
            : (cutsAt.get(placeOf(name)) ?? []).flatMap((cut) => cut.through.slice(-2));
        return ends.find((end) => named.has(end) && liesOn(named.get(end)!, body)) ?? name;
      });
      return through.some((name, place) => name !== body.through[place])
        ? { ...body, trimmed: { through, shape: body.shape } }
        : body;
    }),
  );
}

function liesOn(
  {
    shape: {
      points: [position],
    },
  }: Body,
  { kind, shape: { points } }: Body,
): boolean {
  const size = distance(points[0], points[1]);
  const miss =
    kind === 'arc'
      ? Math.abs(distance(position, points[0]) - size)
      : distance(position, nearestOnSegment(position, points[0], points[1]));
  return miss <= SAME * size;
}

/** Takes the trimmed ends from where their points are now. */
export function withShapesOfTrims(bodies: readonly Body[]): readonly Body[] {
  if (!bodies.some((body) => body.trimmed)) return bodies;
  const named = byName(bodies);
  return bodies.map((body) => {
    if (!body.trimmed) return body;
    const { through } = body.trimmed;
    return {
      ...body,
      trimmed: { through, shape: { ...body.shape, points: through.map((name) => named.get(name)!.shape.points[0]) } },
    };
  });
}
