import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../scripts/lib/chromium.mjs';
import { reloadWindow } from './workbench';

/** Runs the script of `npm start` with nothing on the PATH but these shell scripts. */
function start(programs = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'gcs-path-'));
  for (const [name, text] of Object.entries(programs)) writeFileSync(join(folder, name), text, { mode: 0o755 });
  const child = spawn(process.execPath, ['scripts/start.mjs'], {
    env: { ...process.env, PATH: folder, VSCODE_IPC_HOOK_CLI: '' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exited;
    rmSync(folder, { recursive: true });
  });
  let printed = '';
  child.stdout.on('data', (text) => (printed += text));
  return { child, exited, printed: () => printed };
}

test('with VS Code on the PATH, `npm start` opens the example in it', async () => {
  const { exited, printed } = start({ code: '#!/bin/sh\necho "$@"' });
  expect(await exited).toEqual([0, null]);
  await expect.poll(printed).toMatch(/--extensionDevelopmentPath=.*sketches\/plate\.gcs/);
});

test('without, it serves an editor on loopback behind a password, until it is interrupted', async () => {
  const { child, exited, printed } = start();
  await expect.poll(printed).toContain('Password:');
  const [, address, password] = /Address: +(http:\/\/127\.0\.0\.1:\S+)\s+Password: +(\S+)/.exec(printed());

  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(180_000);
  await page.goto(address);
  await page.locator('input[type=password]').fill(password);
  await page.keyboard.press('Enter');
  await page.locator('.statusbar-item[id="gcs.gcs.status"]').waitFor();
  await page.screenshot({ path: new URL('screenshots/start.png', import.meta.url).pathname });

  await page.locator('.explorer-folders-view .monaco-list-row', { hasText: 'slot.gcs' }).dblclick();
  await page.locator('.editor-instance .monaco-editor[data-uri$="/slot.gcs"]').waitFor();
  await reloadWindow(page);
  await page.locator('.tab[data-resource-name="slot.gcs"]').waitFor();

  child.kill('SIGINT');
  await exited;
  await expect(fetch(address)).rejects.toThrow();
});
