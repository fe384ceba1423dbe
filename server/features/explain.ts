import { assembly, plan } from '#core';
import { explainLine, explainSketch, planLines } from '#report';
import type { ExplainParams } from '../protocol';
import { defineQuery } from '../worker/query';

export const explanation = defineQuery('gcs/explain', ({ document, study }, { line }: ExplainParams): string => {
  const saysSomething =
    line !== undefined &&
    (document.idsOn(line).length > 0 ||
      document.blocks.some(({ first, last }) => first <= line && line <= last) ||
      document.problems.some(({ range }) => range.start.line === line));
  return (saysSomething ? explainLine(document, study, line) : explainSketch(document, study)).join('\n');
});

export const constructionPlan = defineQuery('gcs/plan', ({ document, study, analysis, checkpoint }): string => {
  const joints = analysis.status === 'flexible' ? assembly(study, { checkpoint }) : undefined;
  return planLines(document, { analysis, plan: plan(study, { checkpoint }), assembly: joints }).join('\n');
});
