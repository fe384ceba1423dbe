import { difference, lengthOf, sineBetween } from '../system/coordinates';
import { type Body, isPoint } from '../system/layout';
import type { Rule } from '../system/rule';
import type { Style } from './choice';
import { type Figure, isPlane, isStraight } from './figure';
import type { Sequence } from './sequence';
import type { Suggestion } from './suggestion';

/** A measure that might hold an entity, or `fix`. */
export interface Candidate {
  readonly word: string;
  readonly bodies: readonly Body[];
  /** How reluctant a draughtsman would be to write it. */
  readonly cost: number;
  readonly subject: Body;
  readonly motion: Suggestion['motion'];
}

/** How far afield the other entity of a measure is sought: among a few near ones, among many, or among later ones too. */
export type Range = 'near' | 'wide' | 'any';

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
} as const;

/** How many of the entities that come just before one are searched for near ones. */
const WINDOW = 48;
const AXES = ['x', 'y', 'z'];

/** The measures between an entity and those that are placed before it, as in Zhang and Gao's algorithm 3.5. */
export class Candidates {
  private readonly points: Body[];
  private readonly flats: Body[];
  /** In a framework of bars, one more bar is the natural thing. */
  private readonly barsOnly: boolean;

  constructor(
    private readonly figure: Figure,
    private readonly sequence: Sequence,
    private readonly style: Style,
  ) {
    const isAngle = ({ calls }: Rule): boolean => calls[0].entry.yields === 'angle';
    this.barsOnly = figure.layout.bodies.every(isPoint) && !figure.system.rules.some(isAngle);
    this.points = sequence.order.filter(isPoint);
    const flats = figure.layout.bodies.filter((body) => isStraight(body) || isPlane(body));
    this.flats = flats.sort((a, b) => sequence.placeOf(a) - sequence.placeOf(b));
  }

  for(body: Body, range: Range): Candidate[] {
    if (body.size === 1) return [sizeOf(body)];
    const place = range === 'any' ? Infinity : this.sequence.placeOf(body);
    const isThere = (other: Body): boolean => other !== body && this.sequence.placeOf(other) <= place;
    const most = range === 'near' ? 3 : 12;
    const tied = this.figure.ties[body.index].slice(0, WINDOW).filter(isThere).slice(0, most);
    const near = (all: Body[]): Body[] => this.nearest(body, all, isThere, most);
    const points = [...new Set([...tied.filter(isPoint), ...near(this.points)])];
    const flats = [...new Set([...tied.filter((each) => !isPoint(each) && each.size > 1), ...near(this.flats)])];
    if (!isPoint(body)) return this.forFlat(body, points, flats);
    const users = this.figure.layout.usersOf(body).slice(0, WINDOW).filter(isThere).slice(0, most);
    const all = [
      ...users.flatMap((user) => this.forUser(body, user)),
      ...tied.filter(isPoint).flatMap((vertex) => this.corners(body, vertex, points, isThere, most)),
      ...this.forPoint(body, points, tied),
      ...flats.flatMap((flat) => (flat.points.includes(body) ? [] : moving('distance', [body, flat], COST.offset))),
      ...(range === 'near' ? [] : this.bearings(body, points, users, flats)),
    ];
    const isLength = (ends: readonly Body[]): boolean =>
      users.some(({ entity, points: own }) => entity.kind === 'segment' && ends.every((end) => own.includes(end)));
    return all.filter(
      ({ word, bodies }) => word !== 'distance' || !(isLength(bodies) || this.figure.inOnePart(bodies)),
    );
  }

  /** The dimensions of an entity that a point helps to define. */
  private forUser(point: Body, user: Body): Candidate[] {
    const { kind } = user.entity;
    const plain = this.figure.layout.space === 2;
    const slope = isStraight(user) && plain ? [turning('angle', [user], COST.slope)] : [];
    if (kind === 'segment') return [sizeOf(user), ...slope];
    if (kind === 'arc') return [sizeOf(user), { ...sizeOf(user), word: 'angle', cost: COST.corner }];
    const other = user.points[user.points.indexOf(point) ^ 1];
    return other ? [...slope, { ...moving('distance', [other, point], COST.span), subject: point }] : slope;
  }

  /** The angles at a neighbour, between the way to the point and the ways to that one's other neighbours. */
  private corners(
    point: Body,
    vertex: Body,
    near: readonly Body[],
    isThere: (body: Body) => boolean,
    most: number,
  ): Candidate[] {
    const { figure } = this;
    const tied = figure.ties[vertex.index].slice(0, WINDOW).filter((each) => isPoint(each) && isThere(each));
    const arms = [...new Set([...tied, ...near.filter((each) => each !== vertex && figure.inOnePart([each, vertex]))])];
    const line = figure.layout.usersOf(point).find((user) => isStraight(user) && user.points.includes(vertex));
    const isArm = (end: Body): boolean =>
      figure.inOnePart([vertex, end]) || figure.layout.usersOf(end).some(({ points }) => points.includes(vertex));
    return arms.slice(0, most).map((arm) => ({
      word: 'angle',
      bodies: [arm, vertex, point],
      cost: isArm(point) && isArm(arm) ? COST.corner : COST.bearing,
      ...(line ? { subject: line, motion: 'turning' } : { subject: point, motion: 'moving' }),
    }));
  }

  private forPoint(point: Body, others: readonly Body[], tied: readonly Body[]): Candidate[] {
    const axes = AXES.slice(0, this.figure.layout.space);
    const between = others.flatMap((other, i) => {
      const pair = [other, point];
      // Along a bar of known length, a step leaves two places for its end.
      const step = this.figure.inOnePart(pair) ? COST.distance : tied.includes(other) ? COST.step : COST.offset;
      const steps = axes.map((axis) => moving(`d${axis}`, pair, step));
      return [...steps, moving('distance', pair, this.barsOnly ? COST.span : COST.distance)].map((each) => ({
        ...each,
        subject: point,
        cost: each.cost + i / 20,
      }));
    });
    const { cautious, rounding } = this.style;
    const coordinate = cautious ? COST.cautious : COST.coordinate;
    const fix = moving('fix', [point], tied.length || cautious ? coordinate - 1 : COST.fix);
    return [
      ...(rounding === 'none' ? [] : [fix]),
      ...between,
      ...axes.map((axis) => moving(axis, [point], coordinate)),
    ];
  }

  /** Angles with things that the point has nothing to do with. They serve where all else is in line with it. */
  private bearings(point: Body, others: readonly Body[], users: readonly Body[], flats: readonly Body[]): Candidate[] {
    const apart = others.filter((other) => this.figure.distance(other, point) > 0).slice(0, 4);
    const own = users.filter((user) => isStraight(user) || isPlane(user));
    return [
      ...apart.flatMap((vertex) =>
        apart.flatMap((arm) =>
          arm === vertex ? [] : { ...moving('angle', [arm, vertex, point], COST.distance), subject: point },
        ),
      ),
      ...own.flatMap((user) =>
        flats.flatMap((flat) => (flat === user ? [] : turning('angle', [flat, user], COST.bearing))),
      ),
    ];
  }

  private forFlat(flat: Body, points: readonly Body[], flats: readonly Body[]): Candidate[] {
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
      ...gaps.map((other) => ({ ...moving('distance', [other, flat], COST.step), subject: flat })),
      ...points.map((point, i) => ({ ...moving('distance', [point, flat], COST.offset + i / 20), subject: flat })),
    ];
  }

  /** `all` are in the order of the sequence. The search keeps to the first few and those round the body's own place. */
  private nearest(body: Body, all: readonly Body[], isThere: (body: Body) => boolean, most: number): Body[] {
    const { figure, sequence } = this;
    const place = sequence.placeOf(body);
    let [low, high] = [0, all.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sequence.placeOf(all[middle]) <= place) low = middle + 1;
      else high = middle;
    }
    const from = Math.max(0, low - WINDOW);
    const later = all[low] && isThere(all[low]) ? WINDOW : 0;
    const here = figure.at(body);
    const around = [...all.slice(0, Math.min(from, most)), ...all.slice(from, low + later)];
    return around
      .filter((other) => other !== body)
      .map((other) => ({ other, distance: lengthOf(difference(figure.at(other), here)) }))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, most)
      .map(({ other }) => other);
  }
}

/** The length of a segment, or the radius of what has one. */
export function sizeOf(body: Body): Candidate {
  const word = body.entity.kind === 'segment' ? 'length' : 'radius';
  return { word, bodies: [body], cost: COST.size, subject: body, motion: 'resizing' };
}

function moving(word: string, bodies: readonly Body[], cost: number): Candidate {
  return { word, bodies, cost, subject: bodies[0], motion: 'moving' };
}

function turning(word: string, bodies: readonly Body[], cost: number): Candidate {
  return { word, bodies, cost, subject: bodies[bodies.length - 1], motion: 'turning' };
}
