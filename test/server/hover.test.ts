import { expect, test } from 'vitest';
import { declarations, signatures } from '#core';
import { functions, keywords } from '#language';
import { braced, triangleWithArm } from './sketches';
import { startEditor } from './start';

const editor = await startEditor();

async function hover(text, excerpt, uri?) {
  const sketch = editor.open(text, uri);
  await sketch.diagnostics();
  return (await sketch.request('hover', excerpt))?.contents.value;
}

test('an entity has its freedoms, also relative to the largest part, its parts and its position', async () => {
  const loose = await hover(triangleWithArm, 'D near');
  expect(loose).toContain('**2 freedoms**, 1 relative to the largest rigid part.');
  expect(loose).toContain('In rigid part 2, with `C`.');
  expect(loose).toContain('At (0, 3).');

  const pivot = await hover(triangleWithArm, 'distance(|C, D)');
  expect(pivot).toContain('none relative to the largest rigid part');
  expect(pivot).toMatch(/part 1, with `A` and `B`[^]*part 2, with `D`/);
});

test('an entity of a rigid or fixed sketch says so', async () => {
  expect(await hover(braced, 'A near')).toContain('only by moving the whole sketch');
  const circle = await hover('point O\ncircle c(O)\nfix(O) = (1, 2)\ndiameter(c) = 1 in\n', 'c(O)');
  expect(circle).toMatch(/Fixed[^]*Centre \(1, 2\), radius 12.7 mm/);
});

test('a constraint has the freedoms that it removes, and those that remain', async () => {
  expect(await hover(braced, 'distance(B, C)')).toContain('Removes **1 freedom**; 6 remain after it.');
  expect(await hover('point A\npin: fix(A) = (0, 0)', 'pin')).toContain('**2 freedoms**; none remains');
});

test('a dependent line links to its explanation, whatever its file is called', async () => {
  const uri = 'file:///a) [b](c.gcs';
  const text = await hover(`${braced}distance(B, D) = 5\n`, 'distance(B, D)', uri);
  expect(text).toContain('Removes **no freedom**');
  const [, argument] = /\[Explain why\]\(command:gcs\.explain\?([^()\s]*)\)/.exec(text);
  expect(JSON.parse(decodeURIComponent(argument))).toEqual([{ uri, line: 9 }]);
});

test('a measurement and a parameter have their values', async () => {
  expect(await hover(`${braced}distance(B, D) = ?`, '?')).toContain('**5 mm**, determined');
  expect(await hover('param w = 1 in / 2\nparam h = w', 'h = |w')).toContain('12.7 mm');
});

test('every word of the language has its help', async () => {
  const entries = [
    ...signatures,
    ...declarations.map(({ kind, ...declaration }) => ({ word: kind, ...declaration })),
    ...[...keywords, ...functions].map((entry) => ({ ...entry, spaces: [2] })),
  ];
  for (const { word, help, spaces } of entries) {
    expect(await hover(`${word.toUpperCase()}(\nspace ${spaces[0]}d`, word.toUpperCase())).toContain(help);
  }
});

test('a call has the help of the form that it uses, and a half-typed one of them all', async () => {
  const forms = async (text) => (await hover(text, 'distance')).match(/^`distance\(.*`/gm);
  expect(await forms(braced)).toEqual(['`distance(P: point, Q: point)`']);
  expect((await forms('distance(')).length).toBeGreaterThan(2);
});

test('an entity of a mechanism says how its part is joined', async () => {
  expect(await hover(triangleWithArm, 'D near')).toMatch(/turns about `C`/);
});

test('a name that spells a word is a name, and a comment has no hover', async () => {
  expect(await hover('param length = 3', 'length')).not.toContain('segment');
  expect(await hover(`${braced}fix(A) // distance`, '// |distance')).toBeUndefined();
});

test('a dimension and a parameter say how far they can go', async () => {
  const text =
    'param side = 3\npoint A near (0, 0), B near (4, 0), C near (4, 3)\ndistance(A, B) = 4\ndistance(B, C) = side\ndistance(A, C) = 5\n';
  async function rangeAt(excerpt) {
    const sketch = editor.open(text);
    const said = async () => (await sketch.request('hover', excerpt))?.contents.value;
    await expect.poll(said, { timeout: 20_000 }).toContain('**Range**');
    return said();
  }
  expect(await rangeAt('side = 3')).toMatch(/from 1, where .* to 9, where/);
  expect(await rangeAt('distance(A, B)')).toMatch(/from 2, where .* to 8, where/);
});
