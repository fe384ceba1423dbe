import { clip, contains, cornersOf, grown, sizeOf } from '../bounds';
import { ARROWHEAD_LENGTH, arrowhead, labelAlong } from '../scene/marks';
import { stroke, type Caption, type Mark } from '../scene/scene';
import type { LabelPlace, LayoutContext } from '../scene/layout-context';
import {
  advance,
  between,
  distance,
  dot,
  minus,
  nearestOnSegment,
  quarterTurn,
  times,
  towards,
  unit,
  type Vector,
} from '../vector';
import type { LinearGauge } from './gauge';
import { wrongSide } from './places';

const FIRST_ROW = 34;
const ROW_SPACING = 24;
const ROWS = [0, 1, 2, 3];
/** A dimension that spans this share of the drawing is an overall size, and stands outside it. */
const OVERALL = 0.7;

/** Where the text stands: a share of the way along the line, or before or after it. */
const TEXT_SPOTS = [
  { share: 0.5, penalty: 0 },
  { share: 0.3, penalty: 5 },
  { share: 0.7, penalty: 5 },
  { share: Infinity, penalty: 9 },
  { share: -Infinity, penalty: 10 },
];

/** Dimension lines in rows on both sides of what is measured, and in rows clear of the whole drawing. */
export function linearPlaces(stage: LayoutContext, span: LinearGauge, content: Caption): LabelPlace[] {
  const ends = [span.from, span.to].map(stage.view.pixel);
  if (!stage.shows(ends)) return [];
  const direction = span.axis ? unit(stage.view.direction(span.axis)) : towards(ends[0], ends[1]);
  const middle = between(ends[0], ends[1]);
  const inside = grown(stage.drawn, -2);
  const isSlanted = Math.abs(direction[0] * direction[1]) > 0.05;
  const reach = Math.abs(dot(minus(ends[1], ends[0]), direction));
  const isOverall = !isSlanted && reach > OVERALL * Math.abs(dot(sizeOf(stage.drawn), direction));
  const edges = ends.map((end, index) => span.edges?.[index]?.map(stage.view.pixel) ?? [end]);

  const row = (away: Vector, level: number, penalty: number): LabelPlace[] => {
    const feet = ends.map((end) => advance(end, away, level - dot(end, away)));
    const crowding = contains(inside, between(feet[0], feet[1])) ? (isOverall ? 200 : 8) : 0;
    const objects = edges.map((edge, index) => nearestOnSegment(feet[index], edge[0], edge.at(-1)!));
    return TEXT_SPOTS.map((spot) => ({
      penalty: penalty + crowding + spot.penalty + 4 * wrongSide(stage.centre, middle, away),
      marks: () => dimensionLine(stage, objects, feet, content, spot.share),
    }));
  };
  const across = quarterTurn(direction);
  const rows = [across, times(across, -1)].flatMap((away) => {
    const [own, whole] = [ends, cornersOf(stage.drawn)].map((pixels) => Math.max(...pixels.map((at) => dot(at, away))));
    return ROWS.flatMap((index) => [
      ...row(away, own + FIRST_ROW + index * ROW_SPACING, 2 * index),
      ...row(away, whole + FIRST_ROW + index * ROW_SPACING, 2 * index + (isSlanted ? 40 : 1)),
    ]);
  });
  return [...row(across, dot(middle, across), isOverall ? 200 : 3), ...rows];
}

function dimensionLine(
  stage: LayoutContext,
  ends: Vector[],
  feet: Vector[],
  content: Caption,
  share: number,
): Mark[] | undefined {
  const [from, to] = feet;
  const length = distance(from, to);
  const direction = towards(from, to);
  const seen = clip(stage.sheet.bounds, from, to);
  const isBetween = Number.isFinite(share);
  if (!seen || (isBetween && Math.min(share, 1 - share) * length < content.width / 2 + 3)) return undefined;

  const arrowsFit = length > 2.5 * ARROWHEAD_LENGTH;
  const tail = arrowsFit ? 0 : ARROWHEAD_LENGTH + 5;
  const shelf = Math.max(tail, 6) + content.width;
  const start = advance(from, direction, share === -Infinity ? -shelf : -tail);
  const end = advance(to, direction, share === Infinity ? shelf : tail);
  const textAt = isBetween
    ? between(seen[0], seen[1], share)
    : advance(share > 0 ? end : start, direction, (-Math.sign(share) * content.width) / 2);
  const outwards = times(direction, arrowsFit ? 1 : -1);
  return [
    ...ends.flatMap((pixel, index) => witnessLine(pixel, feet[index])),
    stroke('thin', start, end),
    arrowhead(from, times(outwards, -1)),
    arrowhead(to, outwards),
    labelAlong(content, textAt, direction, 1, 3),
  ];
}

/** By custom it leaves a gap at the object and runs a little past the dimension line. */
export function witnessLine(object: Vector, foot: Vector): Mark[] {
  if (distance(object, foot) < 8) return [];
  const direction = towards(object, foot);
  return [stroke('witness', advance(object, direction, 6), advance(foot, direction, 4))];
}
