import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { buildBundles } from '../../scripts/lib/bundles.mjs';
import { spawnServer } from './editor.mjs';

/** Builds the server and starts it for the tests of one file, which fail if it logs a fault or does not end cleanly. */
export async function startEditor({ nodeFlags = [], log = [], ...options } = {}) {
  const outdir = mkdtempSync(join(tmpdir(), 'gcs-server-'));
  await buildBundles(['server'], { outdir });
  const editor = await spawnServer([...nodeFlags, join(outdir, 'server.cjs')], options);
  afterAll(async () => {
    const status = await editor.close();
    rmSync(outdir, { recursive: true });
    expect({ status, log: editor.heard('window/logMessage') }).toEqual({ status: 0, log });
  });
  return editor;
}
