import { expect, test } from 'vitest';
import { readDocument } from '#language';
import {
  applyEdits,
  claimText,
  describeSuggestion,
  formatNumber,
  insertClaims,
  lineList,
  roundedClaimText,
  writePositions,
} from '#report';
import { open, openCase } from './sketches';

test.each([
  [[4], 'line 5'],
  [[4, 5], 'lines 5 and 6'],
  [[8, 4, 5, 6, 7], 'lines 5 to 9'],
  [[1, 2, 6, 7, 8], 'lines 2, 3 and 7 to 9'],
  [Array.from({ length: 20 }, (_, i) => 2 * i), 'lines 1, 3, 5, 7, 9, 11, 13, 15 and 12 others'],
])('lines %j are %s', (lines, text) => expect(lineList(lines)).toBe(text));

test('numbers are short, and a small one keeps its digits', () => {
  const numbers = [5.656854, 39.99999999, -1e-15, 0.00012345].map((value) => formatNumber(value));
  expect(numbers).toEqual(['5.657', '40', '0', '0.000123']);
});

test.each([
  ['bars/kite-redundant', 'Redundant: this follows from lines 7 to 11.'],
  ['bars/kite-conflict', 'Conflict: lines 7 to 11 make this 5.657, not 7.'],
  ['bars/fixed-twice', 'Partly redundant: 1 of its 2 equations follows from lines 5 and 6.'],
  ['values/parallelogram', 'for these values only.'],
  ['values/flat-triangle', 'holds the sketch at a dead point.'],
  ['values/impossible-triangle', 'No solution: '],
])('%s is told so', (name, message) => expect(openCase(name).faults[0].message).toContain(message));

test.each([
  ['on(A, s)', 'Redundant: this follows from the declarations.'],
  ['coincident(A, B)', 'Conflict: this would shrink `s` to nothing.'],
  ['length(s) = distance(A, B) + 1', 'Conflict: this can never hold.'],
  ['arc a(O, A, B)\narc b(O, B, A)', "Redundant: line 3 already keeps this arc's ends equally far from its centre."],
])('%j, for which no constraint is to blame, is told so', (lines, message) => {
  const { faults } = open(`point A near (0, 0), B near (4, 0), O near (2, 1)\nsegment s(A, B)\n${lines}`);
  expect(faults).toMatchObject([{ message }]);
});

test('a conflict shows as many digits as tell the values apart', () => {
  const { faults } = open('point A, B\ndistance(A, B) = 5\ndistance(B, A) = 5.0001');
  expect(faults[0].message).toBe('Conflict: line 2 makes this 5, not 5.0001.');
});

test('what is loose is marked, unless that is expected', () => {
  const text = 'point A near (0, 0), B near (1, 0), O near (5, 5)\nfix(A)\nfix(O)\ndistance(A, B) = 1';
  expect(open(`${text}\npoint C`).diagnostics.map(({ message }) => message)).toEqual([
    '`B` can still move in 1 way.',
    '`C` can still move in 2 ways.',
  ]);
  expect(open(`${text}\npoint C\nexpect flexible`).diagnostics).toEqual([]);
});

const claimOf = (line) => readDocument(`point A, B\n${line}`).sketch.constraints[0]?.claim;

test.each([
  'x(A) - (y(A) - y(B)) = -2',
  '(x(A) + 1) * 2 = x(B) / (2 * 3 + y(B) / y(A))',
  '-(x(A) + y(A)) = 1/3 * x(B)',
  'x(A) / (1/3) = (-x(B))^2 / y(B)',
  '(x(A)^2)^3 = x(B)^(1/3) * y(B)^5 * y(A)^(2/3)',
  'max(x(A), 2, y(B)) = abs(dx(A, B))',
  'distance(A, B) = 1e-7',
  'fix(A) = (-0.1, 1e21)',
])('%s is written so that it reads back the same', (line) => {
  const claim = claimOf(line);
  expect(claim).toBeDefined();
  expect(claimOf(claimText(claim))).toEqual(claim);
});

test('a claim that is only shown has three decimals', () => {
  expect(roundedClaimText(claimOf('distance(A, B) = sqrt(2)'))).toBe('distance(A, B) = 1.414');
  expect(roundedClaimText(claimOf('fix(A) = (1/3, 2)'))).toBe('fix(A) = (0.333, 2)');
});

test.each([
  ['point A, B', 'point A, B\nhorizontal(A, B)\n'],
  ['point A, B // ends\r\n\r\n', 'point A, B // ends\r\nhorizontal(A, B)\r\n\r\n'],
])('a claim is added below the last line of %j', (text, result) => {
  expect(applyEdits(text, insertClaims(readDocument(text), [claimOf('horizontal(A, B)')]))).toBe(result);
});

test('a suggestion says what it stops, and a tidy one what it moves', () => {
  const document = readDocument('unit in');
  const suggestion = { claim: claimOf('horizontal(A, B)'), removes: 1, stops: ['C', 'D'], motion: 'moving' };
  expect(describeSuggestion(document, suggestion)).toBe('stops C and D from moving');
  const tidies = { from: 89.6, yields: 'angle', moves: 'C', by: 0.27925 };
  expect(describeSuggestion(document, { ...suggestion, tidies })).toBe(
    'stops C and D from moving, and moves C by 0.28 in (now 89.6°)',
  );
});

test('solved positions go into `near`, but a point that is fixed there is left alone', () => {
  const text = 'point A near (1/3, 0), B near (3, 1)\ncircle c(A)\nfix(A)\nhorizontal(A, B)\ndx(A, B) = 2\non(B, c)';
  const { document, analysis } = open(text);
  const shapes = new Map(analysis.entities.map(({ name, shape }) => [name, shape]));
  expect(applyEdits(text, writePositions(document, shapes)).split('\n', 2)).toEqual([
    'point A near (1/3, 0), B near (2.3333, 0)',
    'circle c(A) near 2',
  ]);
});
