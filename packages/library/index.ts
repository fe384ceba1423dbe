import { Engine } from '#core';
import { faultInOverrides, readDocument } from '#language';
import { diagnose, type Report, toReport } from '#report';
import { filesAmong } from './files';

export type {
  DependentReport,
  DiagnosticCode,
  DiagnosticReport,
  EntityReport,
  MeasurementReport,
  Report,
  Severity,
  UncheckedReport,
} from '#report';

export interface AnalyzeOptions {
  /** Other values for parameters: numbers, or expressions such as `'3/4 in'`. */
  set?: Readonly<Record<string, number | string>>;
  /** The texts of the files that it may `use`, by their paths from its folder, such as `'parts/gable.gcs'`. */
  files?: Readonly<Record<string, string>>;
}

/**
 * Analyses and solves the text of a sketch, as `gcs check --json` does. Faults in the text come back as diagnostics.
 *
 * @throws RangeError if `set` names no parameter of the sketch, or holds no expression.
 */
export function analyze(text: string, { set = {}, files = {} }: AnalyzeOptions = {}): Report {
  if (typeof text !== 'string') throw new TypeError("analyze takes a string. To read a file as one, give it 'utf8'.");
  const overrides = new Map(Object.entries(set).map(([name, value]) => [name, String(value)]));
  const document = readDocument(text.replace(/^\ufeff/, ''), { overrides, files: filesAmong(files) });
  const fault = faultInOverrides(document, overrides);
  if (fault) throw new RangeError(fault);

  const { analysis } = new Engine().study(document.sketch);
  return toReport(document, analysis, diagnose(document, analysis));
}
