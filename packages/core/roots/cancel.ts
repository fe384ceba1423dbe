import { type Expr, ONE, Op, sum } from '../algebra/expr';
import { type Arithmetic, copying, interpret, isBinary } from '../algebra/interpret';
import { midOf } from '../algebra/interval';
import { SlotFormula, type SlotSymbols } from '../decomposition/slot-formula';
import { indexOfLetter, letterOf, Polynomial } from './polynomial';
import type { BlockProblem } from './problem';
import { constantOf, given, type Fingerprinted } from './fingerprint';

/** A formula, with its expansion in the block's unknowns if it is a polynomial, or its `square` if it is a square root. */
interface Formula {
  readonly expr: Expr;
  readonly polynomial?: Polynomial;
  readonly square?: Formula;
}

const MOST_TERMS = 3000;

/**
 * The same block, rewritten without the leading terms that cancel. Far from the figure two distances are nearly equal,
 * and intervals would need endless bisection to bound their difference. The new coefficients are added to the state.
 */
export function withTermsCancelled(problem: BlockProblem, state: Fingerprinted[]): BlockProblem {
  const { variables } = problem;
  const equations = problem.equations.map((quantity) => {
    const { tape, inputs } = quantity;
    let cancelled = false;
    const rewritten = SlotFormula.of(
      (symbols) => {
        const cancelling = new Cancelling(problem, state, symbols);
        const { expr } = interpret(
          tape,
          Array.from(inputs, (slot) => cancelling.input(slot)),
          cancelling,
        )[tape.outputs[0]];
        cancelled = cancelling.changed;
        return expr;
      },
      (slot) => variables.includes(slot),
      () => false,
    );
    return cancelled ? rewritten : quantity;
  });
  return { ...problem, equations };
}

class Cancelling implements Arithmetic<Formula> {
  changed = false;

  constructor(
    private readonly problem: BlockProblem,
    private readonly state: Fingerprinted[],
    private readonly symbols: SlotSymbols,
  ) {}

  input(slot: number): Formula {
    const index = this.problem.variables.indexOf(slot);
    const polynomial =
      index < 0
        ? Polynomial.constant(this.state[slot])
        : Polynomial.unknown(letterOf(index)).plus(Polynomial.constant(centreOf(this.problem, this.state, index)));
    return { expr: this.symbols(slot), polynomial };
  }

  constant(expr: Expr): Formula {
    return { expr, polynomial: Polynomial.constant(constantOf(expr)) };
  }

  apply(op: Op, left: Formula, right: Formula): Formula {
    const expr = copying.apply(op, left.expr, right.expr);
    if (op === Op.Sqrt) return { expr, square: left };
    if (op === Op.Subtract && left.square && right.square) {
      const difference = this.apply(op, left.square, right.square);
      const isLower = difference.polynomial && difference.polynomial.degree < left.square.polynomial!.degree;
      return { expr: isLower ? difference.expr.over(left.expr.plus(right.expr)) : expr };
    }
    const [a, b] = [left.polynomial, (isBinary(op) ? right : left).polynomial];
    if (!a || !b || a.terms.size * b.terms.size > MOST_TERMS) return { expr };
    if (op === Op.Multiply) return { expr, polynomial: a.times(b) };
    if (op === Op.Negate) return { expr, polynomial: Polynomial.ZERO.minus(a) };
    if (op !== Op.Add && op !== Op.Subtract) return { expr };
    const polynomial = op === Op.Add ? a.plus(b) : a.minus(b);
    return { expr: polynomial.degree < a.degree && a.degree > 1 ? this.written(polynomial) : expr, polynomial };
  }

  private written(polynomial: Polynomial): Expr {
    this.changed = true;
    return formulaOf(polynomial, this.problem, this.state, this.symbols);
  }
}

const centreOf = ({ centres }: BlockProblem, state: readonly Fingerprinted[], index: number): Fingerprinted =>
  given(midOf(state[centres[index]]));

/** A polynomial in the block's variables, each measured from its centre. Its coefficients are added to the state. */
export function formulaOf(
  { terms }: Polynomial,
  problem: BlockProblem,
  state: Fingerprinted[],
  symbols: SlotSymbols,
): Expr {
  const symbolFor = (value: Fingerprinted): Expr => symbols(state.push(value) - 1);
  const unknown = (index: number): Expr =>
    symbols(problem.variables[index]).minus(symbolFor(centreOf(problem, state, index)));
  const productOf = (monomial: string): Expr =>
    [...monomial].reduce((total, letter) => total.times(unknown(indexOfLetter(letter))), ONE);
  return sum([...terms].map(([monomial, coefficient]) => symbolFor(coefficient).times(productOf(monomial))));
}
