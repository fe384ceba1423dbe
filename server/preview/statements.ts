import type { StatementId } from '#core';
import type { Place, SketchDocument } from '#language';
import { applyEdits, changeValue, statementText, valueText } from '#report';
import { findingsOf } from '../worker/current';
import { defineQuestion } from './question';

/** On a name: what it names, or for a parameter the lines that use it. Anywhere else: what the line says. */
function statementsAt(document: SketchDocument, place: Place): StatementId[] {
  const shape =
    document.blocks.length > 0 &&
    document
      .shapes()
      .find(
        ({ definition }) =>
          definition && definition.whole.start.line < place.line && place.line <= definition.whole.end.line,
      );
  const view = shape ? document.within(document.occurrenceAt(shape.definition!.name.start)!.key) : undefined;
  const idsOn = (line: number): StatementId[] => (view ?? document).idsOn(line);
  if (place.line >= document.lines.length) return [];
  const occurrence =
    document.occurrenceAt(place) ?? document.occurrencesOn(place.line).find(({ declares }) => declares);
  const symbol = occurrence && document.symbol(occurrence.path ?? '');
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
  const { problems } = document.reread(applyEdits(document.text, edits), { checkpoint });
  const fresh = problems.find(({ range }) => !spoilt.has(range.start.line));
  return fresh ? { refusal: fresh.message } : { edits };
});
