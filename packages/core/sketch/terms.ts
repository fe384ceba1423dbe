import type { Call, Claim, Inequality, Measure, Term } from './sketch';

export function measuresOf(term: Term): Measure[] {
  if (term.type === 'operation') return term.operands.flatMap(measuresOf);
  return term.type === 'measure' ? [term] : [];
}

export function callsOf(claim: Claim): readonly Call[] {
  if (claim.type === 'relation') return [claim];
  if (claim.left.type === 'measure' && claim.right.type === 'constant') return [claim.left];
  return [...measuresOf(claim.left), ...measuresOf(claim.right)];
}

/** The side of an equation that holds the measures, when the other is a constant. */
export function measuredSideOf(claim: Claim): Term | undefined {
  if (claim.type === 'relation') return undefined;
  return claim.right.type === 'constant' ? claim.left : claim.left.type === 'constant' ? claim.right : undefined;
}

export const differenceOf = (a: Term, b: Term): Term => ({ type: 'operation', operator: '-', operands: [a, b] });

/** What an inequality keeps from going below zero. */
export const slackOf = ({ left, comparison, right }: Inequality): Term =>
  comparison === '>=' ? differenceOf(left, right) : differenceOf(right, left);
