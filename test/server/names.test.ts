import { expect, test } from 'vitest';
import { startEditor } from './start';

const editor = await startEditor();

const text = `side: length(s) = width // A comment about A
param width = 2 * 4
point A, a
segment s(A, a)
fix(A,
`;

const starts = (found) => found.map(({ range: { start } }) => [start.line, start.character]);

test('go to definition finds a declaration below', async () => {
  const sketch = editor.open(text);
  expect(starts(await sketch.request('definition', 'wid|th //'))).toEqual([[1, 6]]);
  expect(await sketch.request('definition', 'len|gth')).toEqual([]);
});

test('references respect case, skip comments and see into a half-typed line', async () => {
  const sketch = editor.open(text);
  const references = (includeDeclaration) =>
    sketch.request('references', 'point |A', { context: { includeDeclaration } });
  expect(starts(await references(false))).toEqual([
    [3, 10],
    [4, 4],
  ]);
  expect(await references(true)).toHaveLength(3);
  expect((await sketch.request('documentHighlight', 'point |A')).map(({ kind }) => kind)).toEqual([3, 2, 2]);
});

test('rename changes every use and nothing else', async () => {
  const sketch = editor.open('point x, y // x\nx(x) = y(y)\n');
  expect(sketch.textOf(await sketch.request('prepareRename', 'x(|x)'))).toBe('x');
  expect(await sketch.request('prepareRename', 'y(y)')).toBeNull();
  editor.apply(await sketch.request('rename', 'x(|x)', { newName: "Ω'" }));
  expect(sketch.text).toBe("point Ω', y // x\nx(Ω') = y(y)\n");
});

test('rename refuses what is no name, or is taken', async () => {
  const rename = (newName) => editor.open(text).request('rename', 'point |A', { newName });
  await expect(rename('2nd')).rejects.toThrow('A name starts with a letter');
  await expect(rename('a')).rejects.toThrow('`a` is already used on line 3.');
});

test('the outline lists every name with what it is', async () => {
  const symbols = await editor.open(text).request('documentSymbol');
  expect(symbols.map(({ name, detail }) => `${name}: ${detail}`)).toEqual([
    'side: length(s) = width',
    'width: 8',
    'A: point',
    'a: point',
    's: segment(A, a)',
  ]);
});

test('the formatter keeps comments', async () => {
  const sketch = editor.open('// kept\npoint   A near(1,2) // so is this\n');
  sketch.edit(await sketch.request('formatting', undefined, { options: { tabSize: 2, insertSpaces: true } }));
  expect(sketch.text).toBe('// kept\npoint A near (1, 2)  // so is this\n');
});
