import { Op } from './expr';
import { type Arithmetic, interpret, isBinary } from './interpret';
import * as interval from './interval';
import { add, divide, factorWithin, holdsZero, type Interval, isEmpty, meet, multiply, subtract } from './interval';
import type { Tape } from './tape';

/** Tapes run on intervals. A formula that is nowhere defined gives the empty one. */
export const intervals: Arithmetic<Interval> = {
  constant: ({ value }) => (Number.isInteger(2 * value) ? interval.exactly(value) : interval.outwards(value, value)),
  apply(op, left, right) {
    if (isEmpty(left) || isEmpty(right)) return interval.EMPTY;
    switch (op) {
      case Op.Add:
        return add(left, right);
      case Op.Subtract:
        return subtract(left, right);
      case Op.Multiply:
        return multiply(left, right);
      case Op.Divide:
        return divide(left, right);
      case Op.Negate:
        return interval.negate(left);
      case Op.Sqrt:
        return interval.sqrt(left);
      case Op.Atan2:
        return interval.atan2(left, right);
      case Op.Turn:
        return interval.turn(left, right);
      case Op.Wrap:
        return interval.wrap(left);
      case Op.Sin:
        return interval.sin(left);
      case Op.Cos:
        return interval.cos(left);
      case Op.Exp:
        return interval.exp(left);
      case Op.Log:
        return interval.log(left);
      default:
        return interval.sign(left);
    }
  },
  square: (value) => (isEmpty(value) ? value : interval.square(value)),
};

function inputsFrom(state: readonly Interval[], slots: Int32Array): Interval[] {
  const inputs: Interval[] = [];
  for (let i = 0; i < slots.length; i++) inputs.push(state[slots[i]]);
  return inputs;
}

/** The range of a tape's first output, when input i is `state[slots[i]]`. */
export const rangeOf = (tape: Tape, state: readonly Interval[], slots: Int32Array): Interval =>
  interpret(tape, inputsFrom(state, slots), intervals)[tape.outputs[0]];

/** The ranges of its other outputs, the derivatives. Nothing if the first may jump or have a corner. */
export function slopesOf(tape: Tape, state: readonly Interval[], slots: Int32Array): Interval[] | undefined {
  const { code, outputs } = tape;
  const registers = interpret(tape, inputsFrom(state, slots), intervals, true);
  const first = tape.inputCount + tape.constants.length;
  for (let k = 0; k < tape.firstLength; k++) {
    if (!isSmooth(code[3 * k], registers[code[3 * k + 1]], registers[code[3 * k + 2]], registers[first + k]))
      return undefined;
  }
  const slopes: Interval[] = [];
  for (let i = 1; i < outputs.length; i++) slopes.push(registers[outputs[i]]);
  return slopes.every((slope) => Number.isFinite(slope.hi - slope.lo)) ? slopes : undefined;
}

function isSmooth(op: Op, left: Interval, right: Interval, result: Interval): boolean {
  if (op === Op.Divide) return !holdsZero(right);
  if (op === Op.Sqrt || op === Op.Log) return left.lo > 0;
  if (op === Op.Sign) return result.lo === result.hi;
  return (op !== Op.Atan2 && op !== Op.Turn && op !== Op.Wrap) || interval.widthOf(result) < 2 * Math.PI;
}

/**
 * Narrows the inputs to those for which the first output can be in `wanted`, by running the tape forwards and then
 * backwards (HC4-revise). Returns them, or nothing if there are none.
 */
export function narrowed(
  tape: Tape,
  state: readonly Interval[],
  slots: Int32Array,
  wanted: Interval,
): Interval[] | undefined {
  const { code, outputs } = tape;
  const registers = interpret(tape, inputsFrom(state, slots), intervals);
  const first = tape.inputCount + tape.constants.length;
  const forwards = registers.slice();
  const narrow = (register: number, to: Interval): boolean =>
    !isEmpty((registers[register] = meet(registers[register], to)));
  if (!narrow(outputs[0], wanted)) return undefined;
  for (let k = tape.firstLength - 1; k >= 0; k--) {
    const op: Op = code[3 * k];
    const a = code[3 * k + 1];
    const b = code[3 * k + 2];
    const result = registers[first + k];
    if (result === forwards[first + k]) continue;
    if (op === Op.Multiply && a === b) {
      if (!narrow(a, rootWithin(registers[a], result))) return undefined;
    } else if (!narrow(a, leftOperand(op, result, registers[a], registers[b]))) return undefined;
    else if (isBinary(op) && !narrow(b, rightOperand(op, result, registers[a], registers[b]))) return undefined;
  }
  return registers;
}

function rootWithin(bound: Interval, square: Interval): Interval {
  const root = interval.sqrt(square);
  return interval.hull(meet(bound, root), meet(bound, interval.negate(root)));
}

function leftOperand(op: Op, result: Interval, left: Interval, right: Interval): Interval {
  switch (op) {
    case Op.Add:
      return subtract(result, right);
    case Op.Subtract:
      return add(result, right);
    case Op.Multiply:
      return factorWithin(left, result, right);
    case Op.Divide:
      return multiply(result, right);
    case Op.Negate:
      return interval.negate(result);
    case Op.Sqrt:
      return interval.square(result);
    case Op.Atan2:
    case Op.Turn:
      return legWithin(left, right, interval.sin(result), interval.cos(result));
    case Op.Wrap:
      return interval.unwrapWithin(left, result);
    case Op.Exp:
      return interval.log(result);
    case Op.Log:
      return interval.exp(result);
    default:
      return left;
  }
}

function rightOperand(op: Op, result: Interval, left: Interval, right: Interval): Interval {
  if (op === Op.Add) return subtract(result, left);
  if (op === Op.Subtract) return subtract(left, result);
  if (op === Op.Multiply) return factorWithin(right, result, left);
  if (op === Op.Divide) return factorWithin(right, left, result);
  return legWithin(right, left, interval.cos(result), interval.sin(result));
}

/** One leg of a right triangle, from the other and from the share of the hypotenuse that each of them is. */
function legWithin(leg: Interval, other: Interval, share: Interval, otherShare: Interval): Interval {
  const hypotenuse = factorWithin(interval.NOT_NEGATIVE, other, otherShare);
  return isEmpty(hypotenuse) ? hypotenuse : meet(leg, multiply(hypotenuse, share));
}
