// Warns of text that a person may read otherwise than the grammar does. The grammar's reading is the one that is used.
import type { Signature } from '#core';
import type { Context } from '../elaboration/model';
import type { Call, Chain, Declared, Expression, WithUnit } from '../generated/ast';
import { quoted } from '../phrases';
import { type Span, spanning, spanOf } from '../range';
import { isBare } from '../values/dimension';
import { type Quantity, realOf } from '../values/quantity';
import { textOf } from './call';

function doubt(context: Context, span: Span, meaning: string, kept: string, ...others: string[]): void {
  const { start, end } = span;
  const advice = others.length > 0 ? ` If you meant ${quoted(others[0])}, write that.` : '';
  const message = `${quoted(context.text.slice(start, end))} is read as ${quoted(kept)}${meaning && `, ${meaning}`}.${advice}`;
  context.doubts.push({ span: { start, end }, message, readings: [...others, kept] });
}

const isWhole = (node: Expression): boolean => node.$type === 'Literal' && /^\d+$/.test(node.text);
const unsigned = (node: Expression): Expression => (node.$type === 'Signed' ? node.operand : node);
const unitOf = (node: Expression): string | undefined => (node.$type === 'WithUnit' ? node.unit : undefined);
const amountOf = (node: Expression): Expression => (node.$type === 'WithUnit' ? node.amount : node);

/** `3/4`, with or without a unit. */
function isFraction(node: Expression | undefined): node is Chain {
  if (node?.$type !== 'Chain' || node.operators.join() !== '/') return false;
  const [top, bottom] = [node.operands[0], amountOf(node.operands[1])];
  return (
    [top, bottom].every(isWhole) && Number((top as { text: string }).text) < Number((bottom as { text: string }).text)
  );
}

/** `1-1/2 in`, `5ft-6in` and `5 +- 0.1`, as drawings have them. */
export function doubtChain({ operands, operators }: Chain, context: Context): void {
  if (operators[0] === '*' || operators[0] === '/') return;
  const text = (node: Expression): string => textOf(node, context);
  const isHyphen = (index: number): boolean =>
    operators[index] === '-' && spanOf(operands[index + 1]).start - spanOf(operands[index]).end === 1;

  for (let index = 0; index < operators.length; index++) {
    const [before, after, operator] = [operands[index], operands[index + 1], operators[index]];
    const first = unsigned(before);
    const sign = before === first ? '' : text(before)[0];
    const span = spanning(spanOf(before), spanOf(after));
    const kept = `${text(before)} ${operator} ${text(after)}`;

    if (isHyphen(index) && unitOf(first) === 'ft') {
      const fraction = isHyphen(index + 1) && isFraction(operands[index + 2]) ? operands[index + 2] : undefined;
      const isInches = unitOf(after) === 'in' || after.$type === 'Literal' || isFraction(after);
      if (!isInches) continue;
      const inches = [after, ...(fraction ? [fraction] : [])].map((node) => `${text(node).replace(/\s*in$/i, '')} in`);
      const sum = `${sign}(${[`${text(amountOf(first))} ft`, ...inches].join(' + ')})`;
      if (fraction) index++;
      doubt(
        context,
        spanning(span, spanOf(fraction ?? after)),
        'a difference',
        fraction ? `${kept} - ${text(fraction)}` : kept,
        sum,
      );
    } else if (isWhole(first) && isFraction(after)) {
      const unit = unitOf(after.operands[1]);
      const fraction = `${text(after.operands[0])}/${text(amountOf(after.operands[1]))}`;
      const mixed = `${sign}(${text(first)} + ${fraction})${unit ? ` ${unit}` : ''}`;
      if (isHyphen(index)) doubt(context, span, 'a difference', kept, mixed);
      else if (operator === '+' && unit && unit !== context.unit && unit !== 'deg' && unit !== '°' && unit !== 'rad') {
        doubt(context, span, '', `${text(before)} ${context.unit} + ${text(after)}`, mixed);
      }
    } else if (operator === '+') {
      const lead = after.$type === 'Chain' ? after.operands[0] : after;
      const { start } = spanOf(after);
      if (lead.$type !== 'Signed' || lead.sign !== '-' || context.text[start - 1] !== '+') continue;
      const rest = text(after).slice(1).trim();
      doubt(context, span, 'and not as a tolerance', `${text(before)} - ${rest}`, text(before));
    }
  }
}

/** `w/2 in` and `sqrt(2)/2 in`, where the unit goes with the divisor. */
export function doubtDivision(
  dividend: Quantity,
  span: Span,
  divisor: WithUnit,
  whole: Quantity,
  context: Context,
): void {
  // In `a/360deg * 5mm` the quotient is meant as a ratio, and the other factor gives the unit.
  const isRatio = !isBare(dividend.dimension) && !isBare(whole.dimension);
  if (divisor.amount.$type !== 'Literal' || isRatio) return;
  const before = context.text.slice(span.start, spanOf(divisor).start);
  const quotient = before + divisor.amount.text;
  const kept = `${before.slice(0, before.trimEnd().length - 1).trimEnd()} / (${textOf(divisor, context)})`;
  if (!isBare(dividend.dimension)) doubt(context, span, 'which has lost its unit', kept, quotient);
  else doubt(context, span, 'with the unit below the line', kept, `(${quotient}) ${divisor.unit}`);
  context.doubts.at(-1)!.isUnit = true;
}

/** `20m`, where `m` is a parameter. */
export function doubtUnit(node: WithUnit, context: Context): void {
  const { end } = spanOf(node.amount);
  const name = context.text.slice(end, spanOf(node).end);
  if (!/^[a-z]/i.test(name) || !context.isParameter(name)) return;
  const amount = textOf(node.amount, context);
  doubt(context, spanOf(node), 'with a unit', `${amount} ${name}`, `${amount} * ${name}`);
}

/** `pi/2` where an angle is needed, which is in degrees. */
export function doubtRadians(quantity: Quantity, span: Span, context: Context): void {
  if (quantity.dimension.pis !== 1 || !isBare(quantity.dimension) || !realOf(quantity)) return;
  const text = context.text.slice(span.start, span.end);
  const amount = /^(\d+ ?\* ?)?(pi|π)( ?\/ ?\d+)?$|^[\p{L}_]+$/iu.test(text) ? text : `(${text})`;
  const degrees = Number(realOf(quantity)!.value.toPrecision(3));
  doubt(context, span, `which is ${degrees}°`, `${amount} deg`, `${amount} rad`);
}

/** `angle(A, B, C) = 270`, which means 90, as this angle has no sign. `claim` is the whole equation. */
export function doubtFolding(
  signature: Signature,
  call: Call,
  quantity: Quantity,
  claim: Span,
  context: Context,
): void {
  const value = realOf(quantity)?.value;
  const folds = signature.yields === 'angle' && !signature.signed && !signature.positive;
  const { upTo = 180 } = signature;
  if (!folds || value === undefined || (value >= 0 && value <= upTo)) return;
  const period = 2 * upTo;
  const turned = ((value % period) + period) % period;
  const [measure, given] = [textOf(call, context), Number(value.toPrecision(12))];
  const kept = `${measure} = ${Number(Math.min(turned, period - turned).toPrecision(12))}`;
  const signed = context.space === 2 ? [`turn${measure.slice(call.word.text.length)} = ${given}`] : [];
  doubt(context, claim, 'on the side that is drawn', kept, ...signed);
}

/** The points whose names are run together in a name, as in `AB` or `P1P2`. */
export function pointsSpeltBy(name: string, amount: number, context: Context): string[] | undefined {
  if (amount === 1) return context.isPoint(name) ? [name] : undefined;
  for (let cut = 1; cut < Math.min(name.length, LONGEST_SPELT); cut++) {
    const rest = context.isPoint(name.slice(0, cut)) ? pointsSpeltBy(name.slice(cut), amount - 1, context) : undefined;
    if (rest && !rest.includes(name.slice(0, cut))) return [name.slice(0, cut), ...rest];
  }
  return undefined;
}

const LONGEST_SPELT = 20;

/** `line AB`, which declares a free line, and not the line through A and B. */
export function doubtFreeFlat(declared: Declared, kind: 'line' | 'plane', context: Context): void {
  const { identifier, bracketed, near, indexes } = declared;
  const points =
    !bracketed && !near && indexes.length === 0 && pointsSpeltBy(identifier.name, kind === 'line' ? 2 : 3, context);
  if (!points) return;
  doubt(
    context,
    spanOf(declared),
    `a free ${kind}`,
    `${identifier.name}()`,
    `${identifier.name}(${points.join(', ')})`,
  );
  context.doubts.at(-1)!.unlessOn = { flat: identifier.name, points };
}
