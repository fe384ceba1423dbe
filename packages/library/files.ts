import type { Files } from '#language';

function normalized(path: string): string {
  const parts: string[] = [];
  for (const part of path.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

/** Files that are given as texts, by their paths from the folder of the sketch. */
export function filesAmong(texts: Readonly<Record<string, string>>): Files {
  const byPath = new Map(Object.entries(texts).map(([path, text]) => [normalized(path), text.replace(/^\ufeff/, '')]));
  return {
    address: '',
    resolve: (path, from) => normalized(from.replace(/[^/]*$/, '') + path),
    read: (address) => byPath.get(address) ?? { fault: 'it is not among the `files` that were given' },
  };
}
