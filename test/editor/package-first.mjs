import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installCodeServer } from '../../scripts/lib/code-server.mjs';
import { packageExtension } from '../../scripts/lib/vsix.mjs';

export default async function setup(project) {
  installCodeServer();
  const folder = mkdtempSync(join(tmpdir(), 'gcs-vsix-'));
  const vsix = join(folder, 'gcs.vsix');
  await packageExtension(vsix, { quiet: true });
  project.provide('vsix', vsix);
  return () => rmSync(folder, { recursive: true, force: true });
}
