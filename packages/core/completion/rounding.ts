import type { Strategy } from './choice';

/** How far a value may be rounded, as a share of the local size or in radians: unnoticeably, and hardly at all. */
export const STILL = 1e-6;
export const FINE = 1e-11;
/** By how much it may be tidied, as a share of itself or in degrees. */
export const TIDY = { length: 0.005, angle: 0.5 } as const;
/** Chance seldom puts a length within this share of a round one. */
const EVIDENT = 0.001;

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

/**
 * Whether `short` only cuts off a longer value. A value that was meant to be `short` misses it by far less than a
 * digit.
 */
export function isCutOff(value: number, short: number): boolean {
  const lastDigit = 10 ** (Math.floor(Math.log10(Math.abs(short))) - digitsOf(short) + 1);
  return Math.abs(value - short) > lastDigit / 100;
}

/**
 * The shortest number within a tolerance. A far shorter one wins if it is within `blur`, the error of the drawn
 * positions.
 */
export function meant(value: number, tolerance: number, blur: number): number {
  const [exact, round] = [shortest(value, tolerance), shortest(value, blur)];
  return round !== 0 && digitsOf(round) <= 3 && digitsOf(exact) >= digitsOf(round) + 3 ? round : exact;
}

/** The round number that a value may be tidied to, if there is one. An angle is never made straight: that is a relation. */
export function roundNumberNear(
  value: number,
  yields: 'length' | 'angle',
  rounding: Strategy['rounding'],
): number | undefined {
  if (rounding !== 'tidy' && rounding !== 'evident') return undefined;
  if (yields === 'angle') {
    const round = shortest(value, TIDY.angle);
    return round % 180 !== 0 && (rounding === 'tidy' || round % 15 === 0) ? round : undefined;
  }
  const round = shortest(value, TIDY.length * Math.abs(value));
  const plain = digitsOf(round) < 3 && (Math.abs(round) < 1 || round % 0.5 === 0);
  return rounding === 'tidy' || (plain && Math.abs(round / value - 1) < EVIDENT) ? round : undefined;
}
