import { around, holdsZero, magnitudeOf } from '../algebra/interval';
import type { Work } from '../work';
import { TERM_COST } from './expansion';
import { linearFactorsOf } from './factors';
import { type Monomial, Polynomial } from './polynomial';
import { expanded } from './polynomial-form';
import { type RootBoxes, type BlockProblem, sideChoices, write } from './problem';
import { given, type Fingerprinted, withRandomFingerprint } from './fingerprint';

export const MOST_IN_CLOSED_FORM = 40;
const ALLOWANCE = 2e7;
/** An equation whose coefficients were at most 1 is contradicted when it comes down to a constant above this. */
const CONTRADICTED = 1e-6;
/** How much a coefficient's interval may be widened, to absorb a term that has probably cancelled. */
const SPECK = 2e-3;

/** What is left to solve, and what is known so far, in the unknowns that are left. */
interface Remainder {
  readonly equations: readonly Polynomial[];
  readonly notNegative: readonly Polynomial[];
  readonly variables: readonly Polynomial[];
}

/**
 * The roots of a block that reduces to linear equations and square roots, as with ruler and compass. This needs no
 * bounds and no search. Sides are read from the state. Nothing if no such reduction is found.
 */
export function closedForm(problem: BlockProblem, state: Fingerprinted[], work: Work): RootBoxes | undefined {
  if (problem.variables.length > MOST_IN_CLOSED_FORM) return undefined;
  return work.within(ALLOWANCE, () => eliminated(problem, state, work) ?? withConsequences(problem, state, work));
}

function withConsequences(problem: BlockProblem, state: Fingerprinted[], work: Work): RootBoxes | undefined {
  const { equations, consequences } = problem;
  if (!consequences.length) return undefined;
  const sides = consequences.flatMap((quantity) => quantity.sides);
  const findings: RootBoxes[] = [];
  for (const signs of sideChoices(sides.length)) {
    write(state, sides, signs);
    const finding = eliminated({ ...problem, equations: [...equations, ...consequences] }, state, work);
    if (!finding) return undefined;
    findings.push(finding);
  }
  return { roots: findings.flatMap(({ roots }) => roots), doubt: findings.find(({ doubt }) => doubt)?.doubt };
}

function eliminated(problem: BlockProblem, state: readonly Fingerprinted[], work: Work): RootBoxes | undefined {
  const { variables, scales, limits } = problem;
  const form = expanded(problem, scales, state, work);
  if (!form) return undefined;
  // Only among several points can a collapsed segment leave the rest undetermined.
  const isTangled = variables.length > 3;
  const reduction = new Reduction(problem.horizon / Math.min(...scales), work);
  const solved = reduction.solve({
    equations: form.equations,
    notNegative: [
      ...form.squareRoots.map((root) => root.normalised().plus(Polynomial.constant(given(CONTRADICTED)))),
      ...(isTangled ? limits : []).flatMap((limit) => form.expansion.equalTo(limit) ?? []),
    ],
    variables: form.variables,
  });
  return solved ? reduction : undefined;
}

/** Takes unknowns out one by one, each by a linear equation: one that is there, a factor of one, or a combination. */
class Reduction implements RootBoxes {
  readonly roots: Fingerprinted[][] = [];
  doubt?: 'continuum';

  /** No unknown that counts is larger than `reach`. */
  constructor(
    private readonly reach: number,
    private readonly work: Work,
  ) {}

  /** Adds the roots of what is left. False if no unknown can be eliminated. */
  solve(left: Remainder): boolean {
    if (left.notNegative.some(isNegative)) return true;
    if (left.equations.some((equation) => this.isImpossible(equation))) return true;
    const values = left.variables.flatMap(({ value }) => value ?? []);
    if (values.length === left.variables.length) {
      this.roots.push(values);
      return true;
    }

    const equations = left.equations.filter(saysSomething);
    const rest = { ...left, equations };
    const linear = bestLinear(equations);
    if (linear) return this.solveWith(linear, rest, linear);
    const split = this.solveByFactors(equations, rest);
    if (split !== undefined) return split;

    const combined = this.combinations(equations);
    if (combined.some((equation) => this.isImpossible(equation))) return true;
    const independent = combined.filter(saysSomething);
    const consequence = bestLinear(independent);
    if (consequence) return this.solveWith(consequence, rest);
    const splitLater = this.solveByFactors(independent, rest);
    if (splitLater !== undefined) return splitLater;
    const nearlyLinear = bestLinear(independent.map((equation) => this.withoutSpecks(equation)));
    if (nearlyLinear) return this.solveWith(nearlyLinear, rest);
    const plainer = equations.map((equation) => this.withoutSpecks(equation));
    if (plainer.some((equation, i) => equation !== equations[i])) return this.solve({ ...left, equations: plainer });
    const letters = new Set([...independent, ...left.variables].flatMap((each) => each.letters));
    if (independent.length >= letters.size) return false;
    this.doubt = 'continuum';
    return true;
  }

  /** Nothing if none of the candidates splits. */
  private solveByFactors(candidates: readonly Polynomial[], left: Remainder): boolean | undefined {
    for (const candidate of candidates.filter(({ degree }) => degree === 2)) {
      this.work.spend(TERM_COST * candidate.terms.size ** 2);
      const factors = linearFactorsOf(candidate);
      if (factors) return factors.every((factor) => this.solveWith(factor, left, candidate));
    }
    return undefined;
  }

  /** Takes one unknown out by a linear equation, which uses up `spent`. */
  private solveWith(linear: Polynomial, left: Remainder, spent?: Polynomial): boolean {
    const letter = linear.pivot(isLetter);
    if (!letter) return false;
    const value = linear.solvedFor(letter);
    const substituted = (polynomials: readonly Polynomial[]): Polynomial[] =>
      polynomials.map((polynomial) => {
        this.work.spend(TERM_COST * polynomial.terms.size * (1 + value.terms.size));
        return polynomial.substituted(letter, value);
      });
    return this.solve({
      equations: substituted(left.equations.filter((equation) => equation !== spent)),
      notNegative: substituted(left.notNegative),
      variables: substituted(left.variables),
    });
  }

  /**
   * Gauss-Jordan elimination of the monomials, the highest first. Two circles so give the line through their
   * intersections.
   */
  private combinations(equations: readonly Polynomial[]): Polynomial[] {
    const rows = [...equations];
    const unused = new Set(rows.keys());
    for (let degree = Math.max(...rows.map((row) => row.degree)); degree > 1;) {
      const pivot = largestPivot(rows, unused, (monomial) => monomial.length === degree);
      if (!pivot) {
        degree--;
        continue;
      }
      const { index, monomial } = pivot;
      unused.delete(index);
      const value = rows[index].solvedFor(monomial);
      rows.forEach((row, i) => {
        this.work.spend(TERM_COST * (row.terms.size + value.terms.size));
        if (i !== index && row.terms.has(monomial))
          rows[i] = row.without(monomial).plus(value, row.coefficient(monomial));
      });
    }
    return rows;
  }

  /**
   * Replaces each quadratic term that is only rounding error with a linear one, whose interval covers it within
   * `reach`.
   */
  private withoutSpecks(equation: Polynomial): Polynomial {
    for (const [monomial, coefficient] of equation.terms) {
      if (monomial.length !== 2 || !holdsZero(coefficient)) continue;
      const most = magnitudeOf(coefficient) * this.boundBy(equation);
      if (most > SPECK) continue;
      equation = equation
        .without(monomial)
        .plus(Polynomial.unknown(monomial[0], withRandomFingerprint(around(0, most), 0)));
    }
    return equation;
  }

  /** A bound on an equation's unknowns. It is below `reach` for a single unknown whose linear term outweighs its square. */
  private boundBy(equation: Polynomial): number {
    const [letter, other] = equation.letters;
    if (other || equation.degree > 2) return this.reach;
    const [constant, slope, bend] = ['', letter, letter + letter].map((monomial) => equation.coefficient(monomial));
    const margin = Math.max(slope.lo, -slope.hi) - magnitudeOf(bend) * this.reach;
    return margin > 0 ? Math.min(this.reach, (1.01 * magnitudeOf(constant)) / margin) : this.reach;
  }

  /** Whether the constant outweighs all other terms within `reach`, so that there is no root, as for two parallel lines. */
  private isImpossible(equation: Polynomial): boolean {
    const { lo, hi } = equation.coefficient('');
    let rest = CONTRADICTED;
    for (const [{ length }, coefficient] of equation.terms)
      if (length) rest += magnitudeOf(coefficient) * this.reach ** length;
    return lo > rest || hi < -rest;
  }
}

const isLetter = (monomial: Monomial): boolean => monomial.length === 1;
const saysSomething = (equation: Polynomial): boolean => equation.pivot((monomial) => monomial !== '') !== undefined;

/** It is a negative constant, but for rounding errors that are smaller. */
function isNegative(limit: Polynomial): boolean {
  const { hi } = limit.coefficient('');
  return hi < 0 && !saysSomething(limit) && limit.without('').largest < -hi;
}

function bestLinear(equations: readonly Polynomial[]): Polynomial | undefined {
  const linear = equations.filter(({ degree }) => degree === 1);
  const pivot = largestPivot(linear, linear.keys(), isLetter);
  return pivot && linear[pivot.index];
}

function largestPivot(
  rows: readonly Polynomial[],
  among: Iterable<number>,
  test: (monomial: Monomial) => boolean,
): { index: number; monomial: Monomial } | undefined {
  let best: { index: number; monomial: Monomial; size: number } | undefined;
  for (const index of among) {
    const monomial = rows[index].pivot(test);
    const size = monomial ? magnitudeOf(rows[index].coefficient(monomial)) : 0;
    if (monomial && size > (best?.size ?? 0)) best = { index, monomial, size };
  }
  return best;
}
