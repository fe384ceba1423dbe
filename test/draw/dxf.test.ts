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
  const dimensions = onLayer(dxf, 'DIMENSIONS');
  expect(dimensions.map(({ type, text, actualMeasurement }) => [type, text, actualMeasurement])).toEqual([
    ['DIMENSION', 'w = <>', near(80)],
    ['DIMENSION', 'h = <>', near(40)],
    ['DIMENSION', '<>', near(12.7)],
    ['DIMENSION', '(<>)', near(Math.hypot(80, 40))],
    ['DIMENSION', '(<>)', near(6.35)],
  ]);

  const [width, , diameter] = dimensions;
  expect(width).toMatchObject({ linearOrAngularPoint1: at(0, 0), linearOrAngularPoint2: at(80, 0), dimensionType: 32 });
  expect(width.anchorPoint.x).toBeCloseTo(80);
  expect(width.anchorPoint.y).toBeLessThan(0);
  const [rim, opposite] = [diameter.diameterOrRadiusPoint, diameter.anchorPoint];
  expect(Math.hypot(rim.x - opposite.x, rim.y - opposite.y)).toBeCloseTo(12.7);
  expect(dxf.blocks[diameter.block].entities.at(-1)).toMatchObject({ type: 'TEXT', text: '%%c12.7' });
});

test('an angle runs counter-clockwise from its first arm, whichever way it is written', () => {
  const points = 'point A near (0, 0), B near (4, 0), C near (0, 4)\nfix(A, B)\n';
  for (const measure of ['angle(B, A, C)', 'angle(C, A, B)']) {
    const [angle] = onLayer(readBack(`${points}${measure} = 60`), 'DIMENSIONS');
    const arms = [angle.linearOrAngularPoint1, angle.linearOrAngularPoint2];
    expect(arms.map(({ x, y }) => Math.atan2(y, x))).toEqual([near(0), near(Math.PI / 3)]);
  }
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
    point D near (-3, 0), E near (-3, 4)
    distance(D, E) = 4`);
  expect(onLayer(dxf, 'CUT')).toMatchObject([{ vertices: [at(0, 0), at(4, 0)] }]);
  expect(onLayer(dxf, 'CONSTRUCTION').map(({ type }) => type)).toEqual(['LINE', 'CIRCLE', 'LINE']);
  expect(onLayer(dxf, 'BARS')).toMatchObject([{ vertices: [at(-3, 0), at(-3, 4)] }]);
  expect(onLayer(dxf, 'POINTS')).toHaveLength(5);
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
  expect(
    onLayer(readBack(crowd), 'DIMENSIONS').filter(({ actualMeasurement }) => Math.abs(actualMeasurement - 10) < 1e-6),
  ).toHaveLength(197);
});
