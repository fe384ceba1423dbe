import type { Claim as SketchClaim, EntityKind, Signature, Term } from '#core';
import { describeNamed, principalOf } from '../elaboration/members';
import type { Context, Emitted, Named } from '../elaboration/model';
import type { Call, Claim, Expression, Inequality, Use } from '../generated/ast';
import { quoted } from '../phrases';
import { spanning, spanOf } from '../range';
import { Rejection } from '../rejection';
import { didYouMean } from '../spelling';
import { unknownOpening } from '../syntax/syntax-errors';
import { BARE, common, describe, type Dimension, kindOf } from '../values/dimension';
import { isPi } from '../values/functions';
import { combined, type Quantity, realOf, termOf } from '../values/quantity';
import { Real } from '../values/real';
import { oneOf } from '../values/units';
import { exampleOf, isCatalogWord, isConstraintWord } from '../words';
import { type Called, resolveCall, textOf } from './call';
import { evaluate, functionOf, givesPosition, measureOf } from './expression';
import { doubtFolding, doubtRadians, pointsSpeltBy } from './ambiguities';
import { lowerRelations } from './relation';

/** The constraints, inequality or measurement that a line states. `label` is the full name, with instance and indexes. */
export function lowerClaim(node: Claim, label: string | undefined, context: Context): Emitted[] {
  const { left, right, question } = node;
  const { cell } = context;
  if (node.comparison) return [lowerInequality(node, label, context)];
  if (left.$type === 'Use') checkOpeningName(left, node, context);
  if (left.$type === 'Call' && isConstraintWord(left.word.text)) {
    return lowerRelations(node, left, context).map(({ claim, argument }) => ({
      type: 'constraint',
      cell,
      argument,
      statement: identified(label, context, { claim }),
    }));
  }

  const measured = sideOf(left, context);
  if (question) {
    if (realOf(measured.quantity)) throw noMeasure(node);
    const statement = identified(label, context, {
      term: inSketchUnit(measured, measured.quantity.dimension, context),
    });
    return [{ type: 'measurement', cell, statement, kind: kindOf(measured.quantity.dimension) }];
  }
  if (!right) {
    if (realOf(measured.quantity))
      throw new Rejection('syntax', 'A value alone says nothing about the sketch.', spanOf(left));
    throw new Rejection('syntax', 'This needs `=` and a value, or `= ?` to ask for it.', spanOf(left));
  }

  const wanted = sideOf(right, context);
  const dimension = sharedDimension(node, measured, wanted, context);
  for (const [{ called, node: call }, { quantity, node: value }] of [
    [measured, wanted],
    [wanted, measured],
  ]) {
    if (!called) continue;
    checkRange(called.signature, quantity, value);
    doubtFolding(called.signature, call as Call, quantity, spanning(spanOf(left), spanOf(right)), context);
  }
  const claim: SketchClaim = {
    type: 'equation',
    left: inSketchUnit(measured, dimension, context),
    right: inSketchUnit(wanted, dimension, context),
  };
  return [{ type: 'constraint', cell, statement: identified(label, context, { claim }), kind: kindOf(dimension) }];
}

export function lowerInequality(node: Claim | Inequality, label: string | undefined, context: Context): Emitted {
  const [left, right] = [sideOf(node.left, context), sideOf(node.right!, context)];
  const dimension = sharedDimension(node, left, right, context);
  const statement = identified(label, context, {
    left: inSketchUnit(left, dimension, context),
    comparison: node.comparison!,
    right: inSketchUnit(right, dimension, context),
    expected: node.$type === 'Inequality',
  });
  return { type: 'inequality', cell: context.cell, statement, kind: kindOf(dimension) };
}

function identified<Rest extends object>(
  label: string | undefined,
  context: Context,
  rest: Rest,
): Rest & { id: number; label?: string } {
  const id = context.newId();
  return label === undefined ? { id, ...rest } : { id, label, ...rest };
}

interface Side {
  readonly node: Expression;
  readonly quantity: Quantity;
  /** Present if the side is one measure and nothing else. */
  readonly called?: Called;
}

function sideOf(node: Expression, context: Context): Side {
  const isMeasure = node.$type === 'Call' && isCatalogWord(node.word.text) && !isConstraintWord(node.word.text);
  if (!isMeasure) return { node, quantity: evaluate(node, context) };
  const called = resolveCall(node, context);
  return { node, called, quantity: measureOf(called, node, context) };
}

function inSketchUnit({ node, quantity, called }: Side, { length }: Dimension, { unit, sketchUnit }: Context): Term {
  if (unit === sketchUnit || length === 0) return termOf(quantity);
  if (called) return { type: 'measure', word: called.signature.word, args: called.args };
  const amount = oneOf(unit, sketchUnit).size.toThe(Real.fraction(2 * length, 2));
  return termOf(combined(quantity, '*', { amount, dimension: BARE }, spanOf(node)));
}

function sharedDimension(node: Claim | Inequality, left: Side, right: Side, context: Context): Dimension {
  if (realOf(left.quantity) && realOf(right.quantity)) throw noMeasure(node);
  const dimension = common(left.quantity.dimension, right.quantity.dimension);
  if (!dimension) {
    const message = `This is ${describe(right.quantity.dimension)}, but the left side is ${describe(left.quantity.dimension)}.`;
    throw new Rejection('bad-value', message, spanOf(node.right!));
  }
  if (dimension.angle) for (const side of [left, right]) doubtRadians(side.quantity, spanOf(side.node), context);
  return dimension;
}

/** The word that is probably missing from `s = 5` or `A = (1, 2)`, by the kind of entity. */
const GIVES_VALUE: Partial<Record<EntityKind, string>> = {
  point: 'fix',
  segment: 'length',
  circle: 'radius',
  arc: 'radius',
  sphere: 'radius',
};

/** Catches the slips that start with a bare name, such as `AB = 5` and `w = 5`. `width = length(s)` passes. */
function checkOpeningName(use: Use, { label, right, question }: Claim, context: Context): void {
  const name = textOf(use, context);
  const example = exampleOf(name);
  if (!right && !question) {
    if (example) throw new Rejection('syntax', `Write it like this: ${quoted(example)}.`, spanOf(use));
    if (use.steps.length > 0) throw new Rejection('syntax', 'A name alone says nothing about the sketch.', spanOf(use));
    throw label
      ? new Rejection('syntax', 'A constraint must follow the label.', spanOf(use))
      : unknownOpening(name, spanOf(use));
  }
  const found = context.resolve(use);
  const named: Named | undefined = found && principalOf(found, context);
  const word = right && right.$type !== 'Use' && named?.type === 'entity' && GIVES_VALUE[named.kind];
  if (word) {
    const replacement = `${word}(${name})`;
    const message = `${quoted(name)} is ${describeNamed(named)}, not a value.${didYouMean(replacement)}`;
    throw new Rejection('bad-value', message, spanOf(use), { replacement });
  }
  if (named || isPi(name) || use.steps.length > 0) return;

  const [pair, corner] = [2, 3].map((amount) => pointsSpeltBy(name, amount, context));
  if (pair ?? corner) {
    const replacement = pair ? `distance(${pair.join(', ')})` : `angle(${corner!.join(', ')})`;
    throw new Rejection('unknown-name', `There is no ${quoted(name)}.${didYouMean(replacement)}`, spanOf(use), {
      replacement,
    });
  }
  if (!right || label || (right.$type === 'Call' && !functionOf(right) && !givesPosition(right))) return;
  const value = textOf(right, context);
  const isPosition = right.$type === 'Group' ? right.items.length > 1 : right.$type === 'Call' && givesPosition(right);
  const instead = example ?? (isPosition ? `point ${name} near ${value}` : `param ${name} = ${value}`);
  throw new Rejection('unknown-name', `There is no ${quoted(name)}. Did you mean ${quoted(instead)}?`, spanOf(use));
}

function noMeasure(node: Claim | Inequality): Rejection {
  const message =
    'There is no measure in this line, such as `distance(A, B)`. A parameter gets its value from `param`.';
  return new Rejection('bad-value', message, spanOf(node));
}

function checkRange(measure: Signature, quantity: Quantity, node: Expression): void {
  const value = realOf(quantity)?.value;
  if (value === undefined) return;
  const reject = (fault: string): Rejection =>
    new Rejection('bad-value', `This ${measure.word} ${fault}.`, spanOf(node));
  if (measure.positive && value <= 0) throw reject('must be above zero');
  if (measure.positive && measure.yields === 'angle' && value >= 360) throw reject('must be below 360°');
  if (!measure.signed && measure.yields === 'length' && value < 0) throw reject('cannot be negative');
}
