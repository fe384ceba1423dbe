import { assembly, plan } from '#core';
import { diagnose, planLines, toPlanReport } from '#report';
import { type ExitStatus, exitStatus } from '../exit';
import { checkMemory } from '../memory';
import { print, printable } from '../output';
import { openSketch, type SketchOptions } from '../sketch-file';
import { printAnswer, printProblems } from '../terminal';

export default async function printPlan(path: string, options: SketchOptions): Promise<ExitStatus> {
  const { name, document, study } = await openSketch(path, options);
  const { analysis } = study;
  const diagnostics = diagnose(document, analysis);
  const work = { checkpoint: checkMemory };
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
