import type { Sweep } from '#core';
import type { SketchDocument } from '#language';
import { sourceNumber } from './numbers';
import { termText } from './source';

/** CSV with a row for each frame: the driving value, the coordinates of each of these points, and each measurement. */
export function traceTable({ sketch }: SketchDocument, { measure, frames }: Sweep, points: readonly string[]): string {
  const axes = [...'xyz'].slice(0, sketch.space);
  const headings = [
    termText(measure),
    ...points.flatMap((point) => axes.map((axis) => `${axis}(${point})`)),
    ...sketch.measurements.map(({ label, term }) => label ?? termText(term)),
  ];
  const rows = frames.map(({ value, shapes, readings }) =>
    [value, ...points.flatMap((point) => shapes.get(point)!.points[0]), ...readings].map((each) =>
      Number.isFinite(each) ? sourceNumber(each) : '',
    ),
  );
  return [headings.map(headingCell), ...rows].map((cells) => `${cells.join(',')}\n`).join('');
}

/** A spreadsheet would take a heading that starts with a minus for a formula of its own. */
function headingCell(heading: string): string {
  const text = heading.startsWith('-') ? `(${heading})` : heading;
  return text.includes(',') ? `"${text}"` : text;
}
