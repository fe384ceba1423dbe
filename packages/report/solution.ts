import type { Analysis, Entity, SearchProgress, Shape, Solutions } from '#core';
import { count, listed, type MeasurementStatement, quoted, type SketchDocument } from '#language';
import { geometryOf, tidierFor } from './json';
import { indented, paragraphs, table } from './layout';
import { textOf } from './lines';
import { extentOf, formatValue } from './numbers';
import type { Positions, SolutionsReport } from './schema';

/** Enough to machine a part from. A sketch that is smaller than its unit gets more. */
const DECIMALS = 6;

/** Only entities with unknowns of their own are listed. Any other, such as a segment, follows from its points. */
function isListed({ through }: Entity, { radius }: Shape): boolean {
  return through.length === 0 || radius !== undefined;
}

/** A name and its value for each entity that is listed. The shapes are in the order of the entities. */
function shapeRows({ sketch }: SketchDocument, shapes: readonly Shape[]): string[][] {
  const decimals = Math.min(100, DECIMALS + Math.max(0, -Math.floor(Math.log10(extentOf(shapes)))));
  const written = (length: number): string => String(Number(length.toFixed(decimals)));
  const shapeText = ({ kind }: Entity, { points, radius }: Shape): string =>
    radius === undefined
      ? (kind === 'point' ? '' : 'through ') + points.map((point) => `(${point.map(written).join(', ')})`).join(', ')
      : `radius ${written(radius)}`;
  return sketch.entities.flatMap((entity, index) =>
    isListed(entity, shapes[index]) ? [[entity.name, shapeText(entity, shapes[index])]] : [],
  );
}

/** The solved sketch as a table: its entities, then its measurements. */
export function solutionRows(document: SketchDocument, analysis: Analysis): string[][] {
  const measurements = analysis.measurements.map(({ id, value, determined }) => {
    const { range, subject, kind } = document.statement(id) as MeasurementStatement;
    const reading = Number.isFinite(value)
      ? formatValue({ value, kind }, document.unit, DECIMALS)
      : 'has no value here';
    return [
      textOf(document, { start: range.start, end: subject.end }),
      reading + (determined ? '' : ' (not determined)'),
    ];
  });
  const shapes = analysis.entities.map(({ shape }) => shape);
  return [...shapeRows(document, shapes), ...measurements];
}

/** Every solution as a table under a heading, and then whether they are all. */
export function allSolutionsLines(document: SketchDocument, analysis: Analysis, found: Solutions): string[] {
  if (analysis.entities.length === 0) return ['The sketch is empty.'];
  const listing = hasNoList(found) ? [] : found.solutions;
  return paragraphs([
    ...listing.map((solution, index) => [
      `Solution ${index + 1}`,
      ...indented(table(shapeRows(document, [...solution.values()]))),
    ]),
    [describeSolutions(analysis, found)],
  ]);
}

function hasNoList({ shortfall }: Solutions): boolean {
  return shortfall?.type === 'flexible' || shortfall?.type === 'unsolved';
}

const MOST_NAMES = 8;

/** How many solutions there are, or why that is not known. */
export function describeSolutions({ dof }: Analysis, { solutions, shortfall, evidence }: Solutions): string {
  const found = count(solutions.length, 'solution') + (dof.placement > 0 ? ', apart from moving the whole sketch' : '');
  const named = (names: readonly string[]): string => listed(names.map(quoted), MOST_NAMES);
  if (evidence === 'trace-test')
    return `${found}. A numerical trace test finds that there is no other, but that is not a proof.`;
  switch (shortfall?.type) {
    case undefined:
      return `${found}. It is proved that there is no other.`;
    case 'flexible': {
      const reason = `the sketch is flexible, with ${count(shortfall.freedoms, 'freedom')}`;
      const loose = shortfall.loose.length > 0 ? ` ${named(shortfall.loose)} can still move.` : '';
      return `There is no finite list of solutions: ${reason}.${loose}`;
    }
    case 'unsolved':
      return 'No solution is known that meets every constraint. Mend the errors first.';
    case 'limit':
      return `${found}. That is the limit, and there are more.`;
    case 'stopped':
      return `${found}. The search was interrupted, so there may be more.`;
    case 'effort':
      return `${found}. The search reached its limit of work, so there may be more.`;
    case 'continuum':
      return `${found}. There seem to be endlessly many more, in which ${named(shortfall.entities)} can move.`;
    case 'undecided':
      return `${found}. Other places${shortfall.entities.length > 0 ? ` for ${named(shortfall.entities)}` : ''} could not be ruled out.`;
  }
}

/** How far a search has come. */
export function describeProgress({ found, done, paths }: SearchProgress): string {
  const followed = paths ? `${count(paths, 'path')}, ` : '';
  return `${Math.floor(100 * done)}%, ${followed}${count(found, 'solution')} so far`;
}

export function toPositions({ sketch }: SketchDocument, shapes: ReadonlyMap<string, Shape>): Positions {
  const tidy = tidierFor([...shapes.values()]);
  const entries = sketch.entities
    .filter((entity) => isListed(entity, shapes.get(entity.name)!))
    .map((entity) => {
      const geometry = geometryOf(entity, shapes.get(entity.name)!, tidy);
      return [entity.name, geometry.at ?? geometry] as const;
    });
  return Object.fromEntries(entries);
}

export function toSolutionsReport(document: SketchDocument, analysis: Analysis, found: Solutions): SolutionsReport {
  const solutions = (hasNoList(found) ? [] : found.solutions).map((solution) => toPositions(document, solution));
  const reason = found.shortfall?.type ?? null;
  return {
    solutions,
    complete: found.complete,
    evidence: found.evidence ?? null,
    reason,
    message: describeSolutions(analysis, found),
  };
}
