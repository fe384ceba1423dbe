import { Expr, Op } from './expr';
import type { Tape } from './tape';

/** What the instructions of a tape mean, for values of some kind. */
export interface Arithmetic<T> {
  constant(constant: Expr): T;
  /** An operation of one operand ignores `right`. */
  apply(op: Op, left: T, right: T): T;
  /** For an arithmetic that can do better than a product when both factors are the same number. */
  square?(value: T): T;
}

export const isBinary = (op: Op): boolean => (op >= Op.Add && op <= Op.Divide) || op === Op.Atan2 || op === Op.Turn;

/** Gives back the formula that a tape was made from. */
export const copying: Arithmetic<Expr> = {
  constant: (constant) => constant,
  apply: (op, left, right) => Expr.of(op, left, isBinary(op) ? right : undefined),
};

/** Runs a tape as far as its first output, or to its end. Returns the registers: `inputs`, with the rest added. */
export function interpret<T>(tape: Tape, inputs: T[], arithmetic: Arithmetic<T>, toTheEnd: boolean = false): T[] {
  const { code } = tape;
  const registers = inputs;
  for (const constant of tape.constants) registers.push(arithmetic.constant(constant));
  for (let at = 0, end = toTheEnd ? code.length : 3 * tape.firstLength; at < end; at += 3) {
    const op: Op = code[at];
    const left = registers[code[at + 1]];
    if (op === Op.Multiply && code[at + 1] === code[at + 2] && arithmetic.square)
      registers.push(arithmetic.square(left));
    else registers.push(arithmetic.apply(op, left, registers[code[at + 2]]));
  }
  return registers;
}

/** The inputs that the first output of a tape reads. */
export function inputsRead({ code, firstLength, inputCount, outputs }: Tape): number[] {
  const registers = new Set([outputs[0]]);
  for (let at = 0; at < 3 * firstLength; at += 3) {
    registers.add(code[at + 1]);
    if (isBinary(code[at])) registers.add(code[at + 2]);
  }
  return [...registers].filter((register) => register < inputCount);
}
