import { decode } from './decode';
import { readFreeCad } from './freecad/document';
import { ImportError } from './import-error';
import type { Draft } from './model/draft';
import { readOnshape } from './onshape/features';
import { checkSize } from './size';
import { readSolveSpace } from './solvespace/groups';
import { fileNames, oneLine } from './write/names';
import { write, type Written } from './write/write';

export type Program = 'FreeCAD' | 'Onshape' | 'SolveSpace';

export interface ImportedSketch extends Written {
  /** What the other program calls it. */
  readonly name: string;
  /** With `.gcs`, without a folder, and unlike that of any other sketch of the file. */
  readonly fileName: string;
}

export interface Imported {
  readonly program: Program;
  readonly sketches: readonly ImportedSketch[];
}

/**
 * Turns each sketch in another program's file into the text of a .gcs file. The bytes decide the format, not the name.
 *
 * @throws ImportError if the file is damaged, too large or of another kind, or holds no sketch.
 */
export function importSketches(bytes: Uint8Array, fileName: string): Imported {
  const [program, drafts] = read(bytes, fileName);
  if (drafts.length === 0) throw new ImportError(`there is no sketch in this ${program} file.`);
  const files = fileNames(drafts.map(({ heading }) => heading.name));
  const sketches = drafts.map((draft, index) => ({
    name: oneLine(draft.heading.name),
    fileName: files[index],
    ...write(draft, `${fileName} (${program})`),
  }));
  return { program, sketches };
}

function read(bytes: Uint8Array, fileName: string): [Program, Draft[]] {
  checkSize(bytes.length);
  if (String.fromCharCode(bytes[0], bytes[1]) === 'PK') return ['FreeCAD', readFreeCad(bytes)];

  const text = decode(bytes).trimStart();
  if (text.slice(0, 30).includes('SolveSpaceREV')) {
    return ['SolveSpace', readSolveSpace(text, fileName.replace(/\.[^.]*$/, ''))];
  }
  if (/^[[{]/.test(text)) return ['Onshape', readOnshape(text)];
  throw new ImportError(whyUnknown(fileName));
}

function whyUnknown(fileName: string): string {
  if (/\.fcstd$/i.test(fileName)) return 'it is damaged or not from FreeCAD: it is not a zip archive.';
  if (/\.slvs$/i.test(fileName)) return "it is damaged or not from SolveSpace: it lacks SolveSpace's first line.";
  if (/\.gcs$/i.test(fileName)) return 'it is a .gcs file already.';
  return 'its format is unknown. FreeCAD .FCStd, Onshape feature JSON and SolveSpace .slvs can be imported.';
}
