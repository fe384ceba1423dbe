import type { Claim, Measure, Relation } from '../sketch/sketch';
import type { Body } from '../system/layout';
import { nameOf } from './figure';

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

/** The number with the fewest digits that is within a tolerance of the value. */
export function shortest(value: number, tolerance: number): number {
  if (Math.abs(value) <= tolerance) return 0;
  for (let digits = 1; digits < 15; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.abs(rounded - value) <= tolerance) return rounded;
  }
  return Number(value.toPrecision(15));
}

export const digitsOf = (value: number): number => value.toExponential().replace(/e.*|\D/g, '').length;
