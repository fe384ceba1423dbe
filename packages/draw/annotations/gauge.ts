// What each dimension measures, as geometry: a span, an angle or a radius. The preview and the DXF both draw from this.
import { along, isRound, isStraight, roundOf, semiAxes, type Round } from '../figure/curves';
import type { DrawnEntity, DimensionNote } from '../figure/figure';
import { normalOf } from '../figure/planes';
import { trimmed } from '../figure/trim';
import {
  advance,
  angleBetween,
  cross,
  DEGREE,
  distance,
  dot,
  mean,
  minus,
  nearestOnSegment,
  norm,
  plus,
  polar,
  quarterTurn,
  reject,
  towards,
  unit,
  withinTurn,
  type Vector,
} from '../vector';

/** Continues a segment to where it is measured. */
export type Extension = readonly [Vector, Vector];

/** The distance between two positions, or with `axis` only along that direction. */
export interface LinearGauge {
  readonly type: 'span';
  readonly value: number;
  readonly from: Vector;
  readonly to: Vector;
  readonly axis?: Vector;
  /** For each end that is measured to a segment: the segment's own ends, from either of which a witness line may start. */
  readonly edges?: readonly (readonly Vector[] | undefined)[];
  readonly extensions: readonly Extension[];
}

/** A turn about `vertex`, from the direction `first` towards `square`, which is at right angles to it. */
export interface AngularGauge {
  readonly type: 'corner';
  readonly value: number;
  readonly vertex: Vector;
  readonly first: Vector;
  readonly square: Vector;
  readonly sweep: number;
  /** The radius of the arc that is measured, outside which the dimension must lie. */
  readonly outside?: number;
  readonly extensions: readonly Extension[];
}

export interface Radial extends Round {
  readonly type: 'radial';
  readonly value: number;
}

/** A measure that has no lines of its own: a coordinate, or an angle with a plane. */
export interface Tag {
  readonly type: 'tag';
  readonly value?: number;
}

/** What a measure measures, in the sketch's own space, and the value that it has there. */
export type Gauge = LinearGauge | AngularGauge | Radial | Tag;

const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function gaugeOf({ word, value }: DimensionNote, entities: readonly DrawnEntity[]): Gauge {
  const [entity] = entities;
  const [first, second] = entities.map(positionOf);
  switch (word) {
    case 'distance':
      return gap(entities);
    case 'length':
      return entity.kind === 'arc' ? arcLength(entity) : span(first, entity.shape.points[1]);
    case 'angle':
      return angle(entities, value);
    case 'turn':
      return turn(entities);
    case 'radius':
    case 'diameter': {
      const factor = word === 'radius' ? 1 : 2;
      if (isRound(entity)) return { type: 'radial', ...roundOf(entity), value: factor * roundOf(entity).radius };
      const across = semiAxes(entity.shape)[1];
      return span(advance(first, across, 1 - factor), plus(first, across));
    }
    case 'dx':
    case 'dy':
    case 'dz':
      return offset(first, second, AXES['xyz'.indexOf(word[1])]);
    default:
      return { type: 'tag', value: first[['x', 'y', 'z'].indexOf(word)] };
  }
}

const positionOf = (entity: DrawnEntity): Vector => entity.shape.points[0];
const directionOf = ({ shape: { points } }: DrawnEntity): Vector => towards(points[0], points[1]);

function span(from: Vector, to: Vector, extensions: readonly Extension[] = []): LinearGauge {
  return { type: 'span', from, to, value: distance(from, to), extensions };
}

/** In space the dimension runs along an edge of the box between the two points. */
function offset(from: Vector, to: Vector, axis: Vector): LinearGauge {
  const value = dot(minus(to, from), axis);
  if (from.length === 2) return { ...span(from, to), axis, value };
  const boxCorner = advance(from, axis, value);
  return { ...span(from, boxCorner, [[boxCorner, to]]), value };
}

const rank = (entity: DrawnEntity): number => (entity.kind === 'plane' ? 2 : isStraight(entity) ? 1 : 0);

/** To the rim of a circle, along the line through its centre. */
function gapToRim(round: DrawnEntity, other: DrawnEntity): LinearGauge {
  const { centre, radius } = roundOf(round);
  const foot = footOn(other, centre);
  const way = distance(centre, foot) > 1e-9 * radius ? towards(centre, foot) : polar(45 * DEGREE);
  if (!isRound(other)) return span(advance(centre, way, radius), foot, extensionTo(other, foot));
  const its = roundOf(other).radius;
  if (its > radius) return gapToRim(other, round);
  return span(advance(centre, way, radius), advance(foot, way, distance(centre, foot) > radius ? -its : its));
}

function gap(entities: readonly DrawnEntity[]): LinearGauge {
  const round = entities.find(isRound);
  if (round)
    return gapToRim(
      round,
      entities.find((entity) => entity !== round)!,
    );
  const [lesser, greater] = entities.toSorted((a, b) => rank(a) - rank(b));
  const skew = isStraight(lesser) && isStraight(greater) ? nearestTo(lesser, greater) : undefined;
  const from = skew ?? mean(lesser.shape.points);
  const to = footOn(greater, from);
  if (from.length > 2) return span(from, to, [...extensionTo(lesser, from), ...extensionTo(greater, to)]);
  const edges = [lesser, greater].map((entity) =>
    entity.kind === 'segment' ? trimmed(entity).shape.points : undefined,
  );
  return { ...span(from, to), edges };
}

/** The position on a point, an endless line or a plane that is nearest to `from`. */
export function footOn(entity: DrawnEntity, from: Vector): Vector {
  const reach = minus(from, positionOf(entity));
  if (entity.kind === 'plane') return plus(positionOf(entity), reject(reach, normalOf(entity.shape)));
  return isStraight(entity) ? minus(from, reject(reach, directionOf(entity))) : positionOf(entity);
}

/** Below this sine two lines are taken as parallel. */
const PARALLEL = 1e-5;

/** The position on `line` that is nearest to `other`, unless they are parallel. In the plane it is their crossing. */
export function nearestTo(line: DrawnEntity, other: DrawnEntity): Vector | undefined {
  const across = reject(directionOf(line), directionOf(other));
  if (norm(across) < PARALLEL) return undefined;
  const reach = dot(minus(positionOf(other), positionOf(line)), across) / dot(across, across);
  return advance(positionOf(line), directionOf(line), reach);
}

function extensionTo({ kind, shape }: DrawnEntity, position: Vector): Extension[] {
  return kind === 'segment' ? [[nearestOnSegment(position, shape.points[0], shape.points[1]), position]] : [];
}

function angle(entities: readonly DrawnEntity[], stated: number | undefined): Gauge {
  const [entity, other] = entities;
  if (entities.length === 3) {
    const [from, vertex, to] = entities.map(positionOf);
    return corner(vertex, towards(vertex, from), towards(vertex, to), [
      [vertex, from],
      [vertex, to],
    ]);
  }
  if (entity.kind === 'arc') return { ...arcLength(entity), outside: undefined, value: roundOf(entity).sweep / DEGREE };
  if (!entities.every(isStraight)) return { type: 'tag' };
  return other ? crossing(entity, other, stated) : slope(entity, stated);
}

function corner(vertex: Vector, first: Vector, second: Vector, extensions: readonly Extension[]): AngularGauge {
  const sweep = angleBetween(first, second);
  const aside = reject(second, first);
  const square = unit(norm(aside) > PARALLEL ? aside : cross(AXES[Math.abs(first[2] ?? 0) > 0.9 ? 0 : 2], first));
  return { type: 'corner', vertex, first, square, sweep, value: sweep / DEGREE, extensions };
}

/** Signed, and the shorter way round. */
function turn(entities: readonly DrawnEntity[]): Gauge {
  const [from, vertex, to] = entities.map(positionOf);
  const [first, second] = to ? [towards(vertex, from), towards(vertex, to)] : entities.map(directionOf);
  const value = Math.atan2(dot(second, quarterTurn(first)), dot(second, first)) / DEGREE;
  const gauge = angle(entities, undefined);
  return { ...gauge, value };
}

function arcLength(arc: DrawnEntity): AngularGauge {
  const { centre, radius, start, sweep } = roundOf(arc);
  const first = polar(start);
  const extensions = arc.shape.points.slice(1).map((end): Extension => [centre, end]);
  const turn = { vertex: centre, first, square: quarterTurn(first), sweep, extensions };
  return { type: 'corner', ...turn, outside: radius, value: radius * sweep };
}

const isFree = (line: DrawnEntity): boolean => line.through.length === 0;

/** The turn from the x axis. It is drawn clockwise where the stated value is negative. */
function slope(line: DrawnEntity, stated = 0): AngularGauge {
  const [x, y] = directionOf(line);
  const drawn = Math.atan2(y, x);
  const backwards = isFree(line) && Math.cos(drawn - stated * DEGREE) < 0;
  const sense = stated < 0 ? -1 : 1;
  const sweep = withinTurn(sense * (backwards ? drawn + Math.PI : drawn));
  const turn = { vertex: positionOf(line), first: [1, 0], square: [0, sense], sweep, extensions: [] };
  return { type: 'corner', ...turn, value: (sense * sweep) / DEGREE };
}

function crossing(line: DrawnEntity, other: DrawnEntity, stated: number | undefined): Gauge {
  const [first, drawn] = [directionOf(line), directionOf(other)];
  const isOtherSense = stated !== undefined && dot(first, drawn) * Math.cos(stated * DEGREE) < 0;
  const second = isOtherSense && (isFree(line) || isFree(other)) ? minus([0, 0], drawn) : drawn;
  const vertex = nearestTo(line, other);
  if (!vertex) return { type: 'tag', value: angleBetween(first, second) / DEGREE };

  // Of the two opposite corners that have this angle, take the one on whose arms more of the lines lie.
  const ahead = (entity: DrawnEntity, direction: Vector): number => dot(towards(vertex, along(entity, 0.5)), direction);
  const sense = ahead(line, first) + ahead(other, second) < -0.5 ? -1 : 1;
  const [from, to] = [first, second].map((direction) => advance([0, 0], direction, sense));
  return corner(vertex, from, to, [...extensionTo(line, vertex), ...extensionTo(other, vertex)]);
}
