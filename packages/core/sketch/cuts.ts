// The constraints keep a fillet on the lines of its edges. Whether it still lies between their ends shows only in a figure.
import { append, byName } from '#basics/collections';
import { dot, minus, quarterTurn } from '#basics/vector';
import type { Entity, Position, Shape, Sketch } from './sketch';

/** A fillet or a chamfer, and that one of its ends which lies on an edge. */
interface Bite {
  readonly cut: Entity;
  readonly end: string;
}

/** An edge that loses a piece at one of its ends, or at both. */
export interface CutEdge {
  readonly edge: Entity;
  readonly bites: readonly Bite[];
}

export function cutEdgesOf({ entities, constraints }: Sketch): CutEdge[] {
  const cutAt = new Map(
    entities.filter(({ corner }) => corner).flatMap((cut) => cut.through.slice(-2).map((end) => [end, cut] as const)),
  );
  if (cutAt.size === 0) return [];
  const named = byName(entities);
  const found = new Map<Entity, Bite[]>();
  for (const { claim } of constraints) {
    if (claim.type !== 'relation' || claim.word !== 'on') continue;
    const [end, edge] = [claim.args[0], named.get(claim.args[1])!];
    const cut = cutAt.get(end);
    // The first `on` for an end was made by the fillet or chamfer itself. A later one is the user's.
    if (cut && edge.through.slice(-2).includes(cut.corner!) && cutAt.delete(end)) append(found, edge, { cut, end });
  }
  return [...found].map(([edge, bites]) => ({ edge, bites }));
}

/** How far along a segment or an arc a position lies, counted from one of its ends. */
function reach({ points, radius }: Shape, isFromStart: boolean, position: Position): number {
  const [from, to] = isFromStart ? points.slice(-2) : points.slice(-2).reverse();
  if (radius === undefined) return dot(minus(position, from), minus(to, from)) / Math.hypot(...minus(to, from));
  const [u, v] = [minus(from, points[0]), minus(position, points[0])];
  const angle = Math.atan2(dot(quarterTurn(u), v), dot(u, v)) * (isFromStart ? 1 : -1);
  return radius * (angle < 0 ? angle + 2 * Math.PI : angle);
}

/** The length of an edge in a figure, and how much of it each bite takes. */
export function lengthsOf(
  { edge, bites }: CutEdge,
  shapeOf: (name: string) => Shape,
): { whole: number; taken: number[] } {
  const shape = shapeOf(edge.name);
  return {
    whole: reach(shape, true, shape.points.at(-1)!),
    taken: bites.map(({ cut, end }) => reach(shape, edge.through.at(-2) === cut.corner, shapeOf(end).points[0])),
  };
}
