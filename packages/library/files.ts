import type { Files } from '#language';
import type { AnalyzeOptions } from './options';

function normalized(path: string): string {
  const parts: string[] = [];
  for (const part of path.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

export const withoutMark = (text: string): string => text.replace(/^\ufeff/, '');

/** Each file's address is its path from the folder of the sketch. */
export function filesFrom(readFile: AnalyzeOptions['readFile']): Files {
  return {
    address: '',
    resolve: (path, from) => normalized(from.replace(/[^/]*$/, '') + path),
    read(address) {
      if (!readFile) return { fault: 'no `readFile` was given' };
      const text = readFile(address);
      if (text === undefined || text === null) return { fault: 'there is no such file' };
      if (typeof text !== 'string') throw new TypeError("`readFile` must give a string. Read the file as 'utf8'.");
      return withoutMark(text);
    },
  };
}
