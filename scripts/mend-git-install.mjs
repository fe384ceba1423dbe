// Makes `npm install --global <git URL>` work. npm builds in a temporary clone, by mistake links that clone as the global
// package, unpacks through the link, and then deletes the clone. A folder in place of the link keeps what is unpacked.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { manifest, root } from './lib/project.mjs';

const prefix = process.env.npm_config_global_prefix;
if (prefix && basename(root).startsWith('git-clone')) {
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', manifest.name);
  const isLink = lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLink && existsSync(installed) && realpathSync(installed) === realpathSync(root)) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
}
