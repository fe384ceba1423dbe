import { clip } from '../bounds';
import type { Body } from '../figure/figure';
import { labelBeside } from '../scene/marks';
import { courseOf } from '../scene/outline';
import type { Caption } from '../scene/scene';
import type { Place, Stage } from '../scene/stage';
import { between, distance, dot, polar, quarterTurn, times, towards, TURN, type Vector } from '../vector';

/** Whether a label would rather be on the side that faces away from the middle of the drawing, or towards it. */
export type Side = 'outside' | 'inside';

/** From 0 on the side that is wanted to 1 on the other. */
export function wrongSide(stage: Stage, at: Vector, away: Vector, side: Side = 'outside'): number {
  const outwards = distance(stage.centre, at) < 1 ? [0.6, -0.8] : towards(stage.centre, at);
  return (1 - dot(outwards, away) * (side === 'outside' ? 1 : -1)) / 2;
}

const COMPASS = Array.from({ length: 16 }, (_, step) => polar((step * TURN) / 16));
const RINGS = [
  { gap: 7, penalty: 0 },
  { gap: 12, penalty: 5 },
  { gap: 24, penalty: 16 },
];

export function placesAround(stage: Stage, at: Vector, content: Caption, side: Side): Place[] {
  if (!stage.shows([at])) return [];
  return RINGS.flatMap(({ gap, penalty }) =>
    COMPASS.map((away) => ({
      penalty: penalty + 4 * wrongSide(stage, at, away, side),
      marks: () => [labelBeside(content, at, away, gap)],
    })),
  );
}

const STEPS_FROM_MIDDLE = [0, 1, -1, 2, -2, 3, -3, 4, -4, 6, -6, 8, -8];
const STEP = 12;

/** Beside the part of a line that is in view, from its middle outwards. */
export function placesAlong(stage: Stage, course: readonly Vector[], content: Caption, side: Side): Place[] {
  const pieces = course.slice(1).flatMap((to, index) => {
    const piece = clip(stage.sheet.bounds, course[index], to);
    return piece ? [piece] : [];
  });
  if (pieces.length === 0) return [];
  const length = pieces.reduce((sum, [from, to]) => sum + distance(from, to), 0);
  const step = Math.min(Math.max(STEP, length / 40), length / 8);
  return STEPS_FROM_MIDDLE.flatMap((steps) => {
    const found = walk(pieces, length / 2 + steps * step);
    return [1, -1].map((sense) => {
      if (!found) return NOWHERE;
      const away = times(quarterTurn(found.direction), sense);
      return {
        penalty: Math.abs(steps) + 3 * wrongSide(stage, found.at, away, side),
        marks: () => [labelBeside(content, found.at, away, 6)],
      };
    });
  });
}

/** Stands in for a place that does not exist now, so that the others keep their numbers. */
export const NOWHERE: Place = { penalty: Infinity, marks: () => undefined };

function walk(pieces: readonly Vector[][], far: number): { at: Vector; direction: Vector } | undefined {
  if (far < 0) return undefined;
  for (const [from, to] of pieces) {
    const length = distance(from, to);
    if (far <= length) return { at: between(from, to, far / (length || 1)), direction: towards(from, to) };
    far -= length;
  }
  return undefined;
}

export function placesBeside(stage: Stage, body: Body, content: Caption, side: Side): Place[] {
  if (body.kind === 'point') return placesAround(stage, stage.pixelOf(body), content, side);
  return placesAlong(stage, courseOf(body, stage), content, side);
}
