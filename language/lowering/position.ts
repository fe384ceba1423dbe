// Evaluates positions, such as `A + 5 * along(A, B)`. They are plain floats, not exact numbers.
import { DEGREE, minus, norm, plus, polar, quarterTurn, times } from '#basics/vector';
import type { Position } from '#core';
import { describeNamed, principalOf, nearOf } from '../elaboration/members';
import { type Context, CellFailure } from '../elaboration/model';
import type { Call, Chain, Expression, Use } from '../generated/ast';
import { limits } from '../limits';
import { count, quoted } from '../phrases';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { isPi } from '../values/functions';
import { realOf } from '../values/quantity';
import { oneOf } from '../values/units';
import { textOf, unknownName } from './call';
import { checkKind, decimalComma, evaluateConstant, evaluateLength, givesPosition } from './expression';
import { doubtRadians } from './ambiguities';

/** Thrown where a position rests on a point that is not drawn, through no fault of this line. */
export const UNDRAWN = Symbol('undrawn');

/** The size of the bare unit here, in that of the sketch. */
export function scaleOf({ unit, sketchUnit }: Context): number {
  return unit === sketchUnit ? 1 : oneOf(unit, sketchUnit).size.value;
}

/**
 * In the sketch's unit. Only after `near` does a point's name stand for where it is drawn.
 *
 * @throws UNDRAWN
 */
export function evaluatePosition(node: Expression, context: Context, place: 'near' | 'fix'): Position {
  const position = new Positions(context, place).of(node);
  if (position.some((coordinate) => !(Math.abs(coordinate) <= 10 ** limits.largestExponent))) {
    throw new Rejection(
      'too-large',
      `This position is too far: the limit is 1e${limits.largestExponent}.`,
      spanOf(node),
    );
  }
  const scale = scaleOf(context);
  return position.map((coordinate) => coordinate * scale + 0);
}

class Positions {
  private guessed = false;

  constructor(
    private readonly context: Context,
    private readonly place: 'near' | 'fix',
  ) {}

  of(node: Expression): Position {
    const { context } = this;
    if (node.$type === 'Group' && node.items.length > 1) return this.coordinates(node, node.items);
    if (!this.isPosition(node)) {
      if (node.$type === 'Use' && !context.resolve(node) && !isPi(node.target.$refText))
        throw unknownName(node, { wanted: 'point' });
      const message = `A position is needed here, such as ${context.space === 2 ? '`(1, 2)`' : '`(1, 2, 3)`'}.`;
      throw new Rejection('bad-value', message, spanOf(node));
    }
    switch (node.$type) {
      case 'Group':
        return this.of(node.items[0]);
      case 'Signed':
        return times(this.of(node.operand), node.sign === '-' ? -1 : 1);
      case 'Use':
        return this.drawn(node);
      case 'Call':
        return this.called(node);
      case 'Chain':
        return node.operators[0] === '+' || node.operators[0] === '-' ? this.sum(node) : this.product(node);
      default: {
        const unit = node.$type === 'WithUnit' ? node.unit : 'mm';
        throw new Rejection(
          'syntax',
          `Give each coordinate its own unit, as in \`(1 ${unit}, 2 ${unit})\`.`,
          spanOf(node),
        );
      }
    }
  }

  private isPosition(node: Expression): boolean {
    switch (node.$type) {
      case 'Group':
        return node.items.length > 1 || this.isPosition(node.items[0]);
      case 'Signed':
        return this.isPosition(node.operand);
      case 'WithUnit':
        return this.isPosition(node.amount);
      case 'Chain':
        return node.operands.some((operand) => this.isPosition(operand));
      case 'Call':
        return givesPosition(node);
      default:
        return node.$type === 'Use' && (this.context.resolve(node)?.type ?? 'value') !== 'value';
    }
  }

  private coordinates(node: Expression, items: readonly Expression[]): Position {
    const { context } = this;
    const { space } = context;
    if (items.length === space) return items.map((item) => evaluateLength(item, context, 'A position'));

    const slip = items.length > space ? decimalComma(node, context) : undefined;
    const advice = space === 2 && items.length === 3 ? ' For a sketch in space, add the line `space 3d`.' : '';
    const message = `A position in ${space}D has ${count(space, 'coordinate')}, not ${items.length}.${advice}`;
    throw slip ?? new Rejection('bad-value', message, spanOf(node));
  }

  private sum({ operands, operators }: Chain): Position {
    const add = (total: Position, operand: Expression, index: number): Position =>
      (operators[index] === '+' ? plus : minus)(total, this.of(operand));
    return operands.slice(1).reduce(add, this.of(operands[0]));
  }

  private product({ operands, operators }: Chain): Position {
    let [position, factor]: [Position | undefined, number] = [undefined, 1];
    operands.forEach((operand, index) => {
      const divides = operators[index - 1] === '/';
      const reject = (message: string): Rejection => new Rejection('bad-value', message, spanOf(operand));
      if (this.isPosition(operand)) {
        if (position || divides) throw reject('A position can be multiplied or divided only by a number.');
        position = this.of(operand);
        return;
      }
      // In `3/4 in * along(P, Q)` the unit belongs to the fraction.
      const endsFraction = divides && operand.$type === 'WithUnit' && operands[index - 1].$type === 'Literal';
      const value = evaluateLength(operand, this.context, 'A position');
      if (divides && value === 0) throw reject('This divides by zero.');
      if (endsFraction) factor *= value / evaluateLength(operand.amount, this.context, 'A position') ** 2;
      else factor = divides ? factor / value : factor * value;
    });
    return times(position!, factor);
  }

  private drawn(use: Use): Position {
    const { context } = this;
    const named = context.resolve(use);
    if (!named) throw unknownName(use, { wanted: 'point' });
    const point = principalOf(named, context);
    const reject = (fault: string): Rejection =>
      new Rejection('bad-value', `${quoted(textOf(use, context))} ${fault}`, spanOf(use));
    if (point.type !== 'entity' || point.kind !== 'point')
      throw reject(`is ${describeNamed(point)}, but only a point has a position.`);
    if (this.place === 'fix')
      throw reject('may move, so it gives no place to fix. Use `dx` and `dy` to measure from it.');

    const near = nearOf(point, context);
    if (near) return times(near.points[0], 1 / scaleOf(context));
    if (point.near?.value instanceof CellFailure) throw UNDRAWN;
    // A point without `near` counts as the origin, so that a shape on it is still drawn, and keeps its orientation.
    this.guessed = true;
    return Array(context.space).fill(0);
  }

  private called(call: Call): Position {
    const { context } = this;
    const word = call.word.text.toLowerCase();
    if (call.args.length !== 2) {
      const example = word === 'polar' ? 'polar(50, 30)' : `${word}(P, Q)`;
      throw new Rejection('wrong-arguments', `Write it like this: ${quoted(example)}.`, spanOf(call));
    }
    const inSpace = ([x, y]: Position): Position => (context.space === 2 ? [x, y] : [x, y, 0]);
    if (word === 'polar') {
      const angle = evaluateConstant(call.args[1], context, 'A position');
      checkKind(angle, 'angle', call.args[1]);
      doubtRadians(angle, spanOf(call.args[1]), context);
      const direction = polar((realOf(angle)!.value % 360) * DEGREE).map((each) => (Math.abs(each) < 1e-15 ? 0 : each));
      return inSpace(times(direction, evaluateLength(call.args[0], context, 'A position')));
    }
    const [from, to] = call.args.map((argument) => this.of(argument));
    const step = word === 'along' ? minus(to, from) : inSpace(quarterTurn(minus(to, from)));
    if (norm(step) > 0) return times(step, 1 / norm(step));
    if (this.guessed) throw UNDRAWN;
    throw new Rejection('bad-value', 'These two are drawn in one place, so they give no direction.', spanOf(call));
  }
}
