import { range } from '#basics/collections';
import { listAt } from '#basics/packed-lists';
import Fraction from 'fraction.js';
import { rationals } from '../algebra/field';
import { SmallEchelon } from '../algebra/small-echelon';
import type { System } from '../system/system';
import { SHARP } from '../tolerances';
import { Construction } from '../witness/construct';
import type { ExactLinearisation } from '../witness/exact';
import { NumericRank } from '../witness/numeric';
import { rankAtValues, typicalRank } from '../witness/values';
import { lineariseAtWitness } from '../witness/witness';
import type { Work } from '../work';

/** A configuration, the gradients of all rows there, and factors with which those add up to zero. */
export interface Combination<T> {
  readonly at: readonly T[];
  readonly squaredRadii: boolean;
  /** For each row, in the order of its columns. */
  readonly gradients: readonly (readonly T[])[];
  /** For each dependent row a factor for every row, with 1 for itself. */
  readonly factors: readonly (readonly T[])[];
}

const TRIES = 60;

/** In fractions at a witness of small whole numbers if there is one, and else in floats. */
export function combinationOf(
  system: System,
  withValues: boolean,
  work: Work,
): Combination<Fraction> | Combination<number> | undefined {
  const linear = withValues
    ? typicalRank(rankAtValues(system, system.start, system.allRows(), work), 1, work)
    : lineariseAtWitness(system, work);
  // At a dead point curvature takes part, and the gradients alone do not add up.
  if (!linear?.dependentRows.length || linear.deadRows.size) return undefined;
  if (linear instanceof NumericRank) return inFloats(linear);
  const found = range(TRIES).flatMap((seed) => inFractions(linear as ExactLinearisation, seed) ?? []);
  const digits = ({ at, factors }: Combination<Fraction>): number =>
    [...at, ...factors.flat()].map((each) => each.toFraction()).join('').length;
  return found.sort((a, b) => digits(a) - digits(b))[0];
}

function inFractions(linear: ExactLinearisation, seed: number): Combination<Fraction> | undefined {
  const { system, witness, dependentRows } = linear;
  const field = rationals(seed < TRIES / 2 ? 6 : seed);
  const built = new Construction(witness.recipe, field, seed);
  if (!built.sound) return undefined;
  const gradients = range(system.rowCount).map((row) => primitive(built.evaluate(row).slice(1)));
  // An identity matrix is appended, so a row that reduces to zero is left with the factors of its combination.
  const echelon = new SmallEchelon(field, system.variableCount);
  const factors: Fraction[][] = [];
  for (const [row, gradient] of gradients.entries()) {
    const dense = new Array<Fraction>(system.variableCount + system.rowCount).fill(field.zero);
    listAt(system.columns, row).forEach((column, k) => (dense[column] = gradient[k]));
    dense[system.variableCount + row] = field.one;
    // Small numbers are often special by accident. Such a witness is passed over.
    if ((echelon.add(dense) !== 'new') !== dependentRows.includes(row)) return undefined;
    if (!dependentRows.includes(row)) continue;
    factors.push(echelon.reduced(dense).slice(system.variableCount));
    if (factors.at(-1)!.filter((factor) => factor.n).length !== linear.circuit(row).length + 1) return undefined;
  }
  return { at: built.x, squaredRadii: witness.recipe.squaredRadii, gradients, factors };
}

/** The same direction in whole numbers without a common factor. */
function primitive(vector: Fraction[]): Fraction[] {
  const unit = vector.reduce((common, each) => common.gcd(each), new Fraction(0));
  return unit.n ? vector.map((each) => each.div(unit)) : vector;
}

function inFloats(linear: NumericRank): Combination<number> {
  const rows = range(linear.system.rowCount);
  return {
    at: [...linear.x],
    squaredRadii: false,
    gradients: rows.map((row) => linear.gradientOf(row).values),
    factors: linear.dependentRows.map((dependent) => {
      const stress = linear.stressOf(dependent, SHARP / 10);
      return rows.map((row) => (stress.get(row) ?? 0) / stress.get(dependent)!);
    }),
  };
}
