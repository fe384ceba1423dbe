import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** The public signatures speak only of what these files declare, so together they make up all of the typings. */
const SOURCES = ['../report/schema.ts', '../interop/import-error.ts', './options.ts', './session.ts', './index.ts'];

const BETWEEN_FILES = /^(import|export) .* from '.*';\n/gm;

/** Writes library.d.ts, which needs no other file, into the folder. */
export function writeTypings(folder) {
  const declarations = SOURCES.map((path) => {
    const source = readFileSync(new URL(path, import.meta.url), 'utf8');
    const { outputText } = ts.transpileDeclaration(source, { compilerOptions: { stripInternal: true } });
    return outputText.replace(BETWEEN_FILES, '');
  });
  writeFileSync(join(folder, 'library.d.ts'), declarations.join(''));
}
