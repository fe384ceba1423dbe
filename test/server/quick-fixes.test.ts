import { expect, test } from 'vitest';
import { braced, fourBars } from './sketches';
import { startEditor } from './start';

const editor = await startEditor();

test.each([
  ['removes a redundant line', 'distance(B, D) = 5\n', /^Remove this/, braced],
  ['turns it into a measurement', 'distance(B, D) = 5\n', /measurement/, `${braced}distance(B, D) = ?\n`],
  ['removes a cause instead', 'distance(B, D) = 5\n', /line 9/, `${fourBars}distance(B, D) = 5\n`],
  ['mends a misspelt name', 'distance(B, d) = ?\n', /^Change to D/, `${braced}distance(B, D) = ?\n`],
])('a quick fix %s', async (_, line, title, expected) => {
  const sketch = editor.open(braced + line);
  await sketch.fix(line, title);
  expect(sketch.text).toBe(expected);
  expect(await sketch.diagnostics()).toEqual([]);
});

test('a quick fix uses the forced value', async () => {
  const sketch = editor.open(`${braced}distance(B, D) = 7\n`);
  await sketch.fix('distance(B, D)', /^Use/);
  expect(sketch.text).toBe(`${braced}distance(B, D) = 5\n`);
  expect(await sketch.diagnostics()).toMatchObject([{ code: 'redundant' }]);
});

test('a quick fix keeps the part of a constraint that is needed', async () => {
  const sketch = editor.open('point A near (0, 0)\npoint B near (0, 4)\nfix(A)\nvertical(A, B)\nfix(B)\n');
  await sketch.fix('fix(B)', /y\(B\) = 4/);
  expect(await sketch.diagnostics()).toEqual([]);
  expect(await sketch.analysed()).toMatchObject({ status: 'fixed' });
});

test('a quick fix declares a missing point', async () => {
  const sketch = editor.open(`${braced}midpoint(Middle, A, C)\n`);
  await sketch.fix('Middle', /^Declare/);
  expect(await sketch.diagnostics()).toEqual([]);
});

test('a line with no finding has no fix, and a fix names its diagnostic', async () => {
  const sketch = editor.open(`${braced}distance(B, D) = 5\n`);
  expect(await sketch.fixes('distance(A, B)')).toEqual([]);
  expect((await sketch.fixes('distance(B, D)'))[0].diagnostics).toMatchObject([{ code: 'redundant' }]);
});

test('a command writes the solved positions into `near`', async () => {
  const sketch = editor.open('point A near (0, 0) // stays\npoint B near (3, 0)\nfix(A)\ny(B) = 0\nx(B) = 4\n');
  await sketch.run('gcs.writePositions');
  expect(sketch.text).toContain('point A near (0, 0) // stays\npoint B near (4, 0)\n');
  await sketch.run('gcs.writePositions');
  expect(editor.heard('window/showMessage').at(-1).message).toMatch(/already drawn/);
});
