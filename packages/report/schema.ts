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
  kind:
    | 'point'
    | 'line'
    | 'segment'
    | 'circle'
    | 'arc'
    | 'ellipse'
    | 'elliptical_arc'
    | 'bezier'
    | 'spline'
    | 'curve'
    | 'plane'
    | 'sphere';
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

export interface RangesReport {
  ranges: RangeReport[];
  diagnostics: DiagnosticReport[];
}

/** By name: the position of each point, and the shape of each other entity that has unknowns of its own. */
export type Positions = Record<string, number[] | Pick<EntityReport, 'points' | 'radius'>>;

export interface SolutionsReport {
  /** The one that is shown comes first, and then the nearest to it. */
  solutions: Positions[];
  /** It is proved that there is no other. */
  complete: boolean;
  /** What says that there is no other solution. Only a proof makes the list `complete`. */
  evidence: 'proof' | 'trace-test' | null;
  /** Why the list is not known to be complete. */
  reason: 'flexible' | 'unsolved' | 'limit' | 'stopped' | 'effort' | 'continuum' | 'undecided' | null;
  message: string;
}

export interface AllSolutionsReport extends SolutionsReport {
  diagnostics: DiagnosticReport[];
}

/** A line that completion adds. */
export interface AdditionReport {
  /** Where it stands in the completed text. */
  line: number;
  text: string;
  /** How many freedoms it removes. */
  removes: number;
  stops: string[];
  /** For a constraint that tidies the drawing: the entity that moves farthest, and how far. */
  moves: { name: string; by: number } | null;
}

/** The status and the diagnostics are those of the completed text. */
export interface CompletionReport {
  status: Report['status'];
  added: AdditionReport[];
  /** The freedoms for which no constraint was found. */
  left: number;
  text: string;
  diagnostics: DiagnosticReport[];
}

/** A straight or circular stretch of a contour. Any other curve is many short straight ones. */
export interface EdgeReport {
  /** The entity that it is part of. */
  name: string;
  from: [number, number];
  to: [number, number];
  /** The sweep is in degrees, counter-clockwise, and at most 180 either way. */
  arc?: { centre: [number, number]; sweep: number };
}

/** A closed contour with the material on its left: a hole runs clockwise, and any other counter-clockwise. */
export interface ContourReport {
  hole: boolean;
  /** The index of the contour that is next around it. */
  inside: number | null;
  area: number;
  edges: EdgeReport[];
  /** The same as a polygon, whose last point is joined to the first. */
  points: [number, number][];
}

export interface WarningReport {
  line: number | null;
  message: string;
}

export interface OutlinesReport {
  unit: Report['unit'];
  /** The largest first. */
  contours: ContourReport[];
  /** Where the outline is open, branches or crosses itself. An open stretch is not among the contours. */
  warnings: WarningReport[];
  diagnostics: DiagnosticReport[];
}

export interface CountReport {
  what: string;
  count: number;
}

export interface ImportedSketchReport {
  /** What the other program calls it. */
  name: string;
  /** With `.gcs`, and unlike that of any other sketch of the file. */
  fileName: string;
  text: string;
  entities: number;
  constraints: number;
  /** Ties to geometry that the file does not hold, whose place pins have taken. */
  pinned: number;
  omitted: CountReport[];
  approximated: CountReport[];
  mended: CountReport[];
  /** The entity that lies farthest from its stored place, in millimetres. Null if none does, and absent if it was too large to solve. */
  displaced?: { entity: string; by: number } | null;
  /** After completion: the freedoms for which no constraint was found, or null if it was too large to try. */
  left?: number | null;
}

export interface ImportReport {
  program: 'FreeCAD' | 'Onshape' | 'SolveSpace' | 'DXF';
  sketches: ImportedSketchReport[];
}
