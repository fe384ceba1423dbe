import { atan2, cos, type Expr, ONE, sin, turn, ZERO } from '../algebra/expr';
import { type Arc, defineMeasure, type Drawing, type Entry, type Line, type Plane } from './entry';
import { angleBetween, parallel, perpendicular, reversed, sameSense } from './geometry';
import { area, cross, dot, minus, norm, times, type Vector } from './vector';

/** Two directions. They are `free` when one belongs to a free line or plane, which has no sense of its own. */
type Arms = readonly [u: Vector, v: Vector, free: boolean];

export function sweepOfArc({ centre, start, end }: Arc): Expr {
  const [u, v] = [minus(start, centre), minus(end, centre)];
  return turn(area(u, v), dot(u, v));
}

/** The value and the special values of an angle between two directions. */
function between<A>(armsOf: (args: A, drawing: Drawing) => Arms): {
  value: (args: A, drawing: Drawing) => Expr;
  incidences: Record<number, (args: A, drawing: Drawing) => Expr[]>;
} {
  const straight =
    (sense: (v: Vector) => Vector) =>
    (args: A, drawing: Drawing): Expr[] => {
      const [u, v, free] = armsOf(args, drawing);
      return free ? parallel(u, v, drawing) : sameSense(u, sense(v), drawing);
    };
  return {
    value: (args, drawing) => {
      const [u, v, free] = armsOf(args, drawing);
      const sense = free && drawing.wanted ? drawing.side(dot(u, v).times(cos(drawing.wanted))) : ONE;
      return angleBetween(u, times(sense, v), drawing);
    },
    incidences: {
      0: straight((v) => v),
      90: (args, drawing) => {
        const [u, v] = armsOf(args, drawing);
        return perpendicular(u, v);
      },
      180: straight(reversed),
    },
  };
}

const pointing =
  (axis: Vector) =>
  ({ l }: { l: Line }, drawing: Drawing): Expr[] =>
    l.free ? parallel(axis, l.direction, drawing) : sameSense(axis, l.direction, drawing);

const angle = { word: 'angle', yields: 'angle' } as const;

export const angles: readonly Entry[] = [
  defineMeasure({
    ...angle,
    help: 'The angle at Q, from 0 to 180, on the side that is drawn.',
    takes: { P: 'point', Q: 'point', R: 'point' },
    upTo: 180,
    ...between(({ P, Q, R }: Record<'P' | 'Q' | 'R', Vector>, drawing) => {
      const [u, v] = [minus(P, Q), minus(R, Q)];
      drawing.positive(norm(u));
      drawing.positive(norm(v));
      return [u, v, false];
    }),
  }),
  defineMeasure({
    ...angle,
    help: 'The angle between the directions of two lines, from 0 to 180.',
    takes: { l: 'line', m: 'line' },
    upTo: 180,
    ...between(({ l, m }: Record<'l' | 'm', Line>) => [l.direction, m.direction, l.free || m.free]),
  }),
  defineMeasure({
    ...angle,
    help: 'The angle between the normals of two planes, from 0 to 180.',
    takes: { v: 'plane', w: 'plane' },
    space: 3,
    upTo: 180,
    ...between(({ v, w }: Record<'v' | 'w', Plane>) => [v.normal, w.normal, v.free || w.free]),
  }),
  defineMeasure({
    ...angle,
    help: 'The angle at which the line meets the plane, from 0 to 90.',
    takes: { l: 'line', w: 'plane' },
    space: 3,
    upTo: 90,
    value: ({ l, w }, drawing) =>
      drawing.unsigned(atan2(dot(l.direction, w.normal), norm(cross(l.direction, w.normal)))),
    incidences: {
      0: ({ l, w }) => perpendicular(l.direction, w.normal),
      90: ({ l, w }, drawing) => parallel(l.direction, w.normal, drawing),
    },
  }),
  defineMeasure({
    ...angle,
    help: 'The direction of the line, counter-clockwise from the x axis.',
    takes: { l: 'line' },
    space: 2,
    upTo: 360,
    signed: true,
    absolute: true,
    value: ({ l }, drawing) => {
      const { wanted } = drawing;
      const sense = l.free && wanted ? drawing.side(dot(l.direction, [cos(wanted), sin(wanted)])) : ONE;
      return turn(sense.times(l.direction[1]), sense.times(l.direction[0]));
    },
    incidences: {
      0: pointing([ONE, ZERO]),
      90: pointing([ZERO, ONE]),
      180: pointing(reversed([ONE, ZERO])),
      270: pointing(reversed([ZERO, ONE])),
    },
  }),
  defineMeasure({
    ...angle,
    help: 'The sweep of the arc, from 0 to 360.',
    takes: { a: 'arc' },
    space: 2,
    positive: true,
    value: ({ a }) => sweepOfArc(a),
  }),
];
