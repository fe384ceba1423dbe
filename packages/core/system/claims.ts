import type { Claim, Measure, Relation } from '../sketch/sketch';
import { type Body, nameOf } from './layout';

export const measure = (word: string, bodies: readonly Body[]): Measure => ({
  type: 'measure',
  word,
  args: bodies.map(nameOf),
});

export const relation = (word: string, bodies: readonly Body[]): Relation => ({
  type: 'relation',
  word,
  args: bodies.map(nameOf),
});

export const dimension = (left: Measure, value: number): Claim => ({
  type: 'equation',
  left,
  right: { type: 'constant', value },
});
