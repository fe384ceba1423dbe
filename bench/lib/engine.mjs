import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { root } from '../../scripts/lib/project.mjs';

/** A folder that lasts as long as the process. */
export const scratch = mkdtempSync(join(tmpdir(), 'gcs-bench-'));
process.once('exit', () => rmSync(scratch, { recursive: true }));

let bundles = 0;

/** A module whose text imports from the project's sources. */
export async function loadSources(contents) {
  const outfile = join(scratch, `sources-${++bundles}.mjs`);
  await build({ stdin: { contents, resolveDir: root }, bundle: true, format: 'esm', outfile });
  return import(pathToFileURL(outfile).href);
}

/** The engine and the reader from their sources, with more than the library exports. */
export const loadEngine = () =>
  loadSources(`
    export { allSolutions, Engine, plan } from '#core';
    export { readDocument } from '#language';
    export { solutionsAlong } from './packages/core/enumerate/solutions';`);
