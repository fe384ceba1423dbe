import type { Claim as SketchClaim, Relation, Signature } from '#core';
import type { ValueKind } from '../document';
import type { Call, Claim, Inequality, Expression, Use } from '../generated/ast';
import { indefinite, quoted } from '../phrases';
import { Rejection } from '../rejection';
import { didYouMean } from '../spelling';
import { spanOf } from '../syntax/stencil';
import { unknownOpening } from '../syntax/syntax-errors';
import { common, describe, type Dimension, kindOf } from '../values/dimension';
import { isPi } from '../values/functions';
import { type Quantity, realOf, termOf } from '../values/quantity';
import { exampleOf } from '../words';
import { type Called, resolveCall } from './call';
import { evaluate, evaluatePosition, functionOf, measureOf } from './expression';
import { type Context, type Facts, factsOf, type Meaning } from './meaning';

export function lowerClaim(node: Claim, context: Context): Meaning {
  const { left, right, question } = node;
  const { id } = context;
  const label = node.label?.name;
  const constraint = (claim: SketchClaim, kind?: ValueKind): Meaning => ({
    type: 'constraint',
    constraint: label === undefined ? { id, claim } : { id, label, claim },
    kind,
  });

  if (left.$type === 'Use') checkOpeningName(left, node, context);
  const called = calledBy(left, context);
  if (called && !called.signature.yields) return constraint(lowerRelation(node, called, context));

  const measured = called ? measureOf(called) : evaluate(left, context);
  if (question) {
    if (realOf(measured)) throw noMeasure(node);
    return {
      type: 'measurement',
      measurement: { id, ...(label !== undefined && { label }), term: termOf(measured) },
      kind: kindOf(measured.dimension),
    };
  }
  if (!right) {
    if (realOf(measured)) throw new Rejection('syntax', 'A value alone says nothing about the sketch.', spanOf(left));
    throw new Rejection('syntax', 'This needs `=` and a value, or `= ?` to ask for it.', spanOf(left));
  }

  const wanted = evaluate(right, context);
  const dimension = sharedDimension(node, measured, wanted);
  checkRange(called?.signature, wanted, right);
  checkRange(calledBy(right, context)?.signature, measured, left);
  return constraint({ type: 'equation', left: termOf(measured), right: termOf(wanted) }, kindOf(dimension));
}

export function lowerInequality(node: Claim | Inequality, context: Context): Meaning {
  const [left, right] = [node.left, node.right!].map((side) => evaluate(side, context));
  const label = node.$type === 'Claim' ? node.label?.name : undefined;
  return {
    type: 'inequality',
    kind: kindOf(sharedDimension(node, left, right)),
    inequality: {
      id: context.id,
      ...(label !== undefined && { label }),
      left: termOf(left),
      comparison: node.comparison!,
      right: termOf(right),
      expected: node.$type === 'Inequality',
    },
  };
}

function sharedDimension(node: Claim | Inequality, left: Quantity, right: Quantity): Dimension {
  if (realOf(left) && realOf(right)) throw noMeasure(node);
  const dimension = common(left.dimension, right.dimension);
  if (dimension) return dimension;
  const message = `This is ${describe(right.dimension)}, but the left side is ${describe(left.dimension)}.`;
  throw new Rejection('bad-value', message, spanOf(node.right!));
}

/** The constraint or measure that a side consists of. */
function calledBy(side: Expression, { space }: Context): Called | undefined {
  return side.$type === 'Call' && !functionOf(side) ? resolveCall(side, space) : undefined;
}

/** What is meant by `s = 5` or `A = (1, 2)`. */
const GIVES_VALUE: Partial<Record<Facts['kind'], string>> = {
  point: 'fix',
  segment: 'length',
  circle: 'radius',
  arc: 'radius',
  sphere: 'radius',
};

/** A line that starts with a name of its own is more often a slip than `width = length(s)`. */
function checkOpeningName(use: Use, { label, right, question }: Claim, { text }: Context): void {
  const name = use.target.$refText;
  const example = exampleOf(name);
  if (!right && !question) {
    if (example) throw new Rejection('syntax', `Write it like this: ${quoted(example)}.`, spanOf(use));
    throw label
      ? new Rejection('syntax', 'A constraint must follow the label.', spanOf(use))
      : unknownOpening(name, spanOf(use));
  }
  const word = right && right.$type !== 'Use' && GIVES_VALUE[factsOf(use)?.kind ?? 'label'];
  if (word) {
    const replacement = `${word}(${name})`;
    const message = `${quoted(name)} is ${indefinite(factsOf(use)!.kind)}, not a value.${didYouMean(replacement)}`;
    throw new Rejection('bad-value', message, spanOf(use), { replacement });
  }
  if (right && !label && !factsOf(use) && !isPi(name)) {
    const value = text.slice(spanOf(right).start, spanOf(right).end);
    const instead =
      example ??
      (right.$type === 'Group' && right.items.length > 1 ? `point ${name} near ${value}` : `param ${name} = ${value}`);
    if (right.$type === 'Call' && !functionOf(right)) return;
    throw new Rejection('unknown-name', `There is no ${quoted(name)}. Did you mean ${quoted(instead)}?`, spanOf(use));
  }
}

function noMeasure(node: Claim | Inequality): Rejection {
  const message =
    'There is no measure in this line, such as `distance(A, B)`. A parameter gets its value from `param`.';
  return new Rejection('bad-value', message, spanOf(node));
}

function lowerRelation(node: Claim, { signature, args }: Called, context: Context): Relation {
  const { word, takesPosition } = signature;
  const relation: Relation = { type: 'relation', word, args };
  if (node.question || (node.right && !takesPosition)) {
    const message = `${quoted(word)} is a constraint and has no value. Leave out the \`=\` and what follows.`;
    throw new Rejection('wrong-arguments', message, {
      start: context.text.indexOf('=', spanOf(node.left).end),
      end: spanOf(node).end,
    });
  }
  if (node.right) return { ...relation, at: evaluatePosition(node.right, context) };

  const [point] = (node.left as Call).args;
  if (takesPosition && !factsOf(point as Use)!.drawn) {
    // Any position that we picked would make up distances, and with them conflicts.
    const replacement = `${word}(${args[0]}) = (${Array(context.space).fill(0).join(', ')})`;
    const message = `${quoted(args[0])} has no \`near\` position to stay at. Give it one, or write ${quoted(replacement)}.`;
    throw new Rejection('bad-value', message, spanOf(node.left), { replacement });
  }
  return relation;
}

function checkRange(measure: Signature | undefined, quantity: Quantity, node: Expression): void {
  const value = realOf(quantity)?.value;
  if (!measure || value === undefined) return;
  const reject = (fault: string): Rejection =>
    new Rejection('bad-value', `This ${measure.word} ${fault}.`, spanOf(node));
  if (measure.positive && value <= 0) throw reject('must be above zero');
  if (measure.positive && measure.yields === 'angle' && value >= 360) throw reject('must be below 360°');
  // An angle without a side goes round: -90 means 90, as 270 does.
  if (!measure.signed && measure.yields === 'length' && value < 0) throw reject('cannot be negative');
}
