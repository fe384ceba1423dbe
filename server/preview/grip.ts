// Turns the drag of an edge, a rim or a whole part into a target for each of its points and radii.
import { byName } from '#basics/collections';
import { advance, distanceBetween, dot, minus, plus, quarterTurn, times } from '#basics/vector';
import type { Position, Study, Target } from '#core';

export interface Handle {
  readonly name: string;
  readonly target: (pointer: Position) => Target;
}

/** `at` is where the pointer took hold. */
export function handlesOf({ sketch, analysis }: Study, names: readonly string[], at: Position): Handle[] {
  const [entities, states] = [byName(sketch.entities), byName(analysis.entities)];
  const positionOf = (name: string): Position => {
    const { points } = states.get(name)!.shape;
    return times(points.reduce(plus), 1 / points.length);
  };
  const held = names.flatMap((name) => entities.get(name) ?? []);
  const [{ name, kind, through } = { name: '', kind: 'point', through: [] }] = held;

  // Dragging a rim changes its radius, unless that is constrained, which shows in the curve being in a rigid part.
  const isRound = held.length === 1 && ['circle', 'sphere', 'arc'].includes(kind);
  if (isRound && !analysis.parts.some((part) => part.includes(name))) {
    const centre = positionOf(through[0]);
    const growth = (pointer: Position): number => distanceBetween(pointer, centre) / (distanceBetween(at, centre) || 1);
    if (kind !== 'arc') return [{ name, target: (pointer) => [states.get(name)!.shape.radius! * growth(pointer)] }];
    return through.map((point) => ({
      name: point,
      target: (pointer) => advance(centre, minus(positionOf(point), centre), growth(pointer)),
    }));
  }

  const points = [...new Set(held.flatMap((each) => (each.through.length > 0 ? each.through : each.name)))];
  const moving = points.filter((point) => states.get(point)!.dof > 0);
  const pivot = points.find((point) => states.get(point)!.dof === 0 && entities.get(point)!.kind === 'point');
  const carried = pivot && sketch.space === 2 ? turnedAbout(positionOf(pivot), at) : undefined;
  return moving.map((point) => {
    const start = positionOf(point);
    return { name: point, target: (pointer) => carried?.(start, pointer) ?? plus(start, minus(pointer, at)) };
  });
}

/** Turns and stretches the plane about a pivot, so that `at` comes to the pointer. */
function turnedAbout(pivot: Position, at: Position): ((start: Position, pointer: Position) => Position) | undefined {
  const arm = minus(at, pivot);
  if (dot(arm, arm) === 0) return undefined;
  return (start, pointer) => {
    const [reach, now] = [minus(start, pivot), minus(pointer, pivot)];
    const [along, across] = [arm, quarterTurn(arm)].map((axis) => dot(reach, axis) / dot(arm, arm));
    return advance(advance(pivot, now, along), quarterTurn(now), across);
  };
}
