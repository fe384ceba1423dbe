// The value of a dimension, which Onshape stores only as its author typed it: "(31/64) in", "5.0*millimeter", "#w / 2".
import type { LengthUnit } from '#language';
import { MILLIMETRES } from '../model/units';

/** In millimetres or degrees. `order` is 1 for a length or an angle, 0 for a plain number, 2 for an area. */
export interface Quantity {
  readonly value: number;
  readonly order: number;
}

const LENGTH_WORDS: Readonly<Record<LengthUnit, RegExp>> = {
  mm: /^(mm|millimeters?)$/,
  cm: /^(cm|centimeters?)$/,
  m: /^(m|meters?)$/,
  in: /^(in|inch|inches|")$/,
  ft: /^(ft|foot|feet|')$/,
};

const OTHER_WORDS: readonly [RegExp, Quantity][] = [
  [/^(yd|yards?)$/, { value: 914.4, order: 1 }],
  [/^(deg|degrees?|°)$/, { value: 1, order: 1 }],
  [/^(rad|radians?)$/, { value: 180 / Math.PI, order: 1 }],
  [/^pi$/, { value: Math.PI, order: 0 }],
];

const MOST_TOKENS = 500;

const tokensOf = (expression: string): string[] =>
  expression.match(/(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?|#?[\p{L}_][\p{L}\d_]*|\S/gu) ?? [];

const lengthUnitOf = (word: string): LengthUnit | undefined =>
  (Object.keys(LENGTH_WORDS) as LengthUnit[]).find((unit) => LENGTH_WORDS[unit].test(word.toLowerCase()));

export const lengthUnitsIn = (expression: string): LengthUnit[] =>
  tokensOf(expression).flatMap((token) => lengthUnitOf(token) ?? []);

/** Whether there is no more to it than a number and a unit. */
export const isPlain = (expression: string): boolean => /^[-+]?[\d.]+(e[-+]?\d+)?\s*(\*\s*)?[a-z°]*$/i.test(expression);

/** Nothing, if it uses more than arithmetic, units and the given variables. */
export function evaluate(expression: string, variables: ReadonlyMap<string, Quantity>): Quantity | undefined {
  const tokens = tokensOf(expression);
  if (tokens.length > MOST_TOKENS) return undefined;
  const UNKNOWN = { value: NaN, order: 0 };
  const skip = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;

  function sum(): Quantity {
    let left = product();
    while (tokens[0] === '+' || tokens[0] === '-') {
      const sign = tokens.shift() === '-' ? -1 : 1;
      const right = product();
      left = left.order === right.order ? { ...left, value: left.value + sign * right.value } : UNKNOWN;
    }
    return left;
  }

  /** A unit after a value multiplies it, so that "1/2 in" is half an inch. */
  function product(): Quantity {
    let left = power();
    while (tokens.length > 0 && !['+', '-', ')'].includes(tokens[0])) {
      const divides = skip('/');
      if (!divides && !skip('*') && !constant(tokens[0])) return UNKNOWN;
      const right = power();
      left = divides
        ? { value: left.value / right.value, order: left.order - right.order }
        : { value: left.value * right.value, order: left.order + right.order };
    }
    return left;
  }

  function power(): Quantity {
    if (skip('-')) {
      const { value, order } = power();
      return { value: -value, order };
    }
    const base = atom();
    const exponent = skip('^') ? power().value : 1;
    return { value: base.value ** exponent, order: base.order * exponent };
  }

  function atom(): Quantity {
    const token = tokens.shift() ?? '';
    if (token === '(') {
      const inner = sum();
      return skip(')') ? inner : UNKNOWN;
    }
    if (token.startsWith('#')) return variables.get(token.slice(1)) ?? UNKNOWN;
    return /^[\d.]/.test(token) ? { value: Number(token), order: 0 } : (constant(token) ?? UNKNOWN);
  }

  const result = sum();
  return tokens.length === 0 && Number.isFinite(result.value) ? result : undefined;
}

function constant(word: string): Quantity | undefined {
  const unit = lengthUnitOf(word);
  if (unit) return { value: MILLIMETRES[unit], order: 1 };
  return OTHER_WORDS.find(([spelling]) => spelling.test(word.toLowerCase()))?.[1];
}
