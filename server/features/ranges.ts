// Ranges are worked out in the background, when a hover or a hint asks for one, and kept until the next edit.
import type { StatementId } from '#core';
import type { Place, Range } from '#language';
import { dimensionsOn, type LineRange, rangeText, SketchRanges } from '#report';
import { type Current, oncePerVersion } from '../worker/current';
import type { DocumentParams } from '../worker/messages';
import { defineQuery } from '../worker/query';

/** By a parameter's name, or a statement's id. */
export const knownRanges = oncePerVersion(() => new Map<string | StatementId, LineRange | undefined>());

export function rangeOf(current: Current, subject: string | StatementId): LineRange | undefined {
  const known = knownRanges(current);
  if (!known.has(subject)) {
    const ranges = new SketchRanges(current.document, current.study, current);
    known.set(subject, typeof subject === 'string' ? ranges.ofParameter(subject) : ranges.ofStatement(subject));
  }
  return known.get(subject);
}

/** The parameter or the value at a place, or else the line's only dimension or measurement. An entity has no range. */
function subjectAt({ document }: Current, position: Place): string | StatementId | undefined {
  const { line, character } = position;
  const symbol = document.symbol(document.occurrenceAt(position)?.path ?? '');
  if (symbol && symbol.kind !== 'label') return symbol.kind === 'parameter' ? symbol.name : undefined;
  const ids = document.idsOn(line);
  if (ids.length === 1) return character > document.statement(ids[0]).range.end.character ? undefined : ids[0];
  const isPointedAt = ({ start, end }: Range): boolean =>
    start.line === line && start.character <= character && character <= end.character;
  return dimensionsOn(document, line).find(({ value }) => isPointedAt(value!))?.constraint.id;
}

export const rangeAt = defineQuery(
  'gcs/range',
  (current, { position }: DocumentParams & { readonly position: Place }): string[] => {
    const subject = subjectAt(current, position);
    const range = subject === undefined ? undefined : rangeOf(current, subject);
    return range ? [`**Range**: ${rangeText(current.document, range)}.`] : [];
  },
  { background: true },
);
