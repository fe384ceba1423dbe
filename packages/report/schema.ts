// The answers as programs read them, from `--json` and from the library. Everything here is public and must be kept.
// Lines and columns count from 1. The file imports nothing, so that the library's typings need no other.

export type Severity = 'error' | 'warning' | 'info';

export type DiagnosticCode =
  | 'syntax'
  | 'unknown-name'
  | 'duplicate-name'
  | 'wrong-arguments'
  | 'bad-value'
  | 'too-large'
  | 'conflict'
  | 'no-solution'
  | 'expectation'
  | 'redundant'
  | 'singular'
  | 'ambiguous'
  | 'flipped'
  | 'under-constrained';

export interface EntityReport {
  name: string;
  kind: 'point' | 'line' | 'segment' | 'circle' | 'arc' | 'ellipse' | 'bezier' | 'plane' | 'sphere';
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

/** A check that ran out of work, or that cannot be sure. It does not count as passed. */
export interface UncheckedReport {
  check: 'solution' | 'other-branches' | 'reason' | 'special-values' | 'dead-points' | 'expectation';
  /** Empty if it concerns no line in particular. */
  lines: number[];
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
  unchecked: UncheckedReport[];
}

/** How far a parameter or a dimension can go, or how far a measurement that is not determined goes. */
export interface RangeReport {
  line: number;
  /** The parameter's name, or what is measured. */
  name: string;
  value: number;
  /** Null if there is no end, or none was found. */
  from: number | null;
  to: number | null;
  /** What happens there, in words. */
  atFrom: string;
  atTo: string;
  /** False if the ends are the farthest that were found, and the true ones may lie beyond. */
  exhaustive: boolean;
}
