import { motions } from '#core';
import { type PreviewDrawing, type Exported, type ExportParams, figureOf, toCut, toDxf, toSvg } from '#draw';
import { describeExport, toFreeCad } from '#interop';
import { innerConstraints, summarizeWithFindings } from '#report';
import type { FreeCadParams } from '../protocol';
import { type Current, findingsOf, oncePerVersion } from '../worker/current';
import { defineQuery } from '../worker/query';

const currentFigure = oncePerVersion(({ document, study, analysis, checkpoint }) =>
  figureOf(document.sketch, analysis, {
    unit: document.unit,
    hidden: innerConstraints(document),
    motions: motions(study, { checkpoint }),
  }),
);

export const drawing = defineQuery('gcs/drawing', (current): PreviewDrawing => {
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

const errorsOf = (current: Current): number =>
  findingsOf(current).filter(({ severity }) => severity === 'error').length;

export const exportDrawing = defineQuery('gcs/export', (current, params: ExportParams): Exported => {
  const figure = currentFigure(current);
  const errors = errorsOf(current);
  if (params.cut) {
    if (figure.space === 3) return { content: '', errors, refusal: 'only a flat sketch has an outline to cut.' };
    const { content, faults } = toCut(figure, params.format, params.title);
    const place = (id?: number): string => (id === undefined ? '' : `Line ${current.document.lineOf(id) + 1}: `);
    return { content, errors, warnings: faults.map(({ id, message }) => place(id) + message) };
  }
  return { content: params.format === 'dxf' ? toDxf(figure) : toSvg(figure, params), errors };
});

export const exportToFreeCad = defineQuery('gcs/exportToFreeCad', (current, { title }: FreeCadParams): Exported => {
  const { document, analysis, checkpoint } = current;
  const errors = errorsOf(current);
  if (document.sketch.space === 3)
    return { content: '', errors, refusal: 'a sketch in FreeCAD is flat, and this is in 3D.' };
  const exported = toFreeCad(document, analysis, { title, trims: currentFigure(current).entities, checkpoint });
  const content = btoa(Array.from(exported.bytes, (byte) => String.fromCharCode(byte)).join(''));
  return { content, errors, warnings: describeExport(exported, analysis.dof.total) };
});
