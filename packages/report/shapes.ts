// A shape as a subsystem: what it does to any sketch that has an instance of it.
import { type Analysis, Engine, type Entity, type StudyOptions } from '#core';
import { count, listed, type SketchDocument } from '#language';
import type { Diagnostic } from './diagnostic';
import { dependentDiagnostic } from './findings/dependent';
import { placeFindings } from './origins';

/** "Adds no freedom · rigid", for a shape that the document defines. */
export function summarizeShape(document: SketchDocument, shape: string, options?: StudyOptions): string | undefined {
  const subsystem = document.subsystemOf(shape);
  if (!subsystem || subsystem.sketch.entities.length === 0) return undefined;
  const { sketch, given } = subsystem;
  const totalOf = (entities: readonly Entity[]): number =>
    new Engine().study({ ...sketch, entities, constraints: [], measurements: [], inequalities: [] }).analysis.dof.total;
  const { dof, status, solved } = new Engine().study(sketch, options).analysis;
  if (!solved) return undefined;

  const added = dof.total - totalOf(given);
  const effect =
    added === 0
      ? 'adds no freedom'
      : added > 0
        ? `adds ${count(added, 'freedom')}`
        : `removes ${count(-added, 'freedom')}`;
  const form = status === 'flexible' ? `flexible, with ${count(dof.internal, 'freedom')}` : 'rigid';
  return `An instance ${effect} · on its own it is ${form}`;
}

/** What is dependent in the shapes that have no instance, as in a file that only offers them to others. */
export function unusedShapeDiagnostics(document: SketchDocument): Diagnostic[] {
  if (document.blocks.length === 0) return [];
  return document.shapes().flatMap(({ word, definition }) => {
    const subsystem = definition && document.subsystemOf(word);
    if (!subsystem?.isSpecimen) return [];
    const { analysis } = new Engine().study(subsystem.sketch);
    // If the shape's arguments had to be made up, a conflict may be due to them, so only redundancy is reported.
    const dependent = analysis.dependent
      .filter(({ forTheseValues }) => !forTheseValues)
      .filter(({ verdict }) => verdict === 'redundant' || !subsystem.guessesValues);
    const own: Analysis = { ...analysis, dependent, unsolvable: [], singular: [] };
    return placeFindings(document, own, (view) => dependent.map((each) => dependentDiagnostic(view, own, each)))
      .filter(
        ({ range: { start } }) =>
          definition!.whole.start.line <= start.line && start.line <= definition!.whole.end.line,
      )
      .map(({ id: _, ...finding }) => finding);
  });
}

/** What a list, an instance or a line of a loop does in all. Undefined for a measurement, and for any other line. */
export function describeSharedLine(document: SketchDocument, { effects }: Analysis, line: number): string | undefined {
  const ids = new Set(document.idsOn(line));
  const [first] = ids;
  if (first === undefined || !document.statement(first).origin || document.statement(first).type === 'measurement')
    return undefined;
  const entities = document.sketch.entities.filter(({ id }) => ids.has(id)).length;
  const own = effects.filter(({ id }) => ids.has(id));
  const removes = own.reduce((sum, effect) => sum + effect.removes, 0);
  const made = [
    ...(entities > 0 ? [count(entities, 'entity', 'entities')] : []),
    ...(own.length > 0 ? [count(own.length, 'constraint')] : []),
  ];
  if (made.length === 0) return undefined;
  return `This line makes ${listed(made)}${own.length > 0 ? `, which remove${own.length === 1 ? 's' : ''} ${count(removes, 'freedom')}` : ''}.`;
}
