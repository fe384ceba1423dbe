// An offset chooses its constraints from the drawing, and the values can make that choice wrong.
import { expect, test } from 'vitest';
import { applyEdits, fixesFor } from '#report';
import { open } from './sketches';

const plate = (width) => `shape part(O: point) {
  rectangle plate(O, ${width}, 40)
  point H near (20, 0)
  horizontal(O, H)
  dx(O, H) = ${width} / 2 - 10
  hole bore(H, 6)
}
point O near (0, 0)
fix(O)
part e(O)
offset kerf(e, 0.5)`;

const wedge = (angle, wall) => `point A near (0, 0), B near (100, 0), C near (0, 100)
outline o(A, B, C)
fix(A, B)
distance(A, C) = 100
angle(B, A, C) = ${angle}
chamfer c(A, 2)
offset k(o, -${wall})`;

const roof = (
  drawn,
  height,
) => `point A near (0, 0), B near (60, 0), C near (60, 30), M near (30, ${drawn}), D near (0, 30)
fix(A, B, C, D)
fix(M) = (30, ${height})
outline o(A, B, C, M, D)
offset k(o, 2)`;

test.each([
  ['it belongs on the other side of `e.bore`', plate(44)],
  ['it leaves some of `c`', wedge(120, 4)],
  ['`M` is no corner', roof(40, 30)],
  ['`M` is a corner', roof(30, 40)],
])('a warning says that %s, and its fix leaves a sound sketch', (change, text) => {
  const { document, analysis, faults } = open(text);
  expect(faults).toMatchObject([{ code: 'flipped', message: expect.stringContaining(change) }]);
  const [fix] = fixesFor(document, faults[0], analysis);
  expect(open(applyEdits(text, fix.edits))).toMatchObject({ faults: [], analysis: { status: 'fixed' } });
});

test('a chamfer that the offset comes to use up is a flip', () => {
  expect(open(wedge(60, 2.5)).faults).toMatchObject([{ code: 'flipped', message: expect.stringContaining('chamfer') }]);
});

test('values that leave the choice as it is get no warning', () => {
  for (const text of [plate(80), wedge(80, 4), wedge(100, 2.5), roof(40, 20)]) expect(open(text).faults).toEqual([]);
});

test('an open path has no outside, so a shorter leg leaves its offset as it is', () => {
  const zed =
    'point A near (0, 0), B near (20, 0), C near (20, 20), D near (50, 20)\npath p(A, B, C, D)\noffset k(p, 1)';
  expect(open(`${zed}\nfix(A, B, C)\nfix(D) = (35, 20)`).faults).toEqual([]);
});

test('a joint that is said to be in line is smooth, however it is drawn', () => {
  const text = roof(31, 30).replace(/fix\(M\).*/, 'collinear(C, M, D)\nx(M) = 30');
  expect(open(text)).toMatchObject({ faults: [], analysis: { status: 'fixed' } });
});

test('an offset within a shape is checked in each instance, and not in the definition', () => {
  const text = plate(44)
    .replace('offset kerf(e, 0.5)', '')
    .replace('part e(O)', 'shape cut(P: point) {\npart e(P)\noffset kerf(e, 0.5)\n}');
  expect(open(text).faults).toEqual([]);
  expect(open(`${text}\ncut c(O)`).faults).toMatchObject([{ code: 'flipped' }]);
});
