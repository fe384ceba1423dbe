import type { Expr } from '../algebra/expr';
import type { Space } from '../sketch/sketch';
import type { Role, Signature } from './signature';
import type { Spline } from './spline';
import type { ExprVector } from './vector';

export interface Line {
  readonly origin: ExprVector;
  readonly direction: ExprVector;
  /** A free line has no sense of its own. */
  readonly free: boolean;
}

export interface Segment extends Line {
  readonly end: ExprVector;
}

export interface Plane {
  readonly origin: ExprVector;
  readonly normal: ExprVector;
  readonly free: boolean;
}

export interface Circle {
  readonly centre: ExprVector;
  readonly radius: Expr;
}

export interface Arc extends Circle {
  readonly start: ExprVector;
  readonly end: ExprVector;
}

export interface Ellipse extends Circle {
  /** From the centre to the end of the first axis. `radius` is the other semi-axis. */
  readonly axis: ExprVector;
}

export interface EllipticalArc extends Ellipse, Arc {
  readonly vertex: ExprVector;
}

export type Edge = Line | Segment | Circle | Arc | Ellipse | EllipticalArc | Spline;

/** How each kind of argument looks to an equation. */
export interface Views {
  point: ExprVector;
  line: Line;
  segment: Segment;
  plane: Plane;
  circle: Circle;
  sphere: Circle;
  arc: Arc;
  ellipse: Ellipse;
  elliptical_arc: EllipticalArc;
  bezier: Spline;
  spline: Spline;
  curve: Spline;
  edge: Edge;
}

/** What an equation may ask of the drawing, and what it may demand of a solution. */
export interface EquationContext {
  /** The points after the named arguments of a word that repeats. */
  readonly more: readonly ExprVector[];
  /** For a question about two curves: where each is known to meet the other. */
  readonly touch?: readonly ExprVector[];
  /** For `asks: 'knot'`: how many pieces of the curve lie before the point. */
  readonly knot?: number;
  /** For `asks: 'touch'`, that the centres are one. For `asks: 'parallel'`, that the lines are parallel. */
  readonly aligned: boolean;
  /** The value that a measure is set to, in radians for an angle. */
  readonly wanted?: Expr;
  /** 1 or -1: the sign of the expression as drawn. The other sign is another branch. */
  side(expr: Expr): Expr;
  /** The expression, with the sign that makes it positive as drawn. It stays so in a solution. */
  unsigned(expr: Expr): Expr;
  /** A `side` that tells inside from outside. A measurement keeps it too, and reads below zero once a rim is crossed. */
  nesting(expr: Expr): Expr;
  /** Two unit vectors square to a direction in space, kept so as it turns. */
  frame(axis: ExprVector): readonly [ExprVector, ExprVector];
  /** A new hidden unknown from about 0 to 1, such as a parameter along a curve. `reach` is about that curve's length. */
  parameter(reach: Expr): Expr;
  /** Of several starting values that fit the drawing, hidden unknowns take one at which this length is small. */
  prefer(miss: Expr): void;
  /** The expression stays above zero. */
  positive(expr: Expr): void;
  /** The expression does not go below zero. */
  notNegative(expr: Expr): void;
  /** Equations that a measure brings along, and that are never reported as redundant. */
  imply(equations: readonly Expr[]): void;
}

/**
 * What an entry must know of the rest of the sketch to choose its equations. Some would otherwise be singular at every
 * solution:
 * - `touch`: whether two curves share a point or a centre.
 * - `parallel`: whether other constraints keep two lines parallel.
 * - `spread`: an order of the points in which the first ones span the line or plane.
 *
 * Others ask which place on a free-form curve is meant:
 * - `end`: the end at which it meets another edge.
 * - `contact`: a shared point, if they are drawn touching there.
 * - `place`: the end that coincides with a named point.
 * - `knot`: the knot at which a point is drawn.
 */
export type FactRequest = 'touch' | 'parallel' | 'spread' | 'end' | 'contact' | 'place' | 'knot';

type Takes = Record<string, Role>;
type Arguments<T extends Takes> = { [Name in keyof T]: Views[T[Name]] };
type Equations<A> = (args: A, drawing: EquationContext) => readonly Expr[];
type AnyArguments = Record<string, Views[Role]>;

interface Common<T extends Takes> extends Omit<Signature, 'takes' | 'spaces'> {
  readonly takes: T;
  /** Absent if it works both in the plane and in space. */
  readonly space?: Space;
  /** It changes when the whole sketch is moved or turned. */
  readonly absolute?: boolean;
  readonly asks?: FactRequest;
}

interface ConstraintDefinition<T extends Takes> extends Common<T> {
  /** It speaks of directions alone, so a distance between two lines never makes it redundant. */
  readonly direction?: boolean;
  /** Lengths, or angles in radians. Each is zero when the constraint holds, or is a coordinate of its position. */
  readonly equations: Equations<Arguments<T>>;
}

interface MeasureDefinition<T extends Takes> extends Common<T> {
  readonly yields: 'length' | 'angle';
  /** A length, or an angle in radians. */
  readonly value: (args: Arguments<T>, drawing: EquationContext) => Expr;
  /** For an angle: the largest that it can be, in degrees. Larger values fold back. */
  readonly upTo?: 90 | 180 | 360;
  /** The equations that replace it at special values, in the sketch's units. A distance of 0 is a coincidence, say. */
  readonly incidences?: Readonly<Record<number, Equations<Arguments<T>>>>;
}

export interface CatalogEntry extends Signature {
  /** Tells it from every other entry. */
  readonly key: string;
  readonly absolute?: boolean;
  readonly asks?: FactRequest;
  readonly direction?: boolean;
  readonly equations?: Equations<AnyArguments>;
  readonly value?: (args: AnyArguments, drawing: EquationContext) => Expr;
  readonly incidences?: Readonly<Record<number, Equations<AnyArguments>>>;
}

function entryOf<T extends Takes>({ takes, space, ...rest }: Common<T>): CatalogEntry {
  return {
    ...rest,
    key: `${rest.word}${space ?? ''}(${Object.values(takes).join()})`,
    takes: Object.entries(takes).map(([name, role]) => ({ name, role })),
    spaces: space ? [space] : [2, 3],
  };
}

export const defineConstraint = <const T extends Takes>(definition: ConstraintDefinition<T>): CatalogEntry =>
  entryOf(definition);

export const defineMeasure = <const T extends Takes>(definition: MeasureDefinition<T>): CatalogEntry =>
  entryOf(definition);
