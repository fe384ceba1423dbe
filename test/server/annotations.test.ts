import { expect, onTestFinished, test } from 'vitest';
import { triangleWithArm } from './sketches';
import { startEditor } from './start';

const editor = await startEditor();

const measured = `param w = 4
param h = w * 3 / 4 // worked out
param gap = 1/2 in
${triangleWithArm}angle(A, B, C) = ? // square
distance(A, D) = ?
`;

async function hints(sketch, firstLine = 0) {
  const range = { start: { line: firstLine, character: 0 }, end: { line: 99, character: 0 } };
  return (await sketch.request('inlayHint', undefined, { range })).map(({ position, label }) => [position, label]);
}

test('inlay hints show measurements, and parameters that are worked out', async () => {
  const sketch = editor.open(measured);
  expect(await hints(sketch)).toEqual([
    [sketch.at(' // worked out'), '= 3'],
    [sketch.at('1/2 in|'), '= 12.7 mm'],
    [sketch.at(' // square'), '90°'],
    [sketch.at('distance(A, D) = ?|'), expect.stringMatching(/^3 mm(, not determined| \(.+ to .+\))$/)],
  ]);
  expect(await hints(sketch, 5)).toHaveLength(2);
});

test('the hint of a measurement that can change comes to show its range', async () => {
  const sketch = editor.open('point O near (0, 0), A near (4, 3)\nfix(O)\ndistance(O, A) = 5\nx(A) = ?\n');
  await expect.poll(async () => (await hints(sketch))[0][1], { timeout: 20_000 }).toBe('4 mm (-5 to 5)');
});

test('settings turn each kind of hint off', async () => {
  onTestFinished(() => editor.configure({}));
  const sketch = editor.open(measured);
  await editor.configure({ hints: { measurements: false } });
  expect((await hints(sketch)).map(([, label]) => label)).toEqual(['= 3', '= 12.7 mm']);
  await editor.configure({ hints: { measurements: false, parameters: false } });
  expect(await hints(sketch)).toEqual([]);
});

/** Each coloured name, once, with its modifiers. */
async function colours(sketch) {
  const { tokenModifiers } = editor.capabilities.semanticTokensProvider.legend;
  const { data } = await sketch.request('semanticTokens/full');
  const seen = new Set();
  for (let at = 0, line = 0, character = 0; at < data.length; at += 5) {
    const [down, right, length, , modifiers] = data.slice(at, at + 5);
    line += down;
    character = down > 0 ? right : character + right;
    const name = sketch.textOf({ start: { line, character }, end: { line, character: character + length } });
    seen.add([name, ...tokenModifiers.filter((_, bit) => modifiers & (1 << bit))].join(':'));
  }
  return [...seen].join(' ');
}

test('semantic colours tell loose from fixed, and follow an edit', async () => {
  const sketch = editor.open(triangleWithArm);
  expect(await colours(sketch)).toBe('A B C D:loose');
  sketch.append('fix(A)\nhorizontal(A, B)\n');
  expect(await colours(sketch)).toBe('A:fixed B:fixed C:fixed D:loose');
});
