import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { fourBars } from '../server/sketches';
import { openWorkbench, reloadWindow } from './workbench';

let editor;
beforeAll(async () => {
  editor = await openWorkbench({ 'empty.gcs': '', 'bars.gcs': fourBars });
  // An address that names a file opens that file alone.
  await editor.page.evaluate((folder) => history.replaceState(null, '', `?folder=${folder}`), editor.folder);
});
afterAll(() => editor?.close());

/** Waits for the frame, among those of all webviews, that holds `selector`. */
function frameWith(selector) {
  const find = async () => {
    const frames = editor.page.frames();
    const counts = await Promise.allSettled(frames.map((frame) => frame.locator(selector).count()));
    return frames.find((_, index) => counts[index].value > 0);
  };
  return vi.waitUntil(find, { timeout: 180_000, interval: 500 });
}

test('the preview of an empty sketch comes back with the window', async () => {
  await editor.command('GCS: Open Preview to the Side');
  const notice = editor.webview().getByText('Nothing to draw yet');
  await notice.waitFor();
  await reloadWindow(editor.page);
  await notice.waitFor();
});

test('a drawing comes back beside another webview, and needs no file from their service worker', async () => {
  await editor.open('bars.gcs');
  await editor.webview().locator('.scene .point').first().waitFor();
  await editor.page.locator('.tab', { hasText: 'Preview bars.gcs' }).click();
  await editor.command('GCS: Open the Manual');
  await editor.pick('Tutorial');
  await frameWith('.markdown-body');

  await reloadWindow(editor.page);
  const preview = await frameWith('.scene .point');
  // Which webview loses the worker is a matter of chance, so the cause is checked as well.
  expect(await preview.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name))).toEqual([]);
});
