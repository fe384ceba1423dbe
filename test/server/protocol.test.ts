// What the LSP specification asks of a server, tried with clients that declare little or nothing.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { createProtocolConnection, ErrorCodes, LSPErrorCodes } from 'vscode-languageserver/node.js';
import { modern } from './editor.mjs';
import { buildServer, startEditor } from './start';

const server = await buildServer();
const other = (capabilities, answers) => startEditor({ server, capabilities, answers, ownClient: false });
const bare = await other({});
const editing = await other({ workspace: { applyEdit: true } });
const pulling = await other(
  { ...modern, workspace: { ...modern.workspace, configuration: true } },
  { 'workspace/configuration': [{ lenses: { summary: false } }] },
);

const LOOSE = 'point A near (0, 0), B near (4, 0)\nfix(A)\n';
const TWICE = `${LOOSE}horizontal(A, B)\nhorizontal(B, A)\n`;
const titlesOf = async (sketch) => (await sketch.lenses()).map(({ title }) => title).join('\n');

test('requests are refused before initialize and after shutdown', async () => {
  const child = spawn(process.execPath, [server]);
  const connection = createProtocolConnection(child.stdout, child.stdin);
  connection.listen();
  const textDocument = { uri: 'file:///early.gcs', languageId: 'gcs', version: 1, text: LOOSE };
  const outline = () => connection.sendRequest('textDocument/documentSymbol', { textDocument });
  const initialize = () => connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });

  await connection.sendNotification('textDocument/didOpen', { textDocument });
  await expect(outline()).rejects.toMatchObject({ code: ErrorCodes.ServerNotInitialized });
  await initialize();
  await expect(initialize()).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  await expect(outline()).rejects.toThrow('file:///early.gcs is not open.');
  await connection.sendRequest('shutdown');
  await expect(outline()).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  const [[status]] = await Promise.all([once(child, 'exit'), connection.sendNotification('exit')]);
  expect(status).toBe(0);
});

test('the server ends when its input does', async () => {
  const child = spawn(process.execPath, [server]);
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([1, null]);
});

test('a request that needs the engine says so too, if its file is not open', async () => {
  const textDocument = { uri: 'file:///closed.gcs' };
  await expect(bare.connection.sendRequest('textDocument/codeLens', { textDocument })).rejects.toMatchObject({
    code: LSPErrorCodes.RequestFailed,
    message: 'file:///closed.gcs is not open.',
  });
});

describe('a client that declares nothing', () => {
  test('is offered no options that it does not know', () => {
    expect(bare.capabilities).toMatchObject({ renameProvider: true, codeActionProvider: true });
    expect(pulling.capabilities.renameProvider).toEqual({ prepareProvider: true });
  });

  test('gets plain text', async () => {
    const sketch = bare.open(`// Ten * more [or less]\nshape s(P: point) {\n}\n${LOOSE}s one(A)\n`);
    await sketch.diagnostics();
    const { contents } = await sketch.request('hover', 'fix(|A');
    expect(contents).toEqual({ kind: 'plaintext', value: expect.stringContaining('\nFixed: no freedom.') });
    expect((await sketch.request('hover', 's one')).contents.value).toContain('Ten * more [or less]');
    const { signatures } = await sketch.request('signatureHelp', 'fix(|A');
    const { items } = await sketch.request('completion', 'fix(A');
    const formats = [...signatures, ...items].flatMap(({ documentation }) => documentation?.kind ?? []);
    expect(new Set(formats)).toEqual(new Set(['plaintext']));
    expect(Math.max(...items.map(({ kind }) => kind))).toBeLessThanOrEqual(18);
  });

  test('gets a flat outline', async () => {
    const sketch = bare.open('shape s(P: point) {\n  point Q near P + (1, 0)\n}\npoint A\ns one(A)\n');
    const symbols = await sketch.request('documentSymbol');
    expect(symbols.map(({ name, containerName }) => [name, containerName])).toEqual([
      ['s', undefined],
      ['Q', 's'],
      ['A', undefined],
      ['one', undefined],
    ]);
    expect(symbols.filter(({ kind, location }) => kind > 18 || location.uri !== sketch.uri)).toEqual([]);
  });

  test('is sent no edit, and is told why', async () => {
    const sketch = bare.open(TWICE);
    await expect(sketch.run('gcs.complete')).rejects.toThrow('takes no edits');
    expect(bare.heard('window/showMessage')).toEqual([{ type: 1, message: expect.stringContaining('takes no edits') }]);
    expect(bare.heard('workspace/applyEdit')).toEqual([]);
    expect(await sketch.fixes('horizontal(B')).toEqual([]);
  });
});

test('a client without code-action literals gets each fix as a command', async () => {
  const sketch = editing.open(TWICE);
  const fixes = await sketch.fixes('horizontal(B');
  expect(new Set(fixes.map(({ command }) => command))).toEqual(new Set(['gcs.applyFix']));
  await editing.run(fixes[0]);
  expect(sketch.text).toBe(`${LOOSE}horizontal(A, B)\n`);
  await editing.run(fixes[0]);
  expect(sketch.text).toBe(`${LOOSE}horizontal(A, B)\n`);
});

test('an edit that the editor refuses is reported', async () => {
  pulling.answers['workspace/applyEdit'] = { applied: false, failureReason: 'read-only' };
  await expect(pulling.open(LOOSE).run('gcs.complete')).rejects.toThrow('the editor refused the edit (read-only)');
});

test("rename's edits carry the version, where the client takes one", async () => {
  const rename = (sketch) => sketch.request('rename', 'fix(|A', { newName: 'O' });
  const sketch = pulling.open(LOOSE);
  sketch.append('\n');
  expect((await rename(sketch)).documentChanges).toMatchObject([{ textDocument: { uri: sketch.uri, version: 2 } }]);
  expect(Object.keys(await rename(bare.open(LOOSE)))).toEqual(['changes']);
});

test('settings are pulled at the start, and again when a change comes without them', async () => {
  const sketch = pulling.open(LOOSE);
  expect(await titlesOf(sketch)).not.toMatch(/Flexible|Rigid/);
  pulling.answers['workspace/configuration'] = [null];
  await pulling.connection.sendNotification('workspace/didChangeConfiguration', { settings: null });
  expect(await titlesOf(sketch)).toMatch(/Flexible|Rigid/);
  expect(pulling.heard('workspace/configuration')).toEqual(Array(2).fill({ items: [{ section: 'gcs' }] }));
});

test('a change without settings keeps those that were sent before', async () => {
  await bare.configure({ lenses: { summary: false, parts: false, suggestions: false } });
  await bare.connection.sendNotification('workspace/didChangeConfiguration', { settings: null });
  expect(await bare.open(LOOSE).lenses()).toEqual([]);
});
