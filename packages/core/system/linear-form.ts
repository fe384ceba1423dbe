import Fraction from 'fraction.js';
import type { Constant, Measure, Term } from '../sketch/sketch';

/** A sum of multiples of distinct measures, and a constant. */
export interface LinearForm {
  readonly terms: readonly { readonly measure: Measure; readonly factor: Constant }[];
  readonly constant: number;
}

const constant = (value: number, exact?: Fraction): Constant => ({
  type: 'constant',
  value: exact?.valueOf() ?? value,
  exact,
});
const UNIT = constant(1, new Fraction(1));
const MINUS = constant(-1, new Fraction(-1));

const product = (a: Constant, b: Constant): Constant => constant(a.value * b.value, a.exact && b.exact?.mul(a.exact));
export const quotient = (a: Constant, b: Constant): Constant =>
  a.value === b.value ? UNIT : constant(a.value / b.value, b.exact && a.exact?.div(b.exact));

export const keyOf = ({ word, args }: Measure): string => `${word}(${args.join()})`;

/** `left - right` as a linear form, unless measures are multiplied or stand inside a function. */
export function linearFormOf(left: Term, right: Term): LinearForm | undefined {
  const terms = new Map<string, { measure: Measure; factor: Constant }>();
  let total = 0;
  let largest = 0;
  const add = (term: Term, factor: Constant): boolean => {
    if (term.type === 'constant') {
      total += factor.value * term.value;
      largest = Math.max(largest, Math.abs(factor.value * term.value));
      return true;
    }
    if (term.type === 'measure') {
      const before = terms.get(keyOf(term))?.factor;
      const sum = before
        ? constant(before.value + factor.value, before.exact && factor.exact?.add(before.exact))
        : factor;
      terms.set(keyOf(term), { measure: term, factor: sum });
      return true;
    }
    const [a, b] = term.operands;
    switch (term.operator) {
      case '+':
        return add(a, factor) && add(b, factor);
      case '-':
        return add(a, factor) && add(b, product(MINUS, factor));
      case 'negate':
        return add(a, product(MINUS, factor));
      case '*':
        return a.type === 'constant' ? add(b, product(a, factor)) : b.type === 'constant' && add(a, product(b, factor));
      case '/':
        return b.type === 'constant' && b.value !== 0 && add(a, quotient(factor, b));
      default:
        return false;
    }
  };
  if (!add(left, UNIT) || !add(right, MINUS)) return undefined;
  return {
    terms: [...terms.values()].filter(({ factor }) => factor.value !== 0),
    constant: Math.abs(total) <= 1e-14 * largest ? 0 : total,
  };
}
