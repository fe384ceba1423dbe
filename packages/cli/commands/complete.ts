import { type Completion, isLinkage } from '#core';
import { completed, toCompletionReport } from '#library/completion';
import type { Aim } from '#library/options';
import type { Studied } from '#library/studied';
import { count, describeSuggestion, summarize, table } from '#report';
import { declarationsOf, suggestionText } from '#report/suggestion';
import { type ExitStatus, exitStatus } from '../exit';
import { print, printable, printJson, remark } from '../output';
import { openSketch, type SketchFile, type SketchOptions } from '../sketch-file';
import { printProblems } from '../terminal';
import { checkWritable, rewrite } from '../text-file';

interface CompleteOptions extends SketchOptions, Aim {
  readonly write?: boolean;
}

const MOST_LISTED = 30;

/** The findings and the exit status are those of the completed sketch. */
export default async function completeSketch(path: string, options: CompleteOptions): Promise<ExitStatus> {
  const { only, write, json, strict } = options;
  if (write) checkWritable(path);
  const sketch = await openSketch(path, options);
  const done = completed(sketch, sketch.file.text, options);
  const { completion, text, result } = done;
  const [{ suggestions, left }, { diagnostics }] = [completion, result];

  if (write && suggestions.length > 0) await rewrite(sketch.file, text);
  const printsText = !write && !sketch.document.refused;
  if (json) {
    printJson({ file: sketch.name, ...toCompletionReport(sketch, done), ...(!printsText && { text: undefined }) });
  } else {
    if (printsText) process.stdout.write(text);
    printProblems(sketch.name, result.document, diagnostics);
    if (write) print(summary(sketch, result, completion).map(printable));
    else if (printsText && suggestions.length === 0 && left === 0)
      remark(`${sketch.name}: ${nothingToAdd(sketch, only)}`);
    for (const caveat of caveats(sketch, completion, !write)) remark(`${sketch.name}: ${caveat}`);
  }
  return left > 0 ? 1 : exitStatus(diagnostics, strict);
}

function summary({ name, document }: SketchFile, result: Studied, completion: Completion): string[] {
  const { suggestions } = completion;
  const points = declarationsOf(completion).map((text) => [`+ ${text}`, 'to measure from']);
  const rows = suggestions
    .slice(0, MOST_LISTED)
    .map((each) => [`+ ${suggestionText(each)}`, describeSuggestion(document, each)]);
  const added = suggestions.length > 0 ? `${count(suggestions.length, 'constraint')} added` : 'nothing to add';
  const rest = suggestions.length > MOST_LISTED ? ['+ …'] : [];
  return [...table([...points, ...rows]), ...rest, `${name}: ${summarize(result.study.analysis)} · ${added}`];
}

function nothingToAdd({ study }: Studied, only: CompleteOptions['only']): string {
  if (only === 'relations') return 'The drawing shows no relation that is not yet held.';
  const advice = study.analysis.status === 'rigid' ? ' It is rigid already, and --fixed would hold it in place.' : '';
  return `Nothing to add.${advice}`;
}

/** Remarks for the user on what cannot be seen from the completed text, such as freedoms that are left. */
function caveats({ document, study }: SketchFile, { suggestions, left }: Completion, tellMoves: boolean): string[] {
  const moving = tellMoves ? suggestions.filter(({ tidies }) => tidies).slice(0, MOST_LISTED) : [];
  const mayDouble = suggestions.length > 0 && document.problems.length > 0;
  const mayBeMeant = suggestions.length > 0 && document.expectations.length === 0 && isLinkage(study);
  const expectation = `expect flexible ${study.analysis.dof.internal}`;
  return [
    ...(mayBeMeant ? [`It is a linkage. If it is meant to move, write \`${expectation}\` instead.`] : []),
    ...moving.map((each) => `\`${suggestionText(each)}\` ${describeSuggestion(document, each)}.`),
    ...(mayDouble ? ['Lines with errors did not count, so once they are mended some additions may be too many.'] : []),
    ...(left > 0 ? [`No constraint was found for ${count(left, 'freedom')}.`] : []),
  ];
}
