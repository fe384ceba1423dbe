import { rangesOf, toRangesReport } from '#library/ranges';
import { rangeLines } from '#report';
import { type ExitStatus, exitStatus } from '../exit';
import { print, printable, printJson } from '../output';
import { openSketch, type SketchOptions } from '../sketch-file';
import { printProblems } from '../terminal';

export default async function printRanges(path: string, options: SketchOptions): Promise<ExitStatus> {
  const sketch = await openSketch(path, options);
  const { name, document, diagnostics } = sketch;
  if (options.json) printJson({ file: name, ...toRangesReport(sketch) });
  else {
    printProblems(name, document, diagnostics);
    print(rangeLines(document, rangesOf(sketch)).map(printable));
  }
  return exitStatus(diagnostics, options.strict);
}
