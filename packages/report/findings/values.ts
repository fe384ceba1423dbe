// How messages word the values of a dimension or an inequality: the one that is asked for, and those that were reached.
import type { Limit, StatementId } from '#core';
import { quoted, type SketchDocument } from '#language';
import { formatApart, formatNumber } from '../numbers';
import { termText } from '../source';

function sidesOf(document: SketchDocument, id: StatementId): { subject?: string; asked?: number; degrees: string } {
  const statement = document.statement(id);
  const claim =
    statement.type === 'inequality'
      ? statement.inequality
      : statement.type === 'constraint' && statement.constraint.claim;
  const degrees = statement.type !== 'entity' && statement.kind === 'angle' ? '°' : '';
  if (!claim || !('left' in claim)) return { degrees };
  const [measured, other] = claim.left.type === 'constant' ? [claim.right, claim.left] : [claim.left, claim.right];
  return { subject: termText(measured), asked: other.type === 'constant' ? other.value : undefined, degrees };
}

/** The number that a line asks for. */
export const askedOf = (document: SketchDocument, id: StatementId): number | undefined => sidesOf(document, id).asked;

export const subjectText = (document: SketchDocument, id: StatementId): string =>
  quoted(sidesOf(document, id).subject!);

/** With enough digits to differ from the value that the line asks for. A difference that is solver noise is dropped. */
export function valueText(document: SketchDocument, id: StatementId, value: number): string {
  const { asked = value, degrees } = sidesOf(document, id);
  const isAsked = Math.abs(value - asked) <= 1e-5 * Math.abs(asked);
  const isNothing = Math.abs(value) <= 1e-5 * Math.abs(asked);
  return (isAsked || isNothing ? formatNumber(isAsked ? asked : 0) : formatApart(value, asked)[0]) + degrees;
}

export function valuesApart(document: SketchDocument, id: StatementId, a: number, b: number): string[] {
  return formatApart(a, b).map((text) => text + sidesOf(document, id).degrees);
}

/** "reaches 148.414° at most", or "is 4 at least". */
export const reachText = (document: SketchDocument, limit: Limit): string =>
  `${limit.bound === 'most' ? 'reaches' : 'is'} ${limitText(document, limit)}`;

/** "148.414° at most". */
export function limitText(document: SketchDocument, { id, value, bound }: Limit): string {
  const asked = askedOf(document, id)!;
  return `${valuesApart(document, id, Math.abs(value) <= 1e-6 * Math.abs(asked) ? 0 : value, asked)[0]} at ${bound}`;
}
