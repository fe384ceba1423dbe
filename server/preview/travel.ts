import { drive, drivers, type Sweep } from '#core';
import type { Series } from '#draw';
import type { MeasurementStatement, ValueKind } from '#language';
import { formatNumber, formatValue, termText, traceTable } from '#report';
import { rangeOf } from '../features/ranges';
import type { Current } from '../worker/current';
import { mostPoses, posesOf } from './poses';
import { defineQuestion } from './question';

/** Nobody picks from a longer list. */
const MOST_LISTED = 50;

export const freedoms = defineQuestion(
  'freedoms',
  ({ study, checkpoint }) =>
    drivers(study, { checkpoint })
      .slice(0, MOST_LISTED)
      .map(({ measure }) => termText(measure)),
  { background: true },
);

export const travel = defineQuestion(
  'travel',
  (current, { freedom }) => {
    const { document, study, analysis, checkpoint } = current;
    const sweep = drive(study, freedom, { checkpoint });
    if (!sweep) return null;
    const { frames, start, closed, measure, yields: kind } = sweep;
    const stride = Math.ceil(frames.length / mostPoses(analysis.entities));
    const kept = frames.filter((_, index) => (index - start) % stride === 0);
    const values = kept.map(({ value }) => value);
    return {
      poses: posesOf(
        analysis.entities,
        kept.map(({ shapes }) => shapes),
      ),
      readings: rounded(values, kind === 'angle' && closed).map((value) => formatValue({ value, kind }, document.unit)),
      driver: { name: termText(measure), unit: unitOf(kind, current), values, extremes: [] },
      measurements: document.sketch.measurements
        .slice(0, MOST_LISTED)
        .map((_, column) => seriesOf(current, { ...sweep, frames: kept }, column)),
      start: kept.indexOf(frames[start]),
      closed,
    };
  },
  { background: true },
);

export const trace = defineQuestion('trace', ({ document, study, checkpoint }, { freedom, points }) => {
  const sweep = drive(study, freedom, { checkpoint });
  return sweep ? traceTable(document, sweep, points) : null;
});

/** To about a thousandth of their range. A crank's angle starts again after each turn. */
function rounded(values: readonly number[], goesRound: boolean): number[] {
  const range = Math.max(...values) - Math.min(...values) || 1;
  const step = 10 ** (Math.floor(Math.log10(range)) - 2);
  return values.map((value) => Math.round((goesRound ? (value + 360) % 360 : value) / step) * step);
}

function unitOf(kind: ValueKind | undefined, { document }: Current): string {
  return kind === 'angle' ? '°' : kind === 'length' ? ` ${document.unit}` : '';
}

/**
 * A true extreme lies between two poses. The end of the measurement's range replaces the sampled one if they differ by
 * at most this share of the span.
 */
const BETWEEN_POSES = 0.05;

function seriesOf(current: Current, { frames, closed }: Sweep, column: number): Series {
  const { id, label, term } = current.document.sketch.measurements[column];
  const { kind } = current.document.statement(id) as MeasurementStatement;
  const unit = unitOf(kind, current);
  const values = frames.map(({ readings }) => (Number.isFinite(readings[column]) ? readings[column] : null));
  const known = values.filter((value) => value !== null);
  const [least, greatest] = [Math.min(...known), Math.max(...known)];
  const series = { name: label ?? termText(term), unit, values };
  const goesRound = closed && kind === 'angle' && Math.abs(known[0] - known.at(-1)!) > 180;
  if (goesRound || !(greatest - least > 1e-7 * Math.max(Math.abs(greatest), 1))) return { ...series, extremes: [] };

  const range = current.analysis.dof.internal === 1 ? rangeOf(current, id) : undefined;
  const extremes = [least, greatest].map((sampled, end) => {
    const exact = (end === 0 ? range?.from : range?.to)?.value;
    const isFound = exact !== undefined && Math.abs(exact - sampled) <= BETWEEN_POSES * (greatest - least);
    return {
      index: values.indexOf(sampled),
      text: `${isFound ? '' : '≈'}${formatNumber(isFound ? exact : sampled, 2)}${unit}`,
    };
  });
  return { ...series, extremes };
}
