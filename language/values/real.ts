import Fraction from 'fraction.js';

const MOST_DIGITS = 200;
const TOO_LONG = 10n ** BigInt(MOST_DIGITS);

/**
 * A number, kept exactly for as long as it is a fraction times a power of π.
 * The power of π lets `pi/3 rad` come out as exactly 60 degrees.
 */
export class Real {
  static readonly PI = Real.exactly(new Fraction(1), 1);

  private constructor(
    readonly value: number,
    private readonly ratio?: Fraction,
    private readonly pis = 0,
  ) {}

  static roughly(value: number): Real {
    return new Real(value);
  }

  static fraction(numerator: number, denominator = 1): Real {
    return Real.exactly(new Fraction(numerator, denominator));
  }

  /** From a NUMBER of the grammar whose size is within the limits. */
  static written(text: string): Real {
    const value = Number(text);
    if (value === 0) return Real.fraction(0);
    const [, whole, decimals, exponent = '0'] = /^(\d*)\.?(\d*)(?:e(.+))?$/i.exec(text)!;
    const shift = Number(exponent) - decimals.length;
    if (whole.length + decimals.length + Math.abs(shift) > MOST_DIGITS) return new Real(value);
    const [digits, scale] = [BigInt(whole + decimals), 10n ** BigInt(Math.abs(shift))];
    return new Real(value, shift < 0 ? new Fraction(digits, scale) : new Fraction(digits * scale, 1n));
  }

  private static exactly(ratio: Fraction, pis = 0): Real {
    return new Real(ratio.valueOf() * Math.PI ** pis, ratio, ratio.n === 0n ? 0 : pis);
  }

  /** Gives up exactness before the fraction grows slow to work with. */
  private static from(rough: number, ratio: Fraction | undefined, pis: number): Real {
    return ratio && ratio.n < TOO_LONG && ratio.d < TOO_LONG ? Real.exactly(ratio, pis) : new Real(rough);
  }

  /** Its value, where that is known to be rational. */
  get exact(): Fraction | undefined {
    return this.pis === 0 ? this.ratio : undefined;
  }

  negated(): Real {
    return new Real(0 - this.value, this.ratio?.neg(), this.pis);
  }

  plus(other: Real): Real {
    const ratio = this.pis === other.pis && other.ratio ? this.ratio?.add(other.ratio) : undefined;
    return Real.from(this.value + other.value, ratio, this.pis);
  }

  times(other: Real): Real {
    return Real.from(this.value * other.value, other.ratio && this.ratio?.mul(other.ratio), this.pis + other.pis);
  }

  /** The divisor must not be zero. */
  over(other: Real): Real {
    return Real.from(this.value / other.value, other.ratio && this.ratio?.div(other.ratio), this.pis - other.pis);
  }

  /** Not a number where no real power exists. Zero must not be raised to a negative power. */
  toThe(exponent: Real): Real {
    const power = exponent.exact;
    if (this.value < 0 && power && power.d % 2n === 1n) {
      const size = this.negated().toThe(exponent);
      return power.n % 2n === 1n ? size.negated() : size;
    }
    const rough = this.value ** exponent.value;
    if (!this.ratio || !power || this.value < 0 || (this.pis !== 0 && power.d !== 1n)) return new Real(rough);

    const [top, bottom] = [this.ratio.n, this.ratio.d].map((part) => wholeRoot(part, power.d));
    if (top === undefined || bottom === undefined) return new Real(rough);
    if (String(top > bottom ? top : bottom).length * Number(power.n) > MOST_DIGITS * 4) return new Real(rough);
    const ratio = new Fraction(top ** power.n, bottom ** power.n);
    return Real.from(rough, power.s < 0n ? ratio.inverse() : ratio, this.pis * exponent.value);
  }
}

function wholeRoot(whole: bigint, degree: bigint): bigint | undefined {
  if (degree === 1n || whole <= 1n) return whole;
  if (degree > MOST_DIGITS) return undefined;
  const root = BigInt(Math.round(Number(whole) ** (1 / Number(degree))));
  return root ** degree === whole ? root : undefined;
}
