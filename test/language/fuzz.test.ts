import fc from 'fast-check';
import { expect, test } from 'vitest';
import { callAt, formatText, readDocument, tokenize } from '#language';
import { diagnose, fixesFor } from '#report';
import { below, contentOf, PRELUDE } from './helpers';

const SOUND = [
  'construction line l near (0, 0), (1, -1 in), m(B, C)',
  'circle d(B) near 1/2 in; // a hole',
  'param p = -w^2 * (1 + sqrt(2.5e1)) / max(1, pi)',
  'size: distance(A, s) + 2 * radius(c) = w cm',
  'angle(A, B, C) = 60°',
  'fix(B) = (1, .5)',
  'length(a) = ?',
  'expect flexible 2',
  'space 2d',
  'unit mm',
];
const piece = fc.constantFrom(
  ...SOUND.flatMap((line) => tokenize(line).map(({ text }) => text)),
  ' ',
  '0',
  '1e30',
  '−',
);
const slip = fc.tuple(fc.nat(), fc.nat(3), fc.oneof(piece, fc.string({ unit: 'binary', maxLength: 2 })));

const mistyped = fc
  .tuple(fc.constantFrom(...SOUND), fc.array(slip, { maxLength: 3 }))
  .map(([line, slips]) =>
    slips.reduce((text, [at, removes, adds]) => text.slice(0, at % 60) + adds + text.slice((at % 60) + removes), line),
  );
const soup = fc.array(piece, { maxLength: 10 }).map((pieces) => pieces.join(' '));
const cutShort = fc.tuple(fc.constantFrom(...SOUND), fc.nat(50)).map(([line, length]) => line.slice(0, length));
const anyLine = fc.oneof(mistyped, soup, cutShort).map((line) => line.replace(/[\r\n]/g, ' '));

const holds = (check) => fc.assert(fc.property(anyLine, check), { seed: 7, numRuns: 2500 });
const LINE = PRELUDE.split('\n').length;

test('any line is either read or gets one message in plain words, within the line', () => {
  holds((line) => {
    const document = below(line);
    expect(document.problems.length).toBeLessThanOrEqual(1);
    for (const diagnostic of diagnose(document).filter(({ range }) => range.start.line === LINE)) {
      const { message, range } = diagnostic;
      expect(message).toMatch(/^[A-Z`].*[.?]$/s);
      expect(message).not.toMatch(/undefined|NaN|Expecting|token|\[object/);
      expect(range.start.character).toBeLessThan(range.end.character);
      expect(range.end.character).toBeLessThanOrEqual(line.length);
      for (const { edits } of fixesFor(document, diagnostic)) expect(edits).not.toEqual([]);
    }
    for (const { name, range } of document.occurrencesOn(LINE)) {
      expect(line.slice(range.start.character, range.end.character)).toBe(name);
    }
    const call = callAt(line, line.length);
    if (call) expect(line.startsWith(call.word, call.start)).toBe(true);
  });
});

test('formatting changes no meaning and no comment, and a second time changes nothing', () => {
  const meaning = (text) => {
    const { statements, problems, symbols } = contentOf(readDocument(text));
    return { statements, codes: problems.map(({ code }) => code), values: symbols.map(({ value }) => value) };
  };
  const comments = (text) => tokenize(text).flatMap(({ type, text }) => (type === 'comment' ? text.trimEnd() : []));
  holds((line) => {
    const formatted = formatText(`${line}\n`);
    expect(meaning(`${PRELUDE}\n${formatted}`)).toEqual(meaning(`${PRELUDE}\n${line}`));
    expect(comments(formatted)).toEqual(comments(line));
    expect(formatText(formatted)).toBe(formatted);
  });
});
