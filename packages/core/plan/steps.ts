import type { Position, StatementId } from '../sketch/sketch';

/** The order in which a sketch can be constructed. Plain data. */
export interface Plan {
  /** The largest number of unknowns that are solved for at once. */
  readonly largestBlock: number;
  /** Every step comes down to lines and circles. False means that no such way was found, not that there is none. */
  readonly rulerAndCompass: boolean;
  /** The allowance of work ran out, so there may be smaller blocks. */
  readonly coarse: boolean;
  /** In order. The steps of a part come together, before the first step that uses it. */
  readonly steps: readonly PlanStep[];
  readonly parts: readonly PlanPart[];
}

/** A rigid part that is built on its own, and then moved into place. */
export interface PlanPart {
  readonly entities: readonly string[];
  /** The entities by which it is joined to the rest. */
  readonly boundary: readonly string[];
  /** The index of the part that it goes into. Absent when that is the sketch itself. */
  readonly within?: number;
}

export interface PlanStep {
  /** Points, free lines and planes, and circles, ellipses and spheres for their radius. */
  readonly places: readonly string[];
  /** For each entity that the step places only in part, which part: `x`, `y`, `z`, `direction` or `position`. */
  readonly only: ReadonlyMap<string, readonly string[]>;
  /** Constraints, and arcs for their own equation. */
  readonly using: readonly StatementId[];
  /** The indexes of the finished parts whose shape it uses. */
  readonly usingParts: readonly number[];
  /** How many unknowns are solved for at once. */
  readonly unknowns: number;
  /** How many more are chosen at will: to put the figure somewhere, or because it is flexible. */
  readonly free: number;
  /** The index of the part that is being built. Absent when that is the sketch itself. */
  readonly part?: number;
  /** The step solves nothing: it brings along the rest of the part with this index, which is now in place. */
  readonly carries?: number;
  /** When the step places one whole point: what each constraint, or part, says of where it lies. Otherwise empty. */
  readonly loci: readonly Locus[];
  readonly rulerAndCompass: boolean;
}

/** Where one constraint puts a point. Lengths are in the sketch's unit, and angles in degrees. */
export type Locus =
  | { readonly type: 'position'; readonly at: Position }
  | { readonly type: 'coincident'; readonly with: string }
  | { readonly type: 'midpoint'; readonly of: readonly [string, string] }
  /** As far from one point as from the other. */
  | { readonly type: 'bisector'; readonly of: readonly [string, string] }
  | { readonly type: 'mirror'; readonly of: string; readonly in: string }
  /** A sphere, in space. */
  | { readonly type: 'circle'; readonly centre: string; readonly radius: number }
  /** On a line, curve, plane or sphere of the sketch. */
  | { readonly type: 'on'; readonly entity: string }
  /** On the line through two points, or the plane through three. */
  | { readonly type: 'through'; readonly points: readonly string[] }
  /** On a parallel to a line or plane. */
  | { readonly type: 'offset'; readonly from: string; readonly distance: number }
  /** Where one coordinate has a value. */
  | { readonly type: 'coordinate'; readonly axis: string; readonly value: number }
  | { readonly type: 'horizontal' | 'vertical'; readonly through: string }
  /** On the line through a point at an angle (0: parallel, 90: square) to a line, or to the line to another point. */
  | { readonly type: 'angle'; readonly through: string; readonly degrees: number; readonly to: string }
  /** On the arc from which two points are seen at an angle. */
  | { readonly type: 'seeing'; readonly points: readonly [string, string]; readonly degrees: number }
  /** No simpler way to say it than the statement itself. */
  | { readonly type: 'statement'; readonly id: StatementId }
  | { readonly type: 'part'; readonly part: number };
