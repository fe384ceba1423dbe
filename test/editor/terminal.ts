import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { buildBundles } from '../../scripts/lib/bundles.mjs';

/** The code block of docs/editors.md that is in this language. */
export const setUpLines = (language) =>
  new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(readFileSync('docs/editors.md', 'utf8'))[1];

/** A new home folder with these files and with `gcs` on the PATH, as options for a child process. */
export async function homeWith(files) {
  const home = mkdtempSync(join(tmpdir(), 'gcs-home-'));
  onTestFinished(() => rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
  await buildBundles(['cli', 'server'], { outdir: home });
  const gcs = `#!/bin/sh\nexec node "${home}/gcs.cjs" "$@"\n`;
  for (const [name, text] of Object.entries({ ...files, gcs })) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), text, { mode: 0o755 });
  }
  return { cwd: home, env: { PATH: home + delimiter + process.env.PATH, HOME: home }, encoding: 'utf8' };
}
