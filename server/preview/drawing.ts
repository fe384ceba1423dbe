import { motions } from '#core';
import { type Drawing, type Exported, type ExportParams, figureOf, toDxf, toSvg } from '#draw';
import { innerConstraints, summarizeWithFindings } from '#report';
import { findingsOf, oncePerVersion } from '../worker/current';
import { defineQuery } from '../worker/query';

const currentFigure = oncePerVersion(({ document, study, analysis, checkpoint }) =>
  figureOf(document.sketch, analysis, {
    unit: document.unit,
    hidden: innerConstraints(document),
    motions: motions(study, { checkpoint }),
  }),
);

export const drawing = defineQuery('gcs/drawing', (current): Drawing => {
  const { uri, version, document, analysis } = current;
  const leftOut = new Set(document.problems.flatMap(({ range, takesAlong }) => [range.start.line, ...takesAlong]));
  return {
    uri,
    version,
    figure: currentFigure(current),
    summary: summarizeWithFindings(analysis, findingsOf(current)),
    linesLeftOut: leftOut.size,
  };
});

export const exportDrawing = defineQuery('gcs/export', (current, params: ExportParams): Exported => {
  const figure = currentFigure(current);
  const errors = findingsOf(current).filter(({ severity }) => severity === 'error').length;
  return { content: params.format === 'dxf' ? toDxf(figure) : toSvg(figure, params), errors };
});
