import { atan2, cos, type Expr, ONE, sin, turn, ZERO } from '../algebra/expr';
import { type Arc, defineMeasure, type EquationContext, type CatalogEntry, type Line, type Plane } from './entry';
import { angleBetween, parallel, perpendicular, reversed, sameSense } from './geometry';
import { area, cross, dot, leftOf, minus, norm, times, type ExprVector } from './vector';

/** Two directions. They are `free` when one belongs to a free line or plane, which has no sense of its own. */
type Arms = readonly [u: ExprVector, v: ExprVector, free: boolean];

export function sweepOfArc({ centre, start, end }: Arc): Expr {
  const [u, v] = [minus(start, centre), minus(end, centre)];
  return turn(area(u, v), dot(u, v));
}

/** The value and the special values of an angle between two directions. */
function between<A>(armsOf: (args: A, drawing: EquationContext) => Arms): {
  value: (args: A, drawing: EquationContext) => Expr;
  incidences: Record<number, (args: A, drawing: EquationContext) => Expr[]>;
} {
  const straight =
    (sense: (v: ExprVector) => ExprVector) =>
    (args: A, drawing: EquationContext): Expr[] => {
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

/** The value and the special values of a signed angle in the plane. */
function turning<A>(
  angleOf: typeof turn,
  armsOf: (args: A, drawing: EquationContext) => Arms,
): ReturnType<typeof between<A>> {
  const by =
    (turned: (u: ExprVector) => ExprVector) =>
    (args: A, drawing: EquationContext): Expr[] => {
      const [u, v, free] = armsOf(args, drawing);
      return free ? parallel(turned(u), v, drawing) : sameSense(turned(u), v, drawing);
    };
  return {
    value: (args, drawing) => {
      const [u, v, free] = armsOf(args, drawing);
      const [ahead, aside] = [dot(u, v), area(u, v)];
      const { wanted } = drawing;
      const sense = free && wanted ? drawing.side(dot([ahead, aside], [cos(wanted), sin(wanted)])) : ONE;
      return angleOf(sense.times(aside), sense.times(ahead));
    },
    incidences: { 0: by((u) => u), 90: by(leftOf), 180: by(reversed), 270: by((u) => reversed(leftOf(u))) },
  };
}

function armsAt({ P, Q, R }: Record<'P' | 'Q' | 'R', ExprVector>, drawing: EquationContext): Arms {
  const [u, v] = [minus(P, Q), minus(R, Q)];
  drawing.positive(norm(u));
  drawing.positive(norm(v));
  return [u, v, false];
}

const directionsOf = ({ l, m }: Record<'l' | 'm', Line>): Arms => [l.direction, m.direction, l.free || m.free];

const signed = { yields: 'angle', space: 2, upTo: 360, signed: true } as const;
const angle = { word: 'angle', yields: 'angle' } as const;

export const angles: readonly CatalogEntry[] = [
  defineMeasure({
    ...angle,
    help: 'The angle at Q, from 0 to 180, on the side that is drawn.',
    takes: { P: 'point', Q: 'point', R: 'point' },
    upTo: 180,
    ...between(armsAt),
  }),
  defineMeasure({
    ...angle,
    help: 'The angle between the directions of two lines, from 0 to 180.',
    takes: { l: 'line', m: 'line' },
    upTo: 180,
    ...between(directionsOf),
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
    ...signed,
    word: 'angle',
    help: 'The direction of the line, counter-clockwise from the x axis.',
    takes: { l: 'line' },
    absolute: true,
    ...turning(turn, ({ l }: { l: Line }) => [[ONE, ZERO], l.direction, l.free]),
  }),
  defineMeasure({
    ...angle,
    help: 'The sweep of the arc, from 0 to 360.',
    takes: { a: 'arc' },
    space: 2,
    positive: true,
    value: ({ a }) => sweepOfArc(a),
  }),
  defineMeasure({
    ...signed,
    word: 'turn',
    help: 'The angle at Q from P to R, counter-clockwise. It has a sign, and goes all the way round.',
    takes: { P: 'point', Q: 'point', R: 'point' },
    ...turning(atan2, armsAt),
  }),
  defineMeasure({
    ...signed,
    word: 'turn',
    help: 'The angle from the direction of l to that of m, counter-clockwise. It has a sign, and goes all the way round.',
    takes: { l: 'line', m: 'line' },
    ...turning(atan2, directionsOf),
  }),
];
