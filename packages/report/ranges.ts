import { type RangeEnd, Ranges, type StatementId, type Study, type StudyOptions, type ValueRange } from '#core';
import { quoted, type SketchDocument, type ValueKind } from '#language';
import { turnoverText } from './findings/flip';
import { table } from './layout';
import { formatNumber, formatPosition, rounded } from './numbers';
import type { RangeReport } from './schema';
import { termText } from './source';
import { dimensionsOn, variationOfConstraint, variationOfParameter } from './variation';

export interface LineRange extends ValueRange {
  readonly line: number;
  /** The parameter's name, or what is measured. */
  readonly name: string;
  readonly value: number;
  readonly kind?: ValueKind;
}

/** The ranges of a sketch's parameters, dimensions and measurements. Each is worked out when it is asked for. */
export class SketchRanges {
  private readonly ranges: Ranges;

  constructor(
    private readonly document: SketchDocument,
    private readonly study: Study,
    options?: StudyOptions,
  ) {
    this.ranges = new Ranges(study, options);
  }

  /** In the order of the text. */
  all(): LineRange[] {
    const { document } = this;
    const parameters = document
      .symbols()
      .flatMap(({ name, kind }) => (kind === 'parameter' && this.ofParameter(name)) || []);
    const { constraints, measurements } = document.sketch;
    const lines = new Set(constraints.map(({ id }) => document.lineOf(id)));
    const dimensions = [...lines].flatMap((line) => dimensionsOn(document, line).map(({ constraint }) => constraint));
    return [...parameters, ...[...dimensions, ...measurements].flatMap(({ id }) => this.ofStatement(id) ?? [])].sort(
      (a, b) => a.line - b.line,
    );
  }

  ofParameter(name: string): LineRange | undefined {
    const variation = variationOfParameter(this.document, name);
    const range = variation && this.ranges.ofValue(variation);
    if (!range) return undefined;
    const { range: declared, value } = this.document.symbol(name)!;
    return {
      ...range,
      line: declared.start.line,
      name,
      value: variation.value,
      kind: variation.isAngle ? 'angle' : value!.kind,
    };
  }

  /** Of an equation with a number on one side, or of a measurement that is not determined. */
  ofStatement(id: StatementId): LineRange | undefined {
    const { document, ranges } = this;
    const statement = document.statement(id);
    const line = document.lineOf(id);
    if (statement.type === 'measurement') {
      const { term } = statement.measurement;
      const { value, determined } = this.study.analysis.measurements.find((each) => each.id === id)!;
      if (determined || !Number.isFinite(value)) return undefined;
      return { ...ranges.ofTerm(term), line, name: termText(term), value, kind: statement.kind };
    }
    const variation = variationOfConstraint(document, id);
    if (!variation || statement.type !== 'constraint' || statement.constraint.claim.type !== 'equation')
      return undefined;
    const { left, right } = statement.constraint.claim;
    const measured = right.type === 'constant' ? left : right;
    // A line that the solver left out drives nothing, so its range is that of its measure in the rest of the sketch.
    const range = ranges.ofValue(variation) ?? (statement.origin ? undefined : ranges.ofTerm(measured));
    return range && { ...range, line, name: termText(measured), value: variation.value, kind: statement.kind };
  }
}

/** The ends are found to about seven digits of the larger of them. */
function tidied({ from, to, value }: LineRange, end: RangeEnd): number | undefined {
  if (end.value === undefined) return undefined;
  const scale = Math.max(Math.abs(from.value ?? 0), Math.abs(to.value ?? 0), Math.abs(value));
  return Math.abs(end.value) < 3e-6 * scale ? 0 : rounded(end.value, 7);
}

function causeText(document: SketchDocument, range: LineRange, end: RangeEnd): string {
  const { cause } = end;
  switch (cause.type) {
    case 'endless':
      return 'there is no end';
    case 'gave-up':
      return 'no end was found within the limit of work';
    case 'far-away':
      return 'the figure runs off to infinity';
    case 'dead-point':
      return 'the figure is at a dead point';
    case 'conflict':
      return 'a line that depends on this value would conflict';
    case 'no-value':
      return tidied(range, end) === 0 ? 'nothing is left of it' : 'a value would be out of bounds';
    case 'flip':
      return turnoverText(cause.turnover);
    case 'vanishes':
      return `${quoted(cause.entity)} shrinks to nothing`;
    case 'stop':
      return `line ${document.lineOf(cause.id) + 1} stops it`;
    case 'extreme':
      return cause.where
        ? `${quoted(cause.where.point)} is at ${formatPosition(cause.where.at)}`
        : 'the figure is as drawn';
  }
}

function endText(range: LineRange, end: RangeEnd): string | undefined {
  const value = tidied(range, end);
  return value === undefined ? undefined : formatNumber(value) + (range.kind === 'angle' ? '°' : '');
}

/** "48.19° to 117.28°". */
export function spanText(range: LineRange): string {
  const [from, to] = [endText(range, range.from), endText(range, range.to)];
  const isOpen = (end: RangeEnd): boolean => end.cause.type === 'endless';
  if (!(from ?? isOpen(range.from)) || !(to ?? isOpen(range.to))) return 'range not found';
  const span = from && to ? `${from} to ${to}` : from ? `${from} or more` : to ? `${to} or less` : 'any value';
  return range.exhaustive || !(from ?? to) ? span : `${span}, perhaps beyond`;
}

/** "from 0, where `a` shrinks to nothing, to 15, where `right` does". */
export function rangeText(document: SketchDocument, range: LineRange): string {
  const [from, to] = [endText(range, range.from), endText(range, range.to)];
  const where = (end: RangeEnd): string => `, where ${causeText(document, range, end)}`;
  const open = ({ cause }: RangeEnd, way: string): string =>
    cause.type === 'endless' ? `${way} without end` : `${way} as far as was tried`;
  const caveat = range.exhaustive || !(from ?? to) ? '' : '. These are the farthest that were found';
  if (from && from === to) {
    if (range.from.cause.type === 'conflict') return `only ${from}: ${causeText(document, range, range.from)}`;
    return range.exhaustive ? `only ${from}` : `only ${from} was found`;
  }
  if (from && to) return `from ${from}${where(range.from)}, to ${to}${where(range.to)}${caveat}`;
  if (from) return `from ${from}${where(range.from)}, ${open(range.to, 'upwards')}${caveat}`;
  if (to) return `up to ${to}${where(range.to)}, and ${open(range.from, 'downwards')}${caveat}`;
  return range.from.cause.type === range.to.cause.type
    ? spanText(range)
    : `${open(range.from, 'downwards')}, and ${open(range.to, 'upwards')}`;
}

export function rangeLines(document: SketchDocument, ranges: readonly LineRange[]): string[] {
  if (ranges.length === 0) return ['There is no parameter, no dimension, and no measurement that can change.'];
  return table(
    ranges.map((range) => [
      `line ${range.line + 1}`,
      `${range.name} = ${formatNumber(range.value)}${range.kind === 'angle' ? '°' : ''}`,
      rangeText(document, range),
    ]),
  );
}

export function toRangeReport(document: SketchDocument, range: LineRange): RangeReport {
  const { line, name, value, from, to, exhaustive } = range;
  const words = (end: RangeEnd): string =>
    causeText(document, range, end) + (exhaustive || end.value === undefined ? '' : ', the farthest that was found');
  return {
    line: line + 1,
    name,
    value: rounded(value, 12),
    from: tidied(range, from) ?? null,
    to: tidied(range, to) ?? null,
    atFrom: words(from),
    atTo: words(to),
    exhaustive,
  };
}
