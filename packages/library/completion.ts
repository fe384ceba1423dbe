import { complete, type Completion } from '#core';
import { applyEdits, type CompletionReport, toAdditionReports } from '#report';
import { insertAddition, isTakenIn } from '#report/suggestion';
import type { Aim } from './options';
import { type Studied, withFindings } from './studied';

export interface Completed {
  readonly completion: Completion;
  readonly text: string;
  readonly result: Studied;
}

export function completed(sketch: Studied, text: string, { fixed, only, tidy }: Aim): Completed {
  const { document, study, checkpoint } = sketch;
  const isTaken = isTakenIn(document);
  const completion = complete(study, { aim: fixed ? 'fixed' : 'rigid', only, tidy, isTaken, checkpoint });
  if (completion.suggestions.length === 0) return { completion, text, result: sketch };
  const longer = applyEdits(text, insertAddition(document, completion));
  return { completion, text: longer, result: sketch.edited(longer) };
}

export function toCompletionReport({ document }: Studied, { completion, text, result }: Completed): CompletionReport {
  const { status } = result.study.analysis;
  return withFindings({ status, added: toAdditionReports(document, completion), left: completion.left, text }, result);
}
