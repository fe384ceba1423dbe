import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { startEditor } from './start';

const editor = await startEditor();
const folder = mkdtempSync(join(tmpdir(), 'gcs shapes-'));
afterAll(() => rmSync(folder, { recursive: true }));
const uriOf = (name) => pathToFileURL(join(folder, name)).href;

const GABLE = `// A roof on a base.
shape gable(P: point, Q: point, rise = 3) {
  point apex near (P + Q) / 2 + rise * across(P, Q)
  segment base(P, Q), up(P, apex), down(apex, Q)
  equal(up, down)
  distance(apex, base) = rise
}
`;
const HOUSE = 'point A near (0, 0), B near (8, 0)\nfix(A, B)\ngable g(A, B, rise = 3)\nlength(g.up) = 5\n';
const labels = async (sketch, at) => (await sketch.request('completion', at)).items.map(({ label }) => label);
const codesOf = (sketch) =>
  editor
    .heard('textDocument/publishDiagnostics')
    .findLast(({ uri }) => uri === sketch.uri)
    ?.diagnostics.map(({ code }) => code);

test('a change to a used file reaches its user, saved or not', async () => {
  writeFileSync(join(folder, 'roof.gcs'), GABLE);
  const house = editor.open(`use "roof.gcs"\n${HOUSE}`, uriOf('house.gcs'));
  const [{ code, relatedInformation }] = await house.diagnostics();
  expect(code).toBe('redundant');
  expect(relatedInformation.map(({ location }) => location.uri)).toContain(uriOf('roof.gcs'));

  const roof = editor.open(GABLE, uriOf('roof.gcs'));
  roof.replace('= rise\n', '= 2 * rise\n');
  await expect.poll(() => codesOf(house)).toEqual(['conflict']);
  await roof.close();
  await expect.poll(() => codesOf(house)).toEqual(['redundant']);
  rmSync(join(folder, 'roof.gcs'));
  await editor.connection.sendNotification('workspace/didChangeWatchedFiles', {
    changes: [{ uri: uriOf('roof.gcs'), type: 3 }],
  });
  await expect.poll(() => codesOf(house)).toEqual(['bad-value']);
  await house.close();
});

test('definitions, references and renaming cross files', async () => {
  const [roof, house] = [
    editor.open(GABLE, uriOf('a.gcs')),
    editor.open(`use "a.gcs"\n${HOUSE}point up`, uriOf('b.gcs')),
  ];
  expect(await house.request('definition', 'g.u|p')).toMatchObject([
    { uri: roof.uri, range: { start: roof.at('up(P') } },
  ]);
  expect(await house.request('definition', 'gab|le g')).toMatchObject([
    { uri: roof.uri, range: { start: roof.at('gable(') } },
  ]);
  expect(await roof.request('references', 'u|p(P', { context: { includeDeclaration: false } })).toHaveLength(2);

  editor.apply(await roof.request('rename', 'u|p(P', { newName: 'rafter' }));
  editor.apply(await house.request('rename', 'ri|se', { newName: 'height' }));
  editor.apply(await house.request('rename', 'gab|le', { newName: 'roof' }));
  expect(house.text).toContain('roof g(A, B, height = 3)\nlength(g.rafter) = 5\npoint up');
  expect(roof.text).toBe(GABLE.replaceAll('up', 'rafter').replaceAll('rise', 'height').replace('gable', 'roof'));
});

test('Go to Definition opens the built-in shapes', async () => {
  const [{ uri, range }] = await editor
    .open('point O\nrectangle r(O, 1, 2)\nlength(r.top) = ?')
    .request('definition', 'r.t|op');
  expect({ uri, line: range.start.line }).toEqual({ uri: expect.stringMatching(/syntaxes\/built-in\.gcs$/), line: 8 });
});

test.each([
  ['param |w = 2\nparam c = pi * 3', 'pi', 'means something else on line 2'],
  ['param |w = 2\nparam c = 20m', 'm', 'two readings'],
  ['param |w = 2\nshape s(k) {\nparam c = k * w\n}', 'k', 'already used'],
  ['param w = 2\nfor |i from 1 to 2 {\nparam c[i] = w\n}', 'w', 'already used'],
  ['shape |s() {\n}\npoint O\nhole h(O, 1)', 'hole', 'already used'],
  ['point O\nrectangle r(O, 1, 2)\nlength(r.|top) = ?', 'lid', 'built in'],
])('renaming in %s to %s is refused', async (text, newName, reason) => {
  await expect(editor.open(text.replace('|', '')).request('rename', text, { newName })).rejects.toThrow(reason);
});

test('a shape is renamed with the member that it stands for', async () => {
  const sketch = editor.open('shape pin(O: point) {\ncircle pin(O)\n}\npoint pin\npin p(pin)');
  editor.apply(await sketch.request('rename', 'shape p|in', { newName: 'peg' }));
  expect(sketch.text).toBe('shape peg(O: point) {\ncircle peg(O)\n}\npoint pin\npeg p(pin)');
});

test('a shape cannot take the name of a member, as it would then stand for that', async () => {
  const sketch = editor.open('shape gable(P: point) {\npoint apex\n}\npoint A\ngable g(A)');
  await expect(sketch.request('rename', 'shape g|able', { newName: 'apex' })).rejects.toThrow('already used on line 2');
});

test('completion offers members, local names and shapes', async () => {
  const sketch = editor.open(
    `${GABLE.replace('equal(up, down)', 'equal(up, )')}${HOUSE}ring r(g, A, 2)\nx(r[2].\ny(g.up.)\n\n`,
  );
  expect(await labels(sketch, 'r[2].|')).toEqual(['P', 'Q', 'rise', 'apex', 'base', 'up', 'down']);
  expect(await labels(sketch, 'g.up.|')).toEqual(['start', 'end', 'point']);
  expect(await labels(sketch, 'equal(up, |')).toEqual(['base', 'down']);
  expect(await labels(sketch, '.)\n|')).toEqual(expect.arrayContaining(['gable', 'fillet', 'rectangle', 'for']));
  expect(await sketch.request('signatureHelp', 'g(A, |B')).toMatchObject({
    signatures: [{ label: 'gable g(P: point, Q: point, rise)' }],
    activeParameter: 1,
  });
});

test('a shape has a lens, help, a fold and a place in the outline', async () => {
  const sketch = editor.open(`${GABLE}${HOUSE}shape arm(A: point) {\npoint tip near A + (1, 0)\n}`);
  expect((await sketch.lenses()).filter(({ title }) => title.startsWith('An instance'))).toMatchObject([
    { line: 1, title: 'An instance adds no freedom · on its own it is flexible, with 1 freedom' },
    { line: 11, title: 'An instance adds 2 freedoms · on its own it is flexible, with 1 freedom' },
  ]);
  await sketch.diagnostics();
  expect((await sketch.request('hover', 'gab|le g')).contents.value).toContain('A roof on a base.');
  expect((await sketch.request('hover', 'g.u|p')).contents.value).toContain('From (0, 0) to (4, 3).');
  expect(await sketch.request('foldingRange')).toMatchObject([{ startLine: 1, endLine: 5 }, { startLine: 11 }]);
  const [gable] = await sketch.request('documentSymbol');
  expect(gable.children.map(({ name }) => name)).toEqual(['apex', 'base', 'up', 'down']);
});

test('a selection becomes a shape', async () => {
  const sketch = editor.open('param d = 2\npoint O near (0, 0)\ncircle c(O) near 1\ndiameter(c) = d\nradius(c) = ?');
  const range = { start: sketch.at('circle'), end: sketch.at('radius') };
  const actions = await sketch.request('codeAction', undefined, { range, context: { diagnostics: [] } });
  editor.apply(actions.find(({ title }) => title === 'Turn these lines into a shape').edit);
  expect(sketch.text).toBe(
    'param d = 2\npoint O near (0, 0)\nshape part(O: point, d) {\n  circle c(O) near 1\n  diameter(c) = d\n}\npart part1(O, d)\nradius(part1.c) = ?',
  );
});

test('the fix for one redundant argument leaves the others', async () => {
  const sketch = editor.open('point A near (0, 0), B near (1, 0)\nfix(B)\nfix(A, B)');
  await sketch.fix('A, |B)', /Remove B from the list/);
  expect(sketch.text).toMatch(/fix\(B\)\nfix\(A\)$/);
});
