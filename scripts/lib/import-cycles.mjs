// An ESLint rule against files that import each other in a circle. The rules in plugins leave imports of types out, but
// those tie two files together for a reader just as much.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const known = new Map();

/** Imports of another layer are not followed: the layers' order keeps those out of circles. */
function fileOf(specifier, from) {
  if (!specifier.startsWith('.')) return undefined;
  return ['.ts', '/index.ts'].map((ending) => resolve(dirname(from), specifier + ending)).find(existsSync);
}

function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    known.set(file, { mtimeMs, imports: importedFiles.flatMap(({ fileName }) => fileOf(fileName, file) ?? []) });
  }
  return known.get(file).imports;
}

/** The shortest chain of imports between two files, if there is one. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === end) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export const noImportCycles = {
  meta: { type: 'problem' },
  create({ filename, report }) {
    function check({ source }) {
      const imported = typeof source?.value === 'string' && fileOf(source.value, filename);
      const chain = imported && chainBetween(imported, filename);
      if (!chain) return;
      const names = chain.map((file) => relative(dirname(filename), file));
      report({ node: source, message: `This import leads back here: ${names.join(' → ')}.` });
    }
    return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check };
  },
};
