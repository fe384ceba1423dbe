import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { decodeText } from '#basics/text';
import { type Disk, LARGEST_FILE } from '../used-files';

async function sketchesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const found = entries.map((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
    return entry.isDirectory() ? sketchesIn(path) : /\.gcs$/i.test(path) ? [pathToFileURL(path).href] : [];
  });
  return (await Promise.all(found)).flat();
}

export function localDisk(folders: readonly string[]): Disk {
  return {
    async read(uri) {
      try {
        const path = fileURLToPath(uri);
        const stats = await stat(path);
        if (!stats.isFile()) return { fault: 'it is not a file' };
        return stats.size > LARGEST_FILE ? { fault: 'it is too large' } : decodeText(await readFile(path));
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        return { fault: code === 'ENOENT' ? 'there is no such file or folder' : 'it cannot be read' };
      }
    },
    async list() {
      const local = folders.filter((uri) => uri.startsWith('file:'));
      return (await Promise.all(local.map((uri) => sketchesIn(fileURLToPath(uri))))).flat();
    },
  };
}
