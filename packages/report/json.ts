// The answers as programs read them. Every field here is public, and lines and columns count from 1.
import type { Analysis, Entity, EntityKind, Shape, StatementId } from '#core';
import type { SketchDocument } from '#language';
import type { Diagnostic, DiagnosticCode, Severity } from './diagnostic';
import { linesOf } from './lines';
import { extentOf, rounded } from './numbers';

export interface EntityReport {
  name: string;
  kind: EntityKind;
  line: number;
  /** The number of independent ways in which it can move. */
  dof: number;
  /** The position of a point. */
  at?: number[];
  /** For any other entity: its defining points, or for a free line or plane some points on it. */
  points?: number[][];
  radius?: number;
}

export interface DependentReport {
  line: number;
  label: string | null;
  verdict: 'redundant' | 'conflict';
  /** How many of its equations the lines above decide, `of` how many. */
  equations: number;
  of: number;
  because: number[];
  /** The value that its measure must have. */
  forced?: number;
}

export interface MeasurementReport {
  line: number;
  label: string | null;
  /** Null where it has none, as after a division by zero. */
  value: number | null;
  determined: boolean;
}

export interface DiagnosticReport {
  line: number;
  column: number;
  severity: Severity;
  code: DiagnosticCode;
  message: string;
}

/** All that is found in a sketch. Lengths are in `unit`, and angles in degrees. */
export interface Report {
  space: 2 | 3;
  unit: 'mm' | 'cm' | 'm' | 'in' | 'ft';
  status: 'fixed' | 'rigid' | 'flexible';
  dof: { total: number; placement: number; internal: number };
  certainty: 'exact' | 'numeric';
  solved: boolean;
  entities: EntityReport[];
  dependent: DependentReport[];
  /** The names in each maximal rigid part, the largest part first. */
  parts: string[][];
  measurements: MeasurementReport[];
  diagnostics: DiagnosticReport[];
}

const DIGITS = 12;

export function toReport(document: SketchDocument, analysis: Analysis, diagnostics: readonly Diagnostic[]): Report {
  const { total, placement, internal } = analysis.dof;
  const tidy = tidierFor(analysis.entities.map(({ shape }) => shape));
  const placeOf = (id: StatementId): { line: number; label: string | null } => {
    const statement = document.statement(id);
    const { label = null } =
      statement.type === 'entity' ? {} : statement.type === 'constraint' ? statement.constraint : statement.measurement;
    return { line: document.lineOf(id) + 1, label };
  };
  return {
    space: document.sketch.space,
    unit: document.unit,
    status: analysis.status,
    dof: { total, placement, internal },
    certainty: analysis.certainty,
    solved: analysis.solved,
    entities: document.sketch.entities.map((entity, index) => {
      const { name, kind, id } = entity;
      const { dof, shape } = analysis.entities[index];
      return { name, kind, line: document.lineOf(id) + 1, dof, ...geometryOf(entity, shape, tidy) };
    }),
    dependent: analysis.dependent.map(({ id, verdict, equations, of, because, forced }) => ({
      ...placeOf(id),
      verdict,
      equations,
      of,
      because: linesOf(document, because).map((line) => line + 1),
      ...(forced !== undefined && { forced: rounded(forced, DIGITS) }),
    })),
    parts: analysis.parts.map((part) => [...part]),
    measurements: analysis.measurements.map(({ id, value, determined }) => ({
      ...placeOf(id),
      value: Number.isFinite(value) ? rounded(value, DIGITS) : null,
      determined,
    })),
    diagnostics: diagnostics.map(toDiagnosticReport),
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

function geometryOf(
  { kind }: Entity,
  { points, radius }: Shape,
  tidy: (length: number) => number,
): Partial<EntityReport> {
  if (kind === 'point') return { at: points[0].map(tidy) };
  return { points: points.map((point) => point.map(tidy)), ...(radius !== undefined && { radius: tidy(radius) }) };
}
