import { expect, test } from 'vitest';
import { DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver';
import { braced, fourBars, triangleWithArm } from './sketches';
import { startEditor } from './start';

const editor = await startEditor();

test('a redundant line is a faded warning that links to its causes and to the manual', async () => {
  const sketch = editor.open(braced);
  expect(await sketch.diagnostics()).toEqual([]);

  sketch.append('distance(B, D) = 5 // spare\n');
  const [warning, ...others] = await sketch.diagnostics();
  expect(others).toEqual([]);
  expect(warning).toMatchObject({
    code: 'redundant',
    severity: DiagnosticSeverity.Warning,
    message: 'Redundant: this follows from lines 5 to 9.',
    tags: [DiagnosticTag.Unnecessary],
  });
  expect(sketch.textOf(warning.range)).toBe('distance(B, D) = 5');
  expect(warning.relatedInformation.map(({ location }) => location.range.start.line)).toEqual([4, 5, 6, 7, 8]);
  expect(warning.codeDescription.href).toMatch(/docs\/diagnostics\.md#redundant$/);
});

test('a conflict is an error that names the forced value', async () => {
  const [error] = await editor.open(`${braced}distance(B, D) = 7\n`).diagnostics();
  expect(error).toMatchObject({ code: 'conflict', severity: DiagnosticSeverity.Error });
  expect(error.message).toMatch(/lines 5 to 9 make this 5\b.*, not 7/);
});

test('a line that is only partly redundant is not faded', async () => {
  const text = 'point A near (0, 0)\npoint B near (0, 4)\nfix(A)\nvertical(A, B)\nfix(B)\n';
  const [warning] = await editor.open(text).diagnostics();
  expect(warning.code).toBe('redundant');
  expect(warning.tags).toBeUndefined();
});

test('what is loose is marked at its declaration', async () => {
  const sketch = editor.open(triangleWithArm);
  expect(await sketch.diagnostics()).toMatchObject([
    { code: 'under-constrained', severity: DiagnosticSeverity.Information, range: { start: sketch.at('D near') } },
  ]);
});

test('a half-typed line spoils no other', async () => {
  const diagnostics = await editor.open(`${braced}distance(B,\ndistance(B, D) = 5\n`).diagnostics();
  expect(diagnostics.map(({ code, range }) => [code, range.start.line])).toEqual([
    ['syntax', 9],
    ['redundant', 10],
  ]);
});

test('sketches that are open together, saved or not, keep to themselves', async () => {
  const saved = editor.open(braced);
  const untitled = editor.open(fourBars, 'untitled:Untitled-1');
  const stranger = editor.open('distance(A, B) = 4\n');
  expect(await saved.analysed()).toMatchObject({ status: 'rigid' });
  expect(await untitled.analysed()).toMatchObject({ status: 'flexible' });
  expect(await stranger.diagnostics()).toMatchObject([{ code: 'unknown-name' }]);
});

test('closing a sketch takes its diagnostics away', async () => {
  const sketch = editor.open('nonsense(');
  expect(await sketch.diagnostics()).toHaveLength(1);
  await sketch.close();
  const last = await editor.hears(
    'textDocument/publishDiagnostics',
    (news) => news.uri === sketch.uri && !news.version,
  );
  expect(last.diagnostics).toEqual([]);
});
