import { defineConstraint, type CatalogEntry } from './entry';
import {
  across,
  along,
  keepFlat,
  offEllipse,
  offLine,
  offPlane,
  parallel,
  perpendicular,
  sameSense,
  sideways,
  spanOf,
} from './geometry';
import { cross, dot, leftOf, middle, minus, norm } from './vector';

/** Constraints that put one thing on, between or opposite others. */
export const incidences: readonly CatalogEntry[] = [
  defineConstraint({
    word: 'fix',
    help: 'P stays at the position after `=`, or else where it is drawn.',
    takes: { P: 'point' },
    takesPosition: true,
    absolute: true,
    equations: ({ P }) => P,
  }),
  defineConstraint({
    word: 'coincident',
    help: 'P and Q are in the same place.',
    takes: { P: 'point', Q: 'point' },
    equations: ({ P, Q }) => minus(P, Q),
  }),
  defineConstraint({
    word: 'on',
    help: 'P lies on the line.',
    takes: { P: 'point', l: 'line' },
    equations: ({ P, l }, drawing) => offLine(P, l, drawing),
  }),
  defineConstraint({
    word: 'on',
    help: 'P lies on the circle or sphere.',
    takes: { P: 'point', c: 'circle' },
    equations: ({ P, c }) => [norm(minus(P, c.centre)).minus(c.radius)],
  }),
  defineConstraint({
    word: 'on',
    help: 'P lies on the ellipse.',
    takes: { P: 'point', e: 'ellipse' },
    space: 2,
    equations: ({ P, e }) => [offEllipse(P, e)],
  }),
  defineConstraint({
    word: 'on',
    help: 'P lies in the plane.',
    takes: { P: 'point', w: 'plane' },
    space: 3,
    equations: ({ P, w }) => [offPlane(P, w)],
  }),
  defineConstraint({
    word: 'on',
    help: 'The line lies in the plane.',
    takes: { l: 'line', w: 'plane' },
    space: 3,
    equations: ({ l, w }) => [...perpendicular(l.direction, w.normal), offPlane(l.origin, w)],
  }),
  defineConstraint({
    word: 'collinear',
    help: 'The points lie on one line.',
    takes: { P: 'point', Q: 'point', R: 'point' },
    repeats: true,
    asks: 'spread',
    equations: ({ P, Q, R }, drawing) => {
      const [u, ...others] = [Q, R, ...drawing.more].map((each) => minus(each, P));
      // With Q on P the equations would hold wherever the others are.
      others.slice(1).forEach((v, i) => keepFlat([others[i], v], drawing));
      return others.flatMap((v) => sideways(u, v, drawing).map((off) => off.over(spanOf(u, v))));
    },
  }),
  defineConstraint({
    word: 'collinear',
    help: 'The two lines are one.',
    takes: { l: 'line', m: 'line' },
    equations: ({ l, m }, drawing) => [
      ...parallel(l.direction, m.direction, drawing),
      ...offLine(m.origin, l, drawing),
    ],
  }),
  defineConstraint({
    word: 'coplanar',
    help: 'The points lie in one plane.',
    takes: { P: 'point', Q: 'point', R: 'point', S: 'point' },
    repeats: true,
    asks: 'spread',
    space: 3,
    equations: ({ P, Q, R, S }, drawing) => {
      const [u, v, ...others] = [Q, R, S, ...drawing.more].map((each) => minus(each, P));
      // With P, Q and R in line the equations would hold wherever the others are.
      others.slice(1).forEach((w, i) => keepFlat([u, others[i], w], drawing));
      return others.map((w) => dot(cross(u, v), w).over(spanOf(u, v, w).squared()));
    },
  }),
  defineConstraint({
    word: 'midpoint',
    help: 'M is halfway between P and Q.',
    takes: { M: 'point', P: 'point', Q: 'point' },
    equations: ({ M, P, Q }) => minus(M, middle(P, Q)),
  }),
  defineConstraint({
    word: 'midpoint',
    help: 'M is the middle of the segment.',
    takes: { M: 'point', s: 'segment' },
    equations: ({ M, s }) => minus(M, middle(s.origin, s.end)),
  }),
  defineConstraint({
    word: 'midpoint',
    help: 'M is the middle of the arc.',
    takes: { M: 'point', a: 'arc' },
    space: 2,
    equations: ({ M, a }, drawing) => [
      norm(minus(M, a.centre)).minus(a.radius),
      ...sameSense(leftOf(minus(a.start, a.end)), minus(M, a.centre), drawing),
    ],
  }),
  defineConstraint({
    word: 'symmetric',
    help: 'P and Q lie opposite each other about O.',
    takes: { P: 'point', Q: 'point', O: 'point' },
    equations: ({ P, Q, O }) => minus(O, middle(P, Q)),
  }),
  defineConstraint({
    word: 'symmetric',
    help: 'P and Q are mirror images in the line.',
    takes: { P: 'point', Q: 'point', l: 'line' },
    space: 2,
    equations: ({ P, Q, l }, drawing) => [...offLine(middle(P, Q), l, drawing), along(l.direction, minus(Q, P))],
  }),
  defineConstraint({
    word: 'symmetric',
    help: 'P and Q are mirror images in the plane.',
    takes: { P: 'point', Q: 'point', w: 'plane' },
    space: 3,
    equations: ({ P, Q, w }, drawing) => [offPlane(middle(P, Q), w), ...across(w.normal, minus(Q, P), drawing)],
  }),
  defineConstraint({
    word: 'equal',
    help: 'The segments are equally long.',
    takes: { s: 'segment', t: 'segment' },
    equations: ({ s, t }) => [norm(s.direction).minus(norm(t.direction))],
  }),
  defineConstraint({
    word: 'equal',
    help: 'The radii are equal.',
    takes: { c: 'circle', d: 'circle' },
    equations: ({ c, d }) => [c.radius.minus(d.radius)],
  }),
  defineConstraint({
    word: 'concentric',
    help: 'The centres are in the same place.',
    takes: { c: 'circle', d: 'circle' },
    equations: ({ c, d }) => minus(c.centre, d.centre),
  }),
];

/** The equations that an arc brings along. Nobody writes them. */
export const arcEquations: readonly CatalogEntry[] = [
  defineConstraint({
    word: 'arc',
    help: 'Both ends are as far from the centre.',
    takes: { a: 'arc' },
    space: 2,
    equations: ({ a }) => [norm(minus(a.end, a.centre)).minus(a.radius)],
  }),
  defineConstraint({
    word: 'arc',
    help: 'Both ends lie on the ellipse.',
    takes: { a: 'elliptical_arc' },
    space: 2,
    equations: ({ a }) => [a.start, a.end].flatMap((end) => (end === a.vertex ? [] : offEllipse(end, a))),
  }),
];
