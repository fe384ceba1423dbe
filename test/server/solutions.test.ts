import { expect, test } from 'vitest';
import { fourBars } from './sketches';
import { startEditor } from './start';

const editor = await startEditor();

/** C and D may each lie on either side of AB. */
const twoApexes = `point A near (0, 0)
point B near (8, 0)
point C near (4, 3) // above
point D near (4, 7.5)
fix(A)
fix(B)
distance(A, C) = 5
distance(B, C) = 5
distance(A, D) = 8.5
distance(B, D) = 8.5
`;

const solutionsLens = async (sketch) => (await sketch.lenses()).find(({ title }) => /solution/i.test(title));

test('a lens counts the solutions, and steps through all of them and back to the first', async () => {
  const sketch = editor.open(twoApexes);
  expect(await solutionsLens(sketch)).toMatchObject({ line: 0, title: '4 solutions' });

  const seen = [];
  for (const place of [2, 3, 4, 1]) {
    await editor.run(await solutionsLens(sketch));
    expect((await solutionsLens(sketch)).title).toBe(`Solution ${place} of 4`);
    expect(await sketch.diagnostics()).toEqual([]);
    seen.push(sketch.text.match(/(?<=near \(4, )[-\d.]+/g).join(' '));
  }
  expect(seen.toSorted()).toEqual(['-3 -7.5', '-3 7.5', '3 -7.5', '3 7.5']);
  expect(sketch.text).toBe(twoApexes);
});

test('after an edit the solutions are counted anew', async () => {
  const sketch = editor.open(twoApexes);
  await sketch.run('gcs.nextSolution');
  sketch.replace('distance(B, D) = 8.5', 'y(D) = 7.5');
  sketch.replace('distance(A, D) = 8.5', 'x(D) = 4');
  expect((await solutionsLens(sketch)).title).toBe('2 solutions');
});

test.each([
  ['point A\nfix(A) = (1, 2)\n', /no other/],
  [fourBars, /no finite list/],
])('where there is no next solution, the command says why', async (text, message) => {
  const sketch = editor.open(text);
  await sketch.run('gcs.nextSolution');
  expect(sketch.text).toBe(text);
  expect(editor.heard('window/showMessage').at(-1).message).toMatch(message);
});

test('each file keeps its own place in its list', async () => {
  const [one, other] = [editor.open(twoApexes), editor.open(`// Another.\n${twoApexes}`)];
  for (const sketch of [one, other, one]) await sketch.run('gcs.nextSolution');
  expect((await solutionsLens(one)).title).toBe('Solution 3 of 4');
  expect((await solutionsLens(other)).title).toBe('Solution 2 of 4');
});

test('a sketch whose figure has no solution steps to one that has', async () => {
  const sketch = editor.open(`point A near (0, 0), B near (10, 0), C near (20, 0), O near (5, 3)
circle a(A) near 1, b(B) near 2, c(C) near 1.5, o(O) near 4
fix(A, B, C)
${['a', 'b', 'c'].map((name) => `radius(${name}) = 1\n`).join('')}tangent(o, a)
tangent(o, b)
tangent(o, c)
`);
  expect(await sketch.diagnostics()).toContainEqual(expect.objectContaining({ code: 'no-solution' }));
  await sketch.run('gcs.nextSolution');
  expect((await solutionsLens(sketch)).title).toBe('Solution 1 of 6');
  expect(await sketch.diagnostics()).toEqual([]);
});
