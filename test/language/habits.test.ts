// What people type who know another notation. The quick fix must give a line that reads.
import { expect, test } from 'vitest';
import { applyEdits, diagnose, fixesFor } from '#report';
import { readDocument } from '#language';
import { below } from './helpers';

test.each([
  ['point D (1,2)', 'point D near (1, 2)'],
  ['point D 1, -2.5', 'point D near (1, -2.5)'],
  ['vertex D', 'point D'],
  ['line l from A to B', 'line l(A, B)'],
  ['construction segment u = B, C', 'construction segment u(B, C)'],
  ['segment u(B C)', 'segment u(B, C)'],
  ['circle d(B, 5)', 'circle d(B) near 5'],
  ['circle d center B radius 5 // a hole', 'circle d(B) near 5 // a hole'],
  ['fix A', 'fix(A)'],
  ['fix(A) = 1, 2', 'fix(A) = (1, 2)'],
  ['lock(A)', 'fix(A)'],
  ['A = (1, 2)', 'fix(A) = (1, 2)'],
  ['s = 5', 'length(s) = 5'],
  ['A.x = 5', 'x(A) = 5'],
  ['distance A B 5', 'distance(A, B) = 5'],
  ['distance(A, B) := 5', 'distance(A, B) = 5'],
  ['dist(A, B) = 5', 'distance(A, B) = 5'],
  ['length(A, B) = 5', 'distance(A, B) = 5'],
  ['coincident(C, s)', 'on(C, s)'],
  ['point_on_object(C, s)', 'on(C, s)'],
  ['s is parallel to t', 'parallel(s, t)'],
  ['s || t', 'parallel(s, t)'],
  ['s ⊥ t', 'perpendicular(s, t)'],
  ['let p = 5', 'param p = 5'],
  ['param p: 5', 'param p = 5'],
  ['x(A) = 1 000', 'x(A) = 1000'],
  ['x(A) = 1.000,5', 'x(A) = 1000.5'],
  ['2D', 'space 2d'],
  ["angle(s) = 45°30'", 'angle(s) = (45 + 30/60)°'],
  ['angle(s) = 45° 30′ 15″', 'angle(s) = (45 + 30/60 + 15/3600)°'],
  ['length(s) = 5\'6"', 'length(s) = (5 ft + 6 in)'],
  ['length(s) = sqrt(2)/2 in', 'length(s) = (sqrt(2)/2) in'],
  ['point D near 1,2', 'point D near (1, 2)'],
  ['point D near -1, 2.5, E', 'point D near (-1, 2.5), E'],
  ['angle(s) = atan(1,2)', 'angle(s) = atan(1 / 2)'],
  ['AB = 5', 'distance(A, B) = 5'],
  ['ABC = 50', 'angle(A, B, C) = 50'],
  ['segment BC', 'segment BC(B, C)'],
  ['distance(A,\n  B) =\n 5', 'distance(A, B) = 5'],
  ['length(s) = 5\n  + 3', 'length(s) = 5 + 3'],
  ['point D,\n  E near (1, 2)', 'point D, E near (1, 2)'],
  ['rectangel r(A, 1, 2)', 'rectangle r(A, 1, 2)'],
  ['D near (1, 2)', 'point D near (1, 2)'],
])('%s is mended to %s', (typed, meant) => {
  const document = below(typed);
  const [fix] = fixesFor(document, diagnose(document)[0]);
  const mended = readDocument(applyEdits(document.text, fix.edits));
  expect(mended.lines.at(-1)).toBe(meant);
  expect(mended.problems).toEqual([]);
});

test.each([
  ['-- a plate', 'A comment starts with `//` or `#`'],
  ['/* a plate', 'This comment is never closed'],
  ['rectangle r(A, B, C)', '`B` is a point, but argument 2 of `rectangle r(O, width, height)` takes a value.'],
  ['ring g(s, 4, A)', 'This is not a name, but argument 2 of `ring g(x, O, n)` takes the name of a point.'],
  ['polygon p(A, 6, 10)', 'argument 2 of `polygon p(O, A, n)` takes the name of a point.'],
  ['ring g(A, s, 4)', '`s` is a segment, but argument 2 of `ring g(x, O, n)` takes a point.'],
  ['outline o(A, B, 4)', 'each argument of `outline o(A, B, C, …)` takes the name of a point.'],
  ['row g(s, 4, 10)', '`row` also needs `dy`. Write it like this: `row g(x, n, dx, dy)`.'],
  ['fillet(A, 2)', 'This needs a name, and a line of its own: `fillet f(A, 2)`.'],
  ['x(A) = 5 ± 1', 'A value has no tolerance.'],
  ['horizontal', 'Write it like this: `horizontal(l)`.'],
  ['param my width = 4', 'A name is one word.'],
  ['x(A) = 0, y(A) = 0', 'Each statement needs a line of its own.'],
  ['fix(A, 0, 0)', 'as in `fix(A) = (0, 0)`'],
  ['fix(s)', '`fix(s.start, s.end)`'],
  ['x(A) = 1;;', 'One `;` is enough.'],
])('%s is answered with advice', (typed, advice) => {
  expect(below(typed).problems).toMatchObject([{ message: expect.stringContaining(advice) }]);
});

test.each([
  ['distance(AB) = 1', 'A, B'],
  ['angle(ABC) = 1', 'A, B, C'],
  ['distance(AZ) = 1', undefined],
  ['parallel(AB, BC)', undefined],
])('in %s, the points that were run together are %s', (line, replacement) => {
  expect(readDocument(`point A, B, C\n${line}`).problems).toMatchObject([{ code: 'unknown-name', replacement }]);
});
