import { expect, test } from 'vitest';
import { braced, fourBars, triangleWithArm } from './sketches';
import { startEditor } from './start';

const editor = await startEditor();

const roughCorner = `point A near (0, 0)
point B near (40, 0)
point C near (40.2, 30)
segment base(A, B)
segment side(B, C)
fix(A)
fix(B)
length(side) = 30
`;

const titles = (offered) => offered.map(({ title }) => title);
const lastMessage = () => editor.heard('window/showMessage').at(-1).message;

test('each suggestion says what it stops, and makes the sketch rigid', async () => {
  const offered = titles(await editor.open(triangleWithArm).fixes('D near'));
  const suggestions = offered.filter((title) => /^Add \w+\(/.test(title));
  expect(suggestions.length).toBeGreaterThan(1);
  for (const title of suggestions) {
    expect(title).toMatch(/: stops .*D/);
    const sketch = editor.open(triangleWithArm);
    editor.apply((await sketch.fixes('D near')).find((fix) => fix.title === title).edit);
    expect(await sketch.diagnostics()).toEqual([]);
    expect(await sketch.analysed()).toMatchObject({ status: 'rigid' });
  }
});

test('a suggestion that tidies the drawing says what it moves', async () => {
  const sketch = editor.open(roughCorner);
  expect(titles(await sketch.lenses())).toContainEqual(expect.stringMatching(/^Add .*, moving C 0\.2 mm$/));
  await sketch.fix('C near', /^Add (vertical|perpendicular).*moves C by 0\.2 mm/);
  expect(await sketch.analysed()).toMatchObject({ status: 'fixed' });
});

test('the suggestions are about the entity that is asked about', async () => {
  const bar = (_, n) => `point P${n} near (${9 * n + 7}, ${n * n + 5})\ndistance(A, P${n}) = ${9 * n + 9}\n`;
  const [, first] = await editor.open(braced + Array.from({ length: 12 }, bar).join('')).fixes('P9 near');
  expect(first.title).toMatch(/^Add .*P9/);
});

test('several loose entities on a line offer each remedy once', async () => {
  const offered = titles(await editor.open('point A, B, C, D\n').fixes('C'));
  expect(offered).toContain('Complete the sketch');
  expect(offered).toEqual([...new Set(offered)]);
});

test('an expected bound that fails is not offered a completion, which could not mend it', async () => {
  const sketch = editor.open('point A near (0, 0), B near (4, 0)\nfix(A, B)\nexpect distance(A, B) <= 3');
  expect(titles(await sketch.fixes('distance'))).toEqual([]);
});

test('"Complete the sketch" only adds lines: first until it is rigid, then until it is fixed', async () => {
  const text = fourBars.replace('distance(B, C) = 3\n', '');
  const sketch = editor.open(text);
  await sketch.fix('C near', /^Complete the sketch$/);
  expect(sketch.text.startsWith(text)).toBe(true);
  expect(await sketch.diagnostics()).toEqual([]);
  expect(await sketch.analysed()).toMatchObject({ status: 'rigid' });

  await sketch.run('gcs.complete');
  expect(await sketch.diagnostics()).toEqual([]);
  expect(await sketch.analysed()).toMatchObject({ status: 'fixed' });

  await sketch.run('gcs.complete');
  expect(lastMessage()).toMatch(/nothing to add/);
});

test('an unmet expectation offers completing where that can meet it', async () => {
  const sketch = editor.open(`${fourBars}expect fixed\n`);
  await sketch.fix('expect', /^Complete/);
  expect(await sketch.diagnostics()).toEqual([]);
  expect(await editor.open(`${braced}expect flexible\n`).fixes('expect')).toEqual([]);
});

test('completing declares points where there are none to measure from', async () => {
  const sketch = editor.open('line l near (0, 1), (5, 3)\nexpect fixed\n');
  await sketch.run('gcs.complete');
  expect(sketch.text).toMatch(/^point /m);
  expect(await sketch.diagnostics()).toEqual([]);
});

test('completing tidies only when asked to', async () => {
  const [plain, tidied] = [editor.open(roughCorner), editor.open(roughCorner)];
  await plain.fix('C near', /^Complete/);
  await tidied.fix('C near', /^Tidy and complete/);
  expect(plain.text).not.toMatch(/vertical|perpendicular/);
  expect(tidied.text).toMatch(/vertical|perpendicular/);
});

test('completing warns of lines that it could not read', async () => {
  await editor.open(`${fourBars}distance(A, C) =\n`).run('gcs.complete');
  expect(lastMessage()).toMatch(/errors were not taken into account/);
});

test('a lens at the end adds its constraint, and one that is out of date adds nothing', async () => {
  const sketch = editor.open(fourBars);
  const [first, second] = (await sketch.lenses()).filter(({ title }) => /^Add \w+\(/.test(title));
  expect(first.line).toBe(8);
  await editor.run(first);
  expect(sketch.text).toBe(`${fourBars}${first.title.slice('Add '.length)}\n`);

  await editor.run(second);
  expect(lastMessage()).toMatch(/no longer suggested/);
  expect(await sketch.diagnostics()).toEqual([]);
});

test.each([
  ['rigid', braced],
  ['meant to move', `${fourBars}expect flexible\n`],
])('nothing is suggested for a sketch that is %s', async (_, text) => {
  expect(titles(await editor.open(text).lenses()).filter((title) => title.startsWith('Add '))).toEqual([]);
});

const plateWithHoles = `point A near (0, 0), B near (90, 0), C near (90, 30), D near (0, 30)
segment bottom(A, B), right(B, C), top(C, D), left(D, A)
point P near (12, 9), Q near (40, 20), R near (75, 11)
circle p(P) near 3, q(Q) near 3, r(R) near 3
`;

test('the lens offers the relations first, and then the dimensions', async () => {
  const sketch = editor.open(plateWithHoles);
  const step = async (title) => editor.run((await sketch.lenses()).find((lens) => lens.title === title));
  await step('Add the relations that the drawing shows');
  expect(sketch.text).toContain('equal(p, r)');
  expect(sketch.text).not.toContain('=');
  await step('Add the dimensions');
  expect(sketch.text).toContain('diameter(p) = 6');
  expect(await sketch.analysed()).toMatchObject({ status: 'rigid' });
});

test('one quick fix, or one lens, makes all the holes equal', async () => {
  const [byFix, byLens] = [editor.open(plateWithHoles), editor.open(plateWithHoles)];
  await byFix.fix('q(Q)', /^Make the 3 holes equal$/);
  await editor.run((await byLens.lenses()).find(({ title }) => title === 'Make the 3 holes equal'));
  expect([byFix.text, byLens.text]).toEqual(Array(2).fill(`${plateWithHoles}equal(p, q)\nequal(p, r)\n`));
});

test('a linkage is first offered the expectation that it moves', async () => {
  const sketch = editor.open(fourBars);
  expect(titles(await sketch.lenses()).find((title) => title.startsWith('Add '))).toBe('Add expect flexible 1');
  const [first] = await sketch.fixes('C near');
  editor.apply(first.edit);
  expect(sketch.text).toBe(`${fourBars}expect flexible 1\n`);
  expect(await sketch.diagnostics()).toEqual([]);
});
