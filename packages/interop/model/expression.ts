// Other programs' formulas, as expressions of the language. Every number is bare: in the file's unit, or in degrees.
import { type Formula, formula, type Parameter } from './formula';
import { Inexpressible } from './entities';

export interface Expression {
  readonly value: number;
  readonly formula: Formula;
  /** 0 for a sum, 1 for a product or a sign, 2 for a power, and 3 for what needs no brackets anywhere. */
  readonly precedence: number;
}

export interface Dialect {
  /** A name with all that qualifies it, as the start of a pattern. */
  readonly name: RegExp;
  /** Whether `1/2 in` is one over two inches, and not half an inch. */
  readonly hasTightUnits: boolean;
  /** The size of the file's unit of length. */
  readonly millimetres: number;
  resolve(name: string): Expression | undefined;
}

const UNITS: readonly (readonly [RegExp, 'length' | 'angle', number])[] = [
  [/^(um|µm)$/, 'length', 1e-3],
  [/^(mm|millimeters?)$/, 'length', 1],
  [/^(cm|centimeters?)$/, 'length', 10],
  [/^dm$/, 'length', 100],
  [/^(m|meters?)$/, 'length', 1000],
  [/^(thou|mil)$/, 'length', 0.0254],
  [/^(in|inch|inches|")$/, 'length', 25.4],
  [/^(ft|foot|feet|')$/, 'length', 304.8],
  [/^(yd|yards?)$/, 'length', 914.4],
  [/^(deg|degrees?|°)$/, 'angle', 1],
  [/^(rad|radians?)$/, 'angle', 180 / Math.PI],
];

const unitOf = (word = ''): (typeof UNITS)[number] | undefined =>
  UNITS.find(([spelling]) => spelling.test(word.toLowerCase()));

/** The size of each unit of length that a formula names, in millimetres. */
export const lengthUnitsIn = (text: string): number[] =>
  (text.match(/#?\p{L}+|["']/gu) ?? []).map(unitOf).flatMap((unit) => (unit?.[1] === 'length' ? unit[2] : []));

export const literal = (value: number): Expression => ({
  value,
  formula: formula`${value}`,
  precedence: value < 0 ? 1 : 3,
});

export const isLiteral = ({ formula: pieces }: Expression): boolean =>
  pieces.filter((piece) => piece !== '').every((piece) => typeof piece !== 'string' && piece.type === 'number');

export function parameter(name: string, { value, formula: definition }: Expression): Expression {
  const piece: Parameter = { type: 'parameter', name, value: definition };
  return { value, formula: [piece], precedence: 3 };
}

const within = (least: number, { formula: inner, precedence }: Expression): Formula =>
  precedence < least ? formula`(${inner})` : inner;

export const negated = (a: Expression): Expression =>
  isLiteral(a) ? literal(-a.value) : { value: -a.value, formula: formula`-${within(3, a)}`, precedence: 1 };

const OPERATORS: Readonly<Record<string, readonly [precedence: number, apply: (a: number, b: number) => number]>> = {
  '+': [0, (a, b) => a + b],
  '-': [0, (a, b) => a - b],
  '*': [1, (a, b) => a * b],
  '/': [1, (a, b) => a / b],
  '^': [2, (a, b) => a ** b],
};

export function combine(a: Expression, operator: string, b: Expression): Expression {
  const [precedence, apply] = OPERATORS[operator];
  const [left, right] = [
    within(precedence === 2 ? 3 : precedence, a),
    within(b.value < 0 && isLiteral(b) ? 3 : precedence + 1, b),
  ];
  return {
    value: apply(a.value, b.value),
    formula: [...left, precedence === 2 ? '^' : ` ${operator} `, ...right],
    precedence,
  };
}

const RADIAN = Math.PI / 180;

/** Those that the language has too, by how many values they take: 0 for any number. */
const FUNCTIONS = new Map<string, readonly [number, (...values: number[]) => number]>([
  ['sqrt', [1, Math.sqrt]],
  ['abs', [1, Math.abs]],
  ['floor', [1, Math.floor]],
  ['min', [0, Math.min]],
  ['max', [0, Math.max]],
  ...(['sin', 'cos', 'tan'] as const).flatMap((word) => [
    [word, [1, (x: number): number => Math[word](x * RADIAN)]] as const,
    [`a${word}`, [1, (x: number): number => Math[`a${word}`](x) / RADIAN]] as const,
  ]),
]);

class Unreadable extends Error {}

/** @throws Unreadable if the language has no such function. */
export function applied(word: string, args: readonly Expression[]): Expression {
  const [a, b] = args;
  if (word === 'pow' && b) return combine(a, '^', b);
  if (word === 'hypot' && b)
    return applied('sqrt', [
      args.map((each) => combine(each, '^', literal(2))).reduce((sum, each) => combine(sum, '+', each)),
    ]);
  if (word === 'ceil') return negated(applied('floor', [negated(a)]));
  if (word === 'round') return applied('floor', [combine(a, '+', literal(0.5))]);
  const [count, apply] = FUNCTIONS.get(word) ?? [];
  if (!apply || (count && count !== args.length)) throw new Unreadable();
  const list = args.flatMap((each, i) => [i ? ', ' : '', ...each.formula]);
  return { value: apply(...args.map(({ value }) => value)), formula: [`${word}(`, ...list, ')'], precedence: 3 };
}

const MOST_TOKENS = 500;

/** Nothing, if it uses more than arithmetic, units, the usual functions and names that are known. */
export function readExpression(text: string, dialect: Dialect): Expression | undefined {
  const tokens: string[] =
    text.match(new RegExp(`(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|${dialect.name.source}|\\S`, 'gu')) ?? [];
  const skip = (...some: string[]): string | undefined => (some.includes(tokens[0]) ? tokens.shift() : undefined);

  function inUnit(amount: Expression): Expression {
    const [, kind, size] = unitOf(tokens.shift())!;
    const factor = kind === 'length' ? size / dialect.millimetres : size;
    if (factor === 1) return amount;
    return isLiteral(amount) ? literal(amount.value * factor) : combine(amount, '*', literal(factor));
  }

  function sum(): Expression {
    let left = product();
    for (let sign; (sign = skip('+', '-'));) left = combine(left, sign, product());
    return left;
  }

  function product(): Expression {
    for (let left = power(); ;) {
      if (tokens[0] === '*' && unitOf(tokens[1]) && tokens[2] !== '^') tokens.shift();
      const operator = skip('*', '/');
      if (operator) left = combine(left, operator, power());
      else if (unitOf(tokens[0])) left = inUnit(left);
      else return left;
    }
  }

  function power(): Expression {
    if (skip('-')) return negated(power());
    skip('+');
    const bare = atom();
    const base = dialect.hasTightUnits && unitOf(tokens[0]) ? inUnit(bare) : bare;
    return skip('^') ? combine(base, '^', power()) : base;
  }

  function closed<T>(inner: T): T {
    if (!skip(')')) throw new Unreadable();
    return inner;
  }

  function atom(): Expression {
    if (skip('(')) return closed(sum());
    if (unitOf(tokens[0])) return inUnit(literal(1));
    const token = tokens.shift() ?? '';
    if (/^\.?\d/.test(token) && Number.isFinite(Number(token))) return literal(Number(token));
    if (skip('(')) {
      const args = [sum()];
      while (skip(',', ';')) args.push(sum());
      return closed(applied(token, args));
    }
    const found =
      token.toLowerCase() === 'pi' ? { value: Math.PI, formula: ['pi'], precedence: 3 } : dialect.resolve(token);
    if (!found) throw new Unreadable();
    return found;
  }

  try {
    const result = tokens.length <= MOST_TOKENS ? sum() : undefined;
    return tokens.length === 0 && Number.isFinite(result?.value) ? result : undefined;
  } catch (error) {
    if (error instanceof Unreadable || error instanceof Inexpressible) return undefined;
    throw error;
  }
}

/** Whichever has the wanted value, if any: the expression, its negative, or for an angle 360 minus or plus it. */
export function giving(
  wanted: number,
  expression: Expression | undefined,
  isAngle: boolean = false,
): Formula | undefined {
  if (!expression || isLiteral(expression)) return undefined;
  const rests = isAngle ? ['-', '+'].map((sign) => combine(literal(360), sign, expression)) : [];
  const fits = ({ value }: Expression): boolean => Math.abs(value - wanted) <= 1e-9 * Math.max(1, Math.abs(wanted));
  const found = [expression, negated(expression), ...rests].find(fits);
  return found && [{ type: 'expression', formula: found.formula, value: wanted }];
}
