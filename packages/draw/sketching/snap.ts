// Where a click near the geometry lands, and which constraints that stands for.
import { crossingsOf, footOn, type Carrier } from '../crossings';
import { along, isStraight, roundOf } from '../figure/curves';
import type { DrawnEntity, Figure } from '../figure/figure';
import { trimmed } from '../figure/trim';
import type { Anchor, SnapConstraint } from '../page/actions';
import { roundStep, toStep } from '../steps';
import {
  bearing,
  between,
  distance,
  minus,
  nearestOnSegment,
  plus,
  quarterTurn,
  sample,
  towards,
  withinTurn,
} from '../vector';
import type { Vector } from '../vector';

export interface Snap extends Anchor {
  /** The constraints for the line that ends here, as opposed to those for the point. */
  readonly lineTies: readonly SnapConstraint[];
  /** The points that it is aligned with, horizontally or vertically. Each gets a dotted line. */
  readonly guides: readonly Vector[];
}

/** In pixels: how near the pointer must come, and the least step of a position that snaps to nothing. */
const [REACH, GRAIN] = [8, 2];

const LEVELS = [
  { word: 'horizontal', step: [1, 0] },
  { word: 'vertical', step: [0, 1] },
] as const;

/** A line or a circle along which the pointer may slide. */
interface Locus {
  readonly carrier: Carrier;
  readonly tie?: SnapConstraint;
  readonly lineTie?: SnapConstraint;
  readonly guide?: Vector;
}

export interface SnapOptions {
  /** The start of the line that is being drawn. */
  readonly from?: Anchor;
  /** The line may be a tangent. */
  readonly tangents?: boolean;
  /** A length or an angle is typed, so the pointer snaps only to directions from the line's start. */
  readonly aims?: boolean;
}

export const positionOf = (entity: DrawnEntity): Vector => entity.shape.points[0];

export function carrierOf(entity: DrawnEntity): Carrier {
  const [from, to] = entity.shape.points;
  return isStraight(entity) ? { from, to } : roundOf(entity);
}

export class Snapper {
  /** In the sketch's unit. */
  readonly reach: number;
  readonly points: readonly DrawnEntity[];
  /** Those that are straight or round. */
  readonly curves: readonly DrawnEntity[];
  private readonly freeCurves: readonly DrawnEntity[];
  private readonly step: number;

  /** It aligns only with the points in the last argument, or every click would be level with something. */
  constructor(
    figure: Figure,
    scale: number,
    private readonly recentPoints: readonly string[] = [],
  ) {
    this.reach = REACH / scale;
    this.step = roundStep(GRAIN / scale);
    // Of two points in one place, that with the shorter name is the user's own.
    this.points = figure.entities.filter(({ kind }) => kind === 'point').sort((a, b) => a.name.length - b.name.length);
    this.curves = figure.entities.filter(
      (entity) => isStraight(entity) || entity.kind === 'circle' || entity.kind === 'arc',
    );
    this.freeCurves = figure.entities.filter(({ kind, shape }) => kind === 'ellipse' || shape.spline);
  }

  readonly round = (value: number): number => toStep(value, this.step);

  pointNear(pointer: Vector): DrawnEntity | undefined {
    return this.nearest(this.points, (point) => distance(positionOf(point), pointer));
  }

  curveNear(pointer: Vector): DrawnEntity | undefined {
    return this.nearest(this.curves, (curve) => gapTo(curve, pointer));
  }

  /** The curves that end at an anchor or pass through it, each with its direction there. */
  tangentsAt({ at, point, ties }: Anchor): { curve: DrawnEntity; direction: Vector }[] {
    const passes = (curve: DrawnEntity): boolean =>
      point ? gapTo(curve, at) < 1e-3 * this.reach : ties.some(({ word, to }) => word === 'on' && to === curve.name);
    return this.curves.filter(passes).map((curve) => {
      const [first, second] = curve.shape.points;
      return { curve, direction: isStraight(curve) ? towards(first, second) : quarterTurn(towards(first, at)) };
    });
  }

  snap(pointer: Vector, options: SnapOptions = {}): Snap {
    const directions = options.from ? this.directionsFrom(options.from, options.tangents) : [];
    const spot = options.aims ? undefined : this.spotNear(pointer, options);
    if (spot) {
      const holds = ({ carrier }: Locus): boolean => distance(footOn(carrier, spot.at), spot.at) < 1e-3 * this.reach;
      return {
        ...spot,
        lineTies: [...spot.lineTies, ...directions.filter(holds).flatMap(({ lineTie }) => lineTie ?? [])],
      };
    }

    const gap = ({ carrier }: Locus): number => distance(footOn(carrier, pointer), pointer);
    const others = options.aims ? [] : this.lociNear(pointer, options.from);
    const [first, ...rest] = [...directions, ...others].filter((locus) => gap(locus) < this.reach);
    const free = pointer.map(this.round);
    if (!first) return { at: free, ties: [], lineTies: [], guides: [] };
    for (const second of rest) {
      const at = crossingsOf(first.carrier, second.carrier).find((each) => distance(each, pointer) < 1.5 * this.reach);
      if (at) return snapTo(at, [first, second]);
    }
    return snapTo(footOn(first.carrier, free), [first]);
  }

  /** A point, or else the origin, the middle of a segment, or where a line from `from` would touch a circle. */
  private spotNear(pointer: Vector, { from, tangents }: SnapOptions): Snap | undefined {
    const point = this.pointNear(pointer);
    const spot = (at: Vector, ties: SnapConstraint[], lineTies: SnapConstraint[] = []): Snap => ({
      at,
      ties,
      lineTies,
      guides: [],
    });
    if (point) return { ...spot(positionOf(point), []), point: point.name };
    const spots = this.curves.flatMap((curve): Snap[] => {
      const [to, [start, end]] = [curve.name, curve.shape.points];
      if (curve.kind === 'segment') return [spot(between(start, end), [{ word: 'midpoint', to }])];
      if (curve.kind === 'line' || !from || !tangents) return [];
      const touches = crossingsOf(roundOf(curve), {
        centre: between(from.at, start),
        radius: distance(from.at, start) / 2,
      });
      return touches
        .filter((at) => gapTo(curve, at) < this.reach && distance(at, from.at) > this.reach)
        .map((at) => spot(at, [{ word: 'on', to }], [{ word: 'tangent', to }]));
    });
    return this.nearest([spot([0, 0], [{ word: 'fix' }]), ...spots], ({ at }) => distance(at, pointer));
  }

  private directionsFrom(from: Anchor, withTangents = false): Locus[] {
    const heading = (step: Vector, lineTie: SnapConstraint): Locus => ({
      carrier: { from: from.at, to: plus(from.at, step) },
      lineTie,
    });
    const tangents = withTangents ? this.tangentsAt(from).filter(({ curve }) => !isStraight(curve)) : [];
    return [
      ...tangents.map(({ curve, direction }) => heading(direction, { word: 'tangent', to: curve.name })),
      ...LEVELS.map(({ word, step }) => heading(step, { word })),
    ];
  }

  private lociNear(pointer: Vector, from: Anchor | undefined): Locus[] {
    const curves = this.curves
      .filter((curve) => gapTo(curve, pointer) < this.reach)
      .sort((a, b) => gapTo(a, pointer) - gapTo(b, pointer))
      .map((curve): Locus => ({ carrier: carrierOf(curve), tie: { word: 'on', to: curve.name } }));
    const awake = this.points.filter(({ name }) => this.recentPoints.includes(name) && name !== from?.point);
    const levels = awake.flatMap((point) =>
      LEVELS.map(({ word, step }): Locus => {
        const at = positionOf(point);
        return { carrier: { from: at, to: plus(at, step) }, tie: { word, to: point.name }, guide: at };
      }),
    );
    const chords = this.freeCurves.flatMap((curve): Locus[] => {
      const chord = chordNear(curve, pointer);
      const isNear = distance(pointer, nearestOnSegment(pointer, chord.from, chord.to)) < this.reach;
      return isNear ? [{ carrier: chord, tie: { word: 'on', to: curve.name } }] : [];
    });
    return [...curves, ...chords, ...levels];
  }

  /** The first of the nearest, if that is within reach. */
  private nearest<Thing>(things: readonly Thing[], gapOf: (thing: Thing) => number): Thing | undefined {
    let [best, least]: [Thing | undefined, number] = [undefined, this.reach];
    for (const thing of things) {
      const gap = gapOf(thing);
      if (gap < least - 1e-3 * this.reach) [best, least] = [thing, gap];
    }
    return best;
  }
}

const CHORDS = 64;

/** A short chord of a free curve, where that is nearest. The constraint does the rest. */
function chordNear(curve: DrawnEntity, at: Vector): { from: Vector; to: Vector } {
  const corners = sample(CHORDS * curve.through.length, (share) => along(curve, share));
  const gaps = corners.slice(1).map((to, index) => distance(at, nearestOnSegment(at, corners[index], to)));
  const nearest = gaps.reduce((best, gap, index) => (gap < gaps[best] ? index : best), 0);
  return { from: corners[nearest], to: corners[nearest + 1] };
}

function snapTo(at: Vector, loci: readonly Locus[]): Snap {
  return {
    at,
    ties: loci.flatMap(({ tie }) => tie ?? []),
    lineTies: loci.flatMap(({ lineTie }) => lineTie ?? []),
    guides: loci.flatMap(({ guide }) => (guide ? [guide] : [])),
  };
}

/** To as much of a straight or round curve as is drawn. */
export function gapTo(whole: DrawnEntity, at: Vector): number {
  const curve = trimmed(whole);
  const { points } = curve.shape;
  if (curve.kind === 'segment') return distance(at, nearestOnSegment(at, points[0], points[1]));
  if (curve.kind === 'arc') {
    const { centre, start, sweep } = roundOf(curve);
    const isBeyond = withinTurn(bearing(minus(at, centre)) - start) > sweep;
    if (isBeyond) return Math.min(distance(at, points[1]), distance(at, points[2]));
  }
  return distance(at, footOn(carrierOf(curve), at));
}
