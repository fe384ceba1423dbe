import type Fraction from 'fraction.js';
import type { Nurbs } from '#basics/nurbs';

/** Names a statement to whoever wrote the sketch. The engine hands it back and reads nothing into it. */
export type StatementId = number;

export type Space = 2 | 3;

export type EntityKind =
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

/** What the declaration of a free-form curve may say after its points. */
export interface Clauses {
  readonly degree?: number;
  /** Where each piece starts, and where the last ends. One that is repeated makes the curve less smooth there. */
  readonly knots?: readonly number[];
  readonly weights?: readonly number[];
  readonly closed?: boolean;
  readonly natural?: boolean;
}

/** Two or three coordinates, in the sketch's unit. */
export type Position = readonly number[];

/**
 * Where an entity lies. A point has one position, a line two and a plane three. Any other entity has the positions
 * of the points that define it. The radius of an ellipse is its second semi-axis.
 */
export interface Shape {
  readonly points: readonly Position[];
  readonly radius?: number;
  /** Of a solved curve that is neither straight, round nor a whole ellipse. */
  readonly spline?: Nurbs;
}

export interface Entity {
  readonly id: StatementId;
  readonly name: string;
  readonly kind: EntityKind;
  /** The names of the points that define it. Empty for a point, a free line and a free plane. */
  readonly through: readonly string[];
  readonly clauses?: Clauses;
  /** Where it is drawn. An entity that is defined by points has at most a radius here. */
  readonly near?: Shape;
  /** A guide that is no part of the finished outline. It cannot flip, and changes no other answer. */
  readonly construction?: boolean;
  /** For an arc: the constraints keep its ends on its circle or ellipse, so it brings no equation of its own. */
  readonly implied?: boolean;
  /** For a fillet or a chamfer: the point at the corner that it cuts off in a drawing. It changes no answer. */
  readonly corner?: string;
}

/** A length in the sketch's unit, an angle in degrees, or a plain number. */
export interface Constant {
  readonly type: 'constant';
  readonly value: number;
  /** Absent when the value is not known to be rational. */
  readonly exact?: Fraction;
}

/** A word of the catalog applied to entities, by name and in the order written. */
export interface Call {
  readonly word: string;
  readonly args: readonly string[];
}

export interface Measure extends Call {
  readonly type: 'measure';
}

export type Operator =
  | '+'
  | '-'
  | '*'
  | '/'
  | '^'
  | 'negate'
  | 'sqrt'
  | 'abs'
  | 'sin'
  | 'cos'
  | 'tan'
  | 'asin'
  | 'acos'
  | 'atan'
  | 'min'
  | 'max';

/** Arithmetic on at least one measure: whatever holds none is folded into a constant. Angles are in degrees. */
export interface Operation {
  readonly type: 'operation';
  readonly operator: Operator;
  readonly operands: readonly Term[];
}

export type Term = Constant | Measure | Operation;

/** A constraint that is a word of its own, such as `parallel(l, m)`. */
export interface Relation extends Call {
  readonly type: 'relation';
  /** The position that `fix` was given, if any. */
  readonly at?: Position;
}

export interface Equation {
  readonly type: 'equation';
  readonly left: Term;
  readonly right: Term;
}

export type Claim = Relation | Equation;

export interface Constraint {
  readonly id: StatementId;
  readonly label?: string;
  readonly claim: Claim;
}

/** A question: `distance(A, B) = ?`. */
export interface Measurement {
  readonly id: StatementId;
  readonly label?: string;
  readonly term: Term;
}

/** `x(A) >= 1`. It takes no freedom. */
export interface Inequality {
  readonly id: StatementId;
  readonly label?: string;
  readonly left: Term;
  readonly comparison: '>=' | '<=';
  readonly right: Term;
  /** Written with `expect`: it stops nothing, and is checked over the whole motion. */
  readonly expected: boolean;
}

/**
 * A sketch in which every name is declared and every call fits the catalog. Constraints stand in the order of blame.
 * Nothing in it is ever changed, so the engine may recognise an entity or a claim that it has seen before.
 */
export interface Sketch {
  readonly space: Space;
  readonly entities: readonly Entity[];
  readonly constraints: readonly Constraint[];
  readonly measurements: readonly Measurement[];
  readonly inequalities?: readonly Inequality[];
}
