import { type Expr, TWO } from '../algebra/expr';
import { sweepOfArc } from './angles';
import { type Circle, defineMeasure, type EquationContext, type CatalogEntry, type Line, type Plane } from './entry';
import { along, distanceToLine, offLine, offPlane, parallel, perpendicular } from './geometry';
import { lineTouchingCircle, sideOfCircles, touchingCircles } from './tangency';
import { cross, minus, norm } from './vector';

function gapOfLines(l: Line, m: Line, drawing: EquationContext): Expr[] {
  drawing.imply(parallel(l.direction, m.direction, drawing));
  return offLine(m.origin, l, drawing);
}

function gapOfPlanes(v: Plane, w: Plane, drawing: EquationContext): Expr[] {
  drawing.imply(parallel(v.normal, w.normal, drawing));
  return [offPlane(w.origin, v)];
}

function gapToPlane(l: Line, w: Plane, drawing: EquationContext): Expr[] {
  drawing.imply(perpendicular(l.direction, w.normal));
  return [offPlane(l.origin, w)];
}

/** A gap to a rim, on the side of it that is drawn. */
function asNested(gap: Expr, drawing: EquationContext): Expr {
  const nested = drawing.nesting(gap).times(gap);
  if (!drawing.wanted) drawing.notNegative(nested);
  return nested;
}

/** Below zero where the circles cross. */
function gapOfCircles(c: Circle, d: Circle, drawing: EquationContext): Expr {
  if (drawing.aligned) return asNested(c.radius.minus(d.radius), drawing);
  const outside = sideOfCircles(c, d, drawing);
  const touching = c.radius.plus(outside.times(d.radius));
  // Whichever circle is drawn the larger stays so, also where a value is wanted.
  const reach = drawing.nesting(touching).times(touching);
  drawing.notNegative(reach);
  return outside.times(norm(minus(c.centre, d.centre)).minus(reach));
}

function gapToRim(l: Line, c: Circle, drawing: EquationContext): Expr {
  const toCentre = distanceToLine(c.centre, l, { ...drawing, unsigned: (off) => asNested(off, drawing) });
  return asNested(toCentre.minus(c.radius), drawing);
}

/** The gap along the common normal. Parallel lines have no one such normal, and would seem to meet. */
function skewOf(l: Line, m: Line, drawing: EquationContext): Expr {
  const normal = cross(l.direction, m.direction);
  drawing.positive(norm(normal));
  return along(normal, minus(m.origin, l.origin));
}

const length = { yields: 'length' } as const;
const distance = { ...length, word: 'distance' } as const;

const coordinates = ['x', 'y', 'z'].flatMap((axis, i) => {
  const coordinate = { ...length, signed: true, absolute: true, space: axis === 'z' ? 3 : undefined } as const;
  return [
    defineMeasure({
      ...coordinate,
      word: axis,
      help: `The ${axis} coordinate of P.`,
      takes: { P: 'point' },
      value: ({ P }) => P[i],
    }),
    defineMeasure({
      ...coordinate,
      word: `d${axis}`,
      help: `${axis}(Q) − ${axis}(P).`,
      takes: { P: 'point', Q: 'point' },
      value: ({ P, Q }) => Q[i].minus(P[i]),
      incidences: { 0: ({ P, Q }) => [Q[i].minus(P[i])] },
    }),
  ];
});

export const lengths: readonly CatalogEntry[] = [
  defineMeasure({
    ...distance,
    help: 'The distance between two points.',
    takes: { P: 'point', Q: 'point' },
    value: ({ P, Q }) => norm(minus(Q, P)),
    incidences: { 0: ({ P, Q }) => minus(Q, P) },
  }),
  defineMeasure({
    ...distance,
    help: 'The distance from P to the line, on the side that is drawn.',
    takes: { P: 'point', l: 'line' },
    value: ({ P, l }, drawing) => distanceToLine(P, l, drawing),
    incidences: { 0: ({ P, l }, drawing) => offLine(P, l, drawing) },
  }),
  defineMeasure({
    ...distance,
    help: 'The distance from P to the plane, on the side that is drawn.',
    takes: { P: 'point', w: 'plane' },
    space: 3,
    value: ({ P, w }, drawing) => drawing.unsigned(offPlane(P, w)),
    incidences: { 0: ({ P, w }) => [offPlane(P, w)] },
  }),
  defineMeasure({
    ...distance,
    help: 'The gap between two lines. Setting it also makes them parallel.',
    takes: { l: 'line', m: 'line' },
    space: 2,
    value: ({ l, m }, drawing) => drawing.unsigned(gapOfLines(l, m, drawing)[0]),
    incidences: { 0: ({ l, m }, drawing) => gapOfLines(l, m, drawing) },
  }),
  defineMeasure({
    ...distance,
    help: 'The shortest distance between two lines, parallel or not.',
    takes: { l: 'line', m: 'line' },
    space: 3,
    asks: 'parallel',
    value: ({ l, m }, drawing) =>
      drawing.aligned ? distanceToLine(m.origin, l, drawing) : drawing.unsigned(skewOf(l, m, drawing)),
    incidences: {
      0: ({ l, m }, drawing) => (drawing.aligned ? offLine(m.origin, l, drawing) : [skewOf(l, m, drawing)]),
    },
  }),
  defineMeasure({
    ...distance,
    help: 'The gap between two planes. Setting it also makes them parallel.',
    takes: { v: 'plane', w: 'plane' },
    space: 3,
    value: ({ v, w }, drawing) => drawing.unsigned(gapOfPlanes(v, w, drawing)[0]),
    incidences: { 0: ({ v, w }, drawing) => gapOfPlanes(v, w, drawing) },
  }),
  defineMeasure({
    ...distance,
    help: 'The gap between a line and a plane. Setting it also makes them parallel.',
    takes: { l: 'line', w: 'plane' },
    space: 3,
    value: ({ l, w }, drawing) => drawing.unsigned(gapToPlane(l, w, drawing)[0]),
    incidences: { 0: ({ l, w }, drawing) => gapToPlane(l, w, drawing) },
  }),
  defineMeasure({
    ...distance,
    help: 'The gap between P and the rim, inside or outside as drawn.',
    takes: { P: 'point', c: 'circle' },
    value: ({ P, c }, drawing) => asNested(norm(minus(P, c.centre)).minus(c.radius), drawing),
    incidences: { 0: ({ P, c }) => [norm(minus(P, c.centre)).minus(c.radius)] },
  }),
  defineMeasure({
    ...distance,
    help: 'The gap between the line and the rim, or how deep the line cuts in if it is drawn so.',
    takes: { l: 'line', c: 'circle' },
    asks: 'touch',
    value: ({ l, c }, drawing) => gapToRim(l, c, drawing),
    incidences: { 0: ({ l, c }, drawing) => lineTouchingCircle(l, c, drawing) },
  }),
  defineMeasure({
    ...distance,
    help: 'The narrowest gap between two rims, side by side or one inside the other as drawn.',
    takes: { c: 'circle', d: 'circle' },
    asks: 'touch',
    value: ({ c, d }, drawing) => gapOfCircles(c, d, drawing),
    incidences: { 0: ({ c, d }, drawing) => touchingCircles(c, d, drawing) },
  }),
  defineMeasure({
    ...length,
    word: 'length',
    help: 'The length of the segment.',
    takes: { s: 'segment' },
    positive: true,
    value: ({ s }) => norm(s.direction),
  }),
  defineMeasure({
    ...length,
    word: 'length',
    help: 'The length along the arc.',
    takes: { a: 'arc' },
    space: 2,
    positive: true,
    value: ({ a }) => a.radius.times(sweepOfArc(a)),
  }),
  defineMeasure({
    ...length,
    word: 'radius',
    help: 'The radius of a circle, arc or sphere.',
    takes: { c: 'circle' },
    positive: true,
    value: ({ c }) => c.radius,
  }),
  defineMeasure({
    ...length,
    word: 'radius',
    help: 'The second semi-axis of the ellipse. The first is the distance between its two points.',
    takes: { e: 'ellipse' },
    space: 2,
    positive: true,
    value: ({ e }) => e.radius,
  }),
  defineMeasure({
    ...length,
    word: 'diameter',
    help: 'The diameter of a circle, arc or sphere.',
    takes: { c: 'circle' },
    positive: true,
    value: ({ c }) => TWO.times(c.radius),
  }),
  ...coordinates,
];
