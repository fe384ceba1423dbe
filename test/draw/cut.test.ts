import DxfParser from 'dxf-parser';
import { expect, test } from 'vitest';
import { toCut } from '#draw';
import { figureFrom, read } from './sketches';

const cut = (text, format = 'dxf') => toCut(figureFrom(text), format, 'part');
const entitiesOf = (text) => new DxfParser().parseSync(cut(text).content).entities;
const faultsOf = (text) => cut(text).faults.map(({ message }) => message);

/** Of a closed polyline with bulges. */
function areaOf({ vertices }) {
  const shares = vertices.map(({ x, y, bulge = 0 }, index) => {
    const next = vertices[(index + 1) % vertices.length];
    const sweep = 4 * Math.atan(bulge);
    const radius = Math.hypot(next.x - x, next.y - y) / (2 * Math.sin(sweep / 2));
    return (x * next.y - next.x * y + (bulge && radius ** 2 * (sweep - Math.sin(sweep)))) / 2;
  });
  return Math.abs(shares.reduce((a, b) => a + b));
}

test('the motor plate is three closed polylines of the right areas, five circles, and nothing else', () => {
  const entities = entitiesOf(read('examples/motor-plate.gcs'));
  const polylines = entities.filter(({ type }) => type === 'LWPOLYLINE');
  expect(polylines.map(({ shape }) => shape)).toEqual([true, true, true]);
  const slot = 16 * 4.2 + Math.PI * 2.1 ** 2;
  expect(polylines.map(areaOf)).toEqual([3600 - (4 - Math.PI) * 25, slot, slot].map((area) => expect.closeTo(area, 5)));
  expect(entities.slice(3).map(({ type }) => type)).toEqual(Array(5).fill('CIRCLE'));
});

test.each([
  ...['bracket', 'belt-drive', 'cam-plate', 'flange', 'gasket', 'hex-spacer', 'i-beam', 'link-plate'],
  ...['motor-plate', 'plate', 'ratchet-wheel', 'slot', 'spoked-wheel'],
])('the example %s can be cut', (name) => {
  expect(faultsOf(read(`examples/${name}.gcs`))).toEqual([]);
});

test('a Bézier curve is followed closely by its contour', () => {
  const points = 'point A near (0, 0), B near (0, 10), C near (10, 10), D near (10, 0)';
  const text = `${points}\nbezier b(A, B, C, D)\nsegment s(A, D)`;
  expect(entitiesOf(text).map(areaOf)).toEqual([expect.closeTo(60, 2)]);
  expect(faultsOf(text)).toEqual([]);
});

test('the SVG has the size of the part in millimetres, whatever its unit', () => {
  const { content } = cut('unit in\npoint O near (0, 0)\nrectangle r(O, 2, 1)\nhole h(O, 0.5)', 'svg');
  expect(content).toContain('width="52.8mm" height="27.4mm" viewBox="-26.4 -13.7 52.8 27.4"');
  expect(content.match(/Z"/g)).toHaveLength(2);
  expect(content).not.toContain('<text');
});

const square = 'point A near (0, 0), B near (4, 0), C near (4, 4), D near (0, 4)\n';
test.each([
  [`${square}path p(A, B, C, D)`, [/open: `p.side\[1\]` ends at \(0, 0\)/, /open.*\(0, 4\)/]],
  [`${square}outline o(A, B, D, C)`, [/`o.side\[4\]` crosses or touches `o.side\[2\]` at \(2, 2\)/]],
  [`${square}outline o(A, B, C, D)\nsegment brace(A, C)`, [/branches.*\(0, 0\)/, /branches.*\(4, 4\)/]],
  [`${square}outline o(A, B, C, D)\npoint O near (2, 0.5)\nhole h(O, 2)`, [/`h` crosses or touches `o.side\[1\]`/]],
  [`${square}outline o(A, B, C, D)\npoint O near (2, 1)\nhole h(O, 2)`, [/touches.*\(2, 0\)/]],
  [`${square}hole a(A, 2), b(A, 2)`, [/`b` crosses or touches `a`/]],
  [`${square}segment a(A, B), b(B, A)`, [/`b` crosses or touches `a`/]],
  [`${square}construction outline o(A, B, C, D)`, [/nothing to cut/]],
])('what would spoil the cut is named: %#', (text, expected) => {
  expect(faultsOf(text)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});
