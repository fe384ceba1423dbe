import { nearestShare } from '#basics/nurbs';
import { clip } from '../bounds';
import { along, isRound, isStraight, roundOf } from '../figure/curves';
import type { DrawnEntity, Glyph } from '../figure/figure';
import { stroke, type Caption, type Stroke } from '../scene/scene';
import type { LabelPlace, LayoutContext } from '../scene/layout-context';
import { hasIcon } from '../svg/icons';
import { advance, distance, nearestOnSegment, sample, towards, type Vector } from '../vector';
import { footOn, nearestTo } from './gauge';
import { demoted, placesAlong, placesAround, placesBeside } from './places';
import type { LabelRequest } from './request';
import { squares, supports } from './signs';
import { captionOf } from './wording';

/** Where a glyph stands: beside an entity, at a position, or beside a guide between two positions. */
type Site = { readonly entity: DrawnEntity } | { readonly at: Vector } | { readonly guide: readonly Vector[] };

export function glyphRequest(glyph: Glyph, stage: LayoutContext): LabelRequest {
  const entities = glyph.args.map(stage.entity);
  const guides = guidesOf(glyph, stage);
  const sites = sitesOf(glyph.word, entities, guides[0]?.points, stage);
  const number = sites.length > 1 && glyph.ordinal && !glyph.ghost ? String(glyph.ordinal) : '';
  const content = hasIcon(glyph.word) ? captionOf(glyph, number, [glyph.word]) : captionOf(glyph, glyph.word, []);
  const labels = sites.map((site) => (): LabelPlace[] => {
    // A fault or a suggestion is shown by a frame, so it gets a framed icon and not the customary sign.
    const signs = glyph.finding || glyph.ghost ? [] : customarySigns(glyph.word, entities, site, stage);
    return [...signs, ...demoted(placesAt(stage, site, content), signs.length > 0 ? 40 : 0)];
  });
  return { size: 0, guides, content: () => content, labels };
}

function customarySigns(
  word: string,
  entities: readonly DrawnEntity[],
  site: Site,
  stage: LayoutContext,
): LabelPlace[] {
  if (word === 'fix') return supports(stage, stage.pixelOf(entities[0]));
  return word === 'perpendicular' && 'at' in site && entities.every(isStraight)
    ? squares(stage, site.at, entities)
    : [];
}

function placesAt(stage: LayoutContext, site: Site, content: Caption): LabelPlace[] {
  if ('entity' in site) return placesBeside(stage, site.entity, content, 'inside');
  if ('at' in site) return placesAround(stage, stage.view.pixel(site.at), content, 'inside');
  return placesAlong(stage, site.guide, content, 'inside');
}

const isPoint = ({ kind }: DrawnEntity): boolean => kind === 'point';

const GUIDED = ['horizontal', 'vertical', 'collinear', 'midpoint', 'symmetric'];

/** The line that a constraint between points implies. */
export function guidesOf({ word, args }: Glyph, stage: LayoutContext): Stroke[] {
  const points = GUIDED.includes(word) ? args.map(stage.entity).filter(isPoint).map(stage.pixelOf) : [];
  if (points.length < 2) return [];
  const farthestFrom = (from: Vector): Vector =>
    points.reduce((a, b) => (distance(from, b) > distance(from, a) ? b : a));
  const end = farthestFrom(points[0]);
  const seen = clip(stage.visible, farthestFrom(end), end);
  return seen ? [stroke('guide', ...seen)] : [];
}

function sitesOf(
  word: string,
  entities: readonly DrawnEntity[],
  guide: readonly Vector[] | undefined,
  stage: LayoutContext,
): Site[] {
  const points = entities.filter(isPoint);
  switch (word) {
    case 'on':
    case 'knot':
    case 'midpoint':
    case 'coincident':
      return [{ entity: points[0] ?? entities.find(isStraight) ?? entities[0] }];
    case 'concentric':
      return [{ at: entities[0].shape.points[0] }];
    case 'symmetric':
      return points.map((entity) => ({ entity }));
    case 'tangent':
    case 'touch':
    case 'smooth':
    case 'perpendicular': {
      const at = points[0]?.shape.points[0] ?? contactOf(word, entities, stage.sketchSize);
      return at ? [{ at }] : entities.map((entity) => ({ entity }));
    }
    default:
      return guide ? [{ guide }] : entities.map((entity) => ({ entity }));
  }
}

/** Positions closer than this share of the sketch's size are one to the eye. */
const TOUCHING = 1e-3;

/** Where two curves meet or touch, if that is on the drawn stretch of both. */
function contactOf(word: string, entities: readonly DrawnEntity[], sketchSize: number): Vector | undefined {
  const [first, second] = entities.toSorted((a, b) => Number(isRound(b)) - Number(isRound(a)));
  const curves = entities.filter(({ shape }) => shape.spline);
  const ends = curves.flatMap(({ ends, shape }) => ends.map((place) => shape.points[place]));
  const nearest = curves.slice(0, 1).flatMap((curve) => nearestAlong(curve, curve === first ? second : first));
  const candidates = word === 'touch' ? [...nearest, ...ends] : [...ends, ...nearest];
  candidates.push(...touchingPositions(first, second));
  return candidates.find((at) => entities.every((entity) => gapTo(entity, at) <= TOUCHING * sketchSize));
}

/** The position on a curve, between its ends, at which it comes nearest to another. */
function nearestAlong(curve: DrawnEntity, other: DrawnEntity): Vector[] {
  const positions = sample(100, (share) => along(curve, share));
  const gaps = positions.map((at) => gapTo(other, at));
  const dips = [...gaps.keys()].filter((i) => gaps[i] <= gaps[i - 1] && gaps[i] <= gaps[i + 1]);
  return dips.sort((a, b) => gaps[a] - gaps[b]).map((i) => positions[i]);
}

function touchingPositions(first: DrawnEntity, second: DrawnEntity): Vector[] {
  if (isStraight(first) && isStraight(second)) return [nearestTo(first, second)].filter((at) => at !== undefined);
  if (!isRound(first)) return [];
  const { centre, radius } = roundOf(first);
  const direction = towards(centre, footOn(second, centre));
  return [radius, -radius].map((reach) => advance(centre, direction, reach));
}

function gapTo(entity: DrawnEntity, at: Vector): number {
  const { points, spline } = entity.shape;
  if (entity.kind === 'segment') return distance(at, nearestOnSegment(at, points[0], points[1]));
  if (spline) return distance(at, along(entity, nearestShare(spline, at)));
  if (isRound(entity)) return Math.abs(distance(at, points[0]) - roundOf(entity).radius);
  return entity.kind === 'ellipse' ? Infinity : distance(at, footOn(entity, at));
}
