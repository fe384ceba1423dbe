// Free-form curves against any other edge: where they meet, and how smoothly.
import { abs, type Expr, HALF, ONE, ZERO } from '../algebra/expr';
import { type Circle, defineConstraint, type EquationContext, type Edge, type CatalogEntry } from './entry';
import { along, normalOfEllipse, offEllipse, offLine, parallel } from './geometry';
import { type LocalShape, courseAt, courseAtEnd, cubed, pointAtKnot, reachOf, type Spline } from './spline';
import { area, dot, leftOf, minus, norm, type ExprVector } from './vector';

/** A point of the curve whose parameter is a hidden unknown. */
function somewhereAlong(curve: Spline, drawing: EquationContext, staysOn: boolean = true): ReturnType<typeof courseAt> {
  const t = drawing.parameter(reachOf(curve));
  if (staysOn && !curve.closed) drawing.notNegative(t.times(ONE.minus(t)));
  return courseAt(curve, t);
}

/** How an edge runs at P, which other constraints keep on it. `equations` gets those that find P along a free-form curve. */
function courseOf(edge: Edge, P: ExprVector, drawing: EquationContext, equations: Expr[]): LocalShape {
  if ('direction' in edge) return { direction: edge.direction, curvature: ZERO };
  if ('axis' in edge) {
    const normal = normalOfEllipse(P, edge);
    const [first, second] = [dot(edge.axis, edge.axis), edge.radius.squared()];
    const slope = norm(normal).over(first.squared().times(second));
    return { direction: leftOf(normal), curvature: ONE.over(first.times(second).times(cubed(slope))) };
  }
  if ('centre' in edge) return { direction: leftOf(minus(P, edge.centre)), curvature: ONE.over(edge.radius) };
  if (!edge.closed && (P === edge.controls[0] || P === edge.controls.at(-1))) {
    const course = courseAtEnd(edge, P === edge.controls.at(-1));
    drawing.positive(norm(course.direction));
    return course;
  }
  const foot = somewhereAlong(edge, drawing, false);
  equations.push(along(foot.direction, minus(P, foot.at)));
  drawing.prefer(norm(minus(P, foot.at)));
  return foot;
}

const excess = (value: Expr): Expr => HALF.times(value.plus(abs(value)));

/** Zero where P is on an edge that is no free-form curve. Of several places, one between the edge's ends is meant. */
function offEdge(P: ExprVector, edge: Exclude<Edge, Spline>, drawing: EquationContext): Expr {
  if ('direction' in edge) {
    const ahead = along(edge.direction, minus(P, edge.origin));
    if ('end' in edge) drawing.prefer(excess(ahead.negated()).plus(excess(ahead.minus(norm(edge.direction)))));
    return offLine(P, edge, drawing)[0];
  }
  if ('start' in edge) {
    const chord = minus(edge.end, edge.start);
    drawing.prefer(excess(area(chord, minus(P, edge.start)).over(norm(chord))));
  }
  return 'axis' in edge ? offEllipse(P, edge) : norm(minus(P, edge.centre)).minus(edge.radius);
}

/** The courses of two edges where they meet, and the equations that bring them together there unless that is known. */
function meeting(a: Edge, b: Edge, drawing: EquationContext): { courses: LocalShape[]; equations: Expr[] } {
  const equations: Expr[] = [];
  const { touch } = drawing;
  if (touch) return { courses: [a, b].map((edge, i) => courseOf(edge, touch[i], drawing, equations)), equations };
  const place = somewhereAlong(a as Spline, drawing);
  if (!('controls' in b)) {
    equations.push(offEdge(place.at, b, drawing));
    return { courses: [place, courseOf(b, place.at, drawing, equations)], equations };
  }
  const other = somewhereAlong(b, drawing);
  const gap = minus(other.at, place.at);
  const apart = [along(place.direction, gap), along(leftOf(place.direction), gap)];
  return { courses: [place, other], equations: apart };
}

function tangentAt(a: Edge, b: Edge, drawing: EquationContext): Expr[] {
  const { courses, equations } = meeting(a, b, drawing);
  return [...equations, ...parallel(courses[0].direction, courses[1].direction, drawing)];
}

function smoothAt(a: Spline | Circle, b: Edge, drawing: EquationContext): Expr[] {
  const { courses, equations } = meeting(a, b, drawing);
  const [u, v] = courses.map(({ direction }) => direction);
  const jump = courses[0].curvature.minus(along(u, v).over(norm(v)).times(courses[1].curvature));
  // Times a length, the jump in curvature is an angle.
  return [...equations, ...parallel(u, v, drawing), jump.times('radius' in a ? a.radius : norm(u))];
}

const AT_ITS_END = 'at the end where they meet, or else the end that is drawn nearer';
const smooth = { word: 'smooth', space: 2, asks: 'end' } as const;

export const contacts: readonly CatalogEntry[] = [
  defineConstraint({
    word: 'on',
    help: 'P lies on the curve, between its ends.',
    takes: { P: 'point', b: 'curve' },
    space: 2,
    equations: ({ P, b }, drawing) => minus(P, somewhereAlong(b, drawing).at),
  }),
  defineConstraint({
    word: 'knot',
    help: 'P is where two pieces of the curve join, or at an end: at the one that it is drawn nearest to.',
    takes: { P: 'point', b: 'curve' },
    space: 2,
    asks: 'knot',
    equations: ({ P, b }, { knot = 0 }) => minus(P, pointAtKnot(b, knot)),
  }),
  defineConstraint({
    word: 'tangent',
    help: `The curve runs along the edge, ${AT_ITS_END}.`,
    takes: { b: 'curve', e: 'edge' },
    space: 2,
    asks: 'end',
    equations: ({ b, e }, drawing) => tangentAt(b, e, drawing),
  }),
  ...(['curve', 'ellipse', 'circle'] as const).map((role) =>
    defineConstraint({
      word: 'tangent',
      help: 'They run the same way at P, an end or another point that they share.',
      takes: { a: role, e: 'edge', P: 'point' },
      space: 2,
      asks: 'place',
      equations: ({ a, e, P }, drawing) => tangentAt(a, e, { ...drawing, touch: drawing.touch ?? [P, P] }),
    }),
  ),
  defineConstraint({
    word: 'touch',
    help: 'The curve touches the edge anywhere along it, where they are drawn nearest.',
    takes: { b: 'curve', e: 'edge' },
    space: 2,
    asks: 'contact',
    equations: ({ b, e }, drawing) => tangentAt(b, e, drawing),
  }),
  defineConstraint({
    ...smooth,
    help: `They are tangent and have the same curvature, ${AT_ITS_END}.`,
    takes: { b: 'curve', e: 'edge' },
    equations: ({ b, e }, drawing) => smoothAt(b, e, drawing),
  }),
  ...(['elliptical_arc', 'arc'] as const).map((role) =>
    defineConstraint({
      ...smooth,
      help: 'The same for two arcs.',
      takes: { a: role, b: 'arc' },
      equations: ({ a, b }, drawing) => smoothAt(a, b, { ...drawing, touch: drawing.touch ?? [a.start, a.start] }),
    }),
  ),
];
