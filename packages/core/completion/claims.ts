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
  const first = Math.floor(Math.log10(Math.abs(value)));
  for (let power = first; power > first - 14; power--) {
    const step = 10 ** power;
    const rounded = Math.round(value / step) * step;
    if (Math.abs(rounded - value) <= tolerance) return Number(rounded.toPrecision(14));
  }
  return Number(value.toPrecision(15));
}

export const digitsOf = (value: number): number => value.toExponential().replace(/e.*|\D/g, '').length;
