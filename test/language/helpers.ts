import { expect } from 'vitest';
import { readDocument } from '#language';

/** Something of every kind to speak of. */
export const PRELUDE = `point A near (0, 0), B near (4, 0), C near (0, 3), Undrawn
segment s(A, B), t(A, C)
circle c(A) near 2
arc a(A, B, C)
param w = 3
first: horizontal(s)`;

/** Reads one line below the prelude. */
export const below = (line, prelude = PRELUDE) => readDocument(`${prelude}\n${line}`);

export const textAt = (document, { start, end }) => document.lines[start.line].slice(start.character, end.character);

/** The only problem of a line in which «guillemets» mark where it should be reported. */
export function problemOf(markedLine, prelude = PRELUDE) {
  const document = below(markedLine.replace(/[«»]/g, ''), prelude);
  expect(document.problems).toHaveLength(1);
  const [problem] = document.problems;
  const { start, end } = problem.range;
  const line = document.lines[start.line];
  expect(`${line.slice(0, start.character)}«${textAt(document, problem.range)}»${line.slice(end.character)}`).toBe(
    markedLine,
  );
  return problem;
}

/** All that a document says, with lines in place of ids. */
export function contentOf(document) {
  const placed = ({ id, ...rest }) => ({ ...rest, line: id === undefined ? id : document.lineOf(id) });
  const { space, entities, constraints, measurements } = document.sketch;
  return {
    space,
    unit: document.unit,
    lines: document.lines,
    statements: [...entities, ...constraints, ...measurements].map(placed),
    symbols: document.symbols().map(placed),
    problems: document.problems,
    expectations: document.expectations,
  };
}
