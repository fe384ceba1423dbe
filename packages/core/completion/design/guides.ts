import { advance, distanceBetween, dot, minus, norm, plus, quarterTurn, times, type Vector } from '#basics/vector';
import { type LayoutEntity, nameOf } from '../../system/layout';
import { freeName } from '../names';
import { shortest } from '../rounding';
import type { Guide } from '../suggestion';
import type { Design } from './design';
import { type DesignFeature, middleOf, spreadOf } from './features';
import { circleOf, ringsOf } from './rings';
import { drawnAxes, halfTurnAbout, imageOf, isSymmetric, mirrorIn } from './symmetry';

interface Axis {
  readonly through: Vector;
  /** Of length 1. */
  readonly direction: Vector;
}

/** How many features are searched for a mirror line of their own, and how many slanted lines are tried on each. */
const MOST_FEATURES = 4;
const MOST_SLANTS = 12;
/** If this share of the points have mirror images, the drawing counts as symmetric. */
const MOSTLY = 0.6;
/** A polygon with fewer corners is held by its equal sides and square corners. */
const FEWEST_CORNERS = 5;

/** The centres, pitch circles and centre lines that the drawing implies, but does not have. `datum` names its centre. */
export function guidesFor(
  design: Design,
  isTaken: (name: string) => boolean,
  wantsDatum: boolean,
): { guides: Guide[]; datum?: string } {
  const { places, tolerance } = design;
  const guides: Guide[] = [];
  const tidy = (value: number): number => shortest(value, tolerance / 100);
  const declare = (stem: string, guide: Omit<Guide, 'name'>): string => {
    const name = freeName(stem, (each) => isTaken(each) || guides.some((other) => other.name === each));
    guides.push({ ...guide, name, construction: true });
    return name;
  };
  const pointAt = (at: Vector): string => {
    const drawn = places.at(at);
    const made = guides.find(({ kind, near }) => kind === 'point' && distanceBetween(near!.points[0], at) <= tolerance);
    if (drawn || made) return drawn ? nameOf(drawn) : made!.name;
    return declare('centre', { kind: 'point', through: [], near: { points: [at.map(tidy)] } });
  };

  for (const ring of ringsOf(design)) {
    const wanted = ring.points.length >= FEWEST_CORNERS || (ring.evident && ring.ofHoles);
    const hub = wanted && pointAt(ring.centre);
    if (!hub || !ring.evident || circleOf(design, ring)) continue;
    if (guides.some(({ through, near }) => through[0] === hub && design.samePlace(near!.radius!, ring.radius)))
      continue;
    const near = { points: [], radius: tidy(ring.radius) };
    declare(ring.ofHoles ? 'pitch' : 'corners', { kind: 'circle', through: [hub], near });
  }

  const axes = mirrorLinesOf(design);
  const centre = wantsDatum ? centreOnAxes(design, axes) : undefined;
  const datum = centre && pointAt(centre);
  const reach = 0.55 * design.figure.size;
  for (const axis of axes.filter((each) => !isDrawn(design, each))) {
    const ends = [-1, 1].map((sign) => advance(axis.through, axis.direction, sign * endOf(design, axis, reach)));
    declare('axis', { kind: 'line', through: [], near: { points: ends.map((end) => end.map(tidy)) } });
  }
  return { guides, datum };
}

/** How far a centre line is drawn from its middle: a little past the outline. */
function endOf({ outline }: Design, { direction }: Axis, fallback: number): number {
  const size = outline && minus(outline.high, outline.low);
  const half = size ? 0.55 * dot(size, direction.map(Math.abs)) : 0;
  return shortest(half || fallback, 0.02 * (half || fallback));
}

/** The lines that the largest features, or most of the drawing, are symmetric in. */
function mirrorLinesOf(design: Design): Axis[] {
  const solid = design.features.filter(({ construction }) => !construction);
  if (!solid.length) return [];
  const level = (through: Vector): Axis[] => [
    { through, direction: [0, 1] },
    { through, direction: [1, 0] },
  ];
  const points = [...new Set(solid.flatMap((feature) => feature.points))];
  const mostlyFits = (some: readonly LayoutEntity[]) => (axis: Axis) =>
    some.filter((point) => imageOf(design, point, mappingOf(axis))).length >= Math.max(3, MOSTLY * some.length);
  const whole = solid.reduce((box, { low, high }) => ({
    ...box,
    low: box.low.map((value, axis) => Math.min(value, low[axis])),
    high: box.high.map((value, axis) => Math.max(value, high[axis])),
  }));
  const repeated = new Set(design.copies.filter(({ length }) => length > 2).flat());
  const found = level(middleOf(whole)).filter(mostlyFits(points));
  for (const feature of solid.filter((each) => each.points.length > 2 && !repeated.has(each)).slice(0, MOST_FEATURES)) {
    const fits = (axis: Axis): boolean => isSymmetric(design, feature, mappingOf(axis));
    const upright = level(middleOf(feature)).filter((axis) => fits(axis) || mostlyFits(feature.points)(axis));
    found.push(...(upright.length ? upright : slantedLinesOf(design, feature).filter(fits).slice(0, 2)));
  }
  return found.filter((axis, i) => !found.slice(0, i).some((other) => isSame(design, axis, other)));
}

const mappingOf = ({ through, direction }: Axis): ReturnType<typeof mirrorIn> => mirrorIn(through, direction);

/** A mirror line goes through the mean of a feature's points, and takes the farthest of them to one that is as far. */
function slantedLinesOf({ figure, tolerance }: Design, feature: DesignFeature): Axis[] {
  const positions = feature.points.map((point): Vector => figure.at(point));
  const through = times(positions.reduce(plus), 1 / positions.length);
  const [first, ...others] = positions.map((at) => minus(at, through)).sort((a, b) => norm(b) - norm(a));
  const images = others.filter((other) => norm(first) - norm(other) <= tolerance).slice(0, MOST_SLANTS);
  return [first, ...images.map((image) => quarterTurn(minus(image, first)))]
    .filter((way) => norm(way) > 1e-3 * spreadOf(feature))
    .map((way) => ({ through, direction: times(way, 1 / norm(way)) }));
}

function isSame({ figure, tolerance }: Design, a: Axis, b: Axis): boolean {
  const normal = quarterTurn(a.direction);
  const apart = Math.abs(dot(normal, minus(b.through, a.through)));
  return apart + figure.size * Math.abs(dot(normal, b.direction)) <= 4 * tolerance;
}

function isDrawn(design: Design, axis: Axis): boolean {
  const { figure } = design;
  return drawnAxes(design).some((line) =>
    isSame(design, axis, { through: figure.at(line), direction: figure.axisOf(line) }),
  );
}

/**
 * Where to fix a part that is symmetric about the origin, or about the x or y axis, so that it stays so when its sizes
 * change. Nothing if it is not, or already has a point on its one axis.
 */
function centreOnAxes(design: Design, axes: readonly Axis[]): Vector | undefined {
  const { outline, figure, samePlace } = design;
  if (!outline) return undefined;
  const middle = middleOf(outline);
  const onAxis = [0, 1].filter(
    (axis) =>
      samePlace(middle[axis], 0) &&
      axes.some(({ through, direction }) => !direction[axis] && samePlace(through[axis], 0)),
  );
  const isOn = (at: Vector): boolean => onAxis.every((axis) => samePlace(at[axis], 0));
  if (isSymmetric(design, outline, halfTurnAbout([0, 0])) || onAxis.length === 2) return [0, 0];
  if (!onAxis.length || design.places.all.some((point) => isOn(figure.at(point)))) return undefined;
  if (isSymmetric(design, outline, halfTurnAbout(middle))) return middle;
  return middle.map((_, axis) => (axis === onAxis[0] ? 0 : outline.low[axis]));
}
