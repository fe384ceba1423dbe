// An export is read back by the import. bench/freecad has the real FreeCAD open it.
import { readdirSync, readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { describeExport } from '#interop';
import { freeCadOf } from '#library/drawing';
import { studyText } from '#library/studied';
import { analyze, outlines } from '../../packages/library';
import { importOne } from './imported';

function exported(text, title = 'part') {
  const sketch = studyText(text, {});
  const result = freeCadOf(sketch, title);
  const xml = strFromU8(unzipSync(result.bytes)['Document.xml']);
  return {
    ...result,
    xml,
    notes: describeExport(result, sketch.study.analysis.dof.total),
    back: importOne(result.bytes),
  };
}

const areasOf = (text) => {
  const { contours, unit } = outlines(text);
  return contours.map(({ area }) => area * (unit === 'in' ? 25.4 ** 2 : 1));
};
const inFolder = (folder, names = readdirSync(folder)) => names.map((name) => `${folder}/${name}`);

test.each([
  ...inFolder('examples', [
    'bracket.gcs',
    'cam-plate.gcs',
    'four-bar.gcs',
    'i-beam.gcs',
    'motor-plate.gcs',
    'slot.gcs',
  ]),
  ...inFolder('test/cases/curves', [
    'arc-middle.gcs',
    'closed-spline.gcs',
    'crest-on-crest.gcs',
    'gaps.gcs',
    'spline.gcs',
    'elliptical-arc.gcs',
    'smooth-loop.gcs',
    'uneven-knots.gcs',
    'weights.gcs',
  ]),
])('%s comes back with its freedoms and its outline, and nothing is spare', (path) => {
  const text = readFileSync(path, 'utf8');
  const { notes, back } = exported(text);
  expect(notes.filter((note) => !/measurement|inequalit/.test(note))).toEqual([]);
  expect(back).toMatchObject({ freedoms: analyze(text).dof.total, faults: [], omitted: [] });
  expect(areasOf(back.text)).toEqual(areasOf(text).map((area) => expect.closeTo(area, 1)));
});

const BARS =
  'point O near (0, 0), P near (4, 0), Q near (4, 3)\nsegment a(O, P), b(P, Q)\nfix(O)\nhorizontal(a)\nvertical(b)\n';

test('parameters become cells, and labels and formulas are kept', () => {
  const { xml, back } = exported(
    `param h = 3\nparam A1 = h + 1\n${BARS}wide: length(a) = A1\nlength(b) = max(h, 2) * 1\nslant: distance(O, Q) = ?`,
  );
  expect(xml).toContain('content="=h_ + 1" alias="A1_"');
  expect(xml).toContain('expression="max(Parameters.h_; 2) * 1"');
  expect(back.code).toEqual(
    expect.arrayContaining(['param A1_ = h_ + 1', 'wide: length(line1) = A1_', 'slant: distance(origin, B) = ?']),
  );
});

test.each([
  ['a row', 'hole h(O, 3)\nrow holes(h, 4, size, 1)'],
  ['an offset of fillets', 'rectangle p(O, 60, 40)\nfillet f(p, 9)\noffset k(p, size)'],
  ['an inward offset', 'rectangle p(O, 60, 40)\noffset k(p, -size)'],
  [
    'a loop',
    'hole g(O, 1)\nfor i from 1 to 3 {\npoint P[i] near (20 * i, 0)\nfix(P[i]) = (20 * i + size, 0)\nhole h[i](P[i], i * size / 2)\n}',
  ],
  ['a sum', 'circle a(O) near 3, b(O) near 7\nradius(a) = 3\nradius(b) - radius(a) = size'],
])('the values that are computed in %s follow their parameter', (_, lines) => {
  const text = `param size = 4\npoint O near (0, 0)\nfix(O)\n${lines}`;
  const { back, notes } = exported(text);
  const boxesOf = (sketch) =>
    analyze(sketch.replace('param size = 4', 'param size = 5'))
      .entities.filter(({ kind }) => kind === 'point' || kind === 'circle')
      .map(({ at, radius }) => (radius ? [radius] : at).map((each) => Math.round(1e4 * each) + 0).join());
  expect(notes).toEqual([]);
  expect(boxesOf(back.text)).toEqual(expect.arrayContaining(boxesOf(text)));
});

test('a computed value that is not linear in its parameter is reported', () => {
  const { notes } = exported('param d = 2\npoint O near (0, 0)\nfix(O)\nhole h(O, 3)\nrow holes(h, 3, d * d, 0)');
  expect(notes).toEqual(['Approximated: 1 formula of parameters, on line 5.']);
});

test('a sketch in inches is converted, and a dimension follows the one that an equation ties it to', () => {
  const { back } = exported(`unit in\n${BARS}length(a) = 4\nlength(b) = length(a) / 2 + 1`);
  expect(analyze(back.text.replace(/= 101.6\b/, '= 203.2')).entities.find(({ name }) => name === 'B').at).toEqual([
    expect.closeTo(203.2),
    expect.closeTo(127),
  ]);
});

test('a sum of free lengths is laid off with guides', () => {
  const { back, notes } = exported(`${BARS}length(a) + 2 * length(b) = 10`);
  const moved = analyze(`${back.text}length(line1) = 6\nlength(line2) = ?`);
  expect([notes, back.freedoms, moved.measurements[0].value]).toEqual([[], 1, expect.closeTo(2)]);
});

test('what FreeCAD would refuse is switched off, and what it cannot say is named', () => {
  const { notes, back } = exported(`${BARS}perpendicular(a, b)\nlength(a) * length(b) = 12\nx(P) >= 1`);
  expect(notes).toEqual([
    'FreeCAD cannot say: 1 equation, on line 7.',
    'FreeCAD cannot say: 1 inequality, on line 8.',
    'Switched off: 1 redundant constraint, on line 6.',
    'So it has 2 freedoms there, and 1 here.',
  ]);
  expect(back.text).toContain('// Switched off: a perpendicular constraint');
});

test('a fixed sketch stays fixed when a constraint is lost', () => {
  const { notes, back } = exported(readFileSync('test/cases/curves/smooth-into-arc.gcs', 'utf8'));
  expect(notes).toEqual([
    'FreeCAD cannot say: 1 match of curvature, on line 11.',
    'Approximated: 1 pinned point, on line 4.',
  ]);
  expect(back.freedoms).toBe(0);
});

test('a title stays text, and the same text gives the same bytes', () => {
  const title = '"a" <b> & c';
  expect(exported(BARS, title).back.name).toBe(title);
  expect(exported(BARS).bytes).toEqual(exported(BARS).bytes);
});

test.each([
  [
    'a slot whose last tangency is left to a dead point',
    `point A near (0, 0), B near (0, 10), C near (10, 0), F near (0, 9), G near (0, 11), H near (11, 0), J near (9, 0)
    arc middle(A, C, B), top(B, G, F), foot(C, J, H), outer(A, H, G), inner(A, J, F)
    tangent(top, outer)\ntangent(top, inner)\ntangent(foot, outer)`,
  ],
  [
    'the focus of an ellipse',
    `point O near (0, 0), A near (5, 0), F near (4, 0)\nellipse e(O, A) near 3
    collinear(O, A, F)\ndistance(O, F)^2 = distance(O, A)^2 - radius(e)^2`,
  ],
  ['a midpoint after its lengths', readFileSync('test/cases/engine/midpoint-after-its-lengths.gcs', 'utf8')],
])('%s keeps its freedoms to first order, as FreeCAD counts them', (_, text) => {
  const { freedoms, omitted } = freeCadOf(studyText(text, {}), 'part');
  expect([freedoms, omitted]).toEqual([analyze(text).dof.total, []]);
});
