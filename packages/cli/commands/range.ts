import { diagnose, rangeLines, SketchRanges, toRangeReport } from '#report';
import { type ExitStatus, exitStatus } from '../exit';
import { checkMemory } from '../memory';
import { print, printable } from '../output';
import { openSketch, type SketchOptions } from '../sketch-file';
import { printAnswer, printProblems } from '../terminal';

export default async function printRanges(path: string, options: SketchOptions): Promise<ExitStatus> {
  const { name, document, study } = await openSketch(path, options);
  const diagnostics = diagnose(document, study.analysis);
  const ranges = new SketchRanges(document, study, { checkpoint: checkMemory }).all();
  if (options.json) printAnswer(name, { ranges: ranges.map((each) => toRangeReport(document, each)) }, diagnostics);
  else {
    printProblems(name, document, diagnostics);
    print(rangeLines(document, ranges).map(printable));
  }
  return exitStatus(diagnostics, options.strict);
}
