import { nearestShare } from '#basics/nurbs';
import { clip } from '../bounds';
import { along, isRound, isStraight, roundOf } from '../figure/curves';
import type { Body, Glyph } from '../figure/figure';
import { stroke, type Caption, type Stroke } from '../scene/scene';
import type { Place, Stage } from '../scene/stage';
import { hasIcon } from '../svg/icons';
import { advance, distance, nearestOnSegment, sample, towards, type Vector } from '../vector';
import { footOn, nearestTo } from './gauge';
import { demoted, placesAlong, placesAround, placesBeside } from './places';
import type { Request } from './request';
import { squares, supports } from './signs';
import { captionOf } from './wording';

/** Where a glyph stands: beside an entity, at a position, or beside a guide between two positions. */
type Site = { readonly body: Body } | { readonly at: Vector } | { readonly guide: readonly Vector[] };

export function glyphRequest(glyph: Glyph, stage: Stage): Request {
  const bodies = glyph.args.map(stage.body);
  const guides = guidesOf(glyph, stage);
  const sites = sitesOf(glyph.word, bodies, guides[0]?.points, stage);
  const number = sites.length > 1 && glyph.ordinal && !glyph.ghost ? String(glyph.ordinal) : '';
  const content = hasIcon(glyph.word) ? captionOf(glyph, number, [glyph.word]) : captionOf(glyph, glyph.word, []);
  const labels = sites.map((site) => (): Place[] => {
    // A fault or a suggestion is shown by a frame, so it gets a framed icon and not the customary sign.
    const signs = glyph.finding || glyph.ghost ? [] : customarySigns(glyph.word, bodies, site, stage);
    return [...signs, ...demoted(placesAt(stage, site, content), signs.length > 0 ? 40 : 0)];
  });
  return { size: 0, guides, content: () => content, labels };
}

function customarySigns(word: string, bodies: readonly Body[], site: Site, stage: Stage): Place[] {
  if (word === 'fix') return supports(stage, stage.pixelOf(bodies[0]));
  return word === 'perpendicular' && 'at' in site && bodies.every(isStraight) ? squares(stage, site.at, bodies) : [];
}

function placesAt(stage: Stage, site: Site, content: Caption): Place[] {
  if ('body' in site) return placesBeside(stage, site.body, content, 'inside');
  if ('at' in site) return placesAround(stage, stage.view.pixel(site.at), content, 'inside');
  return placesAlong(stage, site.guide, content, 'inside');
}

const isPoint = ({ kind }: Body): boolean => kind === 'point';

const GUIDED = ['horizontal', 'vertical', 'collinear', 'midpoint', 'symmetric'];

/** The line that a constraint between points implies. */
export function guidesOf({ word, args }: Glyph, stage: Stage): Stroke[] {
  const points = GUIDED.includes(word) ? args.map(stage.body).filter(isPoint).map(stage.pixelOf) : [];
  if (points.length < 2) return [];
  const farthestFrom = (from: Vector): Vector =>
    points.reduce((a, b) => (distance(from, b) > distance(from, a) ? b : a));
  const end = farthestFrom(points[0]);
  const seen = clip(stage.visible, farthestFrom(end), end);
  return seen ? [stroke('guide', ...seen)] : [];
}

function sitesOf(word: string, bodies: readonly Body[], guide: readonly Vector[] | undefined, stage: Stage): Site[] {
  const points = bodies.filter(isPoint);
  switch (word) {
    case 'on':
    case 'knot':
    case 'midpoint':
    case 'coincident':
      return [{ body: points[0] ?? bodies.find(isStraight) ?? bodies[0] }];
    case 'concentric':
      return [{ at: bodies[0].shape.points[0] }];
    case 'symmetric':
      return points.map((body) => ({ body }));
    case 'tangent':
    case 'touch':
    case 'smooth':
    case 'perpendicular': {
      const at = points[0]?.shape.points[0] ?? contactOf(word, bodies, stage.sketchSize);
      return at ? [{ at }] : bodies.map((body) => ({ body }));
    }
    default:
      return guide ? [{ guide }] : bodies.map((body) => ({ body }));
  }
}

/** Positions closer than this share of the sketch's size are one to the eye. */
const TOUCHING = 1e-3;

/** Where two curves meet or touch, if that is on the drawn stretch of both. */
function contactOf(word: string, bodies: readonly Body[], sketchSize: number): Vector | undefined {
  const [first, second] = bodies.toSorted((a, b) => Number(isRound(b)) - Number(isRound(a)));
  const curves = bodies.filter(({ shape }) => shape.spline);
  const ends = curves.flatMap(({ ends, shape }) => ends.map((place) => shape.points[place]));
  const nearest = curves.slice(0, 1).flatMap((curve) => nearestAlong(curve, curve === first ? second : first));
  const candidates = word === 'touch' ? [...nearest, ...ends] : [...ends, ...nearest];
  candidates.push(...touchingPositions(first, second));
  return candidates.find((at) => bodies.every((body) => gapTo(body, at) <= TOUCHING * sketchSize));
}

/** The position on a curve, between its ends, at which it comes nearest to another. */
function nearestAlong(curve: Body, other: Body): Vector[] {
  const positions = sample(100, (share) => along(curve, share));
  const gaps = positions.map((at) => gapTo(other, at));
  const dips = [...gaps.keys()].filter((i) => gaps[i] <= gaps[i - 1] && gaps[i] <= gaps[i + 1]);
  return dips.sort((a, b) => gaps[a] - gaps[b]).map((i) => positions[i]);
}

function touchingPositions(first: Body, second: Body): Vector[] {
  if (isStraight(first) && isStraight(second)) return [nearestTo(first, second)].filter((at) => at !== undefined);
  if (!isRound(first)) return [];
  const { centre, radius } = roundOf(first);
  const direction = towards(centre, footOn(second, centre));
  return [radius, -radius].map((reach) => advance(centre, direction, reach));
}

function gapTo(body: Body, at: Vector): number {
  const { points, spline } = body.shape;
  if (body.kind === 'segment') return distance(at, nearestOnSegment(at, points[0], points[1]));
  if (spline) return distance(at, along(body, nearestShare(spline, at)));
  if (isRound(body)) return Math.abs(distance(at, points[0]) - roundOf(body).radius);
  return body.kind === 'ellipse' ? Infinity : distance(at, footOn(body, at));
}
