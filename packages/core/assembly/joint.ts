import type { Measure, StatementId } from '../sketch/sketch';

/**
 * How a part can move on another.
 * - `pivot`: it turns about a shared point. In space that is a ball joint.
 * - `slide`: it slides along a shared line, or a point of one runs along a curve of the other.
 * - `hinge`, in space: it turns about a shared axis.
 * - `sleeve`, in space: it slides along a shared line and turns about it.
 * - `plane`, in space: it slides and turns in a shared plane.
 * - `link`: they share nothing, and constraints tie them.
 */
export type JointKind = 'pivot' | 'slide' | 'hinge' | 'sleeve' | 'plane' | 'link';

export interface Joint {
  readonly kind: JointKind;
  /** The part that moves and the one that carries it, as indexes into the assembly's parts. */
  readonly part: number;
  readonly on: number;
  /** The point, the line, the plane or the two points of an axis at which they meet. Empty for a link. */
  readonly at: readonly string[];
  /** The constraints that make the joint, if the parts share no entity. */
  readonly by: readonly StatementId[];
}

/** A measure that stands for one freedom. */
export interface Freedom {
  readonly measure: Measure;
  readonly yields: 'length' | 'angle';
  /** In the solved sketch. */
  readonly value: number;
}

/** A sketch as rigid parts and what joins them, after Thierry, Mathis and Schreck (2007). */
export interface Assembly {
  /**
   * The analysis's parts in its order. Then what is fixed, if that is no part of its own there, and then each point, free
   * line and free plane that is in no part.
   */
  readonly parts: readonly (readonly string[])[];
  /** The part that is taken to stand still. Absent in an empty sketch. */
  readonly base?: number;
  /** A tree: each part hangs on the base, on an unjoined part, or on the `part` of an earlier joint. */
  readonly joints: readonly Joint[];
  /** The closure conditions: the other joints, each of which closes a loop. */
  readonly closures: readonly Joint[];
  /** The first part of each group that nothing joins to the base. */
  readonly unjoined: readonly number[];
  /** Values that, once given, place everything: one for each internal freedom, as far as measures can say it. */
  readonly reference: readonly Freedom[];
}
