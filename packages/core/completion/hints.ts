import { countWhile } from '#basics/sorted';
import { findSignature } from '../catalog/catalog';
import { ownPointsOf } from '../system/contacts';
import { axisOf, crossOf, difference, dotOf, lengthOf } from '../system/coordinates';
import { type Body, isPlane, isPoint, isRound, isStraight } from '../system/layout';
import { DEGREE } from '../system/rule';
import type { Figure } from './figure';
import type { Suggestion } from './suggestion';

/** A relation that the drawing may show. */
export interface Hint {
  readonly word: string;
  readonly bodies: readonly Body[];
  /** The entity that it would hold, and what that would no longer do. */
  readonly subject: Body;
  readonly motion: Suggestion['motion'];
  /** The length against which its error counts. */
  readonly extent: number;
  /** How far off it may be drawn and still be meant: in radians, or as a share of the extent. */
  readonly slack: number;
}

const LEVEL = 5 * DEGREE;
const SQUARE = 3 * DEGREE;
const TOUCHING = 0.01;
const ALIKE = 0.01;

/** Among more curves than this, each is compared only with those that it meets and a few that are declared next to it. */
const ALL_PAIRS = 40;
const NEIGHBOURS = 6;
/** How many points are tried on one curve. */
const MOST_POINTS = 400;

type Pair = readonly [Body, Body];

/** Finds what might be meant among some entities, the likeliest first, in time that is about linear. */
export class Hints {
  /** By x. */
  private readonly points: Body[];
  private readonly curves: Body[];

  constructor(
    private readonly figure: Figure,
    bodies: readonly Body[],
  ) {
    this.points = bodies.filter(isPoint).sort((a, b) => figure.x[a.offset] - figure.x[b.offset]);
    this.curves = bodies.filter((body) => !isPoint(body));
  }

  /** What lies on what. These decide the form of a tangency, and so come before it. */
  contacts(): Hint[] {
    return [...this.coincidences(), ...this.curves.flatMap((curve) => this.pointsOn(curve))];
  }

  levels(): Hint[] {
    const { x, layout } = this.figure;
    return (layout.space === 2 ? this.curves.filter(isStraight) : []).flatMap((line) => {
      const [dx, dy] = axisOf(line, x, 2).map(Math.abs);
      const extent = Math.hypot(dx, dy);
      if (Math.min(dx, dy) > LEVEL * extent) return [];
      const word = dx > dy ? 'horizontal' : 'vertical';
      return { word, bodies: [line], subject: line, motion: 'turning', extent, slack: LEVEL };
    });
  }

  tangencies(): Hint[] {
    const { figure } = this;
    return this.pairs().flatMap(([a, b]) => {
      if (!findSignature('tangent', [a.entity.kind, b.entity.kind], figure.layout.space)) return [];
      const meet = this.meet(a, b);
      const extent = Math.min(...[a, b].filter(isRound).map((each) => figure.sizeOf(each)), figure.roomAround([a, b]));
      if (!meet && !(this.gapBetween(a, b) < TOUCHING * extent)) return [];
      const motion = meet ? 'turning' : 'moving';
      return { word: 'tangent', bodies: [a, b], subject: b, motion, extent, slack: meet ? SQUARE : TOUCHING };
    });
  }

  directions(): Hint[] {
    const { figure } = this;
    const hints = this.pairs().flatMap(([a, b]): Hint[] => {
      if (![a, b].every((each) => isStraight(each) || isPlane(each))) return [];
      const cosine = Math.abs(dotOf(figure.axisOf(a), figure.axisOf(b)));
      const [along, across] = [cosine > Math.cos(SQUARE), cosine < Math.sin(SQUARE)];
      if (!along && !across) return [];
      // The axis of a plane is its normal.
      const word = along === (isPlane(a) === isPlane(b)) ? 'parallel' : 'perpendicular';
      return [{ word, bodies: [a, b], subject: b, motion: 'turning', extent: 1, slack: SQUARE }];
    });
    const isCorner = ({ bodies: [a, b] }: Hint): boolean => this.meet(a, b);
    return [...hints.filter(isCorner), ...hints.filter((hint) => !isCorner(hint))];
  }

  equalities(): Hint[] {
    const { figure } = this;
    const segments = this.curves.filter(({ entity }) => entity.kind === 'segment' && !entity.construction);
    return [this.curves.filter(isRound), segments].flatMap((alike) =>
      alike.flatMap((b, i): Hint[] => {
        const extent = figure.sizeOf(b);
        const gap = (a: Body): number => Math.abs(figure.sizeOf(a) - extent) / extent;
        const before = alike.slice(Math.max(0, i - ALL_PAIRS), i).filter((a) => gap(a) < ALIKE);
        // Rounding error must not decide which of several equal ones is named.
        const nearest = before.reverse().sort((p, q) => Math.round(1e6 * (gap(p) - gap(q))));
        return nearest
          .slice(0, 2)
          .map((a) => ({ word: 'equal', bodies: [a, b], subject: b, motion: 'resizing', extent, slack: ALIKE }));
      }),
    );
  }

  private coincidences(): Hint[] {
    const { figure, points } = this;
    const roundAt = (point: Body): Body | undefined =>
      figure.layout.usersOf(point).find((user) => isRound(user) && user.points[0] === point);
    return points.flatMap((point, i) => {
      const reach = TOUCHING * figure.roomAround([point]);
      const hints: Hint[] = [];
      for (let k = i + 1; k < Math.min(points.length, i + MOST_POINTS) && hints.length < NEIGHBOURS; k++) {
        if (figure.x[points[k].offset] - figure.x[point.offset] > reach) break;
        if (figure.distance(point, points[k]) > reach) continue;
        const pair = [point, points[k]].sort((a, b) => a.index - b.index);
        const rounds = pair.flatMap((each) => roundAt(each) ?? []);
        const [word, bodies] = rounds.length === 2 ? ['concentric', rounds] : ['coincident', pair];
        const extent = figure.roomAround(pair);
        hints.push({ word, bodies, subject: pair[1], motion: 'moving', extent, slack: TOUCHING });
      }
      return hints;
    });
  }

  private pointsOn(curve: Body): Hint[] {
    if (!isStraight(curve) && !isPlane(curve) && !isRound(curve)) return [];
    const { figure } = this;
    return this.pointsAround(curve).flatMap((point): Hint[] => {
      if (curve.points.includes(point)) return [];
      const extent = figure.roomAround([point, curve]);
      if (!(this.distanceTo(curve, point) < TOUCHING * extent)) return [];
      // At an end it is that point that it coincides with.
      if (curve.points.some((end) => figure.distance(end, point) < TOUCHING * extent)) return [];
      const on: Hint = {
        word: 'on',
        bodies: [point, curve],
        subject: point,
        motion: 'moving',
        extent,
        slack: TOUCHING,
      };
      if (curve.entity.kind !== 'segment') return [on];
      const [first, second] = curve.points.map((end) => figure.distance(end, point));
      if (Math.max(first, second) > figure.sizeOf(curve)) return [];
      return Math.abs(first - second) < 2 * TOUCHING * extent ? [{ ...on, word: 'midpoint' }, on] : [on];
    });
  }

  /** The points whose x is within that of a curve. */
  private pointsAround(curve: Body): Body[] {
    const { figure, points } = this;
    if (curve.type.endless) return points.slice(0, MOST_POINTS);
    const centre = figure.at(curve)[0];
    const ends = isRound(curve)
      ? [centre - figure.sizeOf(curve), centre + figure.sizeOf(curve)]
      : curve.points.map(({ offset }) => figure.x[offset]);
    const margin = TOUCHING * figure.sizeOf(curve);
    const [from, to] = [Math.min(...ends) - margin, Math.max(...ends) + margin].map((x) =>
      countWhile(points, ({ offset }) => figure.x[offset] < x),
    );
    return points.slice(from, Math.min(to, from + MOST_POINTS));
  }

  private distanceTo(curve: Body, point: Body): number {
    const { figure } = this;
    if (isRound(curve)) return Math.abs(figure.distance(point, curve.points[0]) - figure.sizeOf(curve));
    const from = difference(figure.at(point), figure.at(curve));
    return isPlane(curve) ? Math.abs(dotOf(from, figure.axisOf(curve))) : lengthOf(crossOf(from, figure.axisOf(curve)));
  }

  /** How far a circle or sphere is from touching another, or a line or plane. Infinite for other curves. */
  private gapBetween(a: Body, b: Body): number {
    const { figure } = this;
    const [round, other] = isRound(a) ? [a, b] : [b, a];
    if (!isRound(round)) return Infinity;
    const [centre, radius] = [round.points[0], figure.sizeOf(round)];
    if (isStraight(other) || isPlane(other)) return Math.abs(this.distanceTo(other, centre) - radius);
    if (!isRound(other)) return Infinity;
    const [apart, otherRadius] = [figure.distance(centre, other.points[0]), figure.sizeOf(other)];
    if (apart < TOUCHING * radius) return Infinity;
    return Math.min(Math.abs(apart - radius - otherRadius), Math.abs(apart - Math.abs(radius - otherRadius)));
  }

  private together(p: Body, q: Body): boolean {
    return this.figure.distance(p, q) <= 1e-6 * this.figure.roomAround([p, q]);
  }

  private meet(a: Body, b: Body): boolean {
    return ownPointsOf(a).some((p) => ownPointsOf(b).some((q) => this.together(p, q)));
  }

  /** Each pair has the earlier curve first. */
  private pairs(): Pair[] {
    const { curves, figure } = this;
    const window = curves.length <= ALL_PAIRS ? ALL_PAIRS : NEIGHBOURS;
    return curves.flatMap((b, i) => {
      const ends = ownPointsOf(b).flatMap((end) => [
        end,
        ...figure.ties[end.index].slice(0, NEIGHBOURS).filter((tie) => isPoint(tie) && this.together(end, tie)),
      ]);
      const met = ends.flatMap((end) => figure.layout.usersOf(end).slice(0, NEIGHBOURS));
      const before = new Set([...met, ...curves.slice(Math.max(0, i - window), i).reverse()]);
      return [...before].filter((a) => a.index < b.index).map((a): Pair => [a, b]);
    });
  }
}
