import { clusters, leastBy } from '#basics/clusters';
import { countWhile } from '#basics/sorted';
import { advance, cross, distanceBetween, dot, minus, norm, normalised, type Vector } from '#basics/vector';
import { findSignature } from '../../catalog/catalog';
import { ownPointsOf } from '../../system/contacts';
import { axisOf } from '../../system/coordinates';
import { type LayoutEntity, endPointsOf, isFreeForm, isPlane, isPoint, isRound, isStraight } from '../../system/layout';
import type { SolvedFigure } from '../figure';
import { type HintTraits, type Hint, hint, inLine, moving, SLACK, equalMeasures } from '../hint';
import { allEqual } from './equals';
import { directionOf, sweepOf, turnTo, withinTurn } from './features';

const { level: LEVEL, square: SQUARE, gap: TOUCHING } = SLACK;

/**
 * In 3D, all pairs of up to so many curves are compared. Otherwise a curve is compared with those that it meets, and
 * with a few that are declared just before it.
 */
const ALL_PAIRS = 40;
const NEIGHBOURS = 6;
/** How many pairs of curves are tested for touching. */
const MOST_PAIRS = 200_000;
/** How many points are tried on one curve. */
const MOST_POINTS = 400;

type Pair = readonly [LayoutEntity, LayoutEntity];

/** The relations between two entities that a drawing may show, the likeliest first, in time that is about linear. */
export class Pairwise {
  /** By x. */
  private readonly points: LayoutEntity[];
  private readonly curves: LayoutEntity[];
  private knownPairs?: Pair[];

  constructor(
    private readonly figure: SolvedFigure,
    entities: readonly LayoutEntity[],
  ) {
    this.points = entities.filter(isPoint).sort((a, b) => figure.x[a.offset] - figure.x[b.offset]);
    this.curves = entities.filter((entity) => !isPoint(entity));
  }

  /** What lies on what. These decide the form of a tangency, and so come before it. */
  contacts(): Hint[] {
    return [...this.coincidences(), ...this.curves.flatMap((curve) => this.pointsOn(curve, false))];
  }

  /** Points that lie where a segment or an arc would be if it went on. */
  extensions(): Hint[] {
    const isSlanted = (segment: LayoutEntity): boolean =>
      this.figure.axisOf(segment).every((part) => Math.abs(part) < 1 - 1e-9);
    return this.curves
      .filter((curve) => curve.declared.kind === 'arc' || (curve.declared.kind === 'segment' && isSlanted(curve)))
      .slice(0, MOST_POINTS)
      .flatMap((curve) => this.pointsOn(curve, true));
  }

  levels(): Hint[] {
    const { x, layout } = this.figure;
    const isLevel = (line: LayoutEntity): boolean => {
      const [dx, dy] = axisOf(line, x, 2).map(Math.abs);
      return Math.min(dx, dy) <= LEVEL * Math.hypot(dx, dy);
    };
    const lines = layout.space === 2 ? this.curves.filter((curve) => isStraight(curve) && isLevel(curve)) : [];
    return lines.map((line) => {
      const [dx, dy] = axisOf(line, x, 2).map(Math.abs);
      const bearing = { ...turning(line, Math.hypot(dx, dy)), slack: LEVEL };
      return hint(dx > dy ? 'horizontal' : 'vertical', [line], bearing);
    });
  }

  /** Where curves meet, and then where they only touch. */
  tangencies(): Hint[] {
    const { figure } = this;
    const hints = [...this.pairs().filter(([a, b]) => this.meet(a, b)), ...this.touching()].flatMap(([a, b]) => {
      if (!findSignature('tangent', [a.declared.kind, b.declared.kind], figure.layout.space)) return [];
      const meet = this.meet(a, b);
      const extent = Math.min(...[a, b].filter(isRound).map((each) => figure.sizeOf(each)), figure.roomAround([a, b]));
      if (!meet && !(this.gapBetween(a, b) < TOUCHING * extent && this.touchAsDrawn(a, b, extent))) return [];
      const bearing = meet ? turning(b, extent) : moving(b, extent);
      if (!isFreeForm(a) && !isFreeForm(b)) return hint('tangent', [a, b], bearing);
      // Plain `tangent` speaks of one end of a free-form curve, and two curves may share both.
      const joints = endPointsOf(a).filter((end) => endPointsOf(b).includes(end));
      return joints.length > 1
        ? joints.map((joint) => hint('tangent', [a, b, joint], bearing))
        : hint('tangent', [a, b], bearing);
    });
    return hints;
  }

  directions(): Hint[] {
    const { figure } = this;
    const pairs =
      figure.layout.space === 2
        ? [...this.pairs().filter(([a, b]) => this.meet(a, b)), ...this.squareSets()]
        : this.pairs();
    const hints = pairs.flatMap(([a, b]): Hint[] => {
      if (![a, b].every((each) => isStraight(each) || isPlane(each))) return [];
      const cosine = Math.abs(dot(figure.axisOf(a), figure.axisOf(b)));
      const [along, across] = [cosine > Math.cos(SQUARE), cosine < Math.sin(SQUARE)];
      if (!along && !across) return [];
      // The axis of a plane is its normal.
      const word = along === (isPlane(a) === isPlane(b)) ? 'parallel' : 'perpendicular';
      const axes = [a, b].map((each) => axisOf(each, figure.x, figure.layout.space));
      // The direction of a short line is vague, unless it is level. It would then swing the longer one.
      const slanted = axes.filter((axis) => axis.filter((part) => Math.abs(part) > figure.precision).length > 1);
      return [hint(word, [a, b], turning(b, Math.min(...(slanted.length ? slanted : axes).map(norm))))];
    });
    const isCorner = ({ entities: [a, b] }: Hint): boolean => this.meet(a, b);
    return [...hints.filter(isCorner), ...hints.filter((each) => !isCorner(each))];
  }

  /** All sizes that agree. In space nothing says which entities are alike. */
  equalities(agree: (a: number, b: number) => boolean): Hint[] {
    const segments = this.curves.filter(({ declared }) => declared.kind === 'segment');
    return [this.curves.filter(isRound), segments]
      .flatMap((entities) => clusters(entities, (entity) => this.figure.sizeOf(entity), agree))
      .flatMap((equal) => allEqual(this.figure, equal, undefined));
  }

  private coincidences(): Hint[] {
    const { figure, points } = this;
    const roundAt = (point: LayoutEntity): LayoutEntity | undefined =>
      figure.layout.usersOf(point).find((user) => isRound(user) && user.points[0] === point);
    return points.flatMap((point, i) => {
      const reach = TOUCHING * figure.roomAround([point]);
      const hints: Hint[] = [];
      for (let k = i + 1; k < Math.min(points.length, i + MOST_POINTS) && hints.length < NEIGHBOURS; k++) {
        if (figure.x[points[k].offset] - figure.x[point.offset] > reach) break;
        if (figure.distance(point, points[k]) > reach) continue;
        const [P, Q] = [point, points[k]].sort((a, b) => a.index - b.index);
        const rounds = [P, Q].flatMap((each) => roundAt(each) ?? []);
        const bearing = moving(Q, figure.roomAround([P, Q]));
        const halves = (): Hint[] =>
          figure.layout.space === 2 ? [0, 1].map((axis) => inLine(axis, P, Q, bearing)) : [];
        hints.push({
          ...(rounds.length === 2 ? hint('concentric', rounds, bearing) : hint('coincident', [P, Q], bearing)),
          halves,
        });
      }
      return hints;
    });
  }

  /** The points on what is drawn of a curve, or those `beyond` its ends. */
  private pointsOn(curve: LayoutEntity, beyond: boolean): Hint[] {
    if (!isStraight(curve) && !isPlane(curve) && !isRound(curve)) return [];
    const { figure } = this;
    const around = beyond && isStraight(curve) ? this.points.slice(0, MOST_POINTS) : this.pointsAround(curve);
    const [room, distanceTo] = [figure.roomAround([curve]), this.gaugeOf(curve)];
    const near = around.filter((point) => distanceTo(point) < TOUCHING * room).sort((a, b) => a.index - b.index);
    return near.flatMap((point): Hint[] => {
      const extent = figure.roomAround([point, curve]);
      if (curve.points.includes(point) || !(distanceTo(point) < TOUCHING * extent)) return [];
      // A point on an end of the curve gets `coincident` with that end, and not `on`.
      if (curve.points.some((end) => figure.distance(end, point) < TOUCHING * extent)) return [];
      if (this.isBeyond(curve, figure.at(point)) !== beyond) return [];
      const bearing = moving(point, extent);
      const on = hint('on', [point, curve], bearing);
      if (curve.declared.kind !== 'segment') return [on];
      const [P, Q] = curve.points;
      if (Math.abs(figure.distance(P, point) - figure.distance(Q, point)) > 2 * TOUCHING * extent) return [on];
      const halves = (): Hint[] => [on, equalMeasures(['distance', P, point], ['distance', point, Q], bearing)];
      return [{ ...hint('midpoint', [point, curve], bearing), halves }, on];
    });
  }

  private isBeyond(curve: LayoutEntity, at: Vector): boolean {
    const { figure } = this;
    if (curve.declared.kind === 'arc') return turnTo(figure, curve, at) > sweepOf(figure, curve);
    return (
      curve.declared.kind === 'segment' &&
      curve.points.some((end) => distanceBetween(figure.at(end), at) > figure.sizeOf(curve))
    );
  }

  /** Whether two curves touch between their ends. Past an end they do so by chance, unless one is there to guide the other. */
  private touchAsDrawn(a: LayoutEntity, b: LayoutEntity, extent: number): boolean {
    const { figure } = this;
    if (figure.layout.space === 3 || a.declared.construction || b.declared.construction) return true;
    const contact = isRound(a) ? this.contactOf(a, b) : this.contactOf(b, a);
    const isAtContact = (end: LayoutEntity): boolean => distanceBetween(figure.at(end), contact) < TOUCHING * extent;
    return [a, b].every((curve) => !this.isBeyond(curve, contact) || endPointsOf(curve).some(isAtContact));
  }

  /** Where a round curve touches a line or another round curve, in 2D. */
  private contactOf(round: LayoutEntity, other: LayoutEntity): Vector {
    const { figure } = this;
    const [centre, origin] = [figure.at(round), figure.at(other)];
    if (!isRound(other)) return advance(origin, figure.axisOf(other), dot(figure.axisOf(other), minus(centre, origin)));
    const rim = [1, -1].map((sign) => advance(centre, normalised(minus(origin, centre)), sign * figure.sizeOf(round)));
    return leastBy(rim, (at) => Math.abs(distanceBetween(at, origin) - figure.sizeOf(other)))!;
  }

  /** The points whose x is within that of a curve. */
  private pointsAround(curve: LayoutEntity): LayoutEntity[] {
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

  /** A function for the distance of a point from a curve. */
  private gaugeOf(curve: LayoutEntity): (point: LayoutEntity) => number {
    const { figure } = this;
    if (isRound(curve)) return (point) => Math.abs(figure.distance(point, curve.points[0]) - figure.sizeOf(curve));
    const [origin, axis] = [figure.at(curve), figure.axisOf(curve)];
    const { x } = figure;
    if (figure.layout.space === 2)
      return ({ offset }) => Math.abs((x[offset] - origin[0]) * axis[1] - (x[offset + 1] - origin[1]) * axis[0]);
    const from = (point: LayoutEntity): Vector => minus(figure.at(point), origin);
    return (point) => (isPlane(curve) ? Math.abs(dot(from(point), axis)) : norm(cross(from(point), axis)));
  }

  /** How far a circle or sphere is from touching another, or a line or plane. Infinite for other curves. */
  private gapBetween(a: LayoutEntity, b: LayoutEntity): number {
    const { figure } = this;
    const [round, other] = isRound(a) ? [a, b] : [b, a];
    if (!isRound(round)) return Infinity;
    const [centre, radius] = [round.points[0], figure.sizeOf(round)];
    if (isStraight(other) || isPlane(other)) return Math.abs(this.gaugeOf(other)(centre) - radius);
    if (!isRound(other)) return Infinity;
    const [apart, otherRadius] = [figure.distance(centre, other.points[0]), figure.sizeOf(other)];
    if (apart < TOUCHING * radius) return Infinity;
    return Math.min(Math.abs(apart - radius - otherRadius), Math.abs(apart - Math.abs(radius - otherRadius)));
  }

  /** A round curve and another that it all but touches, without a shared end. */
  private touching(): Pair[] {
    const { figure } = this;
    const curves = this.curves.filter((curve) => !figure.isGuide(curve));
    const window = Math.ceil(MOST_PAIRS / curves.length);
    return curves.flatMap((b, i) =>
      curves
        .slice(Math.max(0, i - window), i)
        .filter(
          (a) => (isRound(a) || isRound(b)) && this.gapBetween(a, b) < TOUCHING * figure.sizeOf(isRound(a) ? a : b),
        )
        .flatMap((a): Pair[] => (this.meet(a, b) ? [] : [[a, b]])),
    );
  }

  /** Pairs of lines in 2D that are about parallel or perpendicular. Each line is paired with the first of its set. */
  private squareSets(): Pair[] {
    const { figure } = this;
    const lines = this.curves.filter((curve) => isStraight(curve) && !figure.isGuide(curve));
    // Counted from an odd direction, so that level lines are not split between the two ends of the range.
    const slopeOf = (line: LayoutEntity): number => withinTurn(4 * directionOf(figure.axisOf(line)) + 1.234) / 4;
    const setsWithin = (angle: number): Pair[] =>
      clusters(lines, slopeOf, (a, b) => b - a <= angle).flatMap(([first, ...others]) =>
        others.map((line): Pair => [first, line]),
      );
    return [...setsWithin(SQUARE / 100), ...setsWithin(SQUARE)];
  }

  private together(p: LayoutEntity, q: LayoutEntity): boolean {
    return this.figure.distance(p, q) <= 1e-6 * this.figure.roomAround([p, q]);
  }

  private meet(a: LayoutEntity, b: LayoutEntity): boolean {
    return ownPointsOf(a).some((p) => ownPointsOf(b).some((q) => this.together(p, q)));
  }

  /** The pairs of curves that are worth comparing, each in the order of declaration. */
  private pairs(): Pair[] {
    const { figure } = this;
    const curves = this.curves.filter((curve) => !figure.isGuide(curve));
    const window = curves.length <= ALL_PAIRS && figure.layout.space === 3 ? ALL_PAIRS : NEIGHBOURS;
    return (this.knownPairs ??= curves.flatMap((b, i) => {
      const ends = ownPointsOf(b).flatMap((end) => [
        end,
        ...figure.ties[end.index].slice(0, NEIGHBOURS).filter((tie) => isPoint(tie) && this.together(end, tie)),
      ]);
      const met = ends.flatMap((end) => figure.layout.usersOf(end).slice(0, NEIGHBOURS));
      const before = new Set([...met, ...curves.slice(Math.max(0, i - window), i).reverse()]);
      return [...before].filter((a) => a.index < b.index).map((a): Pair => [a, b]);
    }));
  }
}

function turning(subject: LayoutEntity, extent: number): HintTraits {
  return { subject, motion: 'turning', extent, slack: SQUARE };
}
