import { count, diagnose, explainLine, explainSketch, toLineExplanation, toSketchExplanation } from '#report';
import { CallError, type ExitStatus, exitStatus } from '../exit';
import { print, printable, printJson } from '../output';
import { openSketch, type SketchOptions } from '../sketch-file';
import { printProblems } from '../terminal';

export default async function explain(
  path: string,
  line: number | undefined,
  options: SketchOptions,
): Promise<ExitStatus> {
  const { name, document, study, diagnostics } = await openSketch(path, options);
  const lineCount = document.lines.length - Number(document.lines.at(-1) === '');
  if (line && line > lineCount) {
    throw new CallError(`there is no line ${line}: ${name} has ${count(lineCount, 'line')}.`);
  }

  if (options.json) {
    printJson({ file: name, ...(line ? toLineExplanation(document, study, line - 1) : toSketchExplanation(study)) });
  } else if (line) {
    print(explainLine(document, study, line - 1).map(printable));
  } else {
    // What is said of the whole holds only for the lines that could be read.
    printProblems(name, document, diagnose(document));
    print(explainSketch(document, study));
  }
  return exitStatus(diagnostics, options.strict);
}
