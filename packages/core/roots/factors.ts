import { hull, magnitudeOf, meet, negate, NOT_NEGATIVE, sqrt } from '../algebra/interval';
import { type Monomial, Polynomial } from './polynomial';
import { given, inverse, negated, rootOf, times, type Fingerprinted, withRandomFingerprint } from './fingerprint';

/** Curves that miss each other by less than this may still touch to the tolerance. The checks decide. */
const NEAR_MISS = 1e-6;
/** A discriminant below this is a double root: the curves touch. It is the square of a share of their size. */
const TOUCHING = 1e-12;

/** Polynomials of degree one, of which one must be zero where a quadratic is. Nothing if it does not split. */
export function linearFactorsOf(quadratic: Polynomial): Polynomial[] | undefined {
  const sizeOf = (monomial?: Monomial): number => (monomial ? magnitudeOf(quadratic.coefficient(monomial)) : 0);
  const product = quadratic.pivot((monomial) => monomial.length === 2);
  if (!product || sizeOf(quadratic.pivot(isSquare)) > 0.25 * sizeOf(product)) return factorsBySquares(quadratic);
  // No squared term is large enough to pivot on. Substituting b + a for b makes one out of the product ab.
  const [a, b] = [...product].map((letter) => Polynomial.unknown(letter));
  const factors = factorsBySquares(quadratic.substituted(product[1], b.plus(a)));
  return factors?.map((factor) => factor.substituted(product[1], b.minus(a)));
}

const isSquare = (monomial: Monomial): boolean => monomial.length === 2 && monomial[0] === monomial[1];

function factorsBySquares(quadratic: Polynomial): Polynomial[] | undefined {
  const completed = completedSquare(quadratic);
  if (!completed) return undefined;
  const { base, square } = completed;
  if (square.value) return rootsOf(square.value).map((root) => base.plus(Polynomial.constant(root)));
  if (square.largest < TOUCHING) return [base];
  const inner = completedSquare(square);
  if (!inner || inner.square.largest >= TOUCHING) return undefined;
  if (inner.lead.hi < 0) return [base];
  return [rootOf(inner.lead), negated(rootOf(inner.lead))].map((slope) => base.plus(inner.base, slope));
}

/** The polynomial as lead · (base² − square), with one unknown in `base` alone. */
function completedSquare(
  quadratic: Polynomial,
): { lead: Fingerprinted; base: Polynomial; square: Polynomial } | undefined {
  const letter = quadratic.pivot(isSquare)?.[0];
  if (!letter) return undefined;
  const lead = quadratic.coefficient(letter + letter);
  const shift = quadratic.factorOf(letter, 1).scaled(times(given(0.5), inverse(lead)));
  const square = shift.times(shift).plus(quadratic.factorOf(letter, 0), negated(inverse(lead)));
  return { lead, base: Polynomial.unknown(letter).plus(shift), square };
}

function rootsOf(square: Fingerprinted): Fingerprinted[] {
  if (square.lo > 0) return [rootOf(square), negated(rootOf(square))];
  if (square.hi < -NEAR_MISS) return [];
  if (square.hi < TOUCHING) return [given(0)];
  const most = sqrt(meet(square, NOT_NEGATIVE));
  return [withRandomFingerprint(hull(most, negate(most)), square.fingerprint)];
}
