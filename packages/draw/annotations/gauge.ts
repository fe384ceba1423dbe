// What each dimension measures, as geometry: a span, an angle or a radius. The preview and the DXF both draw from this.
import { along, isRound, isStraight, roundOf, semiAxes, type Round } from '../figure/curves';
import type { Body, Dimension } from '../figure/figure';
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
export interface Span {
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
export interface Corner {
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
export type Gauge = Span | Corner | Radial | Tag;

const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function gaugeOf({ word, value }: Dimension, bodies: readonly Body[]): Gauge {
  const [body] = bodies;
  const [first, second] = bodies.map(positionOf);
  switch (word) {
    case 'distance':
      return gap(bodies);
    case 'length':
      return body.kind === 'arc' ? arcLength(body) : span(first, body.shape.points[1]);
    case 'angle':
      return angle(bodies, value);
    case 'turn':
      return turn(bodies);
    case 'radius':
    case 'diameter': {
      const factor = word === 'radius' ? 1 : 2;
      if (isRound(body)) return { type: 'radial', ...roundOf(body), value: factor * roundOf(body).radius };
      const across = semiAxes(body.shape)[1];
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

const positionOf = (body: Body): Vector => body.shape.points[0];
const directionOf = ({ shape: { points } }: Body): Vector => towards(points[0], points[1]);

function span(from: Vector, to: Vector, extensions: readonly Extension[] = []): Span {
  return { type: 'span', from, to, value: distance(from, to), extensions };
}

/** In space the dimension runs along an edge of the box between the two points. */
function offset(from: Vector, to: Vector, axis: Vector): Span {
  const value = dot(minus(to, from), axis);
  if (from.length === 2) return { ...span(from, to), axis, value };
  const boxCorner = advance(from, axis, value);
  return { ...span(from, boxCorner, [[boxCorner, to]]), value };
}

const rank = (body: Body): number => (body.kind === 'plane' ? 2 : isStraight(body) ? 1 : 0);

/** To the rim of a circle, along the line through its centre. */
function gapToRim(round: Body, other: Body): Span {
  const { centre, radius } = roundOf(round);
  const foot = footOn(other, centre);
  const way = distance(centre, foot) > 1e-9 * radius ? towards(centre, foot) : polar(45 * DEGREE);
  if (!isRound(other)) return span(advance(centre, way, radius), foot, extensionTo(other, foot));
  const its = roundOf(other).radius;
  if (its > radius) return gapToRim(other, round);
  return span(advance(centre, way, radius), advance(foot, way, distance(centre, foot) > radius ? -its : its));
}

function gap(bodies: readonly Body[]): Span {
  const round = bodies.find(isRound);
  if (round)
    return gapToRim(
      round,
      bodies.find((body) => body !== round)!,
    );
  const [lesser, greater] = bodies.toSorted((a, b) => rank(a) - rank(b));
  const skew = isStraight(lesser) && isStraight(greater) ? nearestTo(lesser, greater) : undefined;
  const from = skew ?? mean(lesser.shape.points);
  const to = footOn(greater, from);
  if (from.length > 2) return span(from, to, [...extensionTo(lesser, from), ...extensionTo(greater, to)]);
  const edges = [lesser, greater].map((body) => (body.kind === 'segment' ? trimmed(body).shape.points : undefined));
  return { ...span(from, to), edges };
}

/** The position on a point, an endless line or a plane that is nearest to `from`. */
export function footOn(body: Body, from: Vector): Vector {
  const reach = minus(from, positionOf(body));
  if (body.kind === 'plane') return plus(positionOf(body), reject(reach, normalOf(body.shape)));
  return isStraight(body) ? minus(from, reject(reach, directionOf(body))) : positionOf(body);
}

/** Below this sine two lines are taken as parallel. */
const PARALLEL = 1e-5;

/** The position on `line` that is nearest to `other`, unless they are parallel. In the plane it is their crossing. */
export function nearestTo(line: Body, other: Body): Vector | undefined {
  const across = reject(directionOf(line), directionOf(other));
  if (norm(across) < PARALLEL) return undefined;
  const reach = dot(minus(positionOf(other), positionOf(line)), across) / dot(across, across);
  return advance(positionOf(line), directionOf(line), reach);
}

function extensionTo({ kind, shape }: Body, position: Vector): Extension[] {
  return kind === 'segment' ? [[nearestOnSegment(position, shape.points[0], shape.points[1]), position]] : [];
}

function angle(bodies: readonly Body[], stated: number | undefined): Gauge {
  const [body, other] = bodies;
  if (bodies.length === 3) {
    const [from, vertex, to] = bodies.map(positionOf);
    return corner(vertex, towards(vertex, from), towards(vertex, to), [
      [vertex, from],
      [vertex, to],
    ]);
  }
  if (body.kind === 'arc') return { ...arcLength(body), outside: undefined, value: roundOf(body).sweep / DEGREE };
  if (!bodies.every(isStraight)) return { type: 'tag' };
  return other ? crossing(body, other, stated) : slope(body, stated);
}

function corner(vertex: Vector, first: Vector, second: Vector, extensions: readonly Extension[]): Corner {
  const sweep = angleBetween(first, second);
  const aside = reject(second, first);
  const square = unit(norm(aside) > PARALLEL ? aside : cross(AXES[Math.abs(first[2] ?? 0) > 0.9 ? 0 : 2], first));
  return { type: 'corner', vertex, first, square, sweep, value: sweep / DEGREE, extensions };
}

/** Signed, and the shorter way round. */
function turn(bodies: readonly Body[]): Gauge {
  const [from, vertex, to] = bodies.map(positionOf);
  const [first, second] = to ? [towards(vertex, from), towards(vertex, to)] : bodies.map(directionOf);
  const value = Math.atan2(dot(second, quarterTurn(first)), dot(second, first)) / DEGREE;
  const gauge = angle(bodies, undefined);
  return { ...gauge, value };
}

function arcLength(arc: Body): Corner {
  const { centre, radius, start, sweep } = roundOf(arc);
  const first = polar(start);
  const extensions = arc.shape.points.slice(1).map((end): Extension => [centre, end]);
  const turn = { vertex: centre, first, square: quarterTurn(first), sweep, extensions };
  return { type: 'corner', ...turn, outside: radius, value: radius * sweep };
}

const isFree = (line: Body): boolean => line.through.length === 0;

/** The turn from the x axis. It is drawn clockwise where the stated value is negative. */
function slope(line: Body, stated = 0): Corner {
  const [x, y] = directionOf(line);
  const drawn = Math.atan2(y, x);
  const backwards = isFree(line) && Math.cos(drawn - stated * DEGREE) < 0;
  const sense = stated < 0 ? -1 : 1;
  const sweep = withinTurn(sense * (backwards ? drawn + Math.PI : drawn));
  const turn = { vertex: positionOf(line), first: [1, 0], square: [0, sense], sweep, extensions: [] };
  return { type: 'corner', ...turn, value: (sense * sweep) / DEGREE };
}

function crossing(line: Body, other: Body, stated: number | undefined): Gauge {
  const [first, drawn] = [directionOf(line), directionOf(other)];
  const isOtherSense = stated !== undefined && dot(first, drawn) * Math.cos(stated * DEGREE) < 0;
  const second = isOtherSense && (isFree(line) || isFree(other)) ? minus([0, 0], drawn) : drawn;
  const vertex = nearestTo(line, other);
  if (!vertex) return { type: 'tag', value: angleBetween(first, second) / DEGREE };

  // Of the two opposite corners that have this angle, take the one on whose arms more of the lines lie.
  const ahead = (body: Body, direction: Vector): number => dot(towards(vertex, along(body, 0.5)), direction);
  const sense = ahead(line, first) + ahead(other, second) < -0.5 ? -1 : 1;
  const [from, to] = [first, second].map((direction) => advance([0, 0], direction, sense));
  return corner(vertex, from, to, [...extensionTo(line, vertex), ...extensionTo(other, vertex)]);
}
