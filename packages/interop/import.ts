import { decode } from './decode';
import { readDxf } from './dxf/drawing';
import { looksLikeDxf } from './dxf/groups';
import { readFreeCad } from './freecad/document';
import { ImportError } from './import-error';
import type { Draft } from './model/draft';
import { readOnshape } from './onshape/features';
import { checkSize } from './size';
import { readSolveSpace } from './solvespace/groups';
import { fileNames, oneLine } from './write/names';
import { type Completed, completed } from './write/parametric';
import { write, type Written } from './write/write';

export type Program = 'FreeCAD' | 'Onshape' | 'SolveSpace' | 'DXF';

export interface ImportedSketch extends Written, Partial<Completed> {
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
 * With `complete`, each also gets the constraints that fix it.
 *
 * @throws ImportError if the file is damaged, too large or of another kind, or holds no sketch.
 */
export function importSketches(bytes: Uint8Array, fileName: string, { complete = false } = {}): Imported {
  const [program, drafts] = read(bytes, fileName);
  if (drafts.length === 0) throw new ImportError(`there is no sketch in this ${program} file.`);
  const files = fileNames(drafts.map(({ heading }) => heading.name));
  const sketches = drafts.map((draft, index) => {
    const written = write(draft, `${fileName} (${program})`);
    return { name: oneLine(draft.heading.name), fileName: files[index], ...(complete ? completed(written) : written) };
  });
  return { program, sketches };
}

function read(bytes: Uint8Array, fileName: string): [Program, Draft[]] {
  checkSize(bytes.length);
  if (String.fromCharCode(bytes[0], bytes[1]) === 'PK') return ['FreeCAD', readFreeCad(bytes)];

  const start = String.fromCharCode(...bytes.subarray(0, 18));
  if (start === 'AutoCAD Binary DXF') throw new ImportError('it is a binary DXF. Save it as an ASCII DXF.');
  if (/^AC10\d\d/.test(start)) throw new ImportError('it is a DWG. Save it as an ASCII DXF.');

  const whole = decode(bytes);
  const text = whole.trimStart();
  const stem = fileName.replace(/\.[^.]*$/, '');
  if (looksLikeDxf(text)) return ['DXF', readDxf(whole, stem)];
  if (text.slice(0, 30).includes('SolveSpaceREV')) {
    return ['SolveSpace', readSolveSpace(text, stem)];
  }
  if (/^[[{]/.test(text)) return ['Onshape', readOnshape(text)];
  throw new ImportError(whyUnknown(fileName));
}

function whyUnknown(fileName: string): string {
  if (/\.fcstd$/i.test(fileName)) return 'it is damaged or not from FreeCAD: it is not a zip archive.';
  if (/\.slvs$/i.test(fileName)) return "it is damaged or not from SolveSpace: it lacks SolveSpace's first line.";
  if (/\.dxf$/i.test(fileName)) return 'it is damaged or no DXF: it does not start with a section.';
  if (/\.gcs$/i.test(fileName)) return 'it is a .gcs file already.';
  return 'its format is unknown. DXF, FreeCAD .FCStd, Onshape feature JSON and SolveSpace .slvs can be imported.';
}
