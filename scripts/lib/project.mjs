import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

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
