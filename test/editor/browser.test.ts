// The `browser` entry, in the extension host that vscode.dev uses: a web worker, with no Node behind it.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fourBars } from '../server/sketches';
import { openWorkbench } from './workbench';

let editor;
beforeAll(async () => {
  const settings = { 'remote.extensionKind': { 'gcs.gcs': ['web'] } };
  editor = await openWorkbench({ 'bars.gcs': fourBars }, { settings });
});
afterAll(() => editor?.close());

async function workerNames() {
  const names = await Promise.allSettled(editor.page.workers().map((worker) => worker.evaluate('self.name')));
  return names.map(({ value }) => value).join();
}

test('the server and the engine run in workers, draw the sketch, and outlive a restart', async () => {
  await expect.poll(() => editor.status()).toMatch(/^Flexible/);
  await expect.poll(workerNames).toMatch(/server.*engine/);

  await editor.command('GCS: Restart the Language Server');
  await editor.goTo(9);
  await editor.page.keyboard.insertText('distance(A, C) = 5');
  await expect.poll(() => editor.status()).toMatch(/^Rigid/);

  await editor.command('GCS: Open Preview to the Side');
  await editor.webview().locator('svg text', { hasText: 'A' }).first().waitFor();
});
