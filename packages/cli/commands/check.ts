import {
  diagnose,
  type Diagnostic,
  listed,
  looseEntities,
  summarizeWithFindings,
  toReport,
  uncheckedOf,
} from '#report';
import { type ExitStatus, exitStatus } from '../exit';
import { colorsFor, print, printable, printJson } from '../output';
import { openSketch, type SketchFile, type SketchOptions } from '../sketch-file';
import { printDiagnostics } from '../terminal';
import { forEachSketch } from '../text-file';

export default function check(paths: readonly string[], options: SketchOptions): Promise<ExitStatus> {
  return forEachSketch(paths, async (path) => {
    const sketch = await openSketch(path, options);
    const { name, document, study } = sketch;
    const diagnostics = diagnose(document, study.analysis);
    if (options.json) printJson({ file: name, ...toReport(document, study.analysis, diagnostics) });
    else printFindings(sketch, diagnostics);
    // A check that was not done has not been passed.
    return options.strict && study.analysis.unchecked.length > 0 ? 1 : exitStatus(diagnostics, options.strict);
  });
}

function printFindings(sketch: SketchFile, diagnostics: readonly Diagnostic[]): void {
  const { name, document, study } = sketch;
  const problems = diagnostics.filter(({ severity }) => severity !== 'info');
  printDiagnostics(name, document, [...problems, ...looseAsOne(sketch, diagnostics)], process.stdout);

  print(uncheckedOf(document, study.analysis).map(({ message }) => `${printable(name)}: ${message}`));
  const status = document.refused ? 'Not analysed · 1 error' : summarizeWithFindings(study.analysis, diagnostics);
  print([`${colorsFor(process.stdout).bold(`${printable(name)}:`)} ${status}`]);
}

/**
 * An editor marks each loose entity. On a terminal that would bury the errors.
 * While an error keeps a line out of the sketch, the thing to do is to mend that line, not to add others.
 */
function looseAsOne({ study }: SketchFile, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const first = diagnostics.find(({ code }) => code === 'under-constrained');
  const isLeftOut = ({ severity, code }: Diagnostic): boolean => severity === 'error' && code !== 'expectation';
  if (!first || diagnostics.some(isLeftOut)) return [];
  const names = looseEntities(study.analysis).map(({ name }) => `\`${name}\``);
  return [{ ...first, message: `${listed(names, 8)} can still move. \`gcs complete\` adds what is missing.` }];
}
