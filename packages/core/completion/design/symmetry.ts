import { advance, angleBetween, dot, minus, quarterTurn, type Vector } from '#basics/vector';
import { type LayoutEntity, isStraight, nameOf } from '../../system/layout';
import { halfway, type Hint, hint, inLine, moving, SLACK, equalMeasures } from '../hint';
import type { Pattern } from '../suggestion';
import type { Design } from './design';
import { type DesignFeature, middleOf } from './features';

export type Pair = readonly [LayoutEntity, LayoutEntity];
export type Mapping = (position: Vector) => Vector;

/** How many lines are tried as mirrors, and how many points as the centre of everything. */
const MOST_MIRRORS = 64;
const MOST_CENTRES = 16;

export function mirrorIn(origin: Vector, direction: Vector): Mapping {
  const normal = quarterTurn(direction);
  return (position) => advance(position, normal, (-2 * dot(normal, minus(position, origin))) / dot(normal, normal));
}

export const halfTurnAbout =
  (centre: Vector): Mapping =>
  (position) =>
    advance(centre, minus(position, centre), -1);

/**
 * The point that a mapping takes a point to, if there is one of its kind: a centre for a centre, and a corner for a
 * corner. With `strictly`, the edges must leave both corners alike, or the two lie opposite only by chance.
 */
export function imageOf(
  design: Design,
  point: LayoutEntity,
  mapping: Mapping,
  strictly: boolean = true,
): LayoutEntity | undefined {
  const image = design.places.at(mapping(design.figure.at(point)));
  if (!image) return undefined;
  const [own, other] = [point, image].map((each) => [design.curvesAbout(each), design.curvesEndingAt(each)]);
  const isLone = (curves: typeof own): boolean => curves.every(({ length }) => !length);
  if (isLone(own) || isLone(other) || (own[0].length && other[0].length)) return image;
  if (!own[1].length || !other[1].length) return undefined;
  if (!strictly) return image;
  const ways = [waysFrom(design, point, mapping), waysFrom(design, image, (at) => at)].sort(
    (a, b) => a.length - b.length,
  );
  return ways[0].every((way) => ways[1].some((each) => angleBetween(way, each) < SLACK.square)) ? image : undefined;
}

/** The directions from a corner along each of its segments, and to the centre of each of its arcs, once mapped. */
function waysFrom(design: Design, corner: LayoutEntity, mapping: Mapping): Vector[] {
  const at = (point: LayoutEntity): Vector => mapping(design.figure.at(point));
  return design.curvesEndingAt(corner).flatMap(({ declared, type, points }) => {
    const other = points.find((point) => design.places.of(point) !== design.places.of(corner));
    return declared.construction || type.standsFor === 'curve' || !other ? [] : [minus(at(other), at(corner))];
  });
}

/** The points that a mapping swaps, each pair once. */
export function pairsOf(
  design: Design,
  points: readonly LayoutEntity[],
  mapping: Mapping,
  strictly: boolean = true,
): Pair[] {
  return points.flatMap((point): Pair[] => {
    const image = imageOf(design, point, mapping, strictly);
    return image && image.index > point.index ? [[point, image]] : [];
  });
}

export function isSymmetric(design: Design, feature: DesignFeature, mapping: Mapping): boolean {
  return feature.points.every((point) => {
    const image = imageOf(design, point, mapping);
    return image && design.featuresThrough(image).includes(feature);
  });
}

/** Mirror images in a line that is drawn as an axis. */
export function mirrored(design: Design, line: LayoutEntity): Hint[] {
  const { figure } = design;
  const direction = figure.axisOf(line);
  const pairs = pairsOf(design, design.places.all, mirrorIn(figure.at(line), direction), figure.isGuide(line));
  const pattern: Pattern = { kind: 'mirror', members: pairs.flat().map(nameOf), about: nameOf(line) };
  return pairs.map(([P, Q]) => {
    const bearing = moving(Q, figure.distance(P, Q), pattern);
    const halves = (): Hint[] => {
      const axis = design.levelOf(P, Q).indexOf(true);
      const [end] = line.points.filter((each) => each !== P && each !== Q);
      return [
        equalMeasures(['distance', P, line], ['distance', Q, line], bearing),
        ...(axis >= 0 ? [inLine(axis, P, Q, bearing)] : []),
        ...(end ? [equalMeasures(['distance', end, P], ['distance', end, Q], bearing)] : []),
      ];
    };
    return { ...hint('symmetric', [P, Q, line], bearing), halves };
  });
}

/** The lines that are drawn as guides: the endless ones, and then the longest. */
export function drawnAxes({ curves, figure }: Design): LayoutEntity[] {
  const lengthOf = (line: LayoutEntity): number => (line.type.endless ? 2 * figure.size : figure.sizeOf(line));
  return curves
    .filter(
      (curve) => isStraight(curve) && !figure.isGuide(curve) && (curve.type.endless || curve.declared.construction),
    )
    .sort((a, b) => lengthOf(b) - lengthOf(a))
    .slice(0, MOST_MIRRORS);
}

/** Points that lie opposite each other: those of a feature about its own centre, and any about a main centre. */
export function centred(design: Design): Hint[] {
  const { features, places } = design;
  const own = features.flatMap((feature) => {
    const middle = middleOf(feature);
    const centre = places.at(middle);
    return centre && isSymmetric(design, feature, halfTurnAbout(middle)) ? [{ centre, feature }] : [];
  });
  const main = [
    ...own.filter(({ feature }) => feature.children.length).map(({ centre }) => centre),
    ...own.filter(({ feature }) => feature.construction || !feature.parent).map(({ centre }) => centre),
  ];
  return [
    ...own.flatMap(({ centre, feature }) => opposite(design, centre, feature.points)),
    ...[...new Set(main)].slice(0, MOST_CENTRES).flatMap((centre) => opposite(design, centre, places.all)),
  ];
}

function opposite(design: Design, centre: LayoutEntity, points: readonly LayoutEntity[]): Hint[] {
  const { figure } = design;
  const isDrawnForIt =
    !figure.isGuide(centre) && design.featuresThrough(centre).some(({ construction }) => construction);
  const pairs = pairsOf(design, points, halfTurnAbout(figure.at(centre)), !isDrawnForIt);
  const pattern: Pattern = { kind: 'centre', members: pairs.flat().map(nameOf), about: nameOf(centre) };
  // Diagonal pairs go first. With `horizontal` and `vertical` they often imply the other pairs.
  const rankOf = ([P, Q]: Pair): number =>
    2 * Number(design.levelOf(P, Q).includes(true)) + Number(!design.curvesAbout(P).length);
  return pairs
    .sort((a, b) => rankOf(a) - rankOf(b))
    .map(([P, Q]) => {
      const subject = centre.index > Q.index ? centre : Q;
      return halfway(centre, [P, Q], design.levelOf(P, Q), moving(subject, figure.distance(P, Q), pattern));
    });
}
