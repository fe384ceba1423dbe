import DxfParser from 'dxf-parser';
import { expect, test } from 'vitest';
import { toDxf } from '#draw';
import { figureFrom, read, truss } from './sketches';

const readBack = (text) => new DxfParser().parseSync(toDxf(figureFrom(text)));
const onLayer = ({ entities }, name) => entities.filter(({ layer }) => layer === name);
const near = (value) => expect.closeTo(value, 6);
const at = (x, y, z = 0) => ({ x: near(x), y: near(y), z: near(z) });

test('a slot is two lines and two half circles, where the constraints put them and not where it was drawn', () => {
  expect(onLayer(readBack(read('test/cases/cad/slot.gcs')), 'CUT')).toMatchObject([
    { type: 'LINE', vertices: [at(0, -6), at(32, -6)] },
    { type: 'LINE', vertices: [at(32, 6), at(0, 6)] },
    { type: 'ARC', center: at(32, 0), radius: near(6), startAngle: near(1.5 * Math.PI), endAngle: near(Math.PI / 2) },
    { type: 'ARC', center: at(0, 0), radius: near(6), startAngle: near(Math.PI / 2), endAngle: near(1.5 * Math.PI) },
  ]);
});

test('a plate has its outline and its hole on one layer, and its dimensions on another', () => {
  const dxf = readBack(read('test/cases/cad/plate.gcs'));
  expect(onLayer(dxf, 'CUT').map(({ type }) => type)).toEqual(['LINE', 'LINE', 'LINE', 'LINE', 'CIRCLE']);
  expect(onLayer(dxf, 'CUT')[4]).toMatchObject({ center: at(40, 20), radius: near(6.35) });
  const texts = dxf.entities.filter(({ type }) => type === 'TEXT');
  expect(texts.map(({ text }) => text)).toEqual(expect.arrayContaining(['w = 80', 'h = 40', '%%c12.7']));
  expect(new Set(texts.map(({ layer }) => layer))).toEqual(new Set(['DIMENSIONS']));

  const width = onLayer(dxf, 'DIMENSIONS').find(
    ({ vertices: ends }) => ends?.length === 2 && ends[1].x - ends[0].x > 79 && Math.abs(ends[1].y - ends[0].y) < 1e-9,
  );
  expect(width.vertices.map(({ x }) => x)).toEqual([near(0), near(80)]);
});

test.each(Object.entries({ mm: 4, cm: 5, m: 6, in: 1, ft: 2 }))('lengths are in the unit %s', (unit, code) => {
  const dxf = readBack(`unit ${unit}\npoint O near (0, 0)\ncircle c(O)\nradius(c) = 3 ${unit}`);
  expect(dxf.header.$INSUNITS).toBe(code);
  expect(onLayer(dxf, 'CUT')).toMatchObject([{ radius: near(3) }]);
});

test('construction geometry, endless lines, bars and points are not cut', () => {
  const dxf = readBack(`
    point A near (0, 0)
    point B near (4, 0)
    point C near (0, 3)
    segment edge(A, B)
    construction segment brace(B, C)
    construction circle pitch(A) near 2
    line axis(A, C)
    distance(A, C) = 3`);
  expect(onLayer(dxf, 'CUT')).toMatchObject([{ vertices: [at(0, 0), at(4, 0)] }]);
  expect(onLayer(dxf, 'CONSTRUCTION').map(({ type }) => type)).toEqual(['LINE', 'CIRCLE', 'LINE']);
  expect(onLayer(dxf, 'BARS')).toMatchObject([{ vertices: [at(0, 0), at(0, 3)] }]);
  expect(onLayer(dxf, 'POINTS')).toHaveLength(3);
});

test.each([
  [2, at(5, 0), 0.4],
  [10, at(0, 10), 0.5],
])('an ellipse whose second semi-axis is %d has its longer axis first', (radius, majorAxisEndPoint, ratio) => {
  const dxf = readBack(`point O near (1, 1)\npoint A near (6, 1)\nellipse e(O, A) near ${radius}`);
  expect(onLayer(dxf, 'CUT')).toMatchObject([
    { type: 'ELLIPSE', center: at(1, 1), majorAxisEndPoint, axisRatio: near(ratio) },
  ]);
});

test('a Bézier curve is the spline with the same control points', () => {
  const dxf = readBack(
    'point A near (0, 0)\npoint B near (1, 2)\npoint C near (3, 2)\npoint D near (4, 0)\nbezier b(A, B, C, D)',
  );
  expect(onLayer(dxf, 'CUT')).toMatchObject([
    {
      type: 'SPLINE',
      degreeOfSplineCurve: 3,
      knotValues: [0, 0, 0, 0, 1, 1, 1, 1],
      controlPoints: [at(0, 0), at(1, 2), at(3, 2), at(4, 0)],
    },
  ]);
});

test('a sketch in space keeps its third coordinate', () => {
  const dxf = readBack('space 3d\npoint A near (1, 2, 3)\npoint B near (4, 6, 15)\nsegment s(A, B)\nlength(s) = 13');
  expect(onLayer(dxf, 'CUT')).toMatchObject([{ vertices: [at(1, 2, 3), at(4, 6, 15)] }]);
  expect(onLayer(dxf, 'DIMENSIONS')).toMatchObject([{ text: '13', startPoint: at(2.5, 4, 9) }]);
});

test('a label in another script is escaped, so that the file is plain ASCII', () => {
  const dxf = toDxf(figureFrom('point A near (0, 0)\npoint B near (4, 0)\n幅: distance(A, B) = 4'));
  expect(dxf).toContain('\\U+5E45 = 4');
  expect(dxf).toMatch(/^[\n -~]*$/);
});

test('a value that finds no room is written all the same', () => {
  const crowd = `${truss(100)}\npoint Far near (1e6, 0)`;
  expect(onLayer(readBack(crowd), 'DIMENSIONS').filter(({ text }) => text === '10')).toHaveLength(197);
});
