import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** The entry's signatures speak only of the report's schema, so those two files make up all of its typings. */
const SOURCES = ['../report/schema.ts', './index.ts'];

/** Writes library.d.ts, which needs no other file, into the folder. */
export function writeTypings(folder) {
  const declarations = SOURCES.map((path) => {
    const source = readFileSync(new URL(path, import.meta.url), 'utf8');
    return ts.transpileDeclaration(source, {}).outputText.replace(/^(import|export) .* from '#report';\n/gm, '');
  });
  writeFileSync(join(folder, 'library.d.ts'), declarations.join(''));
}
