import { motions } from '#core';
import { type CutFault, figureOf, nestedContoursOf, toCut, toDxf, toSvg } from '#draw';
import { type ExportedSketch, toFreeCad } from '#interop';
import { innerConstraints, type OutlinesReport, type WarningReport } from '#report';
import type { Look } from './options';
import { type Studied, withFindings } from './studied';

function drawn({ document, study, checkpoint }: Studied, withMotions: boolean): ReturnType<typeof figureOf> {
  return figureOf(document.sketch, study.analysis, {
    unit: document.unit,
    hidden: innerConstraints(document),
    motions: withMotions ? motions(study, { checkpoint }) : undefined,
  });
}

function flat(sketch: Studied): ReturnType<typeof figureOf> {
  if (sketch.document.sketch.space === 3) throw new RangeError('An outline needs a flat sketch, and this is in 3D.');
  return drawn(sketch, false);
}

const warningsOf = ({ document }: Studied, faults: readonly CutFault[]): WarningReport[] =>
  faults.map(({ id, message }) => ({ line: id === undefined ? null : document.lineOf(id) + 1, message }));

/** A sketch with errors is drawn as far as it can be, with its faults marked. */
export function drawingOf(sketch: Studied, look: Look): { content: string; warnings: WarningReport[] } {
  const { format = 'svg', title = 'Sketch', theme, cut } = look;
  if (cut) {
    const { content, faults } = toCut(flat(sketch), format, title);
    return { content, warnings: warningsOf(sketch, faults) };
  }
  const figure = drawn(sketch, true);
  return { content: format === 'dxf' ? toDxf(figure) : toSvg(figure, { title, theme }), warnings: [] };
}

export function freeCadOf(sketch: Studied, title: string): ExportedSketch {
  const { document, study, checkpoint } = sketch;
  return toFreeCad(document, study.analysis, { title, trims: flat(sketch).entities, checkpoint });
}

export function toOutlinesReport(sketch: Studied, tolerance: number | undefined): OutlinesReport {
  const { contours, faults } = nestedContoursOf(flat(sketch), tolerance);
  return withFindings({ unit: sketch.document.unit, contours, warnings: warningsOf(sketch, faults) }, sketch);
}
