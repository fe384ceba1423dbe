// The preview's own page in Chromium, with the server's own answers, and no editor between them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { buildBundles } from '../../scripts/lib/bundles.mjs';
import { root } from '../../scripts/lib/project.mjs';
import { scratch } from './engine.mjs';

export async function loadPreview() {
  const outfile = join(scratch, 'answers.cjs');
  const contents = `
    export { previewQueries } from './server/preview';
    export { serveQueries } from './server/worker/serve';`;
  await build({ stdin: { contents, resolveDir: root }, bundle: true, platform: 'node', outfile });
  await buildBundles(['preview'], { outdir: scratch });
  const { previewQueries, serveQueries } = (await import(pathToFileURL(outfile).href)).default;

  /** `onAnswer` hears each question that the page puts, its answer, and the milliseconds of processor time that it took. */
  return async function open(page, text, onAnswer) {
    let reply;
    const post = serveQueries(previewQueries, (message) => (reply = message));
    const uri = 'file:///sketch.gcs';
    post({ type: 'start', interrupt: new Int32Array(1) });
    post({ type: 'open', uri, version: 1, text });
    const ask = (method, params) => {
      post({ type: 'ask', method, params });
      return reply.value;
    };
    await page.exposeFunction('toHost', ({ type, ticket, question, params }) => {
      if (type === 'ready') return JSON.stringify({ type: 'drawing', drawing: ask('gcs/drawing', { uri }) });
      if (type !== 'ask') return undefined;
      const before = process.cpuUsage();
      const answer = ask(`gcs/drawing/${question}`, params);
      const json = JSON.stringify({ type: 'answer', ticket, answer });
      const { user, system } = process.cpuUsage(before);
      onAnswer(question, answer, (user + system) / 1000);
      return json;
    });
    await page.addStyleTag({ path: join(root, 'client/media/preview.css') });
    const host = `window.acquireVsCodeApi = () => ({ getState() {}, setState() {}, async postMessage(message) {
      const json = await toHost(message);
      // One answer for each frame, so that each is drawn.
      await new Promise(requestAnimationFrame);
      if (json) dispatchEvent(new MessageEvent('message', { data: JSON.parse(json) }));
    } });`;
    await page.addScriptTag({ content: host + readFileSync(join(scratch, 'preview.js'), 'utf8') });
    await page.locator('.scene > g').first().waitFor({ state: 'attached' });
  };
}
