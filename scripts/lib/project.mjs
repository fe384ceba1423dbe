import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Where large tools are installed, once for all checkouts. */
export const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'gcs');

export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** Runs a program in the project's root with its output shown, and throws if it fails. */
export function run(program, args, options = {}) {
  // On Windows `npm` and `code` are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && program !== process.execPath;
  const words = shell ? args.map((word) => `"${word}"`) : args;
  const { error, status } = spawnSync(program, words, { cwd: root, stdio: 'inherit', shell, ...options });
  if (error) throw error;
  if (status !== 0) throw new Error(`\`${[program, ...args].join(' ')}\` failed with status ${status}.`);
}

/** The path of the first of these programs that is on the PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const endings = process.platform === 'win32' ? ['.cmd', '.exe'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find((path) => existsSync(path));
}
