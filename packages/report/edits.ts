// Changes to a sketch's text, as plain data. Each touches as little as it can, so comments and spacing survive.
import type { Claim, StatementId } from '#core';
import { commentsIn, type Place, type Range, rangeOn, type SketchDocument, type TextEdit } from '#language';
import { lastWrittenLine, lineToFollow, textOf } from './lines';
import { claimText } from './source';

const at = (place: Place): Range => ({ start: place, end: place });

/** Puts new text in place of some of a line. Any comment that was in there follows it. */
export function replacing(document: SketchDocument, range: Range, text: string): TextEdit {
  const lost = commentsIn(textOf(document, range)).filter((comment) => !text.includes(comment));
  return { range, newText: [text, ...lost].filter(Boolean).join(' ') };
}

/** Adds whole lines below a line, or at the very top for line -1. */
export function insertBelow(document: SketchDocument, above: number, lines: readonly string[]): TextEdit[] {
  const { eol } = document;
  if (lines.length === 0) return [];
  const line = lineToFollow(document, above);
  const newText = lines.join(eol) + eol;
  if (line + 1 < document.lines.length) return [{ range: at({ line: line + 1, character: 0 }), newText }];
  return [{ range: at({ line, character: document.lines[line].length }), newText: eol + newText }];
}

/** Adds lines at the end of the file, so that no existing line gets a new number or becomes the one blamed. */
export function insertLines(document: SketchDocument, lines: readonly string[]): TextEdit[] {
  return insertBelow(document, lastWrittenLine(document), lines);
}

export function insertClaims(document: SketchDocument, claims: readonly Claim[]): TextEdit[] {
  return insertLines(document, claims.map(claimText));
}

/** Removes the line of a statement, but not its comment. */
export function removeStatement(document: SketchDocument, id: StatementId): TextEdit[] {
  return removeLine(document, document.lineOf(id));
}

export function removeLine(document: SketchDocument, line: number): TextEdit[] {
  const { range } = document.statement(document.idsOn(line)[0]);
  const [before, after] = [
    document.lines[line].slice(0, range.start.character),
    document.lines[line].slice(range.end.character),
  ];
  const end = range.end.character + after.search(/[^\s;]|$/);
  const hasMore = end < document.lines[line].length;
  const comments = commentsIn(textOf(document, range)).join(' ');
  if (before.trim() || hasMore || comments) {
    const newText = comments && hasMore ? `${comments} ` : comments;
    return [{ range: rangeOn(line, { start: range.start.character, end }), newText }];
  }
  const next = line + 1 < document.lines.length ? { line: line + 1, character: 0 } : { line, character: end };
  return [{ range: { start: { line, character: 0 }, end: next }, newText: '' }];
}

/** Where the value of a dimension is written: in its own line, or in that of the parameter which it names. */
function valueRange(document: SketchDocument, id: StatementId): Range | undefined {
  const statement = document.statement(id);
  if (statement.type === 'inequality') return statement.value;
  if (statement.type !== 'constraint') return undefined;
  return statement.parameter ? document.definitionOf(statement.parameter) : statement.value;
}

export function valueText(document: SketchDocument, id: StatementId): string | undefined {
  const range = valueRange(document, id);
  return range && textOf(document, range);
}

/** No edit where the statement has no value. */
export function changeValue(document: SketchDocument, id: StatementId, text: string): TextEdit[] {
  const range = valueRange(document, id);
  return range ? [replacing(document, range, text.replace(/\s+/g, ' ').trim())] : [];
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  const offsetOf = ({ line, character }: Place): number => lineStarts[line] + character;
  let [result, done] = ['', 0];
  for (const { range, newText } of edits.toSorted((a, b) => offsetOf(a.range.start) - offsetOf(b.range.start))) {
    result += text.slice(done, offsetOf(range.start)) + newText;
    done = offsetOf(range.end);
  }
  return result + text.slice(done);
}
