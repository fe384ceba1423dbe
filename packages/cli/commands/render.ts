import { basename, extname } from 'node:path';
import { drawingOf } from '#library/drawing';
import type { Look } from '#library/options';
import { CallError, type ExitStatus, exitStatus } from '../exit';
import { writeAtomically } from '../files';
import { remark } from '../output';
import { openSketch, type SketchOptions } from '../sketch-file';
import { printProblems } from '../terminal';
import { watch } from '../watch';

const STANDARD_OUTPUT = '-';

interface RenderOptions extends SketchOptions, Look {
  readonly output?: string;
  readonly watch?: boolean;
}

export default function render(path: string, options: RenderOptions): Promise<ExitStatus> {
  const { output = STANDARD_OUTPUT } = options;
  const settled = { ...options, format: formatOf(output, options.format) };
  if (!options.watch) return renderOnce(path, output, settled);
  if (output === STANDARD_OUTPUT) throw new CallError('--watch needs a file to write, after -o.');
  return watch([path], (onUse) => renderOnce(path, output, { ...settled, onUse }));
}

async function renderOnce(path: string, output: string, options: RenderOptions): Promise<ExitStatus> {
  const sketch = await openSketch(path, options);
  const { name, document, diagnostics } = sketch;
  if (options.cut && document.sketch.space === 3)
    throw new CallError(`--cut needs a flat sketch, and ${name} is in 3D.`);
  printProblems(name, document, diagnostics);

  const { content, warnings } = drawingOf(sketch, { ...options, title: basename(name, '.gcs') });
  for (const { line, message } of warnings) remark(`${name}${line ? `:${line}` : ''}: warning: ${message}`);
  if (output === STANDARD_OUTPUT) process.stdout.write(content);
  else writeAtomically(output, content);
  return options.strict && warnings.length > 0 ? 1 : exitStatus(diagnostics, options.strict);
}

function formatOf(output: string, given: RenderOptions['format']): 'svg' | 'dxf' {
  const ending = extname(output).slice(1).toLowerCase();
  if (ending === 'gcs') throw new CallError(`cannot write a drawing to ${output}: that is the name of a sketch.`);
  if (given) return given;
  if (ending === 'svg' || ending === 'dxf') return ending;
  if (output === STANDARD_OUTPUT) return 'svg';
  throw new CallError(`cannot tell the format of ${output}: end its name with .svg or .dxf, or give --format.`);
}
