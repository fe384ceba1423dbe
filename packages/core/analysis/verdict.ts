// What the stages of the analysis find, in the engine's own terms. `statements.ts` puts it in those of the sketch.
import type { LayoutEntity } from '../system/layout';
import type { CompiledConstraint } from '../system/constraint';
import type { FormFeature } from '../solve/form';

export interface Reason {
  readonly because: readonly CompiledConstraint[];
  /** None of them is spare. */
  readonly minimal: boolean;
}

/** A dependent constraint. It has `of` equations, and those above it decide `equations` of them. */
export interface Verdict extends Reason {
  readonly constraint: CompiledConstraint;
  readonly equations: number;
  readonly of: number;
  readonly forTheseValues?: boolean;
  /** For a conflict: what would shrink to nothing if it held. */
  readonly collapses?: LayoutEntity;
  /** For a conflict: a figure that meets all of the constraint but its value. */
  readonly figure?: Float64Array;
}

/** The figure that has come as near to a constraint's value as it can. */
export interface ClosestApproach {
  readonly constraint: CompiledConstraint;
  readonly figure: Float64Array;
}

/** A constraint that the figure cannot meet, though nothing above it decides it. */
export interface Impasse {
  readonly constraint: CompiledConstraint;
  readonly because: readonly CompiledConstraint[];
  readonly reaches: readonly ClosestApproach[];
  readonly vanishes?: LayoutEntity;
}

/** A constraint that is left out. */
export type Exclusion =
  | ({ readonly type: 'conflict' } & Verdict)
  | ({ readonly type: 'unsolvable' } & Impasse)
  | { readonly type: 'undecided'; readonly constraint: CompiledConstraint };

/** The features that a constraint flips, the earliest first, and the figure at which the earliest flips. */
export interface FeatureFlip {
  readonly constraint: CompiledConstraint;
  readonly features: readonly FormFeature[];
  readonly figure?: Float64Array;
  /** One and two small steps short of `figure`, in which a measure to a line of no length could not be read. */
  readonly approach?: readonly [Float64Array, Float64Array];
}

/** A change to another branch, which meets a constraint that the drawn branch cannot. */
export interface Jump {
  readonly constraint: CompiledConstraint;
  readonly to: Float64Array;
  /** Why the drawn branch fails. Absent if the drawing fits the new one as well, so that no flip is reported. */
  readonly from?: {
    readonly because: readonly CompiledConstraint[];
    readonly figure?: Float64Array;
    readonly forces: boolean;
    /** One of the reasons, whose value is the one that is far from the drawing. It gets the blame. */
    readonly culprit?: CompiledConstraint;
  };
}
