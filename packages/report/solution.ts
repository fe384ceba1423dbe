import type { Analysis, Entity, Shape, Shortfall, Solutions } from '#core';
import { count, listed, type MeasurementStatement, quoted, type SketchDocument } from '#language';
import { geometryOf, tidierFor } from './json';
import { indented, paragraphs, table } from './layout';
import { textOf } from './lines';
import { formatNumber } from './numbers';
import type { EntityReport } from './schema';

/** Enough to machine a part from. */
const DECIMALS = 6;

/** A name and its value for each entity that has unknowns of its own. */
function shapeRows(document: SketchDocument, shapeOf: (entity: Entity, index: number) => Shape): string[][] {
  return document.sketch.entities.flatMap((entity, index) => {
    const text = shapeText(entity, shapeOf(entity, index));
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

/** Every solution as a table under a heading, and then whether they are all. */
export function allSolutionsLines(document: SketchDocument, analysis: Analysis, found: Solutions): string[] {
  const listing = hasNoList(found) ? [] : found.solutions;
  return paragraphs([
    ...listing.map((solution, index) => [
      `Solution ${index + 1}`,
      ...indented(table(shapeRows(document, ({ name }) => solution.get(name)!))),
    ]),
    [describeSolutions(analysis, found)],
  ]);
}

function hasNoList({ shortfall }: Solutions): boolean {
  return shortfall?.type === 'flexible' || shortfall?.type === 'unsolved';
}

const MOST_NAMES = 8;

/** How many solutions there are, or why that is not known. */
export function describeSolutions({ dof }: Analysis, { solutions, shortfall }: Solutions): string {
  const found = count(solutions.length, 'solution') + (dof.placement > 0 ? ', apart from moving the whole sketch' : '');
  const named = (names: readonly string[]): string => listed(names.map(quoted), MOST_NAMES);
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

export interface SolutionsReport {
  /** By name: the position of each point, and the shape of each other entity that has unknowns of its own. */
  solutions: Record<string, number[] | Pick<EntityReport, 'points' | 'radius'>>[];
  complete: boolean;
  /** Why the list is not known to be complete. */
  reason: Shortfall['type'] | null;
  message: string;
}

export function toSolutionsReport(document: SketchDocument, analysis: Analysis, found: Solutions): SolutionsReport {
  const solutions = (hasNoList(found) ? [] : found.solutions).map((solution) => {
    const tidy = tidierFor([...solution.values()]);
    const entries = document.sketch.entities
      .filter((entity) => shapeText(entity, solution.get(entity.name)!))
      .map((entity) => {
        const geometry = geometryOf(entity, solution.get(entity.name)!, tidy);
        return [entity.name, geometry.at ?? geometry] as const;
      });
    return Object.fromEntries(entries);
  });
  const reason = found.shortfall?.type ?? null;
  return { solutions, complete: found.complete, reason, message: describeSolutions(analysis, found) };
}
