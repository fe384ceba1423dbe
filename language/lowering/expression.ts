import type { Position } from '#core';
import type { ValueKind } from '../document';
import type { Call, Chain, Expression, Use, WithUnit } from '../generated/ast';
import { count, indefinite, quoted } from '../phrases';
import { Casualty, Rejection } from '../rejection';
import { spanOf } from '../syntax/stencil';
import { decimalCommaIn } from '../syntax/syntax-errors';
import { spanning, tokenize } from '../syntax/tokens';
import { BARE, common, describe, DIMENSIONS, isBare } from '../values/dimension';
import { isPi, type MathFunction, mathFunctions } from '../values/functions';
import { applied, checkedNumber, combined, literal, negated, power, type Quantity, realOf } from '../values/quantity';
import { Real } from '../values/real';
import { oneOf } from '../values/units';
import { isCatalogWord } from '../words';
import { type Called, resolveCall } from './call';
import { type Context, factsOf } from './meaning';

export function evaluate(node: Expression, context: Context): Quantity {
  const span = spanOf(node);
  switch (node.$type) {
    case 'Literal':
      return literal(node.text, span);
    case 'Use':
      return valueOfName(node);
    case 'Call':
      return evaluateCall(node, context);
    case 'Chain':
      return evaluateChain(node, context);
    case 'WithUnit':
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

function valueOfName(use: Use): Quantity {
  const name = use.target.$refText;
  const facts = factsOf(use);
  if (facts?.quantity) return facts.quantity;
  if (facts?.kind === 'parameter') throw new Casualty(name);
  if (isPi(name)) return { amount: Real.PI, dimension: BARE };
  if (!facts) throw new Rejection('unknown-name', `There is no ${quoted(name)}.`, spanOf(use), { wanted: 'value' });

  const advice = facts.kind === 'label' ? 'To use a value twice, name it with `param`.' : 'Use a measure of it.';
  throw new Rejection('bad-value', `${quoted(name)} is ${indefinite(facts.kind)}, not a value. ${advice}`, spanOf(use));
}

export function functionOf(call: Call): MathFunction | undefined {
  const word = call.word.text.toLowerCase();
  return mathFunctions.find((each) => each.word === word);
}

function evaluateCall(call: Call, context: Context): Quantity {
  const fn = functionOf(call);
  if (fn) {
    const takesMany = fn.takes.length > 1;
    if (takesMany ? call.args.length < 2 : call.args.length !== 1) {
      const message = `${quoted(fn.word)} takes ${takesMany ? 'two or more values' : 'one value'}.`;
      throw decimalComma(call, context) ?? new Rejection('wrong-arguments', message, spanOf(call));
    }
    const args = call.args.map((arg) => evaluate(arg, context));
    return applied(fn, args, spanOf(call));
  }

  if (context.constantPlace && isCatalogWord(call.word.text)) {
    const advice = 'To tie measures together, write an equation between them.';
    throw new Rejection('bad-value', `${context.constantPlace} cannot depend on a measure. ${advice}`, spanOf(call));
  }
  const called = resolveCall(call, context.space);
  if (!called.signature.yields) {
    const message = `${quoted(called.signature.word)} is a constraint and has no value. It stands alone on its line.`;
    throw new Rejection('wrong-arguments', message, spanOf(call));
  }
  return measureOf(called);
}

/** The call must be that of a measure. */
export function measureOf({ signature: { word, yields }, args }: Called): Quantity {
  return { amount: { type: 'measure', word, args }, dimension: DIMENSIONS[yields!] };
}

function evaluateChain({ operands, operators }: Chain, context: Context): Quantity {
  let result = evaluate(operands[0], context);
  operators.forEach((operator, index) => {
    const [before, operand] = [operands[index], operands[index + 1]];
    const span = spanning(spanOf(operands[0]), spanOf(operand));
    // In `1/2 in` the unit belongs to the fraction, where the grammar gave it to the 2.
    const endsFraction = operator === '/' && operators[index - 1] !== '/' && isNumber(before);
    if (endsFraction && operand.$type === 'WithUnit' && isNumber(operand.amount)) {
      const unit = withUnit({ amount: Real.fraction(1), dimension: BARE }, operand, context);
      result = combined(combined(result, '/', evaluate(operand.amount, context), span), '*', unit, span);
    } else {
      result = combined(result, operator, evaluate(operand, context), span);
    }
  });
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
  return evaluate(node, { ...context, constantPlace: place });
}

function checkKind(quantity: Quantity, kind: ValueKind, node: Expression): void {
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

export function evaluatePosition(node: Expression, context: Context): Position {
  const { space } = context;
  if (node.$type === 'WithUnit' && node.amount.$type === 'Group' && node.amount.items.length > 1) {
    throw new Rejection(
      'syntax',
      `Give each coordinate its own unit, as in \`(1 ${node.unit}, 2 ${node.unit})\`.`,
      spanOf(node),
    );
  }
  if (node.$type !== 'Group' || node.items.length === 1) {
    const message = `A position is needed here, such as ${space === 2 ? '`(1, 2)`' : '`(1, 2, 3)`'}.`;
    throw new Rejection('bad-value', message, spanOf(node));
  }
  if (node.items.length === space) return node.items.map((item) => evaluateLength(item, context, 'A position'));

  const slip = node.items.length > space ? decimalComma(node, context) : undefined;
  const advice = space === 2 && node.items.length === 3 ? ' For a sketch in space, add the line `space 3d`.' : '';
  const message = `A position in ${space}D has ${count(space, 'coordinate')}, not ${node.items.length}.${advice}`;
  throw slip ?? new Rejection('bad-value', message, spanOf(node));
}

/** A list with too many items may be one with decimal commas, unless all of its commas are written without a space. */
function decimalComma(list: Expression, { text }: Context): Rejection | undefined {
  const { start, end } = spanOf(list);
  const tokens = tokenize(text).filter((token) => token.start >= start && token.end <= end);
  const commas = tokens.filter(({ keyword }) => keyword === ',');
  return commas.length === 1 || commas.some((comma) => /\s/.test(text[comma.end])) ? decimalCommaIn(tokens) : undefined;
}
