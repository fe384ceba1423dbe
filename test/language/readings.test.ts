import { expect, test } from 'vitest';
import { readDocument } from '#language';
import { applyEdits, diagnose, fixesFor } from '#report';

const PRELUDE =
  'unit in\nparam w = 3 in\nparam m = 2\nparam half = pi/2\npoint A near (0, 0), B near (4, 0), C near (4, 3)\n';
const valueIn = (document) => document.symbol('p')?.value.value;

test.each([
  ['1-1/2 in', 0.5, [1.5, 0.5]],
  ['-1-1/2', -1.5, [-1.5, -1.5]],
  ['1 + 1/2 mm', 1 + 0.5 / 25.4, [1.5 / 25.4, 1 + 0.5 / 25.4]],
  ['5ft-6in', 54, [66, 54]],
  ['5 ft-6-1/2 in', 53.5, [66.5, 53.5]],
  ['5 +- 0.1', 4.9, [5, 4.9]],
  ['w/2 in', 1.5, [1.5, 1.5]],
  ['sqrt(4)/4 mm', 12.7, [0.5 / 25.4, 12.7]],
  ['20m', 20000 / 25.4, [40, 20000 / 25.4]],
  ['sin(half)', Math.sin(Math.PI ** 2 / 360), [1, Math.sin(Math.PI ** 2 / 360)]],
  ['10 deg + pi', 10 + Math.PI, [190, 10 + Math.PI]],
])('%s keeps its value, and has a fix for each reading', (text, kept, readings) => {
  const document = readDocument(`${PRELUDE}param p = ${text}`);
  const diagnostics = diagnose(document);
  expect(diagnostics).toMatchObject([{ code: 'ambiguous', severity: 'warning' }]);
  expect(valueIn(document)).toBeCloseTo(kept, 9);
  const mended = fixesFor(document, diagnostics[0]).map(({ edits }) => readDocument(applyEdits(document.text, edits)));
  expect(mended.flatMap((each) => diagnose(each))).toEqual([]);
  expect(mended.map(valueIn)).toEqual(readings.map((value) => expect.closeTo(value, 9)));
});

test.each([
  ['angle(A, B, C) = -30', ['turn(A, B, C) = -30', 'angle(A, B, C) = 30']],
  ['point D near polar(5, pi/3)', ['pi/3 rad', 'pi/3 deg']],
  ['line AB', ['AB(A, B)', 'AB()']],
  ['for i from 1 to 9 {\nparam q[i] = i +- 1\n}', ['i', 'i - 1']],
  ['shape unused(d) {\nparam q = d + 1-1/2\n}', ['(1 + 1/2)', '1 - 1/2']],
])('%s has two readings', (line, readings) => {
  expect(readDocument(PRELUDE + line)).toMatchObject({ problems: [], ambiguities: [{ readings }] });
});

test.each([
  ...[
    '1 - 1/2 in',
    '1 + 1/2 in',
    '3-4/2',
    '5 ft - 6 in',
    '5 + -0.1',
    'w / 2',
    'w / (2 in)',
    '20 m',
    '20mm',
    '2 * pi * w',
    'sin(half * 180 / pi)',
    'cos(half rad)',
  ].map((value) => `param p = ${value}`),
  ...['angle(A, B, C) = 180', 'line AB(A, B)\nangle(AB) = 270', 'line AZ', 'distance(A, B) = 2 * pi'],
])('%s has one', (line) => expect(readDocument(PRELUDE + line)).toMatchObject({ problems: [], ambiguities: [] }));
