import { clusters, evenRuns, groupedBy } from '#basics/clusters';
import { range } from '#basics/collections';
import { distanceBetween, minus, plus, times, type Vector } from '#basics/vector';
import { dimension, measure } from '../../system/claims';
import { type LayoutEntity, isRound, nameOf } from '../../system/layout';
import { type Hint, hint, moving, equalMeasures } from '../hint';
import type { Pattern } from '../suggestion';
import type { Design } from './design';
import { directionOf, isCircle, withinTurn } from './features';
import { rowsOf } from './rows';
import { isTypedByLength, typedAngle } from './slants';

/** Like points round a centre, counter-clockwise. */
export interface Ring {
  readonly centre: Vector;
  readonly radius: number;
  readonly points: readonly LayoutEntity[];
  /** Its steps are equal. If not, they are round angles. */
  readonly even: boolean;
  /** It is even all the way round. */
  readonly whole: boolean;
  /** Its points are the centres of circles. */
  readonly ofHoles: boolean;
  /** The segments from each point to the next, if it is a polygon. */
  readonly sides?: readonly LayoutEntity[];
  /**
   * It was surely meant: a bolt circle, a regular polygon, or the tips of a star. Other rings are tried after simpler
   * relations.
   */
  readonly evident: boolean;
}

const TURN = 2 * Math.PI;
/** How many centres are tried against all points. */
const MOST_CENTRES = 16;

/** The rings about the main centres, and about the middle of each feature and of each set of copies. */
export function ringsOf(design: Design): Ring[] {
  const { figure, features, places } = design;
  // One of several equal holes is no hub for the others, though in a hexagon or a grid it lies like one.
  const copied = new Set(design.copies.filter(({ length }) => length > 2).flat());
  const hubs = features.flatMap((feature) =>
    !feature.curves.length || (isCircle(feature) && !copied.has(feature)) ? feature.points : [],
  );
  const arcCentres = design.outline?.points.filter((point) => design.curvesAbout(point).length) ?? [];
  const centres = [...new Set([...hubs.slice(0, MOST_CENTRES), ...arcCentres.slice(0, MOST_CENTRES)])];
  const sets = [
    ...design.copies.map((copies) => [...new Set(copies.flatMap(({ points }) => points))]),
    ...features.map(({ points }) => points),
  ];
  const meanOf = (points: readonly LayoutEntity[]): Vector =>
    times(points.map((point): Vector => figure.at(point)).reduce(plus), 1 / points.length);
  const found = [
    ...sets.flatMap((points) => (points.length > 2 ? ringsAbout(design, meanOf(points), points, false) : [])),
    ...centres.flatMap((centre) => ringsAbout(design, figure.at(centre), places.all, true)),
  ];
  const taken = new Set<LayoutEntity>();
  const isNew = ({ points }: Ring): boolean => {
    if (points.some((point) => taken.has(point))) return false;
    for (const point of points) taken.add(point);
    return true;
  };
  found.sort((a, b) => Number(b.whole) - Number(a.whole) || b.points.length - a.points.length);
  const rings = found.filter(isNew);

  // Holes in a grid also lie on circles by chance. A ring is dropped if its points are in rows that go on past the
  // rings, or, for three or four points with no centre of their own, in any row.
  const hubPoints = new Set(rings.map(({ centre }) => places.at(centre)));
  const rows = rowsOf(design).flat();
  const inRow = new Set(rows.flat());
  const inLongRow = new Set(
    rows.filter((row) => row.some((point) => !taken.has(point) && !hubPoints.has(point))).flat(),
  );
  const isDrawn = (hub?: LayoutEntity): boolean => hub !== undefined && !inRow.has(hub);
  return rings.filter(({ centre, points }) => {
    const inGrid = points.length > 4 || isDrawn(places.at(centre)) ? inLongRow : inRow;
    return !points.some((point) => inGrid.has(point));
  });
}

function ringsAbout(design: Design, centre: Vector, points: readonly LayoutEntity[], partial: boolean): Ring[] {
  const radiusOf = (point: LayoutEntity): number => distanceBetween(design.figure.at(point), centre);
  const likenessOf = (point: LayoutEntity): string =>
    [design.curvesAbout(point), design.curvesEndingAt(point)]
      .map((curves) =>
        [...new Set(curves.flatMap(({ declared }) => (declared.construction ? [] : declared.kind)))].sort(),
      )
      .join(' ');
  const sizeAbout = (point: LayoutEntity): number =>
    Math.max(
      0,
      ...design.curvesAbout(point).map((curve) => (curve.declared.construction ? 0 : design.figure.sizeOf(curve))),
    );
  return clusters(points, radiusOf, design.samePlace)
    .filter((circle) => circle.length > 2 && !design.samePlace(radiusOf(circle[0]), 0))
    .flatMap((circle) => groupedBy(circle, likenessOf))
    .flatMap((like) => clusters(like, sizeAbout, design.sameSize))
    .flatMap((like) => (like.length > 2 ? ringsAmong(design, centre, like, partial) : []));
}

/** The points are all as far from the centre. */
function ringsAmong(design: Design, centre: Vector, like: readonly LayoutEntity[], partial: boolean): Ring[] {
  const { figure } = design;
  const radius = distanceBetween(figure.at(like[0]), centre);
  const direction = (point: LayoutEntity): number => directionOf(minus(figure.at(point), centre));
  const turnOf = (point: LayoutEntity): number => withinTurn(direction(point) - direction(like[0]));
  const sorted = [...like].sort((a, b) => turnOf(a) - turnOf(b));
  const turns = sorted.map(turnOf);
  const tolerance = design.tolerance / radius;
  const ofHoles = design.curvesAbout(like[0]).some(({ declared }) => declared.kind === 'circle');
  const ring = (points: LayoutEntity[], whole: boolean): Ring => {
    const sides = whole ? sidesOf(design, points) : undefined;
    const square = whole && points.length === 4 && !(ofHoles && isOnRoundPart(design, centre, points));
    const isTip = (point: LayoutEntity): boolean =>
      design.curvesEndingAt(point).some(({ declared }) => declared.kind === 'segment') &&
      !design.curvesEndingAt(point).some(isRound);
    const evident = !square && (ofHoles || sides !== undefined || (points.length > 4 && isTip(points[0])));
    return { centre, radius, points, even: true, whole, ofHoles, sides, evident };
  };

  for (let stride = 1; 3 * stride <= sorted.length; stride++) {
    const count = sorted.length / stride;
    const repeats = (turn: number, i: number): boolean =>
      i < stride || Math.abs(turn - turns[i - stride] - TURN / count) <= 2 * tolerance;
    if (!Number.isInteger(count) || !turns.every(repeats)) continue;
    return range(stride).map((first) =>
      ring(
        range(count).map((i) => sorted[first + i * stride]),
        true,
      ),
    );
  }
  if (!partial || !ofHoles) return [];
  const gaps = turns.map((turn, i) => withinTurn(turn - turns.at(i - 1)!));
  const first = gaps.indexOf(Math.max(...gaps));
  const fan = [...sorted.slice(first), ...sorted.slice(0, first)];
  const runs = evenRuns(
    fan.map((point) => withinTurn(turnOf(point) - turns[first])),
    tolerance,
  );
  const isPlacedByAngles = (): boolean =>
    turns.every((turn) => typedAngle(design, turn, radius) !== undefined) &&
    fan.some((point) => isTypedByLength(design, minus(figure.at(point), centre)));
  if (!runs.length) return isPlacedByAngles() ? [{ ...ring(fan, false), even: false }] : [];
  // About a far centre, holes in a straight row are all as far from it.
  const isBent = (run: readonly LayoutEntity[]): boolean =>
    radius * (1 - Math.cos(withinTurn(turnOf(run.at(-1)!) - turnOf(run[0])) / 2)) > 4 * design.tolerance;
  return runs
    .map(([from, to]) => fan.slice(from, to + 1))
    .filter(isBent)
    .map((run) => ring(run, false));
}

function sidesOf(design: Design, corners: readonly LayoutEntity[]): LayoutEntity[] | undefined {
  const sides = corners.flatMap((corner, i) => {
    const onward = design.curvesEndingAt(corners[(i + 1) % corners.length]);
    return (
      design.curvesEndingAt(corner).find((each) => each.declared.kind === 'segment' && onward.includes(each)) ?? []
    );
  });
  return sides.length === corners.length ? sides : undefined;
}

/** Four holes are on a bolt circle if that is drawn, if the part is round about it, or if their square is not level. */
function isOnRoundPart(design: Design, centre: Vector, [first, second]: readonly LayoutEntity[]): boolean {
  const hub = design.places.at(centre);
  const reach = distanceBetween(design.figure.at(first), centre) - design.tolerance;
  const rims = hub ? design.curvesAbout(hub).filter((curve) => design.figure.sizeOf(curve) >= reach) : [];
  return rims.length > 0 || !design.levelOf(first, second).includes(true);
}

/** The circle that a ring's points lie on, if one is there. */
export function circleOf(design: Design, { centre, radius }: Ring): LayoutEntity | undefined {
  const hub = design.places.at(centre);
  const fits = (curve: LayoutEntity): boolean =>
    isRound(curve) && design.samePlace(design.figure.sizeOf(curve), radius);
  return hub && design.curvesAbout(hub).find(fits);
}

/** The relations that keep a ring round and even. A bolt circle gets angles of 360 / n, so its holes can be solved one by one. */
export function evenlyRound(design: Design, ring: Ring): Hint[] {
  const { points, sides, radius, whole } = ring;
  const [hub, circle] = [design.places.at(ring.centre), circleOf(design, ring)];
  const members = points.map(nameOf);
  const pattern: Pattern | undefined = ring.even
    ? { kind: sides ? 'polygon' : 'ring', members, about: hub && nameOf(hub) }
    : undefined;
  const radii = points.flatMap((point, i) => {
    const bearing = moving(point, radius, pattern);
    if (circle) return circle.points.includes(point) ? [] : hint('on', [point, circle], bearing);
    return hub && i ? equalMeasures(['distance', hub, points[0]], ['distance', hub, point], bearing) : [];
  });
  if (!ring.even) return radii;
  const steps = points.slice(1).flatMap((point, i): Hint | never[] => {
    const bearing = moving(point, radius, pattern);
    if (sides)
      return hint('equal', [sides[0], sides[i + 1]], { ...bearing, subject: sides[i + 1], motion: 'resizing' });
    if (!whole || !ring.evident || !ring.ofHoles || !hub) {
      const next = points[(i + 2) % points.length];
      return whole || i + 2 < points.length
        ? equalMeasures(['distance', points[i], point], ['distance', point, next], bearing)
        : [];
    }
    const entities = [points[i], hub, point];
    const claim = dimension(measure('angle', entities), 360 / points.length);
    return { ...bearing, claim, entities, shareOfTurn: points.length };
  });
  return [...radii, ...steps];
}
