import { mix } from '#basics/random';
import { type Expr, Op } from '../algebra/expr';
import { FIRST_FIELD as field } from '../algebra/field';
import * as interval from '../algebra/interval';
import type { Interval } from '../algebra/interval';
import { intervals } from '../algebra/interval-tape';

/**
 * An interval with a fingerprint: the value that the same formula has in a prime field, for random inputs. Intervals
 * cannot tell a term that cancels from one that is only small. The fingerprint can, and is wrong about once in a
 * billion.
 */
export interface Tracked extends Interval {
  readonly print: number;
}

const HALF_PRINT = field.invert(2);
const bits = new Float64Array(1);
const words = new Int32Array(bits.buffer);

export const tracked = ({ lo, hi }: Interval, print: number): Tracked => ({ lo, hi, print });

function hashOf(value: number): number {
  bits[0] = value;
  return mix(words[0], words[1]);
}

/** A float as an exact interval. Small whole numbers and halves have their true fingerprint, and any other a hash. */
export function given(value: number): Tracked {
  const twice = Math.abs(2 * value);
  if (!Number.isInteger(twice) || twice >= field.prime)
    return { lo: value, hi: value, print: field.pick(hashOf(value)) };
  const size = field.multiply(twice, HALF_PRINT);
  return { lo: value, hi: value, print: value < 0 ? field.subtract(0, size) : size };
}

export const constantOf = (constant: Expr): Tracked =>
  tracked(intervals.constant(constant), given(constant.value).print);

/** A value that comes from no formula, such as a root found by bisection. Its fingerprint is a hash. */
export const untracked = (range: Interval, slot: number): Tracked =>
  tracked(range, field.pick(mix(hashOf(range.lo), slot)));

export const untrackedBox = (box: readonly Interval[], slots: readonly number[]): Tracked[] =>
  box.map((range, i) => untracked(range, slots[i]));

export const NIL = given(0);
export const UNITY = given(1);

export const plus = (a: Tracked, b: Tracked): Tracked => tracked(interval.add(a, b), field.add(a.print, b.print));
export const negated = (a: Tracked): Tracked => ({ lo: -a.hi, hi: -a.lo, print: field.subtract(0, a.print) });
export const inverse = (a: Tracked): Tracked => tracked(interval.divide(UNITY, a), field.invert(a.print));
export const times = (a: Tracked, b: Tracked): Tracked =>
  a === UNITY ? b : b === UNITY ? a : tracked(interval.multiply(a, b), field.multiply(a.print, b.print));

/** An operation that the prime field lacks, such as a square root. The fingerprint is a hash of the operands'. */
export const applied = (op: Op, a: Tracked, b: Tracked = a): Tracked =>
  tracked(intervals.apply(op, a, b), field.pick(mix(mix(op, a.print), b.print)));

export const rootOf = (a: Tracked): Tracked => applied(Op.Sqrt, a);

export const cancels = (a: Tracked): boolean => (a.print === 0 && interval.holdsZero(a)) || (a.lo === 0 && a.hi === 0);

/** It is known well enough to divide by. */
export const isClear = (a: Tracked): boolean => interval.widthOf(a) < 0.01 * interval.magnitudeOf(a);
