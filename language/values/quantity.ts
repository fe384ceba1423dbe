// Arithmetic on values that have a dimension, and may hold measures. Each function rejects what makes no sense.
import type { Measure, Operation, Operator, Term } from '#core';
import { limits } from '../limits';
import { count, quoted } from '../phrases';
import type { Span } from '../range';
import { Rejection } from '../rejection';
import { BARE, common, describe, type Dimension, DIMENSIONS, isBare, product, raised } from './dimension';
import type { MathFunction } from './functions';
import { Real } from './real';

export interface Quantity {
  /** A number, or what to work out from the geometry. */
  readonly amount: Real | Measure | Operation;
  readonly dimension: Dimension;
  /** How many operations `amount` holds. */
  readonly operations?: number;
}

export function realOf({ amount }: Quantity): Real | undefined {
  return amount instanceof Real ? amount : undefined;
}

export function termOf({ amount }: Quantity): Term {
  if (!(amount instanceof Real)) return amount;
  const { value, exact } = amount;
  return exact ? { type: 'constant', value, exact } : { type: 'constant', value };
}

export function literal(text: string, span: Span): Quantity {
  return { amount: Real.written(checkedNumber(text, span)), dimension: BARE };
}

const LARGEST = 10 ** limits.largestExponent;
const SMALLEST = Number(`1e${limits.smallestExponent}`);

/** A NUMBER of the grammar as JavaScript spells it. */
export function checkedNumber(text: string, span: Span): string {
  const plain = text.replace('−', '-');
  const value = Number(plain);
  checkSize(value === 0 && /^[^e]*[1-9]/i.test(plain) ? Number.MIN_VALUE : value, span);
  return plain;
}

function checkSize(value: number, span: Span): void {
  if (Math.abs(value) > LARGEST) {
    throw new Rejection('too-large', `This number is too large: the limit is 1e${limits.largestExponent}.`, span);
  }
  if (value !== 0 && Math.abs(value) < SMALLEST) {
    throw new Rejection('too-large', `This number is too tiny: the limit is 1e${limits.smallestExponent}.`, span);
  }
}

/** Works out the operation now if no operand holds a measure, and leaves it to the engine otherwise. */
function operate(
  operator: Operator,
  operands: readonly Quantity[],
  dimension: Dimension,
  span: Span,
  fold: (...reals: Real[]) => Real,
): Quantity {
  const reals = operands.map(realOf);
  if (reals.every((real) => real !== undefined)) {
    const amount = fold(...reals);
    checkSize(amount.value, span);
    return { amount, dimension };
  }
  const operations = operands.reduce((sum, operand) => sum + (operand.operations ?? 0), 1);
  if (operations > limits.operations) {
    const most = count(limits.operations, 'operation');
    throw new Rejection('too-large', `This expression is too long: the limit is ${most} on measures.`, span);
  }
  return { amount: { type: 'operation', operator, operands: operands.map(termOf) }, dimension, operations };
}

function shared(a: Quantity, b: Quantity, verb: string, span: Span): Dimension {
  const dimension = common(a.dimension, b.dimension);
  if (dimension) return dimension;
  throw new Rejection('bad-value', `This ${verb} ${describe(a.dimension)} and ${describe(b.dimension)}.`, span);
}

export function negated(a: Quantity, span: Span): Quantity {
  return operate('negate', [a], a.dimension, span, (x) => x.negated());
}

export function combined(a: Quantity, operator: '+' | '-' | '*' | '/', b: Quantity, span: Span): Quantity {
  switch (operator) {
    case '+':
      return operate('+', [a, b], shared(a, b, 'adds', span), span, (x, y) => x.plus(y));
    case '-':
      return operate('-', [a, b], shared(a, b, 'takes the difference of', span), span, (x, y) => x.plus(y.negated()));
    case '*':
      return operate('*', [a, b], product(a.dimension, b.dimension), span, (x, y) => x.times(y));
    case '/':
      if (realOf(b)?.value === 0) throw new Rejection('bad-value', 'This divides by zero.', span);
      return operate('/', [a, b], product(a.dimension, raised(b.dimension, -1)), span, (x, y) => x.over(y));
  }
}

export function power(base: Quantity, exponent: Quantity, span: Span): Quantity {
  const reject = (message: string): Rejection => new Rejection('bad-value', message, span);
  if (!isBare(exponent.dimension)) {
    throw reject(`An exponent cannot be ${describe(exponent.dimension)}. To give a power a unit, write \`(2^3) mm\`.`);
  }
  const times = realOf(exponent)?.value;
  if (times !== undefined && Math.abs(times) > limits.operations && !realOf(base)) {
    throw new Rejection('too-large', `This power of a measure is too high: the limit is ${limits.operations}.`, span);
  }
  return operate('^', [base, exponent], raised(base.dimension, times ?? 0), span, (x, y) => {
    if (x.value === 0 && y.value < 0) throw reject('This divides by zero.');
    const result = x.toThe(y);
    if (Number.isNaN(result.value)) throw reject('A negative number has no such power.');
    if (result.value === 0 && x.value !== 0) checkSize(Number.MIN_VALUE, span);
    return result;
  });
}

export function applied(fn: MathFunction, [first, ...others]: readonly Quantity[], span: Span): Quantity {
  const fold = (...reals: Real[]): Real => {
    const result = fn.apply(...reals);
    if (Number.isNaN(result.value)) throw new Rejection('bad-value', `${quoted(fn.word)} needs ${fn.needs}.`, span);
    return result;
  };
  if (others.length === 0) return operate(fn.word, [first], resultOf(fn, first.dimension, span), span, fold);
  return others.reduce((a, b) => operate(fn.word, [a, b], shared(a, b, 'compares', span), span, fold), first);
}

function resultOf({ word, effect }: MathFunction, given: Dimension, span: Span): Dimension {
  if (effect === 'keeps') return given;
  // The root of a length times a bare number is a length, as in `sqrt(w * radius(c))`.
  if (effect === 'root') return given.hasBareFactor && given.length === 1 ? given : raised(given, 1 / 2);

  const [takes, gives] = effect === 'from angle' ? [DIMENSIONS.angle, BARE] : [BARE, DIMENSIONS.angle];
  // In `atan(dy(A, B) / w)` the bare number is a length, which leaves a ratio.
  const fits = effect === 'from angle' ? common(given, takes) : isBare(given) || (given.hasBareFactor && !given.angle);
  if (fits) return gives;
  throw new Rejection('bad-value', `${quoted(word)} takes ${describe(takes)}, but this is ${describe(given)}.`, span);
}
