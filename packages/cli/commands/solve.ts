import { allSolutionsLines, solutionRows, table, toReport, toSolutionsReport } from '#report';
import { type ExitStatus, exitStatus } from '../exit';
import { print, printJson, remark } from '../output';
import { search } from '../search';
import { openSketch, type SketchOptions } from '../sketch-file';
import { printAnswer, printProblems } from '../terminal';

interface SolveOptions extends SketchOptions {
  readonly all?: boolean;
  readonly limit?: number;
  readonly prove?: boolean;
}

export default async function solve(path: string, options: SolveOptions): Promise<ExitStatus> {
  const { name, file, document, study, diagnostics } = await openSketch(path, options);
  const { analysis } = study;
  const { set, limit, prove } = options;
  const searching = options.all && !document.refused && search(study, { path, text: file.text, set, limit, prove });
  if (!options.json) printProblems(name, document, diagnostics);

  if (searching) {
    const found = await searching;
    if (options.json) printAnswer(name, toSolutionsReport(document, analysis, found), diagnostics);
    else print(allSolutionsLines(document, analysis, found));
  } else if (options.json) {
    printJson({ file: name, ...toReport(document, analysis, diagnostics) });
  } else {
    print(table(solutionRows(document, analysis)));
    if (analysis.entities.length === 0 && diagnostics.length === 0) remark(`${name}: The sketch is empty.`);
  }
  return exitStatus(diagnostics, options.strict);
}
