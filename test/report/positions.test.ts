import { expect, test } from 'vitest';
import { readDocument } from '#language';
import { applyEdits, writePositions } from '#report';

function moved(text, positions) {
  const document = readDocument(text);
  const shapes = new Map(Object.entries(positions).map(([name, point]) => [name, { points: [point] }]));
  return applyEdits(text, writePositions(document, shapes));
}

const ARM = 'shape arm(A: point) {\n  point tip near A + (3, 0)\n}\npoint O near (0, 0)\narm a(O)\n';

test('what follows the point that moves is not written', () => {
  expect(moved(ARM, { O: [1, 1], 'a.tip': [4, 1] })).toBe(ARM.replace('(0, 0)', '(1, 1)'));
});

test('a member that moves by itself gets one line, which later moves rewrite', () => {
  const once = moved(ARM, { O: [0, 0], 'a.tip': [0, 3] });
  expect(once).toBe(`${ARM}a.tip near (0, 3)\n`);
  expect(moved(once, { 'a.tip': [-3, 0] })).toBe(`${ARM}a.tip near (-3, 0)\n`);
});

test('one turn of a loop is drawn elsewhere, and the loop stays', () => {
  const text = 'for i from 1 to 2 {\n  point P[i] near (i, 0)\n}\n';
  expect(moved(text, { 'P[1]': [1, 0], 'P[2]': [5, 5] })).toBe(`${text}P[2] near (5, 5)\n`);
});

test('a point that is fixed where it is drawn stays there', () => {
  const text = 'point A near (0, 0), B near A + (1, 0)\nfix(B)';
  expect(moved(text, { A: [0, 7], B: [1, 0] })).toBe('point A near (0, 7), B near (1, 0)\nfix(B)');
});
