import type { Analysis, Entity, Shape, StatementId } from '#core';
import type { SketchDocument } from '#language';
import type { Diagnostic } from './diagnostic';
import { linesOf } from './lines';
import { extentOf, rounded } from './numbers';
import { dependentLines } from './origins';
import type { DiagnosticReport, EntityReport, Report } from './schema';
import { uncheckedOf } from './unchecked';

const DIGITS = 12;

export function toReport(document: SketchDocument, analysis: Analysis, diagnostics: readonly Diagnostic[]): Report {
  const { total, placement, internal } = analysis.dof;
  const tidy = tidierFor(analysis.entities.map(({ shape }) => shape));
  const placeOf = (id: StatementId): { line: number; label: string | null } => {
    const statement = document.statement(id);
    const { label = null } =
      statement.type === 'constraint'
        ? statement.constraint
        : statement.type === 'measurement'
          ? statement.measurement
          : {};
    return { line: document.lineOf(id) + 1, label };
  };
  return {
    space: document.sketch.space,
    unit: document.unit,
    status: analysis.status,
    dof: { total, placement, internal },
    certainty: analysis.certainty,
    solved: analysis.solved && !document.refused,
    entities: document.sketch.entities.map((entity, index) => {
      const { name, kind, id } = entity;
      const { dof, shape } = analysis.entities[index];
      return { name, kind, line: document.lineOf(id) + 1, dof, ...geometryOf(entity, shape, tidy) };
    }),
    dependent: dependentLines(document, analysis).map(
      ({ view, line, dependent: { id, verdict, equations, of, because, forced } }) => ({
        ...placeOf(id),
        line: line + 1,
        verdict,
        equations,
        of,
        because: linesOf(view, because).map((line) => line + 1),
        ...(forced !== undefined && { forced: rounded(forced, DIGITS) }),
      }),
    ),
    parts: analysis.parts.map((part) => [...part]),
    measurements: analysis.measurements.map(({ id, value, determined }) => ({
      ...placeOf(id),
      value: Number.isFinite(value) ? rounded(value, DIGITS) : null,
      determined,
    })),
    diagnostics: diagnostics.map(toDiagnosticReport),
    unchecked: uncheckedOf(document, analysis),
  };
}

export function toDiagnosticReport({ range: { start }, severity, code, message }: Diagnostic): DiagnosticReport {
  return { line: start.line + 1, column: start.character + 1, severity, code, message };
}

/** Rounds away what the solver leaves in a length: 3.9999999999999996 and 1e-17. */
export function tidierFor(shapes: readonly Shape[]): (length: number) => number {
  const noise = extentOf(shapes) * 1e-14;
  return (length) => (Math.abs(length) < noise ? 0 : rounded(length, DIGITS));
}

export function geometryOf(
  { kind }: Entity,
  { points, radius }: Shape,
  tidy: (length: number) => number,
): Partial<EntityReport> {
  if (kind === 'point') return { at: points[0].map(tidy) };
  return { points: points.map((point) => point.map(tidy)), ...(radius !== undefined && { radius: tidy(radius) }) };
}
