import { describe, expect, test } from 'vitest';
import { posed } from '../../packages/draw/figure/pose';
import { ghostsOf } from '../../packages/draw/figure/notes';
import { fitted, FROM_ABOVE, orbited, Projection, zoomed } from '../../packages/draw/scene/camera';
import { layOut } from '../../packages/draw/scene/layout';
import { merged } from '../../packages/draw/scene/merge';
import { itemAt } from '../../packages/draw/scene/picking';
import { bearing, distance, dot, minus } from '../../packages/draw/vector';
import { figureFrom, frame, itemsOf, marksOf, read, sceneFrom, textsOf, truss, window } from './sketches';

const plate = read('test/cases/cad/plate.gcs');
const fourBar = read('test/cases/bars/four-bar.gcs');

describe('dimensions', () => {
  const points = 'point A near (0, 0)\npoint B near (4, 0)\npoint C near (4, 3)\n';

  test('show their label, their sign and their value, and a measurement stands in brackets', () => {
    expect(textsOf(sceneFrom(plate), 'dimension').toSorted()).toEqual([
      '(89.44)',
      '(R6.35)',
      'h = 40',
      'w = 80',
      'Ø12.7',
    ]);
  });

  test('of a plate lie outside it, with arrowheads as far apart as its corners', () => {
    const scene = sceneFrom(plate);
    const { pixel } = new Projection(scene.camera);
    const width = itemsOf(scene, 'dimension').find((item) => marksOf([item], 'label')[0].text === 'w = 80');
    const tips = marksOf([width], 'arrowhead').map(({ points: [tip] }) => tip);
    expect(tips.map(([x]) => x)).toEqual(
      [
        [0, 0],
        [80, 0],
      ].map((corner) => expect.closeTo(pixel(corner)[0])),
    );
    expect(tips[0][1]).toBeGreaterThan(pixel([0, 0])[1]);
  });

  test('between two points are bars, unless a segment joins them or they are only asked for', () => {
    const scene = sceneFrom(`${points}segment s(B, A)\ndistance(A, B) = 4\ndistance(B, C) = 3\ndistance(A, C) = ?`);
    expect(marksOf(itemsOf(scene, 'bar'), 'stroke').map(({ points: [from, to] }) => distance(from, to))).toEqual([
      expect.closeTo(3 * scene.camera.scale),
    ]);
  });

  test.each([
    ['angle(B, A, C)', '36.87°'],
    ['angle(ac, cb)', '126.9°'],
    ['angle(cb)', '270°'],
    ['turn(C, A, B)', '−36.87°'],
    ['turn(ac, cb)', '−126.9°'],
    ['distance(A, cb)', '4'],
    ['dx(C, A)', '−4'],
    ['y(C)', 'y = 3'],
    ['length(ac)', '5'],
  ])('read %s off the drawing as the engine does', (measure, value) => {
    const { figure, camera } = sceneFrom(`${points}segment ac(A, C)\nsegment cb(C, B)\n${measure} = ?\nfix(A)`);
    const [byEngine, offDrawing] = [figure, posed(figure, [])].map((each) =>
      layOut(each, camera, { low: [-300, -300], high: [900, 900] }),
    );
    expect(textsOf(offDrawing, 'dimension')).toEqual([`(≈${value})`]);
    expect(textsOf(byEngine, 'dimension')).toEqual([`(≈${value})`]);
  });

  test('of an angle are an arc from one arm to the other', () => {
    const scene = sceneFrom(`${points}fix(A)\nfix(B)\nangle(B, A, C) = 40`);
    const vertex = new Projection(scene.camera).pixel([0, 0]);
    const tips = marksOf(itemsOf(scene, 'dimension'), 'arrowhead').map(({ points: [tip] }) => minus(tip, vertex));
    expect(tips.map((tip) => (-bearing(tip) * 180) / Math.PI)).toEqual([expect.closeTo(0), expect.closeTo(40)]);
  });

  test('that are tied to other measures show the value that they come to', () => {
    const labels = marksOf(itemsOf(sceneFrom(read('test/cases/cad/gears.gcs')), 'dimension'), 'label');
    expect(labels.filter(({ icons }) => icons.includes('formula'))).toMatchObject([{ text: 'R10' }]);
  });
});

describe('without colour', () => {
  test('a conflict is a broken bar with a cross and the value that it must have, and its causes are framed', () => {
    const scene = sceneFrom(read('test/cases/bars/kite-conflict.gcs'));
    const labels = marksOf(itemsOf(scene, 'dimension'), 'label');
    expect(labels.filter(({ frame }) => frame === 'filled')).toMatchObject([
      { text: '7 ≠ 5.657', icons: ['conflict'] },
    ]);
    expect(labels.filter(({ frame }) => frame === 'outlined')).toHaveLength(5);
    expect(marksOf(itemsOf(scene, 'bar'), 'stroke').filter(({ pen }) => pen === 'broken-bar')).toHaveLength(1);
  });

  test('each rigid part has a number in its colour', () => {
    const balloons = itemsOf(sceneFrom(fourBar), 'key').map(({ tone, marks: [{ text }] }) => [tone, text]);
    expect(balloons).toEqual([0, 1, 2, 3].map((part) => [part, String(part + 1)]));
  });

  test('the end of a crank has arrows at right angles to it, and what is fixed has none', () => {
    const scene = sceneFrom(fourBar);
    const pin = new Projection(scene.camera).pixel([1, 3]);
    const arrows = marksOf(itemsOf(scene, 'arrows'), 'arrowhead').map(({ points: [tip] }) => minus(tip, pin));
    expect(arrows).toHaveLength(6);
    expect(arrows.slice(0, 2).map((arrow) => dot(arrow, [1, -3]))).toEqual([
      expect.closeTo(0, 1),
      expect.closeTo(0, 1),
    ]);
  });

  test('construction geometry is dashed and closes no face', () => {
    const scene = sceneFrom('point O near (0, 0)\nconstruction circle pitch(O) near 5');
    expect(marksOf(itemsOf(scene, 'curve'), 'stroke')).toMatchObject([{ pen: 'construction' }]);
    expect(scene.figure.faces).toEqual([]);
  });
});

describe('in a window', () => {
  const figure = figureFrom(plate);
  const camera = fitted(figure, FROM_ABOVE, frame);
  const idOf = (name) => figure.entities.find((entity) => entity.name === name).id;

  test('a click finds a point before the lines that meet in it, and nothing in empty space', () => {
    const scene = layOut(figure, camera, window);
    const { pixel } = new Projection(camera);
    expect(itemAt(scene, pixel([79.5, 40]))).toMatchObject({ kind: 'point', statement: idOf('C') });
    expect(itemAt(scene, pixel([15, 40]))).toMatchObject({ kind: 'curve', statement: idOf('top') });
    expect(itemAt(scene, [2, 2])).toBeUndefined();
  });

  test('hidden layers keep what has a share in a fault', () => {
    const scene = layOut(figure, camera, window, { layers: { names: false, dimensions: false, glyphs: false } });
    const icons = marksOf(scene.items, 'label').map((label) => label.icons.join(' '));
    expect(icons.toSorted()).toEqual(['horizontal', 'horizontal', 'redundant parallel', 'redundant parallel']);
  });

  test('ghosts move no other label', () => {
    const ghosts = ghostsOf([{ type: 'relation', word: 'equal', args: ['top', 'bottom'] }]);
    const { items } = layOut({ ...figure, notes: [...figure.notes, ...ghosts] }, camera, window);
    expect(items.filter(({ suggestion }) => suggestion === 0)).toHaveLength(1);
    expect(items.filter(({ suggestion }) => suggestion === undefined)).toEqual(layOut(figure, camera, window).items);
  });

  test('a large sketch shows only its shape and its faults, until it is zoomed', () => {
    const large = figureFrom(`${truss(500)}\ndistance(P250, P253) = 1`);
    const whole = fitted(large, FROM_ABOVE, frame);
    const [far, close] = [whole, zoomed(whole, 60, [350, 350])].map((each) =>
      layOut(large, each, window, { layers: { names: true } }),
    );
    expect(marksOf(far.items, 'label')).toMatchObject([{ frame: 'filled' }]);
    expect(far.crowdedOut).toHaveLength(997);
    expect(itemsOf(close, 'bar').length).toBeLessThan(30);
    expect(textsOf(close, 'name')).toContain('P250');

    const few = merged(far.items);
    const linesIn = (items) => marksOf(items, 'stroke').flatMap(({ path = 'M' }) => path.match(/M/g)).length;
    expect(few.length).toBeLessThan(30);
    expect(linesIn(few)).toBe(linesIn(far.items) + 500);
  });
});

test('a plane is drawn as the face that its points span, and else as a rectangle', () => {
  const text = 'space 3d\npoint A near (0, 0, 0), B near (4, 0, 0), C near (4, 3, 1)\nplane w(A, B, C)';
  const others = 'point D near (0, 3, 1), E near (2, 0, 0), F near (2, 1.5, 0.5)\non(D, w)\non(E, w)\non(w, F)';
  const cornersOf = (sketch) => figureFrom(sketch).entities.find(({ name }) => name === 'w').corners;
  expect(cornersOf(text)).toBeUndefined();
  expect(cornersOf(`${text}\n${others}`).map((corner) => corner.map(Math.round).join())).toEqual([
    '0,0,0',
    '4,0,0',
    '4,3,1',
    '0,3,1',
  ]);
});

test('an outline is tinted, unless it crosses itself', () => {
  const points = 'point A near (0, 0), B near (4, 0), C near (4, 3), D near (0, 3)';
  expect(figureFrom(`${points}\nsegment a(A, B), b(B, C), c(C, D), d(D, A)`).faces).toHaveLength(1);
  expect(figureFrom(`${points}\nsegment a(A, B), b(B, D), c(D, C), d(C, A)`).faces).toEqual([]);
});

test('in space, a pixel leads back to the position that was seen there', () => {
  const figure = figureFrom(read('test/cases/space/double-banana.gcs'));
  const view = new Projection(orbited(fitted(figure, FROM_ABOVE, frame), [70, -110]));
  const position = view.position([123, 456], [1, 2, 3]);
  expect(view.pixel(position)).toEqual([expect.closeTo(123), expect.closeTo(456)]);
  expect(view.nearness(position)).toBeCloseTo(view.nearness([1, 2, 3]));
});
