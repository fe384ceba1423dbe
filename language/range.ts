import type { AstNode } from 'langium';

/** A place in the text. Both numbers count from 0, and characters are UTF-16 code units, as editors have them. */
export interface Place {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Place;
  readonly end: Place;
}

/** A stretch of one line that does not know which line that is, so it stays true when the line moves. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function rangeOn(line: number, { start, end }: Span): Range {
  return { start: { line, character: start }, end: { line, character: end } };
}

export interface TextEdit {
  readonly range: Range;
  readonly newText: string;
}

export function spanning(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

/** Where a node of a reader's tree stands in its line. For a block, that is up to its `{`. */
export function spanOf(node: AstNode): Span {
  return node as AstNode & Span;
}
