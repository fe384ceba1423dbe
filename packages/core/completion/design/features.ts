import { groupedBy } from '#basics/clusters';
import { append } from '#basics/collections';
import { Groups } from '#basics/groups';
import { advance, distanceBetween, minus, type Vector } from '#basics/vector';
import { type LayoutEntity, endPointsOf } from '../../system/layout';
import { traceOf } from '../extent';
import type { SolvedFigure } from '../figure';
import type { Places } from './places';

/** Curves that join end to end, such as an outline, a slot or a hole. A point that no curve uses is one too. */
export interface DesignFeature {
  readonly curves: readonly LayoutEntity[];
  /** Its defining points, with one for any that coincide. */
  readonly points: readonly LayoutEntity[];
  /** The corners of the box round what is drawn. */
  readonly low: Vector;
  readonly high: Vector;
  readonly construction: boolean;
  readonly closed: boolean;
  /** The smallest closed feature round it, and those directly inside it. Construction features contain nothing. */
  parent?: DesignFeature;
  readonly children: DesignFeature[];
}

const TURN = 2 * Math.PI;

export const directionOf = ([x, y]: Vector): number => Math.atan2(y, x);
export const withinTurn = (radians: number): number => ((radians % TURN) + TURN) % TURN;
export const spreadOf = ({ low, high }: DesignFeature): number => distanceBetween(low, high);
export const middleOf = ({ low, high }: DesignFeature): Vector => advance(low, minus(high, low), 0.5);
export const isCircle = ({ curves }: DesignFeature): boolean => curves[0]?.declared.kind === 'circle';

/** How far round from an arc's start a position is, in radians. */
export function turnTo(figure: SolvedFigure, arc: LayoutEntity, position: Vector): number {
  const [centre, start] = arc.points.map((point) => figure.at(point));
  return withinTurn(directionOf(minus(position, centre)) - directionOf(minus(start, centre)));
}

export const sweepOf = (figure: SolvedFigure, arc: LayoutEntity): number =>
  turnTo(figure, arc, figure.at(arc.points[2]));

/** The features among some entities, the largest first. */
export function featuresOf(
  figure: SolvedFigure,
  entities: readonly LayoutEntity[],
  places: Places,
  tolerance: number,
): DesignFeature[] {
  const curves = entities.filter(({ points, type }) => points.length && !type.endless);
  const chains = [false, true].flatMap((guide) =>
    chainsOf(
      curves.filter(({ declared }) => !declared.construction !== guide),
      places,
    ),
  );
  const features = chains.map((chain) => featureOf(figure, chain, places));
  const used = new Set(features.flatMap(({ points }) => points));
  for (const point of places.all.filter((each) => !used.has(each))) {
    const at = figure.at(point);
    features.push({ curves: [], points: [point], low: at, high: at, construction: true, closed: false, children: [] });
  }
  // Rounding error must not decide the order of equal features.
  const rank = (feature: DesignFeature): number => Math.round(spreadOf(feature) / (100 * tolerance) + 0.2371);
  features.sort((a, b) => rank(b) - rank(a));

  const holders: DesignFeature[] = [];
  let larger = 0;
  for (const feature of features) {
    while (larger < holders.length && rank(holders[larger]) > rank(feature)) larger++;
    for (let i = larger - 1; i >= 0 && !feature.parent; i--)
      if (holds(holders[i], feature, tolerance)) feature.parent = holders[i];
    feature.parent?.children.push(feature);
    if (feature.closed && !feature.construction) holders.push(feature);
  }
  return features;
}

function chainsOf(curves: readonly LayoutEntity[], places: Places): LayoutEntity[][] {
  const joined = new Groups<LayoutEntity>();
  for (const curve of curves) for (const end of endPointsOf(curve)) joined.join(curve, places.of(end));
  return groupedBy(curves, (curve) => joined.find(curve));
}

function featureOf(figure: SolvedFigure, curves: readonly LayoutEntity[], places: Places): DesignFeature {
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  const meeting = new Map<LayoutEntity, LayoutEntity[]>();
  for (const curve of curves) {
    for (const end of endPointsOf(curve)) append(meeting, places.of(end), curve);
    for (const at of traceOf(figure.system, curve))
      for (const axis of [0, 1])
        [low[axis], high[axis]] = [Math.min(low[axis], at[axis]), Math.max(high[axis], at[axis])];
  }
  return {
    curves,
    points: [...new Set(curves.flatMap(({ points }) => points.map((point) => places.of(point))))],
    low,
    high,
    construction: curves[0].declared.construction === true,
    closed: curves.length >= meeting.size,
    children: [],
  };
}

function holds(outer: DesignFeature, inner: DesignFeature, tolerance: number): boolean {
  for (const axis of [0, 1])
    if (inner.low[axis] < outer.low[axis] - tolerance || inner.high[axis] > outer.high[axis] + tolerance) return false;
  return !isCircle(outer) || distanceBetween(middleOf(outer), middleOf(inner)) < (outer.high[0] - outer.low[0]) / 2;
}
