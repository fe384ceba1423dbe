// Shapes and used files in the browser's extension host, where the server has no disk.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench } from './workbench';

const PIN = 'shape pin(O: point, d) {\n  hole pin(O, d)\n}\n';
const PLATE = `use "pin.gcs"
shape boss(O: point, d) {
  hole outer(O, 2 * d)
}
${readFileSync('examples/motor-plate.gcs', 'utf8').replace('bore(O, 22), bolt(H, 3.2)', 'bore(O, 22)\npin bolt(H, 3.2)')}`;

let editor;
beforeAll(async () => {
  const settings = { 'remote.extensionKind': { 'gcs.gcs': ['web'] } };
  editor = await openWorkbench({ 'plate.gcs': PLATE, 'pin.gcs': PIN }, { settings });
});
afterAll(() => editor?.close());

test('a used file is read, and a change to it reaches the sketch', async () => {
  await expect.poll(() => editor.status()).toMatch(/^Fixed/);
  await editor.lens('An instance adds no freedom').waitFor();
  await editor.command('GCS: Open Preview to the Side');
  await editor.webview().locator('svg text', { hasText: 'R5' }).first().waitFor();
  await editor.screenshot('shapes');

  writeFileSync(join(editor.folder, 'pin.gcs'), PIN.replace('hole pin(O, d)', 'circle pin(O) near d'));
  await editor.focus();
  await expect.poll(() => editor.status()).toMatch(/^Flexible · 1 freedom/);
});

test('Go to Definition opens a built-in shape', async () => {
  await editor.goTo(PLATE.split('\n').findIndex((line) => line.startsWith('rectangle')) + 1, 3);
  await editor.page.keyboard.press('F12');
  await editor.page.locator('.view-line', { hasText: /shape\srectangle/ }).waitFor();
});
