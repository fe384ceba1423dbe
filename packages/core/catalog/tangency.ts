import { abs, type Expr, TWO } from '../algebra/expr';
import { type Circle, defineConstraint, type Drawing, type Ellipse, type Entry, type Line, type Views } from './entry';
import {
  across,
  along,
  distanceToLine,
  normalOfEllipse,
  offEllipse,
  offLine,
  offPlane,
  parallel,
  perpendicular,
  somewhereOn,
} from './geometry';
import { dot, leftOf, minus, norm, type Vector } from './vector';

// Where two curves share a point, "the gap is zero" is singular at every solution. There the normals are made parallel.

function touchingCircles(c: Circle, d: Circle, drawing: Drawing): Expr[] {
  if (drawing.aligned) return [c.radius.minus(d.radius)];
  if (drawing.touch) return parallel(minus(drawing.touch[0], c.centre), minus(drawing.touch[1], d.centre), drawing);
  const gap = norm(minus(c.centre, d.centre));
  const [outer, inner] = [c.radius.plus(d.radius), abs(c.radius.minus(d.radius))];
  const outside = drawing.side(TWO.times(gap).minus(outer).minus(inner));
  return [gap.minus(drawing.unsigned(c.radius.plus(outside.times(d.radius))))];
}

function lineTouchingEllipse(l: Line, e: Ellipse, drawing: Drawing): Expr[] {
  if (drawing.touch) return perpendicular(l.direction, normalOfEllipse(drawing.touch[1], e));
  const first = across(l.direction, e.axis, drawing)[0].squared();
  const second = along(l.direction, e.axis).times(e.radius).squared().over(dot(e.axis, e.axis));
  return [drawing.unsigned(offLine(e.centre, l, drawing)[0]).minus(first.plus(second).sqrt())];
}

function touchingEllipse(
  e: Ellipse,
  off: (P: Vector) => Expr,
  normal: (P: Vector) => Vector,
  drawing: Drawing,
): Expr[] {
  const P = drawing.touch?.[0] ?? somewhereOn(e, drawing);
  return [...(drawing.touch ? [] : [off(P)]), ...parallel(normalOfEllipse(P, e), normal(P), drawing)];
}

/** The handle of a Bézier curve at one of its ends. */
const handleAt = (end: Vector | undefined, b: Views['bezier']): Vector =>
  end === b[3] ? minus(b[2], b[3]) : minus(b[1], b[0]);

function leavesAlong(b: Views['bezier'], normal: (P: Vector) => Vector, drawing: Drawing): Expr[] {
  const handle = handleAt(drawing.touch?.[0], b);
  drawing.positive(norm(handle));
  return perpendicular(handle, normal(drawing.touch?.[1] ?? b[0]));
}

const tangent = { word: 'tangent', asks: 'touch' } as const;
const flat = { ...tangent, space: 2 } as const;
const AT_ITS_END = 'at the end where they meet, or else the end that is drawn nearer';

export const tangencies: readonly Entry[] = [
  defineConstraint({
    ...tangent,
    help: 'The line touches the circle or sphere.',
    takes: { l: 'line', c: 'circle' },
    equations: ({ l, c }, drawing) =>
      drawing.touch
        ? perpendicular(l.direction, minus(drawing.touch[1], c.centre))
        : [distanceToLine(c.centre, l, drawing).minus(c.radius)],
  }),
  defineConstraint({
    ...tangent,
    help: 'The circles or spheres touch, inside or outside as drawn.',
    takes: { c: 'circle', d: 'circle' },
    equations: ({ c, d }, drawing) => touchingCircles(c, d, drawing),
  }),
  defineConstraint({
    ...tangent,
    help: 'The plane touches the sphere.',
    takes: { w: 'plane', s: 'sphere' },
    space: 3,
    equations: ({ w, s }, drawing) =>
      drawing.touch
        ? parallel(w.normal, minus(drawing.touch[1], s.centre), drawing)
        : [drawing.unsigned(offPlane(s.centre, w)).minus(s.radius)],
  }),
  defineConstraint({
    ...flat,
    help: 'The line touches the ellipse.',
    takes: { l: 'line', e: 'ellipse' },
    equations: ({ l, e }, drawing) => lineTouchingEllipse(l, e, drawing),
  }),
  defineConstraint({
    ...flat,
    help: 'The ellipse touches the circle.',
    takes: { e: 'ellipse', c: 'circle' },
    equations: ({ e, c }, drawing) =>
      touchingEllipse(
        e,
        (P) => norm(minus(P, c.centre)).minus(c.radius),
        (P) => minus(P, c.centre),
        drawing,
      ),
  }),
  defineConstraint({
    ...flat,
    help: 'The ellipses touch.',
    takes: { e: 'ellipse', f: 'ellipse' },
    equations: ({ e, f }, drawing) =>
      touchingEllipse(
        e,
        (P) => offEllipse(P, f),
        (P) => normalOfEllipse(P, f),
        drawing,
      ),
  }),
  defineConstraint({
    ...flat,
    help: `The curve runs along the line, ${AT_ITS_END}.`,
    takes: { b: 'bezier', l: 'line' },
    equations: ({ b, l }, drawing) => leavesAlong(b, () => leftOf(l.direction), drawing),
  }),
  defineConstraint({
    ...flat,
    help: `The curve runs along the circle, ${AT_ITS_END}.`,
    takes: { b: 'bezier', c: 'circle' },
    equations: ({ b, c }, drawing) => leavesAlong(b, (P) => minus(P, c.centre), drawing),
  }),
  defineConstraint({
    ...flat,
    help: `The curve runs along the ellipse, ${AT_ITS_END}.`,
    takes: { b: 'bezier', e: 'ellipse' },
    equations: ({ b, e }, drawing) => leavesAlong(b, (P) => normalOfEllipse(P, e), drawing),
  }),
  defineConstraint({
    ...flat,
    help: `The curves run along each other, ${AT_ITS_END}.`,
    takes: { b: 'bezier', d: 'bezier' },
    equations: ({ b, d }, drawing) => leavesAlong(b, (P) => leftOf(handleAt(P, d)), drawing),
  }),
];
