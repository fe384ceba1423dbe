// Follows docs/tutorial.md step by step, in a folder that is not trusted.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { blocksOf, read } from '../docs/markdown';
import { openWorkbench } from './workbench';

const [entities, constraints, width, tooMuch, afterFixes, hole, fillets] = blocksOf(read('docs/tutorial.md')).map(
  ({ text }) => text,
);

let editor;
beforeAll(async () => {
  const settings = { 'security.workspace.trust.startupPrompt': 'never' };
  editor = await openWorkbench({ 'tab.gcs': '' }, { trusted: false, settings });
});
afterAll(() => editor?.close());

async function add(text) {
  await editor.focus();
  await editor.page.keyboard.press('Control+End');
  await editor.page.keyboard.insertText(text);
}

const hasStatus = (start) => expect.poll(() => editor.status()).toMatch(start);
const shows = (text) => editor.page.locator('.editor-instance .view-line', { hasText: text }).waitFor();

test('from an empty file to an exported part', async () => {
  const { page, folder } = editor;
  await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
  await hasStatus(/^Empty/);
  await page.locator('.editor-actions [aria-label^="Open Preview to the Side"]').click();
  await editor.webview().getByRole('button', { name: 'DXF' }).waitFor();

  await add(entities);
  await hasStatus(/^Flexible · 6 freedoms/);
  await add(constraints);
  await hasStatus(/^Flexible · 2 freedoms/);
  await editor.screenshot('tutorial-loose');

  await add(width + tooMuch);
  await expect.poll(() => editor.hover(17, 2)).toMatch(/Conflict: .* 15, not 20/);
  await editor.applyQuickFix(17, 2, 'Turn into a measurement');
  await shows(/\?\W*15\smm/);
  await editor.applyQuickFix(2, 7, 'Add length(bottom) = 60');
  await hasStatus(/^Fixed/);
  expect(await editor.text()).toBe(entities + constraints + width + afterFixes);

  await add(hole);
  await editor.goTo(15, 'param width = '.length + 1);
  await page.keyboard.press('Delete');
  await page.keyboard.insertText('4');
  await shows(/\?\W*20\smm/);
  await editor.lens('Fixed').waitFor();
  await editor.webview().locator('.scene .dimension', { hasText: /^40$/ }).waitFor();

  await editor.webview().getByRole('button', { name: 'Fillet (F)' }).click();
  for (const [corner, name] of [
    [0, 'fillet1'],
    [3, 'fillet2'],
  ]) {
    const { x, y, width, height } = await editor.webview().locator('.scene .point').nth(corner).boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2, { steps: 2 });
    await page.mouse.down();
    await page.mouse.up();
    await page.keyboard.type('4');
    await page.keyboard.press('Enter');
    await shows(name);
    await expect
      .poll(() => editor.webview().locator('.scene .dimension', { hasText: 'R4' }).count())
      .toBe(corner ? 2 : 1);
  }
  await page.keyboard.press('Escape');
  expect(await editor.text()).toContain(fillets);
  await editor.screenshot('tutorial-done');

  await editor.webview().getByRole('button', { name: 'DXF' }).click();
  await expect.poll(() => page.locator('.quick-input-widget input[type=text]').inputValue()).toMatch(/tab\.dxf$/);
  await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  const dxf = join(folder, 'tab.dxf');
  await expect.poll(() => existsSync(dxf) && readFileSync(dxf, 'utf8')).toEqual(expect.stringMatching(/\nARC\n/));
});

test('an example that is chosen from the drawing opens beside it, not over it', async () => {
  await editor.page.locator('.tab', { hasText: 'Preview tab.gcs' }).click();
  await editor.command('GCS: New Sketch from Example');
  await editor.pick('Jansen');
  await editor.webview().locator('.scene .name', { hasText: 'Foot' }).waitFor();
});
