import { explainLine, explainSketch } from '#report';
import type { ExplainParams } from '../protocol';
import { defineQuery } from '../worker/query';

export const explanation = defineQuery('gcs/explain', ({ document, study }, { line }: ExplainParams): string => {
  const saysSomething =
    line !== undefined &&
    (document.statementsOn(line).length > 0 || document.problems.some(({ range }) => range.start.line === line));
  return (saysSomething ? explainLine(document, study, line) : explainSketch(document, study)).join('\n');
});
