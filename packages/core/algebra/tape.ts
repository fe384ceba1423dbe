import { type Expr, nodesOf, Op } from './expr';
import type { Field } from './field';

const TAU = 2 * Math.PI;
/** More than any tape has, and few enough for an instruction to fit into one number. */
const REGISTERS = 2 ** 24;

let places = new Int32Array(0);

/** Instructions whose registers hold just the inputs that are read, then the constants, and then one result for each. */
interface Program {
  readonly used: Int32Array;
  readonly constants: readonly Expr[];
  readonly code: Int32Array;
  readonly outputs: Int32Array;
  readonly firstLength: number;
  readonly rational: boolean;
  readonly registers: Float64Array;
}

function programOf(outputs: readonly Expr[]): Program {
  const nodes = nodesOf(outputs);
  const constants = new Map(nodes.filter(({ op }) => op === Op.Constant).map((node) => [node.value, node]));
  const used = [...new Set(nodes.filter(({ op }) => op === Op.Input).map(({ value }) => value))];
  const values = [...constants.keys()];
  const placeOf = new Map(used.map((input, place) => [input, place]));
  const registerOf = new Map<Expr | undefined, number>([[undefined, 0]]);
  const known = new Map<number, number>();
  const code: number[] = [];
  let firstLength = 0;
  for (const node of nodes) {
    if (node.op === Op.Input) registerOf.set(node, placeOf.get(node.value)!);
    else if (node.op === Op.Constant) registerOf.set(node, used.length + values.indexOf(node.value));
    else {
      const instruction = [node.op, registerOf.get(node.left)!, registerOf.get(node.right)!];
      const key = (instruction[0] * REGISTERS + instruction[1]) * REGISTERS + instruction[2];
      if (!known.has(key)) known.set(key, used.length + values.length + code.push(...instruction) / 3 - 1);
      registerOf.set(node, known.get(key)!);
    }
    if (node === outputs[0]) firstLength = code.length / 3;
  }
  const registers = new Float64Array(used.length + values.length + code.length / 3);
  registers.set(values, used.length);
  return {
    used: new Int32Array(used),
    constants: [...constants.values()],
    code: new Int32Array(code),
    outputs: new Int32Array(outputs.map((output) => registerOf.get(output)!)),
    firstLength,
    rational: nodes.every((node) => node.op <= Op.Negate && (node.op !== Op.Constant || node.exact)),
    registers,
  };
}

/**
 * Formulas flattened to instructions, with repeated parts merged. Registers hold the inputs, then the constants, then
 * one result for each instruction. The first output needs only the first `firstLength` instructions.
 */
export class Tape {
  readonly constants: readonly Expr[];
  readonly firstLength: number;
  /** The inputs that it reads. One equation of a long list of points reads few. */
  readonly used: Int32Array;
  /** Only the four operations of arithmetic, on rational constants: any field can run it. */
  readonly rational: boolean;
  private readonly program: Program;
  private readonly registers: Float64Array;
  /** `code` and `outputs` for registers that leave out the unused inputs. */
  private readonly packedCode: Int32Array;
  private readonly packedOutputs: Int32Array;
  private knownCode?: Int32Array;
  private knownOutputs?: Int32Array;

  constructor(
    outputs: readonly Expr[] | Program,
    readonly inputCount: number,
  ) {
    const program = (this.program = 'code' in outputs ? outputs : programOf(outputs));
    ({ constants: this.constants, firstLength: this.firstLength, used: this.used, rational: this.rational } = program);
    ({ registers: this.registers, code: this.packedCode, outputs: this.packedOutputs } = program);
  }

  /** Three numbers for each instruction: the operation and the registers of its operands. */
  get code(): Int32Array {
    return (this.knownCode ??= this.packedCode.map((value, at) => (at % 3 ? this.unpacked(value) : value)));
  }

  get outputs(): Int32Array {
    return (this.knownOutputs ??= this.packedOutputs.map((register) => this.unpacked(register)));
  }

  /** Tapes that differ only in their inputs have the same. */
  get identity(): object {
    return this.packedCode;
  }

  /** The same formulas of other inputs. */
  renamed(inputFor: (input: number) => number): Tape {
    return new Tape({ ...this.program, used: this.used.map(inputFor) }, this.inputCount);
  }

  /** The `inputs` to pass when `x` holds only the values of the `used` inputs, in that order. The next call overwrites them. */
  placesAmongUsed(): Int32Array {
    if (places.length < this.inputCount) places = new Int32Array(2 * this.inputCount);
    this.used.forEach((input, place) => (places[input] = place));
    return places;
  }

  /** The first output. Input i is `x[inputs[from + i]]`. */
  value(x: Float64Array, inputs: Int32Array, from: number): number {
    this.run(x, inputs, from, this.firstLength * 3);
    return this.registers[this.packedOutputs[0]];
  }

  /** Returns the first output, and writes the others into `rest` from `at` on. */
  values(x: Float64Array, inputs: Int32Array, from: number, rest: Float64Array, at: number): number {
    const { registers, packedOutputs: outputs } = this;
    this.run(x, inputs, from, this.packedCode.length);
    for (let i = 1; i < outputs.length; i++) rest[at + i - 1] = registers[outputs[i]];
    return registers[outputs[0]];
  }

  /** A runner for a rational tape in a field. It returns all outputs, in an array that it uses again. */
  over<T>(field: Field<T>): (x: ArrayLike<T>, inputs: Int32Array, from: number) => T[] {
    const { packedCode: code, packedOutputs: outputs, used } = this;
    const registers = new Array<T>(this.registers.length).fill(field.zero);
    const results = new Array<T>(outputs.length).fill(field.zero);
    this.constants.forEach((constant, i) => (registers[used.length + i] = field.of(constant.exact!)));
    return (x, inputs, from) => {
      for (let i = 0; i < used.length; i++) registers[i] = x[inputs[from + used[i]]];
      for (let at = 0, to = used.length + this.constants.length; at < code.length; at += 3, to++) {
        const op: Op = code[at];
        const a = registers[code[at + 1]];
        const b = registers[code[at + 2]];
        if (op === Op.Multiply) registers[to] = field.multiply(a, b);
        else if (op === Op.Subtract) registers[to] = field.subtract(a, b);
        else if (op === Op.Add) registers[to] = field.add(a, b);
        else if (op === Op.Negate) registers[to] = field.subtract(field.zero, a);
        else registers[to] = field.multiply(a, field.invert(b));
      }
      for (let i = 0; i < outputs.length; i++) results[i] = registers[outputs[i]];
      return results;
    };
  }

  private unpacked(register: number): number {
    return register < this.used.length ? this.used[register] : register - this.used.length + this.inputCount;
  }

  private run(x: Float64Array, inputs: Int32Array, from: number, end: number): void {
    const { registers, packedCode: code, used } = this;
    for (let i = 0; i < used.length; i++) registers[i] = x[inputs[from + used[i]]];
    for (let at = 0, to = used.length + this.constants.length; at < end; at += 3, to++) {
      const op: Op = code[at];
      const a = registers[code[at + 1]];
      const b = registers[code[at + 2]];
      if (op === Op.Multiply) registers[to] = a * b;
      else if (op === Op.Subtract) registers[to] = a - b;
      else if (op === Op.Add) registers[to] = a + b;
      else if (op === Op.Negate) registers[to] = -a;
      // Coincident points give 0 / 0. A NaN would spread to every row, and the solver's guards notice the collapse
      // anyway.
      else if (op === Op.Divide) registers[to] = b === 0 ? 0 : a / b;
      else if (op === Op.Sqrt) registers[to] = Math.sqrt(a);
      else registers[to] = transcendental(op, a, b);
    }
  }
}

function transcendental(op: Op, a: number, b: number): number {
  switch (op) {
    case Op.Atan2:
      return Math.atan2(a, b);
    case Op.Turn: {
      const angle = Math.atan2(a, b);
      return angle < -1e-12 ? angle + TAU : angle;
    }
    case Op.Wrap:
      return a - TAU * Math.round(a / TAU);
    case Op.Sin:
      return Math.sin(a);
    case Op.Cos:
      return Math.cos(a);
    case Op.Exp:
      return Math.exp(a);
    case Op.Log:
      return Math.log(a);
    default:
      return a < 0 ? -1 : 1;
  }
}
