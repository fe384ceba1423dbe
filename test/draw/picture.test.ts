import { describe, expect, test } from 'vitest';
import { toSvg } from '#draw';
import { legendOf, LEGEND_HEIGHT } from '../../packages/draw/annotations/legend';
import { contains, grown } from '../../packages/draw/bounds';
import { posed } from '../../packages/draw/figure/pose';
import { fitted, FROM_ABOVE, Projection } from '../../packages/draw/scene/camera';
import { layOut } from '../../packages/draw/scene/layout';
import { itemAt } from '../../packages/draw/scene/picking';
import { boundsOfItems } from '../../packages/draw/scene/print';
import { Silhouette } from '../../packages/draw/scene/silhouette';
import { figureFrom, frame, itemsOf, marksOf, read, sceneFrom, textsOf, window } from './sketches';

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const inWindow = (figure, options) => layOut(figure, fitted(figure, FROM_ABOVE, frame), window, options);

describe('a part with many names', () => {
  const figure = figureFrom(
    lines(8, (i) => `point A${i} near (0, ${i}), B${i} near (9, ${i})\nsegment s${i}(A${i}, B${i})\nhorizontal(s${i})`),
  );
  const said = (options) => ['name', 'glyph'].map((kind) => textsOf(inWindow(figure, options), kind));

  test('shows none, and no tiles, until they are asked for', () => {
    expect(said()).toEqual([[], []]);
    expect(said({ layers: { names: true, glyphs: true } }).map(({ length }) => length)).toEqual([24, 8]);
  });

  test('shows those of what is pointed at', () => {
    expect(said({ focus: [figure.entities.find(({ name }) => name === 's3').id] })).toEqual([['s3'], ['']]);
    expect(said({ focus: [figure.notes[2].id] })).toEqual([['s2'], ['']]);
  });
});

test('the label of a fault finds room beside a crowd of points', () => {
  const crowd = lines(400, (i) => `point P${i} near (${i % 20}, ${Math.floor(i / 20)})`);
  const scene = inWindow(figureFrom(`${crowd}\npoint Far near (150, 150)\nx(P210) = 10\nx(P210) = 12`));
  expect(textsOf(scene, 'dimension')).toContain('x = 12 ≠ 10');
});

test('the gap between the outer edges of a plate stands outside it', () => {
  const scene = sceneFrom(`
    point A near (0, 0), B near (60, 0), C near (60, 60), D near (0, 60)
    segment bottom(A, B), right(B, C), top(C, D), left(D, A)
    distance(left, right) = 60
    distance(bottom, top) = 60`);
  const plate = grown(boundsOfItems(itemsOf(scene, 'curve')), 10);
  expect(marksOf(itemsOf(scene, 'dimension'), 'label').map(({ at }) => contains(plate, at))).toEqual([false, false]);
});

test('a distance between holes has arrows, and a link has its length beside it', () => {
  const holes = sceneFrom('point P near (0, 0), Q near (30, 0)\nhole a(P, 5), b(Q, 5)\ndistance(P, Q) = 30');
  expect(itemsOf(holes, 'bar')).toEqual([]);
  expect(marksOf(itemsOf(holes, 'dimension'), 'arrowhead')).toHaveLength(4);
  const linkage = sceneFrom(read('examples/four-bar.gcs'));
  expect(itemsOf(linkage, 'bar')).toHaveLength(2);
  expect(itemsOf(linkage, 'dimension').filter(({ marks }) => marks.length === 1)).toHaveLength(5);
});

test('the chord of a truss is a bar, and the diagonal of a plate is not', () => {
  expect(itemsOf(sceneFrom(read('examples/warren-bridge.gcs')), 'bar')).toHaveLength(5);
  const plate = 'point A near (0, 0), B near (4, 0), C near (4, 3), D near (0, 3)\noutline o(A, B, C, D)';
  expect(itemsOf(sceneFrom(`${plate}\ndistance(A, C) = 5`), 'bar')).toEqual([]);
});

test('a circular pattern is one dimension with a count, and has no spokes', () => {
  const spoke = (i) =>
    `point P${i + 1} near polar(50, ${18 * (i + 1)})\ndistance(O, P${i + 1}) = distance(O, P${i})\nangle(P${i}, O, P${i + 1}) = 18`;
  const scene = sceneFrom(
    `point O near (0, 0), P0 near (50, 0)\n${lines(19, spoke)}\n${lines(20, (i) => `circle c${i}(P${i}) near 2`)}`,
  );
  expect([itemsOf(scene, 'bar'), textsOf(scene, 'dimension')]).toEqual([[], ['19× 18°']]);
});

test('a point on a line is no numbered part', () => {
  const { parts } = figureFrom('point P near (0, 0), Q near (5, 0)\nline l near (0, 0), (9, 0)\non(P, l)\non(Q, l)');
  expect(parts).toEqual([[], []]);
});

test.each(['jansen', 'scissor-lift', 'thales'])('the legend of %s keeps to two rows, and to its unit', (name) => {
  const { figure, items } = sceneFrom(read(`examples/${name}.gcs`));
  const legend = legendOf(figure, items, 300);
  expect(legend.size[1]).toBeLessThanOrEqual(LEGEND_HEIGHT);
  expect(textsOf(legend, 'key')).toContain('lengths in mm');
});

test('only a sketch in space stands on a ground', () => {
  const grounds = ['stewart-platform', 'plate'].map((name) =>
    itemsOf(sceneFrom(read(`examples/${name}.gcs`)), 'ground'),
  );
  expect(grounds.map(({ length }) => length)).toEqual([1, 0]);
});

describe('in another solution', () => {
  const figure = figureFrom(
    'point A near (0, 0), B near (4, 0), C near (4, 3)\nfix(A, B)\ndistance(A, C) = 5\ndistance(B, C) = 3\ny(C) = ?',
  );
  const pose = [['C', { points: [[4, -3]] }]];

  test('a measurement has the value that it has there', () => {
    expect(textsOf(inWindow(posed(figure, pose)), 'dimension')).toContain('(y = −3)');
  });

  test('the SVG has the pose, the toggles and the trace', () => {
    const trace = [
      [0, 0],
      [1, 1],
    ];
    const svg = toSvg(figure, { title: '', pose, layers: { names: false }, trace });
    expect(['(y = −3)', 'class="name"', 'class="trace"'].map((text) => svg.includes(text))).toEqual([
      true,
      false,
      true,
    ]);
  });
});

test('the rim of a small hole can be clicked, and so can its centre and a corner that has no dot', () => {
  const figure = figureFrom('point O near (0, 0)\nfix(O)\nrectangle r(O, 100, 100)\nhole h(O, 3)');
  const scene = inWindow(figure, { layers: { dimensions: false, names: false, glyphs: false } });
  const { pixel } = new Projection(fitted(figure, FROM_ABOVE, frame));
  const clicked = (at) => figure.entities.find(({ id }) => id === itemAt(scene, pixel(at)).statement).name;
  expect(
    [
      [1.5, 0],
      [0.3, 0],
      [50, 49.8],
    ].map(clicked),
  ).toEqual(['h', 'O', 'r.C']);
});

test('in motion, a silhouette has each edge and rim where the pose puts it', () => {
  const figure = figureFrom(
    'point A near (0, 0), B near (4, 0), C near (0, 4)\nsegment s(A, B)\ncircle c(B) near 1\narc a(A, B, C)',
  );
  const camera = { ...FROM_ABOVE, pivot: [0, 0], origin: [100, 100], scale: 10 };
  const pose = [
    ['B', { points: [[5, 0]] }],
    ['c', { points: [[5, 0]], radius: 2 }],
  ];
  const paths = marksOf(new Silhouette(figure).itemsOf(pose, camera, window, 1), 'stroke')
    .map(({ path }) => path)
    .join();
  for (const piece of ['M1000e-1 1000e-1L1500e-1 1000e-1', 'M1300e-1 1000e-1a20 20', 'M140 100A40 40'])
    expect(paths).toContain(piece);
});
