import { basename, extname } from 'node:path';
import { motions } from '#core';
import { figureOf, type ThemeName, toCut, toDxf, toSvg } from '#draw';
import { diagnose, innerConstraints } from '#report';
import { CallError, type ExitStatus, exitStatus } from '../exit';
import { writeAtomically } from '../files';
import { checkMemory } from '../memory';
import { remark } from '../output';
import { openSketch, type SketchOptions } from '../sketch-file';
import { printProblems } from '../terminal';

const STANDARD_OUTPUT = '-';

interface RenderOptions extends SketchOptions {
  readonly output?: string;
  readonly format?: 'svg' | 'dxf';
  readonly theme?: ThemeName;
  readonly cut?: boolean;
}

/** A sketch with errors is drawn as far as it can be, with its faults marked. */
export default async function render(path: string, options: RenderOptions): Promise<ExitStatus> {
  const { output = STANDARD_OUTPUT, theme } = options;
  const format = formatOf(output, options.format);
  const { name, document, study } = await openSketch(path, options);
  if (options.cut && document.sketch.space === 3)
    throw new CallError(`--cut needs a flat sketch, and ${name} is in 3D.`);
  const diagnostics = diagnose(document, study.analysis);
  printProblems(name, document, diagnostics);

  const figure = figureOf(document.sketch, study.analysis, {
    unit: document.unit,
    hidden: innerConstraints(document),
    motions: motions(study, { checkpoint: checkMemory }),
  });
  const title = basename(name, '.gcs');
  const cut = options.cut ? toCut(figure, format, title) : undefined;
  for (const { id, message } of cut?.faults ?? [])
    remark(`${name}${id === undefined ? '' : `:${document.lineOf(id) + 1}`}: warning: ${message}`);
  const drawing = cut?.content ?? (format === 'dxf' ? toDxf(figure) : toSvg(figure, { title, theme }));
  if (output === STANDARD_OUTPUT) process.stdout.write(drawing);
  else writeAtomically(output, drawing);
  return options.strict && cut?.faults.length ? 1 : exitStatus(diagnostics, options.strict);
}

function formatOf(output: string, given: RenderOptions['format']): 'svg' | 'dxf' {
  const ending = extname(output).slice(1).toLowerCase();
  if (ending === 'gcs') throw new CallError(`cannot write a drawing to ${output}: that is the name of a sketch.`);
  if (given) return given;
  if (ending === 'svg' || ending === 'dxf') return ending;
  if (output === STANDARD_OUTPUT) return 'svg';
  throw new CallError(`cannot tell the format of ${output}: end its name with .svg or .dxf, or give --format.`);
}
