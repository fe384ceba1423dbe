import type { StatementId } from '#core';
import { type Place, Reader, type SketchDocument, type Statement } from '#language';
import { applyEdits, changeValue, statementText, valueText } from '#report';
import { findingsOf } from '../worker/current';
import { defineQuestion } from './question';

function idOf(statement: Statement): StatementId {
  if (statement.type === 'entity') return statement.entity.id;
  if (statement.type === 'inequality') return statement.inequality.id;
  return statement.type === 'constraint' ? statement.constraint.id : statement.measurement.id;
}

/** On a name: what it names, or for a parameter the lines that use it. Anywhere else: what the line says. */
function statementsAt(document: SketchDocument, place: Place): StatementId[] {
  const idsOn = (line: number): StatementId[] => document.statementsOn(line).map(idOf);
  if (place.line >= document.lines.length) return [];
  const occurrence =
    document.occurrenceAt(place) ?? document.occurrencesOn(place.line).find(({ declares }) => declares);
  const symbol = occurrence && document.symbol(occurrence.name);
  if (symbol?.kind === 'parameter')
    return document.occurrencesOf(symbol.name).flatMap(({ range }) => idsOn(range.start.line));
  return symbol?.id !== undefined && document.occurrenceAt(place) ? [symbol.id] : idsOn(place.line);
}

export const at = defineQuestion('at', ({ document }, { place }) => statementsAt(document, place));

export const statement = defineQuestion('statement', (current, { id }) => {
  const { document } = current;
  return {
    text: statementText(document, id),
    detail: findingsOf(current).find((finding) => finding.id === id)?.message,
    range: document.statement(id).range,
    value: valueText(document, id),
  };
});

/** A value that would spoil a line is refused: the dimension would vanish, and with it the way to mend it. */
export const changeDimension = defineQuestion('changeValue', ({ document, checkpoint }, { id, value }) => {
  const edits = changeValue(document, id, value);
  const spoilt = new Set(document.problems.map(({ range }) => range.start.line));
  const { problems } = new Reader().read(applyEdits(document.text, edits), { checkpoint });
  const fresh = problems.find(({ range }) => !spoilt.has(range.start.line));
  return fresh ? { refusal: fresh.message } : { edits };
});
