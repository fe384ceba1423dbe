// Ranges are worked out in the background, when a hover or a hint asks for one, and kept until the next edit.
import type { StatementId } from '#core';
import type { Place } from '#language';
import { type LineRange, rangeText, SketchRanges } from '#report';
import { type Current, oncePerVersion } from '../worker/current';
import type { About } from '../worker/messages';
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

/** The parameter at a place, or else the line's dimension or measurement, unless an entity is pointed at. */
function subjectAt({ document }: Current, position: Place): string | StatementId | undefined {
  const symbol = document.symbol(document.occurrenceAt(position)?.path ?? '');
  if (symbol && symbol.kind !== 'label') return symbol.kind === 'parameter' ? symbol.name : undefined;
  const [statement, ...others] = document.statementsOn(position.line);
  if (!statement || others.length > 0 || position.character > statement.range.end.character) return undefined;
  if (statement.type === 'constraint') return statement.constraint.id;
  return statement.type === 'measurement' ? statement.measurement.id : undefined;
}

export const rangeAt = defineQuery(
  'gcs/range',
  (current, { position }: About & { readonly position: Place }): string[] => {
    const subject = subjectAt(current, position);
    const range = subject === undefined ? undefined : rangeOf(current, subject);
    return range ? [`**Range**: ${rangeText(current.document, range)}.`] : [];
  },
  { background: true },
);
