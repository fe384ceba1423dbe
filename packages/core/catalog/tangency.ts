import { abs, type Expr, TWO } from '../algebra/expr';
import {
  type Circle,
  defineConstraint,
  type EquationContext,
  type Ellipse,
  type CatalogEntry,
  type Line,
} from './entry';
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
import { dot, minus, norm, type ExprVector } from './vector';

// Where two curves share a point, "the gap is zero" is singular at every solution. There the normals are made parallel.

/** 1 if the circles are drawn side by side, and -1 if one is drawn inside the other. */
export function sideOfCircles(c: Circle, d: Circle, drawing: EquationContext): Expr {
  const [outer, inner] = [c.radius.plus(d.radius), abs(c.radius.minus(d.radius))];
  return drawing.nesting(
    TWO.times(norm(minus(c.centre, d.centre)))
      .minus(outer)
      .minus(inner),
  );
}

export function touchingCircles(c: Circle, d: Circle, drawing: EquationContext): Expr[] {
  if (drawing.aligned) return [c.radius.minus(d.radius)];
  if (drawing.touch) return parallel(minus(drawing.touch[0], c.centre), minus(drawing.touch[1], d.centre), drawing);
  const outside = sideOfCircles(c, d, drawing);
  return [norm(minus(c.centre, d.centre)).minus(drawing.unsigned(c.radius.plus(outside.times(d.radius))))];
}

export const lineTouchingCircle = (l: Line, c: Circle, drawing: EquationContext): Expr[] =>
  drawing.touch
    ? perpendicular(l.direction, minus(drawing.touch[1], c.centre))
    : [distanceToLine(c.centre, l, drawing).minus(c.radius)];

function lineTouchingEllipse(l: Line, e: Ellipse, drawing: EquationContext): Expr[] {
  if (drawing.touch) return perpendicular(l.direction, normalOfEllipse(drawing.touch[1], e));
  const first = across(l.direction, e.axis, drawing)[0].squared();
  const second = along(l.direction, e.axis).times(e.radius).squared().over(dot(e.axis, e.axis));
  return [drawing.unsigned(offLine(e.centre, l, drawing)[0]).minus(first.plus(second).sqrt())];
}

function touchingEllipse(
  e: Ellipse,
  off: (P: ExprVector) => Expr,
  normal: (P: ExprVector) => ExprVector,
  drawing: EquationContext,
): Expr[] {
  const P = drawing.touch?.[0] ?? somewhereOn(e, drawing);
  return [...(drawing.touch ? [] : [off(P)]), ...parallel(normalOfEllipse(P, e), normal(P), drawing)];
}

const tangent = { word: 'tangent', asks: 'touch' } as const;
const flat = { ...tangent, space: 2 } as const;

export const tangencies: readonly CatalogEntry[] = [
  defineConstraint({
    ...tangent,
    help: 'The line touches the circle or sphere.',
    takes: { l: 'line', c: 'circle' },
    equations: ({ l, c }, drawing) => lineTouchingCircle(l, c, drawing),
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
];

/** `touch` means the same, so that it serves for any two curves. */
export const touches: readonly CatalogEntry[] = tangencies.map((entry) => ({
  ...entry,
  word: 'touch',
  key: entry.key.replace(entry.word, 'touch'),
  help: 'The same as `tangent`.',
}));
