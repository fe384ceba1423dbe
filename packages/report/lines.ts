import type { StatementId } from '#core';
import { count, linesInComments, listed, type Range, type SketchDocument } from '#language';
import type { Related } from './diagnostic';
import { roundedClaimText } from './source';

const MOST_RUNS = 8;

/** "line 3", "lines 5 to 9", "lines 2, 3 and 7 to 9", from lines that count from 0. */
export function lineList(lines: readonly number[]): string {
  const sorted = ascending(lines);
  const runs: string[] = [];
  let next = 0;
  while (next < sorted.length && runs.length < MOST_RUNS) {
    let last = next;
    while (sorted[last + 1] === sorted[last] + 1) last++;
    if (last - next < 2) last = next;
    runs.push(last > next ? `${sorted[next] + 1} to ${sorted[last] + 1}` : String(sorted[next] + 1));
    next = last + 1;
  }
  const rest = sorted.length - next;
  if (rest > 0) runs.push(rest === 1 ? String(sorted[next] + 1) : count(rest, 'other'));
  return `${sorted.length === 1 ? 'line' : 'lines'} ${listed(runs)}`;
}

/** The lines of the statements, in order and each once. */
export function linesOf(document: SketchDocument, ids: readonly StatementId[]): number[] {
  return ascending(ids.map((id) => document.lineOf(id)));
}

/** Sorted and without repeats. Sorting is cheap here, since even a reason of thousands of lines is mostly in order. */
function ascending(lines: readonly number[]): number[] {
  return lines.toSorted((a, b) => a - b).filter((line, i, sorted) => i === 0 || line !== sorted[i - 1]);
}

/** The last line that is not blank, or -1. */
export function lastWrittenLine({ lines }: SketchDocument): number {
  return lines.findLastIndex((text) => text.trim() !== '');
}

/** The first line from this one on below which another can stand: a comment may run on from its end. */
export function lineToFollow({ text }: SketchDocument, line: number): number {
  const open = linesInComments(text);
  while (open.has(line)) line++;
  return line;
}

/** The text of a range within one line. */
export function textOf(document: SketchDocument, { start, end }: Range): string {
  return document.lines[start.line].slice(start.character, end.character);
}

/** A statement as the user wrote it. One made by a loop, a list or a shape has no text of its own, so it is printed. */
export function statementText(document: SketchDocument, id: StatementId): string {
  const statement = document.statement(id);
  if (statement.origin && statement.type === 'constraint') return roundedClaimText(statement.constraint.claim);
  if (statement.origin && statement.type === 'entity') return `${statement.entity.kind} ${statement.entity.name}`;
  const text = textOf(document, statement.range);
  return statement.type === 'entity' ? `${statement.entity.kind} ${text}` : text;
}

/** A reason can be thousands of lines long. The JSON has them all. */
export const MOST_RELATED = 50;

/** Links to the statements, each showing its text. One that stands in a user's shape gets a link to there as well. */
export function relatedTo(document: SketchDocument, ids: readonly StatementId[]): Related[] {
  const links = new Map<string, Related>();
  const add = (link: Related): unknown => links.set(`${link.file} ${link.range.start.line} ${link.message}`, link);
  const placed = ids.map((id) => ({ id, line: document.lineOf(id) }));
  for (const { id } of placed.sort((a, b) => a.line - b.line)) {
    if (links.size >= MOST_RELATED) break;
    const { range, origin } = document.statement(id);
    add({ range, message: origin?.instance ? textOf(document, range) : statementText(document, id) });
    const inner = origin?.shapes.findLast(({ isBuiltIn }) => !isBuiltIn);
    if (inner) add({ file: inner.line.file, range: inner.line.range, message: `In ${inner.name}: ${inner.line.text}` });
  }
  return [...links.values()].slice(0, MOST_RELATED);
}
