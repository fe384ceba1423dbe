import { limits } from '#language';
import { decode, encode, type Encoding } from './encoding';
import { CallError, type ExitStatus } from './exit';
import { readBytes, sketchesAt, STANDARD_INPUT, writeAtomically } from './files';
import { complain } from './output';

export interface TextFile {
  readonly path: string;
  /** What messages call it. */
  readonly name: string;
  /** A file that is too large is read only a little past the limit, which is enough for it to be refused. */
  readonly text: string;
  readonly encoding: Encoding;
}

/** No encoding takes more than three bytes for what JavaScript counts as a character. */
const MOST_BYTES = 3 * (limits.fileCharacters + 1);

export async function readTextFile(path: string): Promise<TextFile> {
  const name = path === STANDARD_INPUT ? '<stdin>' : path;
  const { text, encoding } = decode(await readBytes(path, MOST_BYTES));
  if (/\.(fcstd|slvs)$/i.test(path)) {
    throw new CallError(`${name} is another program's file. \`gcs import ${path} -o FOLDER\` turns it into sketches.`);
  }
  if (text.includes('\0')) {
    const advice = "Save it as UTF-8, or if it is another program's file, use `gcs import`.";
    throw new CallError(`${name} is not text in UTF-8, UTF-16 or Windows-1252. ${advice}`);
  }
  return { path, name, text, encoding };
}

export function checkWritable(path: string): void {
  if (path === STANDARD_INPUT) throw new CallError('--write needs a file, not standard input.');
}

/** Saves a new version of a file in the encoding that it had, unless someone else has saved one meanwhile. */
export async function rewrite({ path, text: before, encoding }: TextFile, text: string): Promise<void> {
  if ((await readTextFile(path)).text !== before) {
    throw new CallError(`${path} was changed while gcs worked on it, and is left as it is.`);
  }
  writeAtomically(path, encode(text, encoding));
}

/** Runs the action on every file and on the sketches in every folder. One that fails does not stop the others. */
export async function forEachSketch(
  paths: readonly string[],
  action: (path: string) => Promise<ExitStatus>,
): Promise<ExitStatus> {
  const worstOf = async (items: readonly string[], run: typeof action): Promise<ExitStatus> => {
    let worst: ExitStatus = 0;
    for (const item of items) {
      const status = await run(item).catch((error: unknown): ExitStatus => {
        if (!(error instanceof CallError)) throw error;
        complain(error.message);
        return 2;
      });
      if (status > worst) worst = status;
    }
    return worst;
  };
  return worstOf(paths, async (path) => worstOf(sketchesAt(path), action));
}
