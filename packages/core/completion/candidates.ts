import { sineBetween } from '../system/coordinates';
import { type LayoutEntity, isFreeForm, isPlane, isPoint, isStraight } from '../system/layout';
import type { CompiledConstraint } from '../system/constraint';
import type { Strategy } from './choice';
import type { SolvedFigure } from './figure';
import type { Sequence } from './sequence';
import type { Suggestion } from './suggestion';
import { type Neighbourhood, type SearchRange, NeighbourFinder } from './surroundings';

/** A measure that might hold an entity, or `fix`, or `coplanar`. */
export interface Candidate {
  readonly word: string;
  readonly entities: readonly LayoutEntity[];
  /** How reluctant a draughtsman would be to write it. */
  readonly cost: number;
  readonly subject: LayoutEntity;
  readonly motion: Suggestion['motion'];
  /** The distance to the nearest other point. Rounding the value must move the entity by much less than this. */
  readonly detail?: number;
  /** It is only worth writing if its value is a round number. */
  readonly onlyIfRound?: boolean;
}

const COST = {
  cautious: -1,
  size: 0,
  span: 1.6,
  corner: 2,
  slope: 2.2,
  step: 2.4,
  fix: 2.6,
  offset: 3,
  bearing: 3.4,
  distance: 3.6,
  coordinate: 4.5,
  stray: 5,
} as const;

/** Points that are nearer than this share of the sketch's size are in one place. */
const COINCIDENT = 1e-7;

/** The measures between an entity and those that are placed before it, as in Zhang and Gao's algorithm 3.5. */
export class CandidateFinder {
  private readonly surroundings: NeighbourFinder;
  private readonly axes: readonly string[];
  /** In a framework of bars, one more bar is the natural thing. */
  private readonly barsOnly: boolean;

  constructor(
    private readonly figure: SolvedFigure,
    sequence: Sequence,
    private readonly style: Strategy,
    /** Whether coordinates and slopes are of any use. */
    private readonly absolute: boolean,
  ) {
    const isAngle = ({ calls }: CompiledConstraint): boolean => calls[0].entry.yields === 'angle';
    this.barsOnly = figure.layout.entities.every(isPoint) && !figure.system.constraints.some(isAngle);
    this.surroundings = new NeighbourFinder(figure, sequence);
    this.axes = ['x', 'y', 'z'].slice(0, figure.layout.space);
  }

  for(entity: LayoutEntity, range: SearchRange): Candidate[] {
    if (entity.size === 1) return [sizeOf(entity)];
    const around = this.surroundings.of(entity, range);
    if (!isPoint(entity)) return this.forFlat(entity, around);
    const { users, flats } = around;
    const all = [
      ...users.flatMap((user) => this.forUser(entity, user)),
      ...around.corners.map(([arm, vertex]) => this.corner(arm, vertex, entity)),
      ...this.fromPoints(entity, around),
      ...(this.absolute ? this.coordinates(entity, around) : []),
      ...flats.flatMap((flat) => (flat.points.includes(entity) ? [] : moving('distance', [entity, flat], COST.offset))),
      ...(range === 'near' ? [] : [...this.bearings(entity, around), ...this.inPlanes(entity, around)]),
    ];
    const isLength = (ends: readonly LayoutEntity[]): boolean =>
      users.some(({ declared, points }) => declared.kind === 'segment' && ends.every((end) => points.includes(end)));
    const { figure } = this;
    const gaps = around.points.map((other) => figure.distance(other, entity));
    const detail = Math.min(...gaps.filter((gap) => gap > COINCIDENT * figure.size));
    return all
      .filter(({ word, entities }) => word !== 'distance' || !(isLength(entities) || figure.inOnePart(entities)))
      .map(({ word, entities, cost, subject, motion }) => ({ word, entities, cost, subject, motion, detail }));
  }

  /** The dimensions of a curve that is defined through the point. */
  private forUser(point: LayoutEntity, user: LayoutEntity): Candidate[] {
    const { kind } = user.declared;
    const hasSlope = isStraight(user) && this.figure.layout.space === 2 && this.absolute;
    const slope = hasSlope ? [turning('angle', [user], COST.slope)] : [];
    if (kind === 'segment') return [sizeOf(user), ...slope];
    if (kind === 'arc') return [sizeOf(user), { ...sizeOf(user), word: 'angle', cost: COST.corner }];
    // The first two points of a curve are measured from each other, and so are the last two of a free-form one.
    const place = user.points.indexOf(point);
    const other =
      user.points[
        isFreeForm(user) && place > 1 && place >= user.points.length - 2
          ? 2 * user.points.length - 3 - place
          : place ^ 1
      ];
    return other && other !== point ? [...slope, moving('distance', [other, point], COST.span, point)] : slope;
  }

  private corner(arm: LayoutEntity, vertex: LayoutEntity, point: LayoutEntity): Candidate {
    const { figure } = this;
    const isDrawn = (end: LayoutEntity): boolean =>
      figure.inOnePart([vertex, end]) || figure.through(end, vertex).length > 0;
    const candidate = moving(
      'angle',
      [arm, vertex, point],
      isDrawn(point) && isDrawn(arm) ? COST.corner : COST.bearing,
      point,
    );
    const line = figure.through(point, vertex).find(isStraight);
    return line ? { ...candidate, subject: line, motion: 'turning' } : candidate;
  }

  private fromPoints(point: LayoutEntity, { points, tied, corners }: Neighbourhood): Candidate[] {
    const axes = this.absolute ? this.axes : [];
    return points.flatMap((other, i) => {
      const pair = [other, point];
      const between = (word: string, cost: number): Candidate => moving(word, pair, cost + i / 20, point);
      // Between points whose distance is already held, a `dx` or `dy` leaves two solutions, so it costs more.
      const step = this.figure.inOnePart(pair) ? COST.distance : tied.includes(other) ? COST.step : COST.offset;
      // Prefer distances that close a triangle. Errors only add up along a strip of those, and otherwise they multiply.
      const stray = i > 0 && !corners.some((corner) => corner.includes(other));
      const span = stray ? COST.stray : this.barsOnly ? COST.span : COST.distance;
      return [...axes.map((axis) => between(`d${axis}`, step)), between('distance', span)];
    });
  }

  private coordinates(point: LayoutEntity, { tied }: Neighbourhood): Candidate[] {
    const { cautious, rounding } = this.style;
    const cost = cautious ? COST.cautious : COST.coordinate;
    const singles = this.axes.map((axis) => moving(axis, [point], cost));
    return rounding === 'none'
      ? singles
      : [moving('fix', [point], tied.length || cautious ? cost - 1 : COST.fix), ...singles];
  }

  /** Angles to unrelated entities, for a point that is in line with its neighbours, where distances cannot hold it. */
  private bearings(point: LayoutEntity, { points: others, users, flats }: Neighbourhood): Candidate[] {
    const apart = others.filter((other) => this.figure.distance(other, point) > 0).slice(0, 4);
    const own = users.filter((user) => isStraight(user) || isPlane(user));
    return [
      ...apart.flatMap((vertex) =>
        apart.flatMap((arm) => (arm === vertex ? [] : moving('angle', [arm, vertex, point], COST.distance, point))),
      ),
      ...own.flatMap((user) =>
        flats.flatMap((flat) => (flat === user ? [] : turning('angle', [flat, user], COST.bearing))),
      ),
    ];
  }

  /**
   * `coplanar`, for a flat figure in space. No distance or angle can hold a point in the plane: each is at an extreme
   * there.
   */
  private inPlanes(point: LayoutEntity, { points: [first, ...others] }: Neighbourhood): Candidate[] {
    if (this.figure.layout.space === 2 || this.style.rounding === 'none') return [];
    return others
      .slice(0, 4)
      .flatMap((second, i) => others.slice(i + 1, 5).map((third) => [first, second, third, point]))
      .map((corners) => moving('coplanar', corners, COST.distance, point));
  }

  private forFlat(flat: LayoutEntity, { points, flats }: Neighbourhood): Candidate[] {
    const { figure } = this;
    const inSpace = figure.layout.space === 3;
    const gaps = flats.filter((other) => {
      const sine = sineBetween(figure.axisOf(flat), figure.axisOf(other));
      if (inSpace && isStraight(flat) && isStraight(other)) return sine > 0.01 || sine < 1e-9;
      return isPlane(flat) === isPlane(other) ? sine < 1e-7 : sine > 1 - 1e-14;
    });
    return [
      ...flats.map((other) => turning('angle', [other, flat], COST.corner)),
      ...(inSpace ? [] : [turning('angle', [flat], COST.slope)]),
      ...gaps.map((other) => moving('distance', [other, flat], COST.step, flat)),
      ...points.map((point, i) => moving('distance', [point, flat], COST.offset + i / 20, flat)),
    ];
  }
}

/** The length of a segment, the diameter of a whole circle, or else the radius. */
export function sizeOf(entity: LayoutEntity): Candidate {
  const { kind } = entity.declared;
  const word = kind === 'segment' ? 'length' : kind === 'circle' ? 'diameter' : 'radius';
  return { word, entities: [entity], cost: COST.size, subject: entity, motion: 'resizing' };
}

function moving(
  word: string,
  entities: readonly LayoutEntity[],
  cost: number,
  subject: LayoutEntity = entities[0],
): Candidate {
  return { word, entities, cost, subject, motion: 'moving' };
}

function turning(word: string, entities: readonly LayoutEntity[], cost: number): Candidate {
  return { word, entities, cost, subject: entities[entities.length - 1], motion: 'turning' };
}
