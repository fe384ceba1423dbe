import fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Files, limits } from '#language';
import { decode } from './encoding';
import { REASONS, STANDARD_INPUT } from './files';

/** Two paths that lead to one file get one address, so that a link cannot hide that files use each other. */
function addressOf(path: string): string {
  try {
    return fs.realpathSync(path);
  } catch {
    return path;
  }
}

function read(address: string): ReturnType<Files['read']> {
  try {
    const stats = fs.statSync(address);
    if (!stats.isFile()) return { fault: 'it is not a file' };
    if (stats.size > 3 * limits.fileCharacters) return { fault: 'it is too large' };
    const { text } = decode(fs.readFileSync(address));
    return text.includes('\0') ? { fault: 'it is not text' } : text;
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    return { fault: REASONS[code] ?? message };
  }
}

/** The files that a sketch may use. For standard input, paths start in the current folder. */
export function filesAround(path: string, onUse?: (address: string) => void): Files {
  return {
    address: path === STANDARD_INPUT ? resolve('<stdin>') : addressOf(resolve(path)),
    resolve: (used, from) => addressOf(resolve(dirname(from), used)),
    read(address) {
      onUse?.(address);
      return read(address);
    },
  };
}
