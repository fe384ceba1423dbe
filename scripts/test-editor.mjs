// Tests the extension in a real editor: first the suite against the `vscode` API, then the tests that click and type.
//   node scripts/test-editor.mjs [--api-only]
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { launchChromium } from './lib/chromium.mjs';
import { startCodeServer, workbenchUrl } from './lib/code-server.mjs';
import { cache, root, run } from './lib/project.mjs';
import { stageExtension } from './lib/vsix.mjs';

const SUITE_LIMIT_MS = 15 * 60_000;

/** Desktop VS Code needs a screen and a download. */
async function findDesktop() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return undefined;
  try {
    return await downloadAndUnzipVSCode({ cachePath: join(cache, 'vscode') });
  } catch (error) {
    console.log(`Desktop VS Code cannot be had (${error.message}), so code-server takes its place.`);
    return undefined;
  }
}

async function runInBrowser(profile, paths) {
  const folder = join(profile, 'sketches');
  mkdirSync(folder);
  const server = await startCodeServer({ profile });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    // The workbench reports a test run through these two functions. Its own chatter is kept for a failure.
    const log = [];
    await page.exposeFunction('codeAutomationLog', (_level, words) => log.push(String(words)));
    await page.addInitScript('window.codeAutomationExit = (status) => (window.outcome = { status })');
    await page.goto(workbenchUrl(server.address, folder, paths));
    const outcome = await page.waitForFunction('window.outcome', null, { timeout: SUITE_LIMIT_MS });
    const passed = (await outcome.jsonValue()).status === 0;
    console.log(log.filter((line) => !passed || /^ok: |^\d+ passed/.test(line)).join('\n'));
    if (!passed) throw new Error('The API suite failed.');
  } finally {
    await browser.close();
    await server.stop();
  }
}

async function runApiSuite(profile) {
  const extensionDevelopmentPath = join(profile, 'extension');
  const extensionTestsPath = join(extensionDevelopmentPath, 'suite.cjs');
  await stageExtension(extensionDevelopmentPath);
  await build({
    entryPoints: [join(root, 'test/editor/api/suite.ts')],
    outfile: extensionTestsPath,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  const paths = { extensionDevelopmentPath, extensionTestsPath };
  const vscodeExecutablePath = await findDesktop();
  if (!vscodeExecutablePath) return runInBrowser(profile, paths);
  const launchArgs = ['--disable-extensions', `--user-data-dir=${join(profile, 'data')}`];
  return runTests({ ...paths, vscodeExecutablePath, launchArgs });
}

const profile = mkdtempSync(join(tmpdir(), 'gcs-'));
try {
  await runApiSuite(profile);
} finally {
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
}
if (!process.argv.includes('--api-only')) {
  run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/editor/vitest.config.mjs']);
}
