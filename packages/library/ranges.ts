import { type LineRange, type RangesReport, SketchRanges, toRangeReport } from '#report';
import { type Studied, withFindings } from './studied';

export const rangesOf = (sketch: Studied): LineRange[] => new SketchRanges(sketch.document, sketch.study, sketch).all();

export function toRangesReport(sketch: Studied): RangesReport {
  return withFindings({ ranges: rangesOf(sketch).map((each) => toRangeReport(sketch.document, each)) }, sketch);
}
