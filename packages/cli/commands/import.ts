import { mkdirSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import {
  describeDisplacement,
  describeOmitted,
  type Imported,
  type ImportedSketch,
  ImportError,
  importSketches,
  limits,
} from '#interop';
import { count, listed } from '#language';
import { toImportedSketchReport } from '#library/imports';
import { CallError, type ExitStatus } from '../exit';
import { readBytes, STANDARD_INPUT, writeAtomically } from '../files';
import { print, printable, printJson } from '../output';

interface ImportOptions {
  readonly output: string;
  readonly complete?: boolean;
  readonly force?: boolean;
  readonly json?: boolean;
}

/** Writes all of the sketches or, if one is in the way of a file that is there, none. */
export default async function importFile(path: string, options: ImportOptions): Promise<ExitStatus> {
  const { output, complete, force, json } = options;
  const name = path === STANDARD_INPUT ? 'stdin' : path;
  const { program, sketches } = convert(await readBytes(path, limits.fileBytes), name, complete);
  const pathOf = ({ fileName }: ImportedSketch): string => join(output, fileName);

  const present = openFolder(output);
  const taken = force ? [] : sketches.filter(({ fileName }) => present.has(folded(fileName))).map(pathOf);
  if (taken.length > 0) {
    const [exist, them] = taken.length === 1 ? ['exists', 'it'] : ['exist', 'them'];
    throw new CallError(
      `${listed(taken, 3)} already ${exist}, so nothing was written. Add --force to replace ${them}.`,
    );
  }
  for (const sketch of sketches) writeAtomically(pathOf(sketch), sketch.text);

  if (json) {
    const reports = sketches.map((sketch) => {
      const { name, fileName, text, ...counts } = toImportedSketchReport(sketch);
      return { name, file: pathOf(sketch), ...counts };
    });
    printJson({ file: name, program, sketches: reports });
  } else {
    const lines = sketches.map((sketch) => `${pathOf(sketch)}: ${describe(sketch)}`);
    const advice =
      program === 'DXF' && !complete
        ? ['It has no constraints yet. `gcs complete --fixed --write` makes it a part with dimensions.']
        : [];
    print(
      [...lines, `Imported ${count(sketches.length, 'sketch', 'sketches')} from ${program}.`, ...advice].map(printable),
    );
  }
  return sketches.some(({ left = 0 }) => left !== 0) ? 1 : 0;
}

function convert(bytes: Uint8Array, name: string, complete?: boolean): Imported {
  try {
    return importSketches(bytes, basename(name), { complete });
  } catch (error) {
    throw error instanceof ImportError ? new CallError(`cannot import ${name}: ${error.message}`) : error;
  }
}

/** Some file systems take names for one that differ in case, or in how an accent is stored. */
const folded = (fileName: string): string => fileName.normalize().toLowerCase();

/** Makes the folder if need be, and tells what is in it. */
function openFolder(path: string): Set<string> {
  try {
    mkdirSync(path, { recursive: true });
    return new Set(readdirSync(path).map(folded));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const isFile = code === 'EEXIST' || code === 'ENOTDIR';
    throw new CallError(`cannot write into ${path}: ${isFile ? 'it is not a folder' : message}.`);
  }
}

function describe(sketch: ImportedSketch): string {
  const { entities, constraints, pinned, omitted, approximated, mended, displaced, left } = sketch;
  const parts = [`${count(entities, 'entity', 'entities')}, ${count(constraints, 'constraint')}`];
  if (pinned > 0) parts.push(`${count(pinned, 'tie')} to outside geometry pinned`);
  if (omitted.length > 0) parts.push(`not carried over: ${describeOmitted(omitted)}`);
  if (approximated.length > 0) parts.push(`approximated: ${describeOmitted(approximated)}`);
  if (mended.length > 0) parts.push(`mended: ${describeOmitted(mended)}`);
  if (displaced) parts.push(`differs from the original: ${describeDisplacement(displaced)}`);
  if (displaced === undefined) parts.push('too large to compare with the original');
  if (left === null) parts.push('too large to complete at once: run `gcs complete` on it');
  if (left) parts.push(`no constraint was found for ${count(left, 'freedom')}`);
  return parts.join('; ');
}
