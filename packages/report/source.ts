// Writes what the engine proposes as text that reads back to the same claim.
import type { Call, Claim, Constant, Datum, Operator, Position, Term } from '#core';
import { formatNumber } from './numbers';

export function claimText(claim: Claim): string {
  if (claim.type === 'equation') return `${termText(claim.left)} = ${termText(claim.right)}`;
  return claim.at ? `${callText(claim)} = ${positionText(claim.at)}` : callText(claim);
}

/** To be read rather than written into a sketch: `distance(A, B) = 5.657`. */
export function roundedClaimText(claim: Claim): string {
  const short = (value: number): number => Number(formatNumber(value));
  const side = (term: Term): Term => (term.type === 'constant' ? { type: 'constant', value: short(term.value) } : term);
  return claimText(
    claim.type === 'equation'
      ? { ...claim, left: side(claim.left), right: side(claim.right) }
      : { ...claim, at: claim.at?.map(short) },
  );
}

export function datumText({ name, at }: Datum): string {
  return `point ${name} near ${positionText(at)}`;
}

export function positionText(position: Position): string {
  return `(${position.map(numberText).join(', ')})`;
}

/** Fifteen digits drop the noise of binary fractions, as in 0.30000000000000004. */
function numberText(value: number): string {
  return String(Number(value.toPrecision(15)) + 0);
}

export function callText({ word, args }: Call): string {
  return `${word}(${args.join(', ')})`;
}

export function termText(term: Term): string {
  return written(term).text;
}

const [SUM, PRODUCT, SIGN, POWER, ATOM] = [1, 2, 3, 4, 5];
const BINDING: Partial<Record<Operator, number>> = { '+': SUM, '-': SUM, '*': PRODUCT, '/': PRODUCT };

interface Written {
  readonly text: string;
  /** How tightly the text holds together. */
  readonly binding: number;
}

function written(term: Term): Written {
  if (term.type === 'constant') return writtenConstant(term);
  if (term.type === 'measure') return { text: callText(term), binding: ATOM };

  const { operator, operands } = term;
  const [a, b] = operands;
  const binding = BINDING[operator];
  if (binding) return { text: `${operand(a, binding)} ${operator} ${operand(b, binding + 1)}`, binding };
  if (operator === '^') return { text: `${operand(a, ATOM)}^${operand(b, SIGN)}`, binding: POWER };
  if (operator === 'negate') return { text: `-${operand(a, POWER)}`, binding: SIGN };
  return { text: `${operator}(${operands.map(termText).join(', ')})`, binding: ATOM };
}

function operand(term: Term, least: number): string {
  const { text, binding } = written(term);
  return binding < least ? `(${text})` : text;
}

function writtenConstant({ value, exact }: Constant): Written {
  // A short decimal is one whose denominator divides a power of ten.
  if (exact && 10n ** 15n % exact.d !== 0n && exact.d < 1_000_000n) {
    return { text: exact.toFraction(), binding: PRODUCT };
  }
  return { text: numberText(value), binding: value < 0 ? SIGN : ATOM };
}
