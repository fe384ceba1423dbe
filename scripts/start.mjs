// Opens an example in an editor with the extension loaded: the user's VS Code, or else code-server in a browser.
import { randomBytes } from 'node:crypto';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildBundles, bundleNames } from './lib/bundles.mjs';
import { startCodeServer, workbenchUrl } from './lib/code-server.mjs';
import { findProgram, root, run } from './lib/project.mjs';
import { packageExtension } from './lib/vsix.mjs';

/** The user's own folder, which git ignores. It starts with copies of the examples, and nothing in it is overwritten. */
const sketches = join(root, 'sketches');
const example = join(sketches, 'plate.gcs');

async function serveInBrowser() {
  const profile = mkdtempSync(join(tmpdir(), 'gcs-editor-'));
  const vsix = join(profile, 'gcs.vsix');
  await packageExtension(vsix, { quiet: true });
  const password = randomBytes(12).toString('base64url');
  // The address names a file to open, so a reload would otherwise close every other tab.
  const settings = { 'window.restoreWindows': 'preserve' };
  const server = await startCodeServer({ profile, password, vsix, settings });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.once(signal, async () => {
      await server.stop();
      rmSync(profile, { recursive: true, force: true });
    });
  }
  console.log(`
The editor is ready. Ctrl+C stops it.

  Address:   ${workbenchUrl(server.address, sketches, { openFile: example })}
  Password:  ${password}
`);
}

await buildBundles(bundleNames, { outdir: join(root, 'dist') });
cpSync(join(root, 'examples'), sketches, { recursive: true, force: false });
// In the terminal of a remote window, `code` only passes files to that window, and cannot load an extension.
if (findProgram('code') && !process.env.VSCODE_IPC_HOOK_CLI) {
  run('code', ['--new-window', `--extensionDevelopmentPath=${root}`, sketches, example]);
} else if (process.platform === 'win32') {
  console.error('Install VS Code, with `code` on the PATH, and run `npm start` again.');
  process.exitCode = 1;
} else {
  await serveInBrowser();
}
