/** All the real numbers from `lo` to `hi`. Every operation rounds outwards, so the true result is always inside. */
export interface Interval {
  readonly lo: number;
  readonly hi: number;
}

export const EMPTY: Interval = { lo: Infinity, hi: -Infinity };
const ENTIRE: Interval = { lo: -Infinity, hi: Infinity };
export const NOT_NEGATIVE: Interval = { lo: 0, hi: Infinity };

const [LESS, MORE] = [1 - Number.EPSILON, 1 + Number.EPSILON];
/** The library's sines, logarithms and the like are good to a unit or two in the last place. */
const LIBRARY_ERROR = 4 * Number.EPSILON;

/** Moves each end of a rounded result out by at least one unit in the last place. */
export const outwards = (lo: number, hi: number): Interval => ({
  lo: lo > 0 ? Math.min(lo * LESS, Number.MAX_VALUE) : lo * MORE,
  hi: hi < 0 ? Math.max(hi * LESS, -Number.MAX_VALUE) : hi * MORE,
});

export const exactly = (value: number): Interval => ({ lo: value, hi: value });
export const around = (centre: number, radius: number): Interval => outwards(centre - radius, centre + radius);
const roughly = (lo: number, hi: number): Interval =>
  outwards(
    lo * (lo > 0 ? 1 - LIBRARY_ERROR : 1 + LIBRARY_ERROR),
    hi * (hi > 0 ? 1 + LIBRARY_ERROR : 1 - LIBRARY_ERROR),
  );

export const PI = outwards(Math.PI, Math.PI);
const TAU = outwards(2 * Math.PI, 2 * Math.PI);

export const isEmpty = ({ lo, hi }: Interval): boolean => !(lo <= hi);
export const holdsZero = ({ lo, hi }: Interval): boolean => lo <= 0 && hi >= 0;
export const midOf = ({ lo, hi }: Interval): number => lo / 2 + hi / 2;
export const widthOf = ({ lo, hi }: Interval): number => hi - lo;
export const magnitudeOf = ({ lo, hi }: Interval): number => Math.max(-lo, hi);

export const meet = (a: Interval, b: Interval): Interval =>
  a.lo >= b.lo && a.hi <= b.hi ? a : { lo: Math.max(a.lo, b.lo), hi: Math.min(a.hi, b.hi) };

export const hull = (a: Interval, b: Interval): Interval =>
  isEmpty(a) ? b : isEmpty(b) ? a : { lo: Math.min(a.lo, b.lo), hi: Math.max(a.hi, b.hi) };

export const negate = ({ lo, hi }: Interval): Interval => ({ lo: -hi, hi: -lo });
export const add = (a: Interval, b: Interval): Interval => outwards(a.lo + b.lo, a.hi + b.hi);
export const subtract = (a: Interval, b: Interval): Interval => outwards(a.lo - b.hi, a.hi - b.lo);

export function multiply(a: Interval, b: Interval): Interval {
  // Zero times an end that is infinite is zero.
  const p = a.lo * b.lo || 0;
  const q = a.lo * b.hi || 0;
  const r = a.hi * b.lo || 0;
  const s = a.hi * b.hi || 0;
  return outwards(Math.min(p, q, r, s), Math.max(p, q, r, s));
}

export function square(a: Interval): Interval {
  const least = Math.max(0, a.lo, -a.hi);
  const most = magnitudeOf(a);
  return outwards(least * least, most * most);
}

export function divide(a: Interval, b: Interval): Interval {
  if (b.lo > 0 || b.hi < 0) return multiply(a, outwards(1 / b.hi, 1 / b.lo));
  return factorWithin(ENTIRE, a, b);
}

/** The part of `bound` that, times some of `other`, gives some of `product`. */
export function factorWithin(bound: Interval, product: Interval, other: Interval): Interval {
  if (!holdsZero(other)) return meet(bound, divide(product, other));
  if (holdsZero(product)) return bound;
  const above = other.hi > 0 ? multiply(product, outwards(1 / other.hi, Infinity)) : EMPTY;
  const below = other.lo < 0 ? multiply(product, outwards(-Infinity, 1 / other.lo)) : EMPTY;
  return hull(meet(bound, above), meet(bound, below));
}

export const sqrt = ({ lo, hi }: Interval): Interval =>
  hi < 0 ? EMPTY : outwards(Math.sqrt(Math.max(lo, 0)), Math.sqrt(hi));

export const exp = ({ lo, hi }: Interval): Interval => roughly(Math.exp(lo), Math.exp(hi) + Number.MIN_VALUE);

export const log = ({ lo, hi }: Interval): Interval =>
  hi <= 0 ? EMPTY : roughly(Math.log(Math.max(lo, 0)), Math.log(hi));

/** Zero counts as positive. */
export const sign = ({ lo, hi }: Interval): Interval => ({ lo: lo < 0 ? -1 : 1, hi: hi < 0 ? -1 : 1 });

export const cos = (angle: Interval): Interval => wave(angle, Math.cos, 0);
export const sin = (angle: Interval): Interval => wave(angle, Math.sin, Math.PI / 2);

function wave(angle: Interval, at: (angle: number) => number, crest: number): Interval {
  if (!(widthOf(angle) < TAU.lo)) return { lo: -1, hi: 1 };
  const passes = (place: number): boolean => {
    const turns = divide(subtract(angle, roughly(place, place)), TAU);
    return Math.ceil(turns.lo) <= turns.hi;
  };
  const [first, last] = [at(angle.lo), at(angle.hi)];
  const ends = roughly(Math.min(first, last), Math.max(first, last));
  return { lo: passes(crest + Math.PI) ? -1 : ends.lo, hi: passes(crest) ? 1 : ends.hi };
}

/** From -π to π. All of that, if the box touches the origin or the negative x axis. */
export function atan2(y: Interval, x: Interval): Interval {
  if (x.lo <= 0 && holdsZero(y)) return { lo: -PI.hi, hi: PI.hi };
  const corners = [Math.atan2(y.lo, x.lo), Math.atan2(y.lo, x.hi), Math.atan2(y.hi, x.lo), Math.atan2(y.hi, x.hi)];
  return roughly(Math.min(...corners), Math.max(...corners));
}

/** The same angle from 0 to 2π. */
export const turn = (y: Interval, x: Interval): Interval => add(PI, atan2(negate(y), negate(x)));

/** An angle brought into -π to π. */
export function wrap(angle: Interval): Interval {
  const wrapped = subtract(angle, multiply(TAU, exactly(Math.round(midOf(angle) / TAU.lo) || 0)));
  return wrapped.lo > -PI.lo && wrapped.hi < PI.lo ? wrapped : { lo: -PI.hi, hi: PI.hi };
}

/** The part of `bound` that differs from some of `angle` by whole turns. */
export function unwrapWithin(bound: Interval, angle: Interval): Interval {
  const turns = divide(subtract(bound, angle), TAU);
  const whole = { lo: Math.ceil(turns.lo), hi: Math.floor(turns.hi) };
  return isEmpty(whole) ? EMPTY : meet(bound, add(angle, multiply(TAU, whole)));
}
