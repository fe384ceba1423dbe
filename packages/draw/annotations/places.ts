// The candidate places for a label round a point or along a line, each with a penalty. The layout takes the cheapest.
import { clip } from '../bounds';
import { isRound, roundOf } from '../figure/curves';
import type { DrawnEntity } from '../figure/figure';
import { labelAlong, labelBeside } from '../scene/marks';
import { courseOf } from '../scene/outline';
import { stroke, type Caption } from '../scene/scene';
import type { LabelPlace, LayoutContext } from '../scene/layout-context';
import {
  advance,
  between,
  clamp,
  distance,
  dot,
  polar,
  quarterTurn,
  times,
  towards,
  TURN,
  type Vector,
} from '../vector';

/** Whether a label would rather be on the side that faces away from the middle of the drawing, or towards it. */
export type Side = 'outside' | 'inside';

/** From 0 on the side that is wanted to 1 on the other. */
export function wrongSide(middle: Vector, at: Vector, away: Vector, side: Side = 'outside'): number {
  const outwards = distance(middle, at) < 1 ? [0.6, -0.8] : towards(middle, at);
  return (1 - dot(outwards, away) * (side === 'outside' ? 1 : -1)) / 2;
}

const COMPASS = Array.from({ length: 16 }, (_, step) => polar((step * TURN) / 16));
const RINGS = [
  { gap: 7, penalty: 0 },
  { gap: 12, penalty: 5 },
  { gap: 24, penalty: 16 },
];

export function placesAround(stage: LayoutContext, at: Vector, content: Caption, side: Side): LabelPlace[] {
  if (!stage.shows([at])) return [];
  return RINGS.flatMap(({ gap, penalty }) =>
    COMPASS.map((away) => ({
      penalty: penalty + 4 * wrongSide(stage.centre, at, away, side),
      marks: () => [labelBeside(content, at, away, gap)],
    })),
  );
}

const CALLOUT_GAPS = [20, 40, 64, 96, 140, 200, 280];

/** At the end of a leader, for what must be said however crowded it is there. */
export function callouts(stage: LayoutContext, subject: Vector, content: Caption): LabelPlace[] {
  const { low, high } = stage.sheet.bounds;
  const at = subject.map((value, axis) => clamp(value, low[axis], high[axis]));
  return CALLOUT_GAPS.flatMap((gap) =>
    COMPASS.map((away) => ({
      penalty: gap / 4,
      marks: () => [stroke('witness', at, advance(at, away, gap)), labelBeside(content, at, away, gap + 2)],
    })),
  );
}

const STEPS_FROM_MIDDLE = [0, 1, -1, 2, -2, 3, -3, 4, -4, 6, -6, 8, -8];
const STEP = 12;

/** Beside the part of a line that is in view, from its middle outwards. */
export function placesAlong(
  stage: LayoutContext,
  course: readonly Vector[],
  content: Caption,
  side: Side,
  middle = stage.centre,
): LabelPlace[] {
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
        penalty: Math.abs(steps) + 5 * wrongSide(middle, found.at, away, side),
        marks: () => [labelBeside(content, found.at, away, 6)],
      };
    });
  });
}

/** Stands in for a place that does not exist now. Places are remembered by index, so the list must keep its length. */
const NOWHERE: LabelPlace = { penalty: Infinity, marks: () => undefined };

function walk(pieces: readonly Vector[][], far: number): { at: Vector; direction: Vector } | undefined {
  if (far < 0) return undefined;
  for (const [from, to] of pieces) {
    const length = distance(from, to);
    if (far <= length) return { at: between(from, to, far / (length || 1)), direction: towards(from, to) };
    far -= length;
  }
  return undefined;
}

const SHARES_OF_LINE = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];

/** Text that runs along a straight line can be taken for no other line's. */
export function placesOnLine(
  stage: LayoutContext,
  ends: readonly Vector[],
  content: Caption,
  side: Side,
): LabelPlace[] {
  const seen = ends.length === 2 && clip(stage.sheet.bounds, ends[0], ends[1]);
  if (!seen) return [];
  const [from, to] = seen;
  return SHARES_OF_LINE.flatMap((share) =>
    [1, -1].map((sense): LabelPlace => {
      if (Math.min(share, 1 - share) * distance(from, to) < content.width / 2 - 4) return NOWHERE;
      const at = between(from, to, share);
      const slanted = labelAlong(content, at, towards(from, to), sense, 5);
      // One or two characters stay upright: a tilted 6 could be a 9.
      const text =
        content.width > 1.5 * content.height ? slanted : labelBeside(content, at, towards(at, slanted.at), 5);
      const penalty = 20 * Math.abs(share - 0.5) + 5 * wrongSide(stage.centre, at, towards(at, text.at), side);
      return { penalty, marks: () => [text] };
    }),
  );
}

/** The same places with a higher penalty, as a fallback for better ones. */
export function demoted(places: readonly LabelPlace[], by: number): LabelPlace[] {
  return places.map(({ penalty, marks }) => ({ penalty: penalty + by, marks }));
}

export function placesBeside(stage: LayoutContext, entity: DrawnEntity, content: Caption, side: Side): LabelPlace[] {
  if (entity.kind === 'point') return placesAround(stage, stage.pixelOf(entity), content, side);
  const course = courseOf(entity, stage);
  if (!isRound(entity)) return placesAlong(stage, course, content, side);
  // A circle has an inside of its own, if it is large enough to hold the label beside its centre.
  const isRoomy = roundOf(entity).radius * stage.view.camera.scale > content.width + 24;
  return placesAlong(stage, course, content, isRoomy ? side : 'outside', stage.pixelOf(entity));
}
