import { assembly, plan } from '#core';
import { explainLineInParts, explainSketch, planLines } from '#report';
import type { Explained, ExplainParams } from '../protocol';
import type { Current } from '../worker/current';
import { defineQuery } from '../worker/query';

function explained({ document, study }: Current, { line }: ExplainParams): Explained {
  const saysSomething =
    line !== undefined &&
    (document.idsOn(line).length > 0 ||
      document.blocks.some(({ first, last }) => first <= line && line <= last) ||
      document.problems.some(({ range }) => range.start.line === line));
  const { reason, proof } = saysSomething
    ? explainLineInParts(document, study, line)
    : { reason: explainSketch(document, study), proof: [] };
  return { reason: reason.join('\n'), proof: proof.join('\n') };
}

export const explanationInParts = defineQuery('gcs/explainInParts', explained);

export const explanation = defineQuery('gcs/explain', (current, params: ExplainParams): string => {
  const { reason, proof } = explained(current, params);
  return proof ? `${reason}\n\n${proof}` : reason;
});

export const constructionPlan = defineQuery('gcs/plan', ({ document, study, analysis, checkpoint }): string => {
  const joints = analysis.status === 'flexible' ? assembly(study, { checkpoint }) : undefined;
  return planLines(document, { analysis, plan: plan(study, { checkpoint }), assembly: joints }).join('\n');
});
