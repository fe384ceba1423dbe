import { type Diagnostic, listed, looseEntities, summarizeWithFindings, toReport, uncheckedOf } from '#report';
import { type ExitStatus, exitStatus } from '../exit';
import { type Annotation, annotationLine } from '../github';
import { colorsFor, print, printable, printJson } from '../output';
import { openSketch, type SketchFile, type SketchOptions } from '../sketch-file';
import { printDiagnostics } from '../terminal';
import { forEachSketch } from '../text-file';
import { watch } from '../watch';

interface CheckOptions extends SketchOptions {
  readonly format?: 'text' | 'github';
  readonly watch?: boolean;
}

export default function check(paths: readonly string[], options: CheckOptions): Promise<ExitStatus> {
  return options.watch ? watch(paths, (onUse) => checkOnce(paths, { ...options, onUse })) : checkOnce(paths, options);
}

function checkOnce(paths: readonly string[], options: CheckOptions): Promise<ExitStatus> {
  return forEachSketch(paths, async (path) => {
    const sketch = await openSketch(path, options);
    const { name, document, study, diagnostics } = sketch;
    if (options.json) printJson({ file: name, ...toReport(document, study.analysis, diagnostics) });
    else if (options.format === 'github') printAnnotations(sketch);
    else printFindings(sketch);
    // A check that was not done has not been passed.
    return options.strict && study.analysis.unchecked.length > 0 ? 1 : exitStatus(diagnostics, options.strict);
  });
}

function printFindings(sketch: SketchFile): void {
  const { name, document, study, diagnostics } = sketch;
  printDiagnostics(name, document, shownOf(sketch), process.stdout);

  print(uncheckedOf(document, study.analysis).map(({ message }) => `${printable(name)}: ${message}`));
  const status = document.refused ? 'Not analysed · 1 error' : summarizeWithFindings(study.analysis, diagnostics);
  print([`${colorsFor(process.stdout).bold(`${printable(name)}:`)} ${status}`]);
}

function printAnnotations(sketch: SketchFile): void {
  const unchecked = uncheckedOf(sketch.document, sketch.study.analysis).map(({ message }): Annotation => ({
    severity: 'warning',
    code: 'unchecked',
    message,
  }));
  print([...shownOf(sketch), ...unchecked].map((each) => annotationLine(sketch.name, each)));
}

function shownOf(sketch: SketchFile): Diagnostic[] {
  return [...sketch.diagnostics.filter(({ severity }) => severity !== 'info'), ...looseAsOne(sketch)];
}

/**
 * An editor marks each loose entity. On a terminal that would bury the errors.
 * While an error keeps a line out of the sketch, the thing to do is to mend that line, not to add others.
 */
function looseAsOne({ study, diagnostics }: SketchFile): Diagnostic[] {
  const first = diagnostics.find(({ code }) => code === 'under-constrained');
  const isLeftOut = ({ severity, code }: Diagnostic): boolean => severity === 'error' && code !== 'expectation';
  if (!first || diagnostics.some(isLeftOut)) return [];
  const names = looseEntities(study.analysis).map(({ name }) => `\`${name}\``);
  return [{ ...first, message: `${listed(names, 8)} can still move. \`gcs complete\` adds what is missing.` }];
}
