// The npm package. A fault in a sketch's text comes back among the diagnostics, and only a fault in the call is thrown.
import { importSketches as convert } from '#interop';
import type { AllSolutionsReport, CompletionReport, ImportReport, OutlinesReport, RangesReport, Report } from '#report';
import { toImportedSketchReport } from './imports';
import type { Aim, AnalyzeOptions, Fineness, Look, Search } from './options';
import { Session } from './session';

export { ImportError } from '#interop';
export type * from '#report/schema';
export type * from './options';
export { Cancelled, type Drag, Session } from './session';

/**
 * Analyses and solves the text of a sketch, as `gcs check --json` does.
 *
 * @throws RangeError if `set` names no parameter of the sketch, or holds no expression.
 */
export function analyze(text: string, options: AnalyzeOptions = {}): Report {
  return new Session(text, options).analyze();
}

/** Adds the constraints that make a sketch rigid or fixed, as `gcs complete` does. */
export function complete(text: string, options: AnalyzeOptions & Aim = {}): CompletionReport {
  return new Session(text, options).complete(options);
}

/** Lists every solution, as `gcs solve --all` does. */
export function solveAll(text: string, options: AnalyzeOptions & Search = {}): AllSolutionsReport {
  return new Session(text, options).solveAll(options);
}

/** Says how far each value can go, as `gcs range` does. */
export function ranges(text: string, options: AnalyzeOptions = {}): RangesReport {
  return new Session(text, options).ranges();
}

/** Gives the text of an SVG or a DXF, as `gcs render` does. */
export function render(text: string, options: AnalyzeOptions & Look = {}): string {
  return new Session(text, options).render(options);
}

/**
 * Gives the closed contours of a flat sketch, ready to extrude.
 *
 * @throws RangeError if the sketch is in 3D.
 */
export function outlines(text: string, options: AnalyzeOptions & Fineness = {}): OutlinesReport {
  return new Session(text, options).outlines(options);
}

/**
 * Turns each sketch in a DXF, or in a file from FreeCAD, Onshape or SolveSpace, into text, as `gcs import` does.
 *
 * @throws ImportError if the file is damaged, too large or of another kind, or holds no sketch.
 */
export function importSketches(
  bytes: Uint8Array,
  fileName: string = 'drawing',
  options: { complete?: boolean } = {},
): ImportReport {
  if (!(bytes instanceof Uint8Array)) throw new TypeError("`importSketches` takes a file's bytes, as a Uint8Array.");
  const { program, sketches } = convert(bytes, fileName, options);
  return { program, sketches: sketches.map(toImportedSketchReport) };
}
