import type { ValueKind } from '../document';
import { adviceOn, describeNamed } from '../elaboration/members';
import type { Context, ScopeFrame } from '../elaboration/model';
import type { Call, Chain, Declared, Expression, Use, WithUnit } from '../generated/ast';
import { indefinite, quoted } from '../phrases';
import { type Span, spanning, spanOf } from '../range';
import { Rejection } from '../rejection';
import { decimalCommaIn } from '../syntax/syntax-errors';
import { tokenize } from '../syntax/tokens';
import { BARE, common, describe, DIMENSIONS, isBare } from '../values/dimension';
import {
  type CountingFunction,
  countingFunctions,
  isPi,
  type MathFunction,
  mathFunctions,
  positionFunctions,
} from '../values/functions';
import { applied, checkedNumber, combined, literal, negated, power, type Quantity, realOf } from '../values/quantity';
import { Real } from '../values/real';
import { oneOf } from '../values/units';
import { isCatalogWord } from '../words';
import { type Called, resolveCall, textOf, unknownName } from './call';
import { doubtChain, doubtDivision, doubtRadians, doubtUnit } from './ambiguities';

export function evaluate(node: Expression, context: Context): Quantity {
  const span = spanOf(node);
  switch (node.$type) {
    case 'Literal':
      return literal(node.text, span);
    case 'Use':
      return valueOfName(node, context);
    case 'Call':
      return evaluateCall(node, context);
    case 'Chain':
      return evaluateChain(node, context);
    case 'WithUnit':
      doubtUnit(node, context);
      return withUnit(evaluate(node.amount, context), node, context);
    case 'Signed':
      return node.sign === '-' ? negated(evaluate(node.operand, context), span) : evaluate(node.operand, context);
    case 'Power':
      if (node.base.$type === 'WithUnit') {
        const advice = 'Write `(5 mm)^2` for the square of a length, or `5 mm * 1 mm` for five square millimetres.';
        throw new Rejection('bad-value', `A unit cannot have a power. ${advice}`, span);
      }
      return power(evaluate(node.base, context), evaluate(node.exponent, context), span);
    case 'Group':
      if (node.items.length === 1) return evaluate(node.items[0], context);
      throw decimalComma(node, context) ?? new Rejection('bad-value', 'A number is needed here, not a position.', span);
  }
}

function valueOfName(use: Use, context: Context): Quantity {
  const named = context.resolve(use);
  if (named?.type === 'value') return named.quantity;
  if (isPi(use.target.$refText) && use.steps.length === 0) return { amount: Real.PI, dimension: { ...BARE, pis: 1 } };
  if (!named) throw unknownName(use, { wanted: 'value' });

  const written = textOf(use, context);
  const advice = { label: ' To use a value twice, name it with `param`.', entity: ' Use a measure of it.' };
  const rest = named.type === 'label' || named.type === 'entity' ? advice[named.type] : adviceOn(named, written);
  throw new Rejection('bad-value', `${quoted(written)} is ${describeNamed(named)}, not a value.${rest}`, spanOf(use));
}

const FUNCTIONS = new Map([...mathFunctions, ...countingFunctions].map((each) => [each.word, each]));

export function functionOf(call: Call): MathFunction | CountingFunction | undefined {
  return FUNCTIONS.get(call.word.text.toLowerCase());
}

export function givesPosition({ word }: Call): boolean {
  return positionFunctions.some((each) => each.word === word.text.toLowerCase());
}

function counted(fn: CountingFunction, call: Call, context: Context): Quantity {
  const reject = (message: string): Rejection => new Rejection('wrong-arguments', message, spanOf(call));
  if (call.args.length !== fn.takes.length) throw reject(`Write it like this: \`${fn.word}(${fn.takes.join(', ')})\`.`);
  const args = call.args.map((arg) => evaluateConstant(arg, context, quoted(fn.word)));
  const [first, second = first] = args;
  // The quotient checks that the divisor is not zero.
  if (args.length > 1) combined(first, '/', second, spanOf(call));
  return {
    amount: fn.apply(...args.map((arg) => realOf(arg)!)),
    dimension: combined(first, '-', second, spanOf(call)).dimension,
  };
}

/** `atan(1, 2)` is a habit from other languages, which disagree on the order. */
function ratioOfTwo(call: Call, context: Context): Rejection | undefined {
  if (call.word.text.toLowerCase() !== 'atan' || call.args.length !== 2) return undefined;
  const [rise, run] = call.args.map((arg) =>
    arg.$type === 'Chain' ? `(${textOf(arg, context)})` : textOf(arg, context),
  );
  const replacement = `atan(${rise} / ${run})`;
  const message = `\`atan\` takes one value, the ratio. For a rise and a run, write ${quoted(replacement)}.`;
  return new Rejection('wrong-arguments', message, spanOf(call), { replacement });
}

function evaluateCall(call: Call, context: Context): Quantity {
  const fn = functionOf(call);
  if (fn && !('effect' in fn)) return counted(fn, call, context);
  if (fn) {
    const takesMany = fn.takes.length > 1;
    if (takesMany ? call.args.length < 2 : call.args.length !== 1) {
      const message = `${quoted(fn.word)} takes ${takesMany ? 'two or more values' : 'one value'}.`;
      throw (
        ratioOfTwo(call, context) ??
        decimalComma(call, context) ??
        new Rejection('wrong-arguments', message, spanOf(call))
      );
    }
    const args = call.args.map((arg) => evaluate(arg, context));
    if (fn.effect === 'from angle') doubtRadians(args[0], spanOf(call.args[0]), context);
    return applied(fn, args, spanOf(call));
  }
  if (givesPosition(call)) throw new Rejection('bad-value', 'A number is needed here, not a position.', spanOf(call));

  if (context.constantPlace && isCatalogWord(call.word.text)) {
    const advice = 'To tie measures together, write an equation between them.';
    throw new Rejection('bad-value', `${context.constantPlace} cannot depend on a measure. ${advice}`, spanOf(call));
  }
  const called = resolveCall(call, context);
  if (!called.signature.yields) {
    const message = `${quoted(called.signature.word)} is a constraint and has no value. It stands alone on its line.`;
    throw new Rejection('wrong-arguments', message, spanOf(call));
  }
  return measureOf(called, call, context);
}

/** A measure as a quantity. The engine gives lengths in the sketch's unit, so they are converted to this file's. */
export function measureOf(
  { signature: { word, yields }, args }: Called,
  call: Call,
  { unit, sketchUnit }: Context,
): Quantity {
  const measure: Quantity = { amount: { type: 'measure', word, args }, dimension: DIMENSIONS[yields!] };
  if (unit === sketchUnit || yields !== 'length') return measure;
  const converted = combined(measure, '*', { amount: oneOf(sketchUnit, unit).size, dimension: BARE }, spanOf(call));
  return { ...converted, dimension: measure.dimension };
}

function evaluateChain(chain: Chain, context: Context): Quantity {
  const { operands, operators } = chain;
  doubtChain(chain, context);
  let result = evaluate(operands[0], context);
  const divisions: [dividend: Quantity, span: Span, divisor: WithUnit][] = [];
  operators.forEach((operator, index) => {
    const [before, operand] = [operands[index], operands[index + 1]];
    const span = spanning(spanOf(operands[0]), spanOf(operand));
    // In `1/2 in` the unit belongs to the fraction, where the grammar gave it to the 2.
    const endsFraction = operator === '/' && operators[index - 1] !== '/' && isNumber(before);
    if (endsFraction && operand.$type === 'WithUnit' && isNumber(operand.amount)) {
      const unit = withUnit({ amount: Real.fraction(1), dimension: BARE }, operand, context);
      result = combined(combined(result, '/', evaluate(operand.amount, context), span), '*', unit, span);
      return;
    }
    const value = evaluate(operand, context);
    if (operator === '/' && operand.$type === 'WithUnit') divisions.push([result, span, operand]);
    if (operator === '+' || operator === '-') {
      if (value.dimension.angle) doubtRadians(result, spanning(span, spanOf(before)), context);
      if (result.dimension.angle) doubtRadians(value, spanOf(operand), context);
    }
    result = combined(result, operator, value, span);
  });
  for (const division of divisions) doubtDivision(...division, result, context);
  return result;
}

function isNumber(node: Expression): boolean {
  if (node.$type === 'Signed') return isNumber(node.operand);
  return node.$type === 'Literal' || (node.$type === 'Use' && isPi(node.target.$refText));
}

function withUnit(amount: Quantity, node: WithUnit, context: Context): Quantity {
  if (!isBare(amount.dimension)) {
    const message = `This is already ${describe(amount.dimension)}, so it cannot take the unit ${quoted(node.unit)}.`;
    throw new Rejection('bad-value', message, spanOf(node));
  }
  const { size, kind } = oneOf(node.unit, context.unit);
  return { ...combined(amount, '*', { amount: size, dimension: BARE }, spanOf(node)), dimension: DIMENSIONS[kind] };
}

/** The value of an expression that must hold no measure. `place` says what it is, for the message. */
export function evaluateConstant(node: Expression, context: Context, place: string): Quantity {
  const outer = context.constantPlace;
  context.constantPlace = place;
  const quantity = evaluate(node, context);
  context.constantPlace = outer;
  return quantity;
}

export function checkKind(quantity: Quantity, kind: ValueKind, node: Expression): void {
  if (common(quantity.dimension, DIMENSIONS[kind]) === undefined) {
    const message = `This is ${describe(quantity.dimension)}, where ${indefinite(kind)} is needed.`;
    throw new Rejection('bad-value', message, spanOf(node));
  }
}

export function evaluateLength(node: Expression, context: Context, place: string): number {
  // Most of the numbers in a large sketch are plain coordinates, which need no exact value.
  if (node.$type === 'Literal') return Number(checkedNumber(node.text, spanOf(node)));
  if (node.$type === 'Signed' && node.sign === '-' && node.operand.$type === 'Literal') {
    return 0 - evaluateLength(node.operand, context, place);
  }
  const quantity = evaluateConstant(node, context, place);
  checkKind(quantity, 'length', node);
  return realOf(quantity)!.value;
}

export function wholeNumberOf(quantity: Quantity, node: Expression, what: string): number {
  const { value } = realOf(quantity)!;
  const whole = Math.round(value) + 0;
  if (isBare(quantity.dimension) && Math.abs(value - whole) < 1e-9) return whole;
  const found = isBare(quantity.dimension) ? Number(value.toPrecision(6)) : describe(quantity.dimension);
  throw new Rejection('bad-value', `${what} must be a whole number, but this is ${found}.`, spanOf(node));
}

export function evaluateWhole(node: Expression, context: Context, what: string): number {
  return wholeNumberOf(evaluateConstant(node, context, what), node, what);
}

export function evaluateIndexes(nodes: readonly Expression[], context: Context): number[] {
  return nodes.map((node) => countedIndex(node, context.cell.frame) ?? evaluateWhole(node, context, 'An index'));
}

/** A fast path for an index such as `i + 1`, which a large loop has many of: integers in place of exact fractions. */
function countedIndex(node: Expression, frame: ScopeFrame): number | undefined {
  if (node.$type === 'Literal') return /^\d{1,9}$/.test(node.text) ? Number(node.text) : undefined;
  if (node.$type === 'Use' && node.steps.length === 0) {
    let { turn } = frame;
    while (turn && turn.variable !== node.target.$refText) turn = turn.loop.frame.turn;
    return turn?.value;
  }
  if (node.$type !== 'Chain' || node.operands.length > 2 || node.operators[0] === '/') return undefined;
  const [a, b] = [countedIndex(node.operands[0], frame), countedIndex(node.operands[1], frame)];
  if (a === undefined || b === undefined) return undefined;
  const result = node.operators[0] === '*' ? a * b + 0 : node.operators[0] === '+' ? a + b : a - b;
  return Number.isSafeInteger(result) ? result : undefined;
}

/** The error for a list that is too long because of a decimal comma. If no comma has a space after it, none stands out. */
export function decimalComma(list: Expression | Declared, { text }: Context): Rejection | undefined {
  const { start, end } = spanOf(list);
  const tokens = tokenize(text).filter((token) => token.start >= start && token.end <= end);
  const commas = tokens.filter(({ keyword }) => keyword === ',');
  return commas.length === 1 || commas.some((comma) => /\s/.test(text[comma.end])) ? decimalCommaIn(tokens) : undefined;
}
