import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CallError } from './exit';
import { hintForPath } from './usage-hints';

export const STANDARD_INPUT = '-';

export const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'its name is too long',
};

function attempt<T>(verb: 'read' | 'write', path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    const advice = verb === 'read' && code === 'ENOENT' ? hintForPath(path) : '';
    throw new CallError(`cannot ${verb} ${path}: ${REASONS[code] ?? message}.${advice}`);
  }
}

/** Reads a file or standard input, but stops soon after `most` bytes, so that an endless one ends too. */
export async function readBytes(path: string, most: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  const isFullWith = (chunk: Buffer): boolean => {
    chunks.push(chunk);
    size += chunk.length;
    return size > most;
  };

  if (path === STANDARD_INPUT) {
    for await (const chunk of process.stdin) if (isFullWith(chunk)) break;
  } else {
    attempt('read', path, () => {
      for (const chunk of chunksOf(path)) if (isFullWith(chunk)) break;
    });
  }
  return Buffer.concat(chunks);
}

function* chunksOf(path: string): Iterable<Buffer> {
  const file = fs.openSync(path, 'r');
  try {
    for (;;) {
      const buffer = Buffer.allocUnsafe(1 << 16);
      const size = fs.readSync(file, buffer);
      if (size === 0) return;
      yield buffer.subarray(0, size);
    }
  } finally {
    fs.closeSync(file);
  }
}

/**
 * Replaces a file in one step, so that a reader never sees a part of it. If that would lose the file's hard links or
 * its owner, it is overwritten in place, and a temporary file beside it keeps the new text until that is done.
 */
export function writeAtomically(path: string, content: Uint8Array | string): void {
  attempt('write', path, () => {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced, only written to.
    if (old && !old.isFile()) return fs.writeFileSync(path, content);
    if (old) fs.accessSync(path, fs.constants.W_OK);

    const target = old ? fs.realpathSync(path) : path;
    const draft = join(dirname(target), `.${basename(target).slice(0, 40)}.${process.pid}.tmp`);
    const file = fs.openSync(draft, 'wx', old && 0o600);
    try {
      const canReplace = !old || (old.nlink === 1 && takesOver(file, old));
      fillAndClose(file, content);
      if (canReplace) return fs.renameSync(draft, target);
    } catch (error) {
      fs.rmSync(draft, { force: true });
      throw error;
    }
    attempt('write', `${path}, whose new text is kept in ${draft}`, () =>
      fillAndClose(fs.openSync(target, 'r+'), content),
    );
    fs.rmSync(draft);
  });
}

/** Gives a file the owner and the permissions of another, if this user may. */
function takesOver(file: number, { uid, gid, mode }: fs.Stats): boolean {
  try {
    const own = fs.fstatSync(file);
    if (own.uid !== uid || own.gid !== gid) fs.fchownSync(file, uid, gid);
    fs.fchmodSync(file, mode);
    return true;
  } catch {
    return false;
  }
}

function fillAndClose(file: number, content: Uint8Array | string): void {
  try {
    fs.writeFileSync(file, content);
    fs.ftruncateSync(file, Buffer.byteLength(content));
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

/** The path itself, or for a folder every sketch in it and below it. */
export function sketchesAt(path: string): string[] {
  if (path === STANDARD_INPUT || !attempt('read', path, () => fs.statSync(path)).isDirectory()) return [path];
  const sketches = sketchesIn(path);
  if (sketches.length === 0) throw new CallError(`there is no .gcs file in ${path}.`);
  return sketches;
}

function sketchesIn(folder: string): string[] {
  return attempt('read', folder, () => fs.readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? sketchesIn(path) : /\.gcs$/i.test(path) ? [path] : [];
    });
}
