import { magnitudeOf } from '../algebra/interval';
import { cancels, given, inverse, isClear, negated, NIL, plus, times, type Fingerprinted, UNITY } from './fingerprint';

/** A product of unknowns, each a letter, in order: `aab` is a²b. */
export type Monomial = string;

export const letterOf = (index: number): Monomial => String.fromCharCode(97 + index);

export const indexOfLetter = (letter: Monomial): number => letter.charCodeAt(0) - 97;

const productOf = (a: Monomial, b: Monomial): Monomial =>
  !a || !b || a[a.length - 1] <= b[0] ? a + b : [...(a + b)].sort().join('');

/** A polynomial whose coefficients are intervals. It is never changed once it is made. */
export class Polynomial {
  static readonly ZERO = new Polynomial();
  static readonly ONE = Polynomial.constant(UNITY);

  private constructor(readonly terms: Map<Monomial, Fingerprinted> = new Map()) {}

  static constant(value: Fingerprinted): Polynomial {
    return new Polynomial().add('', value);
  }

  static unknown(letter: Monomial, factor: Fingerprinted = UNITY): Polynomial {
    return new Polynomial().add(letter, factor);
  }

  get degree(): number {
    let degree = 0;
    for (const monomial of this.terms.keys()) degree = Math.max(degree, monomial.length);
    return degree;
  }

  /** Its value, if it has no unknown. */
  get value(): Fingerprinted | undefined {
    return this.terms.size > Number(this.terms.has('')) ? undefined : this.coefficient('');
  }

  get largest(): number {
    let largest = 0;
    for (const coefficient of this.terms.values()) largest = Math.max(largest, magnitudeOf(coefficient));
    return largest;
  }

  get letters(): string[] {
    return [...new Set([...this.terms.keys()].join(''))];
  }

  coefficient(monomial: Monomial): Fingerprinted {
    return this.terms.get(monomial) ?? NIL;
  }

  /** Of the monomials that pass a test and can be divided by, the one with the largest coefficient. */
  pivot(test: (monomial: Monomial) => boolean): Monomial | undefined {
    let best: Monomial | undefined;
    let largest = 0;
    for (const [monomial, coefficient] of this.terms) {
      if (magnitudeOf(coefficient) <= largest || !isClear(coefficient) || !test(monomial)) continue;
      best = monomial;
      largest = magnitudeOf(coefficient);
    }
    return best;
  }

  plus(other: Polynomial, factor: Fingerprinted = UNITY): Polynomial {
    const sum = new Polynomial(new Map(this.terms));
    for (const [monomial, coefficient] of other.terms) sum.add(monomial, times(coefficient, factor));
    return sum;
  }

  minus(other: Polynomial): Polynomial {
    const difference = new Polynomial(new Map(this.terms));
    for (const [monomial, coefficient] of other.terms) difference.add(monomial, negated(coefficient));
    return difference;
  }

  scaled(factor: Fingerprinted): Polynomial {
    return Polynomial.ZERO.plus(this, factor);
  }

  times(other: Polynomial): Polynomial {
    if (this === Polynomial.ONE || other === Polynomial.ONE) return this === Polynomial.ONE ? other : this;
    const product = new Polynomial();
    for (const [a, first] of this.terms)
      for (const [b, second] of other.terms) product.add(productOf(a, b), times(first, second));
    return product;
  }

  /** With the same zeros, and no coefficient much above 1. */
  normalised(): Polynomial {
    return this.terms.size ? this.scaled(given(1 / this.largest)) : this;
  }

  /** What multiplies a power of an unknown. */
  factorOf(letter: Monomial, power: number): Polynomial {
    const factor = new Polynomial();
    for (const [monomial, coefficient] of this.terms) {
      const rest = monomial.replaceAll(letter, '');
      if (monomial.length - rest.length === power) factor.add(rest, coefficient);
    }
    return factor;
  }

  /** What a monomial equals where the polynomial is zero. */
  solvedFor(monomial: Monomial): Polynomial {
    return this.without(monomial).scaled(negated(inverse(this.coefficient(monomial))));
  }

  without(monomial: Monomial): Polynomial {
    const rest = new Polynomial(new Map(this.terms));
    rest.terms.delete(monomial);
    return rest;
  }

  substituted(letter: Monomial, by: Polynomial): Polynomial {
    const result = new Polynomial();
    const powers = [Polynomial.ONE];
    for (const [monomial, coefficient] of this.terms) {
      const rest = monomial.includes(letter) ? monomial.replaceAll(letter, '') : monomial;
      const power = monomial.length - rest.length;
      while (powers.length <= power) powers.push(powers[powers.length - 1].times(by));
      for (const [other, factor] of powers[power].terms) result.add(productOf(rest, other), times(coefficient, factor));
    }
    return result;
  }

  private add(monomial: Monomial, coefficient: Fingerprinted): this {
    const before = this.terms.get(monomial);
    const sum = before ? plus(before, coefficient) : coefficient;
    if (cancels(sum)) this.terms.delete(monomial);
    else this.terms.set(monomial, sum);
    return this;
  }
}
