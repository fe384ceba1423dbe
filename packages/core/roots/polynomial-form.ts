import { midOf } from '../algebra/interval';
import type { Work } from '../work';
import { Expansion, TERM_COST } from './expansion';
import { letterOf, type Monomial, Polynomial } from './polynomial';
import type { BlockProblem } from './problem';
import { given, type Fingerprinted } from './fingerprint';

/** A block as polynomials, which are zero at all its roots and perhaps elsewhere. Each square root is one more unknown. */
export interface PolynomialForm {
  readonly equations: readonly Polynomial[];
  /** The block's variables, in the unknowns of the polynomials. */
  readonly variables: readonly Polynomial[];
  /** Polynomials that are about zero where an entity has collapsed. */
  readonly extents: readonly Polynomial[];
}

export interface Expanded {
  readonly equations: Polynomial[];
  readonly variables: Polynomial[];
  readonly squareRoots: Polynomial[];
  readonly expansion: Expansion;
}

/** With each variable in the given unit. Nothing if an equation is no polynomial, as for the length of an arc. */
export function expanded(
  problem: BlockProblem,
  units: readonly number[],
  state: readonly Fingerprinted[],
  work: Work,
): Expanded | undefined {
  // Measured from a neighbour in local units, the coefficients lose no digits to the distance from the origin.
  const variables = units.map((unit, i) =>
    Polynomial.unknown(letterOf(i), given(unit)).plus(Polynomial.constant(given(midOf(state[problem.centres[i]])))),
  );
  const valueOf = (slot: number): Polynomial =>
    variables[problem.variables.indexOf(slot)] ?? Polynomial.constant(state[slot]);
  const expansion = new Expansion(valueOf, variables.length, work);
  const own = problem.equations.flatMap((quantity) => expansion.vanishing(quantity) ?? []);
  if (own.length < problem.equations.length) return undefined;
  const roots = expansion.rootsIn(own);
  return {
    equations: [...own, ...roots.map(({ definition }) => definition)].map((each) => each.normalised()),
    variables,
    squareRoots: roots.map(({ value }) => value),
    expansion,
  };
}

export function polynomialFormOf(
  problem: BlockProblem,
  state: readonly Fingerprinted[],
  work: Work,
): PolynomialForm | undefined {
  const form = expanded(problem, problem.units, state, work);
  const extents = problem.extents.flatMap((extent) => form?.expansion.equalTo(extent)?.normalised() ?? []);
  return form && { equations: form.equations, variables: form.variables, extents };
}

/** The same roots in fewer unknowns: without those that a linear equation gives, or that only stand squared. */
export function reduced(
  form: PolynomialForm,
  work: Work,
  stays: (letter: Monomial) => boolean = () => false,
): PolynomialForm {
  for (;;) {
    const step = linearStep(form, stays) ?? squareStep(form);
    if (!step) return { ...form, equations: form.equations.map(balanced) };
    const rewritten = (polynomials: readonly Polynomial[]): Polynomial[] =>
      polynomials.map((polynomial) => {
        work.spend(TERM_COST * polynomial.terms.size);
        return step.rewrite(polynomial);
      });
    form = {
      equations: rewritten(form.equations.filter((equation) => equation !== step.spent)),
      variables: rewritten(form.variables),
      extents: rewritten(form.extents),
    };
  }
}

/** Uses up an equation to take an unknown out. */
interface Step {
  readonly spent: Polynomial;
  rewrite(polynomial: Polynomial): Polynomial;
}

function linearStep({ equations }: PolynomialForm, stays: (letter: Monomial) => boolean): Step | undefined {
  for (const spent of equations) {
    const letter = spent.degree === 1 && spent.pivot((monomial) => monomial.length === 1 && !stays(monomial));
    if (!letter) continue;
    const value = spent.solvedFor(letter);
    return { spent, rewrite: (polynomial) => polynomial.substituted(letter, value) };
  }
  return undefined;
}

/** Eliminates an unknown that occurs only squared. Two equal distances leave one, and its sign would double the roots. */
function squareStep({ equations, variables }: PolynomialForm): Step | undefined {
  const needed = new Set(variables.flatMap(({ letters }) => letters));
  for (const spent of equations) {
    for (const letter of spent.letters.filter((each) => !needed.has(each))) {
      const square = letter + letter;
      const standsSquared = ({ terms }: Polynomial): boolean =>
        [...terms.keys()].every((monomial) => monomial === square || !monomial.includes(letter));
      if (!equations.every(standsSquared) || !spent.pivot((monomial) => monomial === square)) continue;
      const value = spent.solvedFor(square);
      return { spent, rewrite: (polynomial) => polynomial.without(square).plus(value, polynomial.coefficient(square)) };
    }
  }
  return undefined;
}

/** With the largest coefficient of its unknowns at 1. */
const balanced = (equation: Polynomial): Polynomial => equation.scaled(given(1 / (equation.without('').largest || 1)));
