import { basename, extname } from 'node:path';
import { describeExport } from '#interop';
import { count } from '#language';
import { freeCadOf } from '#library/drawing';
import { CallError, type ExitStatus, exitStatus } from '../exit';
import { writeAtomically } from '../files';
import { print, printable, printJson } from '../output';
import { openSketch, type SketchOptions } from '../sketch-file';
import { printProblems } from '../terminal';

interface ExportOptions extends SketchOptions {
  readonly output: string;
}

export default async function exportSketch(path: string, options: ExportOptions): Promise<ExitStatus> {
  const { output, json, strict } = options;
  if (extname(output).toLowerCase() !== '.fcstd')
    throw new CallError(
      `cannot export to ${output}: end its name with .FCStd. For SVG and DXF there is \`gcs render\`.`,
    );
  const sketch = await openSketch(path, options);
  const { name, document, diagnostics, study } = sketch;
  if (document.sketch.space === 3) throw new CallError(`a sketch in FreeCAD is flat, and ${name} is in 3D.`);
  printProblems(name, document, diagnostics);

  const exported = freeCadOf(sketch, basename(name, '.gcs'));
  const { bytes, ...report } = exported;
  writeAtomically(output, bytes);
  const doubts = describeExport(exported, study.analysis.dof.total);
  const amounts = [
    count(report.elements, 'element'),
    count(report.constraints, 'constraint'),
    count(report.parameters, 'parameter'),
    count(report.freedoms, 'freedom'),
  ];
  if (json) printJson({ file: name, output, ...report });
  else print([`${output}: ${amounts.join(', ')}`, ...doubts].map(printable));
  return strict && doubts.length > 0 ? 1 : exitStatus(diagnostics, strict);
}
