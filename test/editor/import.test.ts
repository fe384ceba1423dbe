import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { importSketches } from '#interop';
import { dxf, roundedPanel } from '../interop/dxf-text';
import { freeCadFile } from '../interop/imported';
import { openWorkbench } from './workbench';

const files = {
  'notes.txt': 'No sketch is open yet.',
  'part.FCStd': freeCadFile,
  'cut.slvs': 'Solve',
  'panel.dxf': dxf(roundedPanel),
};

let editor;
beforeAll(async () => {
  editor = await openWorkbench(files);
});
afterAll(() => editor?.close());

/** A late change of focus closes a menu, which is then opened again. */
function importFromMenu(name, entry = 'Import Sketches') {
  const choose = async () => {
    await editor.page.locator('.explorer-folders-view .monaco-list-row', { hasText: name }).click({ button: 'right' });
    // A menu ignores a click that comes at once.
    await editor.page.waitForTimeout(500);
    await editor.page.getByRole('menuitem', { name: entry }).click({ timeout: 15_000 });
  };
  return vi.waitFor(choose, { timeout: 180_000 });
}

const notifications = async () => (await editor.page.locator('.notification-list-item-message').allInnerTexts()).join();

test('a damaged file gets a message', async () => {
  await importFromMenu('cut.slvs');
  await expect.poll(notifications).toContain('Cannot import cut.slvs: it is damaged');
});

test("a file's menu imports its sketches, and asks before it replaces any", async () => {
  await importFromMenu('part.FCStd');
  await expect
    .poll(notifications)
    .toMatch(/Imported 12 sketches from FreeCAD into part-sketches\. Not carried over.*1 arc of a parabola/);
  await expect.poll(() => editor.status()).toBe('Fixed');
  await editor.screenshot('import');

  await editor.command('Notifications: Clear All Notifications');
  await expect.poll(notifications).toBe('');
  const slot = join(editor.folder, 'part-sketches', 'slot.gcs');
  writeFileSync(slot, 'point Mine');
  await importFromMenu('part.FCStd');
  await editor.page.getByRole('button', { name: 'Cancel' }).click();
  await importFromMenu('part.FCStd');
  await editor.page.getByRole('button', { name: 'Replace' }).waitFor();
  expect(readFileSync(slot, 'utf8')).toBe('point Mine');
  await editor.page.getByRole('button', { name: 'Replace' }).click();
  // The import ends by taking the focus, which would close the next test's menu.
  await expect.poll(notifications).toContain('Imported 12 sketches');
  expect(readFileSync(slot, 'utf8')).toContain('imported from part.FCStd');
});

test('one command makes a DXF a part with dimensions', async () => {
  await importFromMenu('panel.dxf', 'Import a DXF as a Parametric Part');
  await expect.poll(notifications).toContain('Imported 1 sketch from DXF into panel-sketches.');
  expect(readFileSync(join(editor.folder, 'panel-sketches', 'panel.gcs'), 'utf8')).toContain('diameter(circle1) = 4');
  await editor.command('GCS: Open Preview to the Side');
  await editor.webview().getByText('120').first().waitFor();
  await editor.screenshot('import-dxf');
});

test('the part goes to FreeCAD with its constraints', async () => {
  await editor.command('GCS: Export to FreeCAD');
  const input = editor.page.locator('.quick-input-widget input[type=text]:visible');
  await expect.poll(() => input.inputValue()).toContain('panel.FCStd');
  await editor.screenshot('export-to-freecad');
  await editor.page.locator('.quick-input-widget .monaco-button', { hasText: 'OK' }).click();
  const path = join(editor.folder, 'panel-sketches', 'panel.FCStd');
  await expect.poll(() => existsSync(path) && readFileSync(path).length).toBeGreaterThan(0);
  expect(importSketches(readFileSync(path), 'panel.FCStd').sketches[0].constraints).toBeGreaterThan(10);
});

test('the extension imports in a browser too', async () => {
  await editor.close();
  editor = await openWorkbench(files, { settings: { 'remote.extensionKind': { 'gcs.gcs': ['web'] } } });
  await importFromMenu('part.FCStd');
  await expect.poll(notifications).toContain('Imported 12 sketches from FreeCAD');
});
