// What a hover says about a constraint, an inequality or a measurement, once the sketch is analysed.
import type { ConstraintStatement, InequalityStatement, MeasurementStatement } from '#language';
import { count, formatValue } from '#report';
import type { Current } from '../worker/current';

export function describeConstraint({ analysis }: Current, { constraint }: ConstraintStatement): string[] {
  const effect = analysis.effects.find(({ id }) => id === constraint.id);
  if (!effect) return [];
  const removed = effect.removes === 0 ? 'no freedom' : count(effect.removes, 'freedom');
  const remaining = effect.remaining > 1 ? `${effect.remaining} remain` : `${effect.remaining || 'none'} remains`;
  return [`Removes **${removed}**; ${remaining} after it.`];
}

export function describeInequality({ inequality }: InequalityStatement): string[] {
  return [inequality.expected ? 'Checked over the whole motion.' : 'A stop. It removes **no freedom**.'];
}

export function describeMeasurement(
  { analysis, document }: Current,
  { measurement, kind }: MeasurementStatement,
): string[] {
  const reading = analysis.measurements.find(({ id }) => id === measurement.id);
  if (!reading) return [];
  const value = `**${formatValue({ value: reading.value, kind }, document.unit)}**`;
  return [reading.determined ? `${value}, determined by the constraints.` : `${value} as drawn. It can still change.`];
}
