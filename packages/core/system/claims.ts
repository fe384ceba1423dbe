import type { Claim, Measure, Relation } from '../sketch/sketch';
import { type LayoutEntity, nameOf } from './layout';

export const measure = (word: string, entities: readonly LayoutEntity[]): Measure => ({
  type: 'measure',
  word,
  args: entities.map(nameOf),
});

export const relation = (word: string, entities: readonly LayoutEntity[]): Relation => ({
  type: 'relation',
  word,
  args: entities.map(nameOf),
});

export const dimension = (left: Measure, value: number): Claim => ({
  type: 'equation',
  left,
  right: { type: 'constant', value },
});
