import { describe, expect, test } from 'vitest';
import { distance } from '../../packages/draw/vector';
import { startEditor } from '../server/start';
import { read } from './sketches';

const editor = await startEditor();
const plate = read('test/cases/cad/plate.gcs');
const fourBar = read('test/cases/bars/four-bar.gcs');

const drawingOf = ({ uri }) => editor.connection.sendRequest('gcs/drawing', { uri });
const ask = ({ uri, version }, question, params = {}) =>
  editor.connection.sendRequest(`gcs/drawing/${question}`, { uri, version, ...params });
const positionIn = (pose, point) => new Map(pose).get(point).points[0];
const drawnAt = async (sketch, point) =>
  (await drawingOf(sketch)).figure.entities.find(({ name }) => name === point).shape.points[0];

async function textsAt(sketch, excerpt) {
  const ids = await ask(sketch, 'at', { place: sketch.at(excerpt) });
  return Promise.all(ids.map(async (id) => (await ask(sketch, 'statement', { id })).text));
}

test('a drawing leaves out a broken line and what depends on it, and says so', async () => {
  const sketch = editor.open('point A near (0, 0)\npoint B near (1, 0)\nsegment s(A, Z)\nlength(s) = 1');
  const { figure, linesLeftOut } = await drawingOf(sketch);
  expect(figure.entities.map(({ name }) => name)).toEqual(['A', 'B']);
  expect(linesLeftOut).toBe(2);
});

test('a question about an older version gets no answer', async () => {
  const sketch = editor.open(plate);
  const old = await drawingOf(sketch);
  sketch.replace('horizontal(top)', '');
  expect(await ask(old, 'statement', { id: old.figure.notes[2].id })).toBeNull();
});

test('the cursor stands for the name under it, or else for its line', async () => {
  const sketch = editor.open(plate);
  expect(await textsAt(sketch, 'par|allel(top')).toEqual(['parallel(top, bottom)']);
  expect(await textsAt(sketch, 'parallel(t|op')).toEqual(['segment top(C, D)']);
  expect(await textsAt(sketch, '|param height')).toEqual(['h: length(right) = height']);
  expect(await textsAt(sketch, '// A pl|ate')).toEqual([]);
});

test('a blamed statement is described with its finding', async () => {
  const sketch = editor.open(plate);
  const [id] = await ask(sketch, 'at', { place: sketch.at('parallel(top') });
  const { detail, range } = await ask(sketch, 'statement', { id });
  expect(detail).toMatch(/^Redundant/);
  expect(sketch.textOf(range)).toBe('parallel(top, bottom)');
});

describe('changing a dimension', () => {
  async function change(value) {
    const sketch = editor.open(plate);
    const [id] = await ask(sketch, 'at', { place: sketch.at('length(bottom)') });
    return { sketch, ...(await ask(sketch, 'changeValue', { id, value })) };
  }

  test('changes the parameter that it names', async () => {
    const { sketch, edits } = await change('4 in');
    sketch.edit(edits);
    expect(sketch.text).toBe(plate.replace('width = 80', 'width = 4 in'));
    expect(await drawnAt(sketch, 'C')).toEqual([expect.closeTo(101.6), expect.closeTo(50.8)]);
  });

  test.each(['', '80 +', 'nothing', '-5', 'height'])('to "%s" is refused', async (value) => {
    expect(await change(value)).toMatchObject({ refusal: expect.stringMatching(/\w/) });
  });
});

test('a dragged crank keeps its length, and the text then holds it where it was let go', async () => {
  const sketch = editor.open(fourBar);
  await ask(sketch, 'drag', { to: [2, 4], grip: { names: ['B'], at: await drawnAt(sketch, 'B'), from: [] } });
  const { pose } = await ask(sketch, 'drag', { to: [4, 4] });
  expect(positionIn(pose, 'B')).toEqual([expect.closeTo(Math.sqrt(5), 1), expect.closeTo(Math.sqrt(5), 1)]);
  expect(distance(positionIn(pose, 'B'), [0, 0])).toBeCloseTo(3.16227766, 6);

  sketch.edit((await ask(sketch, 'keepPose', { pose })).edits);
  expect(distance(await drawnAt(sketch, 'T'), positionIn(pose, 'T'))).toBeLessThan(0.01);
  expect(sketch.text.replace(/near .*/g, '')).toBe(fourBar.replace(/near .*/g, ''));
});

test('a drag goes on from the pose that is shown', async () => {
  const sketch = editor.open(fourBar);
  const mirrored = [
    ['C', { points: [[3.345, -1.848]] }],
    ['T', { points: [[5.22, 1.72]] }],
  ];
  const { pose } = await ask(sketch, 'drag', { to: [1.1, 3], grip: { names: ['B'], at: [1, 3], from: mirrored } });
  expect(positionIn(pose, 'C')[1]).toBeLessThan(0);
});

describe('ghosts', () => {
  const loose = fourBar.replace(/expect.*/, '');

  test('each of them, once accepted, stops the linkage', async () => {
    const ghosts = await ask(editor.open(loose), 'ghosts');
    expect(ghosts).toHaveLength(2);
    for (const { note } of ghosts) {
      const sketch = editor.open(loose);
      sketch.edit((await ask(sketch, 'acceptGhost', { index: note.id })).edits);
      expect(await sketch.diagnostics()).toEqual([]);
      expect((await drawingOf(sketch)).figure.status).toBe('fixed');
    }
  });

  test('leave alone a sketch that is meant to move', async () => {
    expect(await ask(editor.open(fourBar), 'ghosts')).toEqual([]);
  });
});

test('a travel starts where the text is, lists only what moves, and keeps every length', async () => {
  const sketch = editor.open(fourBar);
  expect(await ask(sketch, 'freedoms')).toHaveLength(4);
  const { poses, readings, start } = await ask(sketch, 'travel', { freedom: 0 });
  expect(poses.length).toBeGreaterThan(20);
  expect(new Set(readings).size).toBeGreaterThan(20);
  expect(distance(positionIn(poses[start], 'T'), await drawnAt(sketch, 'T'))).toBeCloseTo(0, 6);
  for (const pose of poses) {
    expect(pose.map(([name]) => name)).toEqual(['B', 'C', 'T']);
    expect(distance(positionIn(pose, 'B'), positionIn(pose, 'C'))).toBeCloseTo(5.385164807, 5);
  }
  expect(await ask(sketch, 'travel', { freedom: 4 })).toBeNull();
});

test('the other solution of a triangle is its mirror image, and keeping it makes it the drawn one', async () => {
  const sketch = editor.open(
    'point A near (0, 0), B near (4, 0), C near (4, 3)\nfix(A)\nfix(B)\ndistance(A, C) = 5\ndistance(B, C) = 3',
  );
  const { poses, complete } = await ask(sketch, 'solutions');
  expect([complete, ...poses.map((pose) => positionIn(pose, 'C')[1])]).toEqual([
    true,
    expect.closeTo(3),
    expect.closeTo(-3),
  ]);
  sketch.edit((await ask(sketch, 'keepPose', { pose: poses[1] })).edits);
  expect(sketch.text).toContain('point A near (0, 0), B near (4, 0), C near (4, -3)');
});

test('an export counts the errors of the sketch', async () => {
  const { uri } = editor.open(read('test/cases/bars/kite-conflict.gcs'));
  const exported = await editor.connection.sendRequest('gcs/export', { uri, format: 'svg', title: 'kite' });
  expect(exported).toEqual({ errors: 1, content: expect.stringContaining('7 ≠ 5.657') });
});
