// The files that sketches use. Reading a sketch cannot wait for one, so they are fetched first and handed over as texts.
import { BUILT_IN_FILE, type Files, limits, usedPaths } from '#language';

/** In bytes: three for each character that a sketch may have. */
export const LARGEST_FILE = 3 * limits.fileCharacters;

export type Content = ReturnType<Files['read']>;

/** Each file that a sketch leads to, by its address. */
export type Contents = Readonly<Record<string, Content>>;

/** The files that are not open in the editor. */
export interface Disk {
  read(uri: string): Promise<Content>;
  /** All sketches in the workspace. */
  list(): Promise<string[]>;
}

/** One spelling for each file, since editors differ in what they escape. */
export function addressOf(uri: string): string {
  const [, start, path] = /^([^:]*:(?:\/\/[^/]*)?)([^?#]*)/.exec(uri) ?? ['', '', uri];
  const respelt = (part: string): string => {
    try {
      return encodeURIComponent(decodeURIComponent(part).replace(/^[A-Z]:$/, (drive) => drive.toLowerCase()));
    } catch {
      return part;
    }
  };
  return start + path.split('/').map(respelt).join('/');
}

function resolve(path: string, from: string): string {
  const [, start, folder] = /^([^:]*:(?:\/\/[^/]*)?)(.*)/.exec(from) ?? ['', '', from];
  const parts = folder.split('/').slice(0, -1);
  for (const part of path.split('/')) {
    if (part === '..' && parts.length > 1) parts.pop();
    else if (part !== '.' && part !== '..' && part !== '')
      parts.push(encodeURIComponent(part.replace(/\p{Cs}/gu, '\ufffd')));
  }
  return start + parts.join('/');
}

/** `contents` is asked at each read, so that one reader can follow the changes of the files. */
export function filesFor(uri: string, contents: () => Contents): Files {
  return {
    address: addressOf(uri),
    resolve,
    read: (address) => contents()[address] ?? { fault: 'it has not been read' },
  };
}

/** All that a text uses, directly or not. */
export async function fetchUsed(uri: string, text: string, read: Disk['read']): Promise<Contents> {
  const contents: Record<string, Content> = {};
  const own = addressOf(uri);
  let level: (readonly [string, Content])[] = [[own, text]];
  for (let depth = 0; level.length > 0 && depth <= limits.nesting; depth++) {
    const addresses = level.flatMap(([from, content]) =>
      typeof content === 'string' ? usedPaths(content).map((path) => resolve(path, from)) : [],
    );
    const fresh = [...new Set(addresses)].filter((address) => address !== own && !(address in contents));
    level = await Promise.all(fresh.map(async (address) => [address, await read(address)] as const));
    Object.assign(contents, Object.fromEntries(level));
  }
  return contents;
}

/** The file of an excerpt, as an editor can open it. `builtIn` is where the built-in shapes are installed. */
export function uriOf(file: string | undefined, here: string, builtIn: string | undefined): string | undefined {
  return file === BUILT_IN_FILE ? builtIn : (file ?? here);
}
