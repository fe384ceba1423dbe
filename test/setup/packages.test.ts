// What users install: the npm tarball, from the last build, and the .vsix.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { manifest, root } from '../../scripts/lib/project.mjs';
import { packageExtension } from '../../scripts/lib/vsix.mjs';
import { spawnServer } from '../server/editor.mjs';
import { braced } from '../server/sketches';

const folder = mkdtempSync(join(tmpdir(), 'gcs-install-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (program, ...args) => execFileSync(program, args, { cwd: folder, encoding: 'utf8' });

describe('the tarball, installed in a new project', () => {
  const gcs = join(folder, 'node_modules/.bin/gcs');

  beforeAll(() => {
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    const tarball = run('npm', 'pack', root, '--ignore-scripts', '--silent').trim();
    run('npm', 'install', `./${tarball}`, '--offline', '--no-audit', '--no-fund');
  });

  test('has the command', () => {
    expect(JSON.parse(run(gcs, 'check', '--json', 'node_modules/gcs/examples/plate.gcs')).status).toBe('fixed');
  });

  test('has the language server, and the manual that it links to', async () => {
    const editor = await spawnServer([gcs, 'lsp', '--stdio']);
    const [{ codeDescription }] = await editor.open(`${braced}distance(B, D) = 5`).diagnostics();
    expect(existsSync(fileURLToPath(codeDescription.href))).toBe(true);
    expect(await editor.close()).toBe(0);
  });
});

test('the .vsix holds all that its manifest names, and no sources or dependencies', async () => {
  const vsix = join(folder, 'gcs.vsix');
  await packageExtension(vsix, { quiet: true });
  const files = Object.keys(unzipSync(readFileSync(vsix))).map((path) => path.replace(/^extension\//, ''));

  const { main, browser, icon, contributes } = manifest;
  const named = JSON.stringify([main, browser, icon, contributes]).match(/(dist|client|syntaxes)\/[\w./-]+/g);
  expect(files).toEqual(expect.arrayContaining([...named, 'dist/NOTICES.md', 'docs/diagnostics.md']));
  expect(files.filter((path) => /node_modules|\.(ts|map|mjs)$|dist\/gcs/.test(path))).toEqual([]);
});
