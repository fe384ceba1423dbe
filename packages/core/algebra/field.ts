import Fraction from 'fraction.js';

/** The arithmetic in which ranks are decided. */
export interface Field<T> {
  readonly zero: T;
  readonly one: T;
  of(value: Fraction): T;
  add(a: T, b: T): T;
  subtract(a: T, b: T): T;
  multiply(a: T, b: T): T;
  /** Zero gives zero. */
  invert(a: T): T;
  isZero(a: T): boolean;
  /** How good a pivot it is. */
  size(a: T): number;
}

/** A field in which a witness can be built. */
export interface ExactField<T> extends Field<T> {
  /** A value picked by a 32-bit hash. */
  pick(hash: number): T;
  sqrt(a: T): T | undefined;
}

/** The integers modulo a prime below 2^30 that is 3 modulo 4, which makes square roots one power. */
export class PrimeField implements ExactField<number> {
  readonly zero = 0;
  readonly one = 1;
  private readonly reciprocal: number;

  constructor(readonly prime: number) {
    this.reciprocal = 1 / prime;
  }

  of(value: Fraction): number {
    const prime = BigInt(this.prime);
    const size = this.multiply(Number(value.n % prime), this.invert(Number(value.d % prime)));
    return value.s < 0n ? this.subtract(0, size) : size;
  }

  add(a: number, b: number): number {
    const total = (a + b - this.prime) | 0;
    return total + ((total >> 31) & this.prime);
  }

  subtract(a: number, b: number): number {
    const difference = (a - b) | 0;
    return difference + ((difference >> 31) & this.prime);
  }

  /** Floats find the nearest quotient, and 32-bit products then give the remainder exactly. */
  multiply(a: number, b: number): number {
    const rest = (Math.imul(a, b) - Math.imul((a * b * this.reciprocal + 0.5) | 0, this.prime)) | 0;
    return rest + ((rest >> 31) & this.prime);
  }

  invert(a: number): number {
    let rest = this.prime | 0;
    let next = a | 0;
    let factor = 0;
    let nextFactor = 1;
    while (next !== 0) {
      const quotient = (rest / next) | 0;
      const remainder = (rest - Math.imul(quotient, next)) | 0;
      const following = (factor - Math.imul(quotient, nextFactor)) | 0;
      rest = next;
      next = remainder;
      factor = nextFactor;
      nextFactor = following;
    }
    return factor < 0 ? factor + this.prime : factor;
  }

  isZero(a: number): boolean {
    return a === 0;
  }

  size(a: number): number {
    return a === 0 ? 0 : 1;
  }

  pick(hash: number): number {
    return ((hash >>> 0) % this.prime) | 0;
  }

  sqrt(a: number): number | undefined {
    let root = 1;
    for (let power = (this.prime + 1) / 4, base = a; power; power >>= 1, base = this.multiply(base, base)) {
      if (power & 1) root = this.multiply(root, base);
    }
    return this.multiply(root, root) === a ? root : undefined;
  }
}

export const FIRST_FIELD = new PrimeField(1073741783);
/** Confirms what the first finds dependent. */
export const SECOND_FIELD = new PrimeField(1073741723);

/** Exact fractions, picking whole numbers from `-range` to `range`. */
export function rationals(range: number): ExactField<Fraction> {
  return {
    zero: new Fraction(0),
    one: new Fraction(1),
    of: (value) => value,
    add: (a, b) => a.add(b),
    subtract: (a, b) => a.sub(b),
    multiply: (a, b) => a.mul(b),
    invert: (a) => (a.n === 0n ? a : a.inverse()),
    isZero: (a) => a.n === 0n,
    size: (a) => (a.n === 0n ? 0 : 1),
    pick: (hash) => new Fraction(((hash >>> 0) % (2 * range + 1)) - range),
    sqrt: (a) => {
      const root = new Fraction(wholeRoot(a.n), wholeRoot(a.d));
      return root.mul(root).equals(a) ? root : undefined;
    },
  };
}

function wholeRoot(square: bigint): bigint {
  if (square < 2n) return square;
  let root = 1n << BigInt(2 * square.toString(16).length);
  for (let next = (root + square / root) / 2n; next < root; next = (root + square / root) / 2n) root = next;
  return root;
}

/** Floats as a field, for values near 1: whatever is within the tolerance is zero. */
export function floats(tolerance: number): Field<number> {
  return {
    zero: 0,
    one: 1,
    of: (value) => value.valueOf(),
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    multiply: (a, b) => a * b,
    invert: (a) => (a === 0 ? 0 : 1 / a),
    isZero: (a) => Math.abs(a) <= tolerance,
    size: Math.abs,
  };
}
