import { expect, onTestFinished, test } from 'vitest';
import { braced, fourBars, triangleWithArm } from './sketches';
import { startEditor } from './start';

const editor = await startEditor();
const otherEditor = await startEditor({ capabilities: { workspace: { applyEdit: true } }, ownClient: false });

const ask = (method, params) => editor.connection.sendRequest(method, params);
const titles = async (sketch) => (await sketch.lenses()).map(({ title }) => title);

test('the summary stands at the top, and each rigid part above a member of its own', async () => {
  expect((await editor.open(triangleWithArm).lenses()).slice(0, 3)).toMatchObject([
    { line: 0, title: 'Flexible · 1 freedom · 2 rigid parts', command: 'gcs.explain' },
    { line: 0, title: 'Rigid part 1: A, B and C', command: 'gcs.highlightPart' },
    { line: 3, title: 'Rigid part 2: C and D', command: 'gcs.highlightPart' },
  ]);
});

test("a part's lens leads to every mention of its members", async () => {
  const sketch = editor.open(triangleWithArm);
  const lens = (await sketch.lenses()).find(({ title }) => title.startsWith('Rigid part 2'));
  const ranges = await ask('gcs/part', lens.arguments[0]);
  expect(ranges.map((range) => sketch.textOf(range)).join('')).toBe('CDCCCD');
});

test('lenses stay few among hundreds of parts', async () => {
  const bar = (_, n) => `point P${n} near (${n}, 0), Q${n} near (${n}, 1)\ndistance(P${n}, Q${n}) = 1\n`;
  const shown = await titles(editor.open(Array.from({ length: 200 }, bar).join('')));
  expect(shown[0]).toMatch(/200 rigid parts/);
  expect(shown.length).toBeLessThanOrEqual(10);
});

test('an empty sketch has none', async () => {
  expect(await titles(editor.open('// nothing yet\n'))).toEqual([]);
});

test.each([
  ['summary', /^Flexible/],
  ['parts', /^Rigid part/],
  ['suggestions', /^Add/],
])('a setting turns off the %s, and nothing else', async (setting, kind) => {
  onTestFinished(() => editor.configure({}));
  const sketch = editor.open(triangleWithArm);
  const all = await titles(sketch);
  expect(all).toContainEqual(expect.stringMatching(kind));
  await editor.configure({ lenses: { [setting]: false } });
  expect(await titles(sketch)).toEqual(all.filter((title) => !kind.test(title)));
});

test('another editor gets only commands that the server runs, and edits that it can apply', async () => {
  const sketch = otherEditor.open(fourBars);
  const runnable = (await sketch.lenses()).filter(({ command }) => command !== '');
  const { commands } = otherEditor.capabilities.executeCommandProvider;
  expect(commands).toEqual(expect.arrayContaining(runnable.map(({ command }) => command)));
  await otherEditor.run(runnable[0]);
  expect(await sketch.diagnostics()).toEqual([]);
});

test('an explanation is about its line, or where that says nothing, about the sketch', async () => {
  const { uri } = editor.open(`${braced}distance(B, D) = 5\n// a comment\n`);
  expect(await ask('gcs/explain', { uri, line: 9 })).toMatch(/^Line 10[^]*follows from lines 5 to 9/);
  const whole = await ask('gcs/explain', { uri });
  expect(whole).toMatch(/rigid/i);
  for (const line of [10, 99]) expect(await ask('gcs/explain', { uri, line })).toBe(whole);
});

test('the plan says in words how each point is found', async () => {
  expect(await ask('gcs/plan', { uri: editor.open(braced).uri })).toMatch(/circle about/);
});
