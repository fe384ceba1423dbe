import { append } from '#basics/collections';
import { Expr, inputsOf, nodesOf, Op } from '../algebra/expr';
import { copying, interpret } from '../algebra/interpret';
import type { Tape } from '../algebra/tape';
import type { Work } from '../work';
import type { SlotEquation, Model } from './model';
import { SlotFormula } from './slot-formula';

/** The distances between points that occur in a formula, each as the inputs of its two points' first coordinates. */
interface DistancesInTape {
  readonly distances: readonly (readonly [number, number])[];
  /** The formula with some of those distances replaced by extra inputs, keyed by which ones. */
  readonly variants: Map<string, SlotFormula>;
}

const readings = new WeakMap<Tape, DistancesInTape>();

/**
 * The equations, with a number for each distance that another equation gives. A segment that is as long as one of given
 * length then no longer waits for that one to be placed, and a point on an arc of given radius needs only its centre.
 */
export function withKnownLengths(model: Model, equations: readonly SlotEquation[], work: Work): SlotEquation[] {
  const result = [...equations];
  const pairsOf = equations.map(({ quantity, constraint }) =>
    (constraint === undefined ? [] : readingOf(quantity.tape, model.space).distances).map((ends) => {
      const [a, b] = ends.map((input) => quantity.inputs[input]);
      return Math.min(a, b) * model.state.length + Math.max(a, b);
    }),
  );
  const users = new Map<number, number[]>();
  pairsOf.forEach((pairs, row) => pairs.forEach((pair) => append(users, pair, row)));
  const slotOf = new Map<number, number>();
  const givers = new Set<number>();

  const pending = [...equations.keys()].filter((row) => pairsOf[row].some((pair) => users.get(pair)!.length > 1));
  for (const row of pending) {
    if (givers.has(row)) continue;
    work.spend(2000);
    const equation = equations[row];
    const slots = pairsOf[row].map((pair) => slotOf.get(pair));
    const quantity = replaced(equation.quantity, slots, model.space);
    if (quantity.variables.length && quantity.variables.length < equation.quantity.variables.length)
      result[row] = { ...equation, quantity };

    const open = pairsOf[row].filter((pair) => !slotOf.has(pair));
    const isLinear = model.system.constraints[equation.constraint!].formula.type !== 'term' && !quantity.sides.length;
    const slot = open.length === 1 && isLinear ? lengthGivenBy(model, equation.quantity, slots) : undefined;
    if (slot === undefined) continue;
    givers.add(row);
    slotOf.set(open[0], slot);
    result[row] = { ...result[row], isDistance: true };
    for (const other of users.get(open[0])!) pending.push(other);
  }
  return result;
}

/** A new slot with the value of the one distance that has none, if the equation has no other unknown. */
function lengthGivenBy(
  model: Model,
  quantity: SlotFormula,
  slots: readonly (number | undefined)[],
): number | undefined {
  const trial = model.slots.length;
  const { tape, inputs, variables } = replaced(
    quantity,
    slots.map((slot) => slot ?? trial),
    model.space,
  );
  if (variables.length) return undefined;
  const residualAt = (length: number): number =>
    tape.value(
      Float64Array.from(inputs, (slot) => model.slots[slot]?.value ?? length),
      Int32Array.from(inputs.keys()),
      0,
    );
  const step = 2 ** Math.round(Math.log2(Math.abs(residualAt(0))));
  const length = (residualAt(0) * step) / (residualAt(0) - residualAt(step));
  return length > 0 && length < Infinity ? model.add('constant', length) : undefined;
}

/** The quantity with each known distance replaced by the slot that holds its value. */
function replaced(quantity: SlotFormula, slots: readonly (number | undefined)[], space: number): SlotFormula {
  const { tape, inputs, variables, sides } = quantity;
  const { distances, variants } = readingOf(tape, space);
  const key = slots.map((slot) => slot !== undefined).join();
  if (!variants.has(key)) {
    const write = (symbols: (input: number) => Expr): Expr => {
      const own = Array.from(inputs, (_, input) => symbols(input));
      const apply = (op: Op, left: Expr, right: Expr): Expr => {
        const ends = op === Op.Sqrt ? endsOf(left, space)?.join() : undefined;
        const index = distances.findIndex((each) => each.join() === ends);
        return slots[index] === undefined ? copying.apply(op, left, right) : symbols(inputs.length + index);
      };
      return interpret(tape, own, { ...copying, apply })[tape.outputs[0]];
    };
    variants.set(
      key,
      SlotFormula.of(
        write,
        (input) => variables.includes(inputs[input]),
        (input) => sides.includes(inputs[input]),
      ),
    );
  }
  return variants.get(key)!.movedTo((input) => inputs[input] ?? slots[input - inputs.length]);
}

function readingOf(tape: Tape, space: number): DistancesInTape {
  if (!readings.has(tape)) {
    const inputs = Array.from({ length: tape.inputCount }, (_, input) => Expr.input(input));
    const roots = nodesOf([interpret(tape, inputs, copying)[tape.outputs[0]]]).filter(({ op }) => op === Op.Sqrt);
    const distances = roots.map(({ left }) => endsOf(left!, space)).filter((ends) => ends !== undefined);
    readings.set(tape, { distances, variants: new Map() });
  }
  return readings.get(tape)!;
}

/** The first inputs of two points, if this is the square of the distance between them. */
function endsOf(square: Expr, space: number): [number, number] | undefined {
  const termsOf = (sum: Expr): Expr[] => (sum.op === Op.Add ? [...termsOf(sum.left!), ...termsOf(sum.right!)] : [sum]);
  const gaps = termsOf(square).map(({ op, left, right }) => {
    const isSquaredGap = op === Op.Multiply && left === right && left!.op === Op.Subtract;
    return isSquaredGap && left!.left!.op === Op.Input && left!.right!.op === Op.Input ? inputsOf([left!]) : [];
  });
  const [a, b] = gaps[0];
  const isWhole =
    gaps.length === space && gaps.every(([first, second], axis) => first === a + axis && second === b + axis);
  return isWhole ? [a, b] : undefined;
}
