// Installs the dependencies unless they are already there, so that every `npm run` works on a fresh clone.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifest, root, run } from './lib/project.mjs';

function isInstalled([name, version]) {
  const path = join(root, 'node_modules', name, 'package.json');
  return existsSync(path) && JSON.parse(readFileSync(path, 'utf8')).version === version;
}

if (!Object.entries(manifest.devDependencies).every(isInstalled)) {
  // `npm install --global <git URL>` passes its own settings down to here: these flags undo them.
  const here = ['--global=false', '--location=project', `--prefix=${root}`, '--include=dev', '--dry-run=false'];
  // It prints to standard error, since scripts read the tarball's name from the output of `npm pack`.
  run('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund', ...here], { stdio: ['ignore', 2, 2] });
}
