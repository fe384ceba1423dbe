import type { Expr } from '../algebra/expr';
import { midOf } from '../algebra/interval';
import { area, cross, dot, type ExprVector } from '../catalog/vector';
import { SlotFormula, type SlotSymbols } from '../decomposition/slot-formula';
import type { Work } from '../work';
import { formulaOf } from './cancel';
import { TERM_COST } from './expansion';
import { indexOfLetter, letterOf, type Monomial, Polynomial } from './polynomial';
import { expanded, reduced } from './polynomial-form';
import type { BlockProblem } from './problem';
import { given, type Fingerprinted } from './fingerprint';

/**
 * Extra equations that follow because two points must stay apart. Equations that hold wherever the points coincide say
 * that a matrix times their difference is zero, so the matrix is singular. For a chord, that says that it is
 * perpendicular to the radius through its middle. Without this, intervals never exclude the figures that have all but
 * collapsed. The new coefficients are added to the state.
 */
export function saturationOf(problem: BlockProblem, state: Fingerprinted[], work: Work): SlotFormula[] {
  const { variables, apart } = problem;
  const units = variables.map(() => 1);
  const form = apart.length ? expanded(problem, units, state, work) : undefined;
  if (!form) return [];
  const isVariable = (letter: Monomial): boolean => indexOfLetter(letter) < variables.length;
  const equations = reduced({ ...form, extents: [] }, work, isVariable).equations.filter(({ letters }) =>
    letters.every(isVariable),
  );
  const centres = problem.centres.map((slot) => given(midOf(state[slot])));
  return apart.flatMap(([extent, first, second]) => {
    const letters = second.map(letterOf);
    // For a while the letters of the second point stand for its difference from the first.
    const shifts = second.map((i, axis) => form.variables[first[axis]].minus(Polynomial.constant(centres[i])));
    const shifted = (polynomial: Polynomial, sign: number): Polynomial =>
      letters.reduce((result, letter, axis) => {
        work.spend(TERM_COST * result.terms.size);
        return result.substituted(letter, Polynomial.unknown(letter).plus(shifts[axis], given(sign)));
      }, polynomial);
    const limit = form.expansion.equalTo(extent);
    const together = limit && letters.reduce((rest, letter) => rest.factorOf(letter, 0), shifted(limit, 1)).value;
    if (!together || together.hi >= 0) return [];
    const matrix = vanishingWith(
      letters,
      equations.map((equation) => shifted(equation, 1)),
      work,
    ).map((row) => quotientsOf(row, letters).map((quotient) => shifted(quotient, -1)));
    return matrix.slice(letters.length - 1).map((_, top) => {
      const minor = (symbols: SlotSymbols): Expr =>
        determinantOf(
          matrix
            .slice(top, top + letters.length)
            .map((row) => row.map((entry) => formulaOf(entry, problem, state, symbols))),
        );
      return SlotFormula.of(
        minor,
        (slot) => variables.includes(slot),
        () => false,
      );
    });
  });
}

/** The combinations of some polynomials in which every term has one of the letters. */
function vanishingWith(letters: readonly Monomial[], polynomials: readonly Polynomial[], work: Work): Polynomial[] {
  const lacksThem = (monomial: Monomial): boolean => !letters.some((letter) => monomial.includes(letter));
  const vanishing: Polynomial[] = [];
  for (let rows = [...polynomials]; rows.length;) {
    const row = rows.pop()!;
    const monomial = row.pivot(lacksThem);
    if (monomial === undefined) {
      if (row.terms.size && ![...row.terms.keys()].some(lacksThem)) vanishing.push(row);
      continue;
    }
    const value = row.solvedFor(monomial);
    work.spend(TERM_COST * row.terms.size);
    rows = rows.map((other) =>
      other.terms.has(monomial) ? other.without(monomial).plus(value, other.coefficient(monomial)) : other,
    );
  }
  return vanishing;
}

/** What to multiply each letter by, so that the products add up to the polynomial. */
function quotientsOf(polynomial: Polynomial, letters: readonly Monomial[]): Polynomial[] {
  const quotients = letters.map(() => Polynomial.ZERO);
  for (const [monomial, coefficient] of polynomial.terms) {
    const i = letters.findIndex((letter) => monomial.includes(letter));
    quotients[i] = quotients[i].plus(Polynomial.unknown(monomial.replace(letters[i], ''), coefficient));
  }
  return quotients;
}

const determinantOf = ([u, v, w]: readonly ExprVector[]): Expr => (w ? dot(cross(u, v), w) : area(u, v));
