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
export interface Fingerprinted extends Interval {
  readonly fingerprint: number;
}

const HALF_PRINT = field.invert(2);
const bits = new Float64Array(1);
const words = new Int32Array(bits.buffer);

export const withFingerprint = ({ lo, hi }: Interval, fingerprint: number): Fingerprinted => ({ lo, hi, fingerprint });

function hashOf(value: number): number {
  bits[0] = value;
  return mix(words[0], words[1]);
}

/** A float as an exact interval. Small whole numbers and halves have their true fingerprint, and any other a hash. */
export function given(value: number): Fingerprinted {
  const twice = Math.abs(2 * value);
  if (!Number.isInteger(twice) || twice >= field.prime)
    return { lo: value, hi: value, fingerprint: field.pick(hashOf(value)) };
  const size = field.multiply(twice, HALF_PRINT);
  return { lo: value, hi: value, fingerprint: value < 0 ? field.subtract(0, size) : size };
}

export const constantOf = (constant: Expr): Fingerprinted =>
  withFingerprint(intervals.constant(constant), given(constant.value).fingerprint);

/** A value that comes from no formula, such as a root found by bisection. Its fingerprint is a hash. */
export const withRandomFingerprint = (range: Interval, slot: number): Fingerprinted =>
  withFingerprint(range, field.pick(mix(hashOf(range.lo), slot)));

export const boxWithRandomFingerprints = (box: readonly Interval[], slots: readonly number[]): Fingerprinted[] =>
  box.map((range, i) => withRandomFingerprint(range, slots[i]));

export const NIL = given(0);
export const UNITY = given(1);

export const plus = (a: Fingerprinted, b: Fingerprinted): Fingerprinted =>
  withFingerprint(interval.add(a, b), field.add(a.fingerprint, b.fingerprint));
export const negated = (a: Fingerprinted): Fingerprinted => ({
  lo: -a.hi,
  hi: -a.lo,
  fingerprint: field.subtract(0, a.fingerprint),
});
export const inverse = (a: Fingerprinted): Fingerprinted =>
  withFingerprint(interval.divide(UNITY, a), field.invert(a.fingerprint));
export const times = (a: Fingerprinted, b: Fingerprinted): Fingerprinted =>
  a === UNITY
    ? b
    : b === UNITY
      ? a
      : withFingerprint(interval.multiply(a, b), field.multiply(a.fingerprint, b.fingerprint));

/** An operation that the prime field lacks, such as a square root. The fingerprint is a hash of the operands'. */
export const applied = (op: Op, a: Fingerprinted, b: Fingerprinted = a): Fingerprinted =>
  withFingerprint(intervals.apply(op, a, b), field.pick(mix(mix(op, a.fingerprint), b.fingerprint)));

export const rootOf = (a: Fingerprinted): Fingerprinted => applied(Op.Sqrt, a);

export const cancels = (a: Fingerprinted): boolean =>
  (a.fingerprint === 0 && interval.holdsZero(a)) || (a.lo === 0 && a.hi === 0);

/** It is known well enough to divide by. */
export const isClear = (a: Fingerprinted): boolean => interval.widthOf(a) < 0.01 * interval.magnitudeOf(a);
