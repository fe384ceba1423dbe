import { assembly, plan } from '#core';
import { planLines, toPlanReport } from '#report';
import { type ExitStatus, exitStatus } from '../exit';
import { print, printable } from '../output';
import { openSketch, type SketchOptions } from '../sketch-file';
import { printAnswer, printProblems } from '../terminal';

export default async function printPlan(path: string, options: SketchOptions): Promise<ExitStatus> {
  const { name, document, study, diagnostics, checkpoint } = await openSketch(path, options);
  const { analysis } = study;
  const work = { checkpoint };
  const planned = {
    analysis,
    plan: plan(study, work),
    assembly: analysis.status === 'flexible' ? assembly(study, work) : undefined,
  };
  if (options.json) printAnswer(name, toPlanReport(document, planned), diagnostics);
  else {
    printProblems(name, document, diagnostics);
    print(planLines(document, planned).map(printable));
  }
  return exitStatus(diagnostics, options.strict);
}
