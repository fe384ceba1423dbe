import { defineConstraint, type CatalogEntry } from './entry';
import { parallel, perpendicular } from './geometry';
import { norm } from './vector';

const axes = [
  { word: 'horizontal', axis: 'x', still: 1 },
  { word: 'vertical', axis: 'y', still: 0 },
];

/** Constraints on directions alone. */
export const directions: readonly CatalogEntry[] = [
  defineConstraint({
    word: 'parallel',
    help: 'The lines are parallel.',
    takes: { l: 'line', m: 'line' },
    equations: ({ l, m }, drawing) => parallel(l.direction, m.direction, drawing),
  }),
  defineConstraint({
    word: 'parallel',
    help: 'The planes are parallel.',
    takes: { v: 'plane', w: 'plane' },
    space: 3,
    equations: ({ v, w }, drawing) => parallel(v.normal, w.normal, drawing),
  }),
  defineConstraint({
    word: 'parallel',
    help: 'The line is parallel to the plane.',
    takes: { l: 'line', w: 'plane' },
    space: 3,
    equations: ({ l, w }) => perpendicular(l.direction, w.normal),
  }),
  defineConstraint({
    word: 'perpendicular',
    help: 'The lines are square to each other.',
    takes: { l: 'line', m: 'line' },
    equations: ({ l, m }) => perpendicular(l.direction, m.direction),
  }),
  defineConstraint({
    word: 'perpendicular',
    help: 'The planes are square to each other.',
    takes: { v: 'plane', w: 'plane' },
    space: 3,
    equations: ({ v, w }) => perpendicular(v.normal, w.normal),
  }),
  defineConstraint({
    word: 'perpendicular',
    help: 'The line is square to the plane.',
    takes: { l: 'line', w: 'plane' },
    space: 3,
    equations: ({ l, w }, drawing) => parallel(l.direction, w.normal, drawing),
  }),
  ...axes.flatMap(({ word, axis, still }) => [
    defineConstraint({
      word,
      help: `The line is parallel to the ${axis} axis.`,
      takes: { l: 'line' },
      space: 2,
      absolute: true,
      // A free line's direction has no length of its own, and must not meet the equation by shrinking.
      equations: ({ l }) => [l.free ? l.direction[still].over(norm(l.direction)) : l.direction[still]],
    }),
    defineConstraint({
      word,
      help: `P and Q differ in ${axis} alone.`,
      takes: { P: 'point', Q: 'point' },
      space: 2,
      absolute: true,
      equations: ({ P, Q }) => [Q[still].minus(P[still])],
    }),
  ]),
].map((entry) => ({ ...entry, direction: true }));
