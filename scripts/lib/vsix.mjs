import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildBundles } from './bundles.mjs';
import { manifest, root, run } from './project.mjs';

const bundles = ['extension', 'server', 'importer', 'preview', 'web-extension', 'web-server', 'web-importer'];
const assets = ['LICENSE', 'syntaxes', 'client/media', 'examples', 'docs'];

/** Lays out in `folder` the extension as it is installed: what it needs, and nothing of the npm package. */
export async function stageExtension(folder) {
  await buildBundles(bundles, { outdir: join(folder, 'dist') });
  for (const asset of assets) cpSync(join(root, asset), join(folder, asset), { recursive: true });
  cpSync(join(root, 'client/README.md'), join(folder, 'README.md'));
  const { bin, exports, types, imports, scripts, overrides, devDependencies, files, ...extension } = manifest;
  const staged = { ...extension, files: ['dist', 'README.md', ...assets] };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(staged, null, 2));
}

/** Builds the extension and writes it to the file `vsix`. */
export async function packageExtension(vsix, { quiet = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'gcs-extension-'));
  try {
    await stageExtension(folder);
    const vsce = join(root, 'node_modules/@vscode/vsce/vsce');
    const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
    const stdio = ['ignore', quiet ? 'ignore' : 'inherit', 'inherit'];
    run(process.execPath, [vsce, 'package', '--out', vsix, ...flags], { cwd: folder, stdio });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
