import { TWO } from '../algebra/expr';
import { defineConstraint, type CatalogEntry } from './entry';
import { offLine, parallel } from './geometry';
import { area, dot, leftOf, minus, plus, times, type ExprVector } from './vector';

/** What ties a copy to its original. The two turns are linear in Q, and regular even with P on the centre. */
export const copies: readonly CatalogEntry[] = [
  defineConstraint({
    word: 'quarter turn',
    help: 'Q is P, turned a quarter counter-clockwise about O.',
    takes: { P: 'point', O: 'point', Q: 'point' },
    space: 2,
    equations: ({ P, O, Q }) => minus(minus(Q, O), leftOf(minus(P, O))),
  }),
  defineConstraint({
    word: 'same turn',
    help: 'Q is P, turned about O as A is to B.',
    takes: { P: 'point', O: 'point', Q: 'point', A: 'point', B: 'point' },
    space: 2,
    equations: ({ P, O, Q, A, B }) => {
      const [arm, from, to] = [P, A, B].map((point) => minus(point, O));
      const [cosine, sine] = [dot(from, to), area(from, to)].map((each) => each.over(dot(from, from)));
      return minus(minus(Q, O), plus(times(cosine, arm), times(sine, leftOf(arm))));
    },
  }),
  defineConstraint({
    word: 'mirror image',
    help: 'The line m is the image of l in the axis.',
    takes: { l: 'line', m: 'line', axis: 'line' },
    space: 2,
    equations: ({ l, m, axis: { origin, direction } }, drawing) => {
      const reflected = (v: ExprVector): ExprVector =>
        minus(times(TWO.times(dot(v, direction)).over(dot(direction, direction)), direction), v);
      const point = plus(origin, reflected(minus(l.origin, origin)));
      return [...parallel(reflected(l.direction), m.direction, drawing), ...offLine(point, m, drawing)];
    },
  }),
];
