// Opens an example in an editor with the extension loaded: the user's VS Code, or else code-server in a browser.
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildBundles, bundleNames } from './lib/bundles.mjs';
import { startCodeServer, workbenchUrl } from './lib/code-server.mjs';
import { findProgram, root, run } from './lib/project.mjs';
import { packageExtension } from './lib/vsix.mjs';

const examples = join(root, 'examples');
const example = join(examples, 'plate.gcs');

async function serveInBrowser() {
  const profile = mkdtempSync(join(tmpdir(), 'gcs-editor-'));
  const vsix = join(profile, 'gcs.vsix');
  await packageExtension(vsix, { quiet: true });
  const password = randomBytes(12).toString('base64url');
  const server = await startCodeServer({ profile, password, vsix });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.once(signal, async () => {
      await server.stop();
      rmSync(profile, { recursive: true, force: true });
    });
  }
  console.log(`
The editor is ready. Ctrl+C stops it.

  Address:   ${workbenchUrl(server.address, examples, { openFile: example })}
  Password:  ${password}
`);
}

await buildBundles(bundleNames, { outdir: join(root, 'dist') });
if (findProgram('code')) {
  run('code', ['--new-window', `--extensionDevelopmentPath=${root}`, examples, example]);
} else if (process.platform === 'win32') {
  console.error('Install VS Code, with `code` on the PATH, and run `npm start` again.');
  process.exitCode = 1;
} else {
  await serveInBrowser();
}
