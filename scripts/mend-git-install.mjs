// To build a package from a git URL, npm runs `npm install` in a clone. That run inherits `--global`, and so links the clone
// as the global package. npm would then unpack through the link and delete the clone, so the link gives way to a folder.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { manifest, root } from './lib/project.mjs';

// npm sets this in that run, and in no other.
if (process.env._PACOTE_NO_PREPARE_) {
  const installed = join(execSync('npm root --global', { encoding: 'utf8' }).trim(), manifest.name);
  if (existsSync(installed) && realpathSync(installed) === realpathSync(root)) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
}
