import { append } from '#basics/collections';
import { DisjointSets } from '#basics/disjoint-sets';
import { Expr, ONE, Op, ZERO } from '../algebra/expr';
import { type Arithmetic, copying, interpret } from '../algebra/interpret';
import type { Tape } from '../algebra/tape';
import type { Work } from '../work';
import type { SlotEquation, Model } from './model';
import { SlotFormula } from './slot-formula';

/** A simpler formula with the same zeros or more. Its inputs are those of the tape that it comes from, and then signs. */
interface Simpler {
  readonly quantity: SlotFormula;
  /** It says no more than that two inputs are equal, or that one is zero. */
  readonly equates?: readonly number[];
}

const NOUGHT = -1;
const known = new WeakMap<Tape, Map<string, Simpler>>();

/**
 * The equations, without the variables that they only seem to need. A point on a horizontal line needs the height of the
 * line and not where it ends, but the formula for any line reads both, and would tie a whole outline into one block.
 */
export function simplified(model: Model, equations: readonly SlotEquation[], work: Work): SlotEquation[] {
  const nought = model.slots.length;
  const equal = new DisjointSets(nought + 1);
  const result = [...equations];
  const patterns = equations.map(() => '');
  const settled = new Set<number>();
  const users = new Map<number, number[]>();
  equations.forEach(({ quantity }, row) => quantity.variables.forEach((slot) => append(users, slot, row)));

  const pending = [...equations.keys()];
  for (const row of pending) {
    // An equation that has made two variables equal must go on saying so.
    if (settled.has(row)) continue;
    const { quantity } = equations[row];
    work.spend(40 * quantity.inputs.length);
    const classes = Array.from(quantity.inputs, (slot) => equal.find(slot));
    const alike = classes.map((each) => (each === equal.find(nought) ? NOUGHT : classes.indexOf(each)));
    const pattern = alike.join();
    if (pattern === patterns[row]) continue;
    patterns[row] = pattern;
    const simpler = simplerOf(quantity, alike, pattern);
    const { variables } = simpler.quantity;
    if (variables.length && variables.length < quantity.variables.length)
      result[row] = {
        ...equations[row],
        quantity: boundLike(quantity, simpler.quantity, model),
        written: equations[row],
      };
    const slots = simpler.equates?.map((input) => quantity.inputs[input]);
    if (!slots?.every(model.isVariable)) continue;
    settled.add(row);
    const [a, b] = [equal.find(slots[0]), equal.find(slots[1] ?? nought)];
    if (a === b) continue;
    const [few, many] = [users.get(a) ?? [], users.get(b) ?? []].sort((p, q) => p.length - q.length);
    equal.join(a, b);
    for (const other of slots.length === 1 ? (users.get(a) ?? []) : few) pending.push(other);
    for (const other of few) many.push(other);
    users.set(equal.find(a), many);
  }
  return result;
}

function boundLike(original: SlotFormula, simpler: SlotFormula, model: Model): SlotFormula {
  const signs = new Map(simpler.sides.map((input) => [input, original.inputs[input] ?? model.add('side', 1)]));
  // A sign that has cancelled is never read, so any slot will do for it.
  return simpler.movedTo((input) => signs.get(input) ?? original.inputs[input] ?? 0);
}

/** `alike` gives for each input the first that is equal to it, or `NOUGHT`. */
function simplerOf(
  { tape, inputs, variables, sides }: SlotFormula,
  alike: readonly number[],
  pattern: string,
): Simpler {
  if (!known.has(tape)) known.set(tape, new Map());
  const byPattern = known.get(tape)!;
  if (byPattern.has(pattern)) return byPattern.get(pattern)!;

  const isSide = (input: number): boolean => input >= inputs.length || sides.includes(inputs[input]);
  let equates: number[] | undefined;
  const quantity = SlotFormula.of(
    (symbols) => {
      const own = alike.map((first, input) => (first === NOUGHT ? ZERO : symbols(input)));
      const signs = new Set(own.filter((_, input) => isSide(input)));
      let nextSign = inputs.length;
      const newSign = (): Expr => {
        const sign = symbols(nextSign++);
        signs.add(sign);
        return sign;
      };
      const areEqual = (a: Expr, b: Expr): boolean =>
        own.includes(a) && alike[own.indexOf(a)] === alike[own.indexOf(b)];
      const registers = interpret(tape, [...own], folding(areEqual, newSign));
      const expr = essenceOf(registers[tape.outputs[0]], signs);
      const terms = expr.op === Op.Subtract ? [expr.left!, expr.right!] : [expr];
      if (terms.every((term) => term.op === Op.Input)) equates = terms.map((term) => own.indexOf(term));
      return expr;
    },
    (input) => variables.includes(inputs[input]),
    isSide,
  );
  byPattern.set(pattern, { quantity, equates: equates?.includes(-1) ? undefined : equates });
  return byPattern.get(pattern)!;
}

/** Rebuilds a formula with equal inputs cancelled. Where a length cancels, as in x / |x|, it leaves an unknown sign. */
function folding(areEqual: (a: Expr, b: Expr) => boolean, newSign: () => Expr): Arithmetic<Expr> {
  return {
    constant: (constant) => constant,
    apply(op, left, right) {
      if (op === Op.Add) return left.plus(right);
      if (op === Op.Subtract) return areEqual(left, right) ? ZERO : left.minus(right);
      if (op === Op.Multiply) return left.times(right);
      if (op === Op.Negate) return left.negated();
      if (op === Op.Divide) {
        const square = right.op === Op.Sqrt ? right.left! : ZERO;
        const rest = square.op === Op.Multiply && square.left === square.right && without(left, square.left!);
        return rest ? newSign().times(rest) : left.over(right);
      }
      if (op === Op.Atan2) {
        const common = factorsOf(right).find((factor) => without(left, factor));
        const sign = common && newSign();
        if (sign) return Expr.of(op, sign.times(without(left, common)!), sign.times(without(right, common)!));
      }
      return copying.apply(op, left, right);
    },
  };
}

function factorsOf(expr: Expr): Expr[] {
  if (expr.op === Op.Negate) return factorsOf(expr.left!);
  return expr.op === Op.Multiply ? [...factorsOf(expr.left!), ...factorsOf(expr.right!)] : [expr];
}

/** A product without one of its factors. Nothing if that is not one of them. */
function without(product: Expr, factor: Expr): Expr | undefined {
  if (product === factor) return ONE;
  if (product.is(0)) return ZERO;
  const [left, right] = [product.left!, product.right!];
  if (product.op === Op.Negate) return without(left, factor)?.negated();
  if (product.op !== Op.Multiply) return undefined;
  return without(left, factor)?.times(right) ?? without(right, factor)?.times(left);
}

/** Strips signs, constant factors and denominators, which do not change where a formula is zero. */
function essenceOf(expr: Expr, signs: ReadonlySet<Expr>): Expr {
  if (expr.op === Op.Negate || expr.op === Op.Divide || expr.op === Op.Atan2) return essenceOf(expr.left!, signs);
  if (expr.op !== Op.Multiply) return expr;
  const matters = (factor: Expr): boolean => !signs.has(factor) && factor.op !== Op.Constant;
  const factors = factorsOf(expr).filter(matters);
  return factors.length === 1 ? essenceOf(factors[0], signs) : expr;
}
