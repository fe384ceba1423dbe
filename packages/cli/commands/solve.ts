import { diagnose, solutionRows, table, toReport } from '#report';
import { type ExitStatus, exitStatus } from '../exit';
import { print, printJson } from '../output';
import { openSketch, type SketchOptions } from '../sketch-file';
import { printProblems } from '../terminal';

export default async function solve(path: string, options: SketchOptions): Promise<ExitStatus> {
  const { name, document, study } = await openSketch(path, options);
  const diagnostics = diagnose(document, study.analysis);
  if (options.json) printJson({ file: name, ...toReport(document, study.analysis, diagnostics) });
  else {
    printProblems(name, document, diagnostics);
    print(table(solutionRows(document, study.analysis)));
  }
  return exitStatus(diagnostics, options.strict);
}
