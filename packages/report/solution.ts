import type { Analysis, Entity, Shape } from '#core';
import type { MeasurementStatement, SketchDocument } from '#language';
import { textOf } from './lines';
import { formatNumber } from './numbers';

/** Enough to machine a part from. */
const DECIMALS = 6;

/** A name and its value for each entity that has unknowns of its own. */
export function shapeRows(
  document: SketchDocument,
  shapeOf: (entity: Entity, index: number) => Shape | undefined,
): string[][] {
  return document.sketch.entities.flatMap((entity, index) => {
    const shape = shapeOf(entity, index);
    const text = shape && shapeText(entity, shape);
    return text ? [[entity.name, text]] : [];
  });
}

function shapeText({ kind, through }: Entity, { points, radius }: Shape): string | undefined {
  if (radius !== undefined) return `radius ${formatNumber(radius, DECIMALS)}`;
  if (through.length > 0) return undefined;
  const positions = points.map((point) => `(${point.map((each) => formatNumber(each, DECIMALS)).join(', ')})`);
  return (kind === 'point' ? '' : 'through ') + positions.join(', ');
}

/** The solved sketch as a table: its entities, then its measurements. */
export function solutionRows(document: SketchDocument, analysis: Analysis): string[][] {
  const measurements = analysis.measurements.map(({ id, value, determined }) => {
    const { range, subject, kind } = document.statement(id) as MeasurementStatement;
    const unit = kind === 'angle' ? '°' : kind === 'length' ? ` ${document.unit}` : '';
    const reading = Number.isFinite(value) ? formatNumber(value, DECIMALS) + unit : 'has no value here';
    return [
      textOf(document, { start: range.start, end: subject.end }),
      reading + (determined ? '' : ' (not determined)'),
    ];
  });
  return [...shapeRows(document, (_, index) => analysis.entities[index].shape), ...measurements];
}
