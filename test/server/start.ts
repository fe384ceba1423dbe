import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { buildBundles } from '../../scripts/lib/bundles.mjs';
import { spawnServer } from './editor.mjs';

/** Builds the server for the tests of one file, and gives its path. */
export async function buildServer() {
  const outdir = mkdtempSync(join(tmpdir(), 'gcs-server-'));
  afterAll(() => rmSync(outdir, { recursive: true }));
  await buildBundles(['server'], { outdir });
  return join(outdir, 'server.cjs');
}

/** Starts the server for the tests of one file, which fail if it logs a fault or does not end cleanly. */
export async function startEditor({ server = undefined, nodeFlags = [], log = [], ...options } = {}) {
  const editor = await spawnServer([...nodeFlags, server ?? (await buildServer())], options);
  afterAll(async () => {
    const status = await editor.close();
    expect({ status, log: editor.heard('window/logMessage') }).toEqual({ status: 0, log });
  });
  return editor;
}
