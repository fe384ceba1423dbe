// What the server does while the engine is at work. The engine's thread is run by hand here, so no test races it.
import { PassThrough } from 'node:stream';
import { afterEach, expect, test, vi } from 'vitest';
import { createConnection, LSPErrorCodes, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { startServer, startWorker } from '../../server/start';
import { OutOfMemory } from '../../server/worker/messages';
import { connect, modern } from './editor.mjs';
import { braced, fourBars } from './sketches';

const PUBLISHED = 'textDocument/publishDiagnostics';

class HeldThread {
  inbox = [];
  stopped = false;

  constructor(
    readonly deliver,
    readonly die,
  ) {
    this.receive = startWorker((reply) => (this.reply = reply));
  }

  post = (message) => this.inbox.push(structuredClone(message));
  stop = () => (this.stopped = true);
  asked = () => vi.waitUntil(() => this.inbox.find(({ type }) => type === 'ask'), { timeout: 60_000 });

  /** Works through the inbox up to the first query, and holds back the reply. */
  async work() {
    const query = await this.asked();
    for (const message of this.inbox.splice(0, this.inbox.indexOf(query) + 1)) this.receive(message);
    return `${query.method} ${this.reply.type}`;
  }

  async step() {
    const outcome = await this.work();
    this.deliver(this.reply);
    return outcome;
  }
}

async function start() {
  const [toServer, toEditor] = [new PassThrough(), new PassThrough()];
  const threads = [];
  const connection = createConnection(new StreamMessageReader(toServer), new StreamMessageWriter(toEditor));
  startServer(connection, {
    startThread: (deliver, die) => threads[threads.push(new HeldThread(deliver, die)) - 1],
  });
  const editor = await connect(toEditor, toServer, {
    capabilities: { ...modern, workspace: { applyEdit: true, codeLens: { refreshSupport: true } } },
  });
  const sketch = editor.open(fourBars);
  /** Once this is answered, the server has seen all that was sent before. */
  const settle = () => sketch.request('documentSymbol');
  await settle();
  return { editor, sketch, threads, thread: threads[0], settle };
}

afterEach(() => vi.useRealTimers());

test('completion and hover answer while the analysis runs, and progress shows until it ends', async () => {
  const { editor, sketch, thread } = await start();
  expect((await sketch.request('completion', 'distance(A, |B')).items.map(({ label }) => label)).toEqual([
    'B',
    'C',
    'D',
  ]);
  expect((await sketch.request('hover', 'A near')).contents.value).toMatch(/`A`.*point[^]*Still analysing/);
  await editor.hears('$/progress', ({ kind }) => kind === 'begin');
  expect(editor.heard(PUBLISHED)).toEqual([]);

  await thread.step();
  await editor.hears('$/progress', ({ kind }) => kind === 'end');
  expect(await sketch.analysed()).toMatchObject({ status: 'flexible' });
});

test('the search for the next solution says how far it has come, and can be cancelled', async () => {
  const { editor, sketch, thread } = await start();
  await thread.step();
  const running = sketch.run('gcs.nextSolution');
  await editor.hears('$/progress', ({ title }) => title === 'Go to the next solution');
  thread.deliver({ type: 'progress', message: '0%, 120 paths, 1 solution so far' });
  await editor.hears('$/progress', ({ message }) => message?.includes('120 paths'));
  const { token } = editor.heard('window/workDoneProgress/create').at(-1);
  await editor.connection.sendNotification('window/workDoneProgress/cancel', { token });
  await running;
  expect(editor.heard('workspace/applyEdit')).toEqual([]);
});

test('a newer edit interrupts the analysis, and many edits cost one more', async () => {
  const { editor, sketch, thread, settle } = await start();
  for (const character of 'distance(A, C) = 5') sketch.append(character);
  await settle();
  expect([await thread.step(), await thread.step()]).toEqual(['gcs/verdict interrupted', 'gcs/verdict answer']);
  expect(await sketch.analysed()).toMatchObject({ status: 'rigid' });
  expect(editor.heard(PUBLISHED)).toHaveLength(1);
});

test('a result that is finished as an edit arrives is not published', async () => {
  const { editor, sketch, thread, settle } = await start();
  expect(await thread.work()).toBe('gcs/verdict answer');
  const lenses = expect(sketch.request('codeLens')).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
  sketch.append('distance(A, C) = 5');
  await settle();
  thread.deliver(thread.reply);
  await thread.step();
  await Promise.all([lenses, sketch.diagnostics()]);
  expect(editor.heard(PUBLISHED).map(({ version }) => version)).toEqual([2]);
});

test('colours make way for a hover, and are finished after it', async () => {
  const { sketch, thread, settle } = await start();
  await thread.step();
  const answers = [sketch.request('semanticTokens/full'), sketch.request('hover', 'distance')];
  await settle();
  expect([await thread.step(), await thread.step(), await thread.step()]).toEqual([
    'gcs/colours interrupted',
    'gcs/hover answer',
    'gcs/colours answer',
  ]);
  expect((await Promise.all(answers))[0].data).not.toEqual([]);
});

test('the summary does not wait for a long search, whose lenses come when it ends', async () => {
  const { editor, sketch, thread } = await start();
  await thread.step();
  const early = sketch.lenses();
  await thread.step();
  expect((await early).map(({ title }) => title).join()).toMatch(/^Flexible(?!.*Add)/);
  expect(editor.heard('workspace/codeLens/refresh')).toEqual([]);

  expect(await thread.step()).toBe('gcs/searchedLenses answer');
  await expect.poll(() => editor.heard('workspace/codeLens/refresh')).toHaveLength(1);
});

test('the sketch being typed in does not wait for another', async () => {
  const { editor, sketch, thread, settle } = await start();
  const typedIn = editor.open(braced);
  await settle();
  for (let step = 0; step < 3; step++) await thread.step();
  await sketch.diagnostics();
  expect(editor.heard(PUBLISHED).map(({ uri }) => uri)).toEqual([typedIn.uri, sketch.uri]);
});

test('a thread that does not stop is replaced', async () => {
  const { sketch, threads, thread, settle } = await start();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  sketch.append('distance(A, C) = 5');
  await settle();
  vi.advanceTimersByTime(60_000);
  vi.useRealTimers();
  expect(thread.stopped).toBe(true);
  await threads[1].step();
  expect(await sketch.analysed()).toMatchObject({ status: 'rigid' });
});

test('a sketch that exhausts memory is told so once, and the next edit is analysed', async () => {
  const { sketch, threads, thread, settle } = await start();
  thread.die(new OutOfMemory());
  expect(await sketch.diagnostics()).toMatchObject([{ code: 'too-large' }]);
  expect(await sketch.request('codeLens')).toBeNull();
  expect(threads).toHaveLength(1);

  sketch.append('distance(A, C) = 5');
  await settle();
  await threads[1].step();
  expect(await sketch.diagnostics()).toEqual([]);
});
