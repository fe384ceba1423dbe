// What the stages of the analysis find, in the engine's own terms. `statements.ts` puts it in those of the sketch.
import type { Body } from '../system/layout';
import type { Rule } from '../system/rule';
import type { Feature } from '../solve/form';

export interface Reason {
  readonly because: readonly Rule[];
  /** None of them is spare. */
  readonly minimal: boolean;
}

/** A dependent constraint. It has `of` equations, and those above it decide `equations` of them. */
export interface Verdict extends Reason {
  readonly rule: Rule;
  readonly equations: number;
  readonly of: number;
  readonly forTheseValues?: boolean;
  /** For a conflict: what would shrink to nothing if it held. */
  readonly collapses?: Body;
  /** For a conflict: a figure that meets all of the rule but its value. */
  readonly figure?: Float64Array;
}

/** The figure that has come as near to a rule's value as it can. */
export interface Reach {
  readonly rule: Rule;
  readonly figure: Float64Array;
}

/** A rule that the figure cannot meet, though nothing above it decides it. */
export interface Impasse {
  readonly rule: Rule;
  readonly because: readonly Rule[];
  readonly reaches: readonly Reach[];
  readonly vanishes?: Body;
}

/** A rule that is left out. */
export type Fault =
  | ({ readonly type: 'conflict' } & Verdict)
  | ({ readonly type: 'unsolvable' } & Impasse)
  | { readonly type: 'undecided'; readonly rule: Rule };

/** The features that a constraint flips, the earliest first, and the figure at which the earliest flips. */
export interface Overturn {
  readonly rule: Rule;
  readonly features: readonly Feature[];
  readonly figure?: Float64Array;
}

/** A change to another branch, which meets a constraint that the drawn branch cannot. */
export interface Jump {
  readonly rule: Rule;
  readonly to: Float64Array;
  /** Why the drawn branch fails. Absent if the drawing fits the new one as well, so that no flip is reported. */
  readonly from?: {
    readonly because: readonly Rule[];
    readonly figure?: Float64Array;
    readonly forces: boolean;
    /** One of the reasons, whose value is the one that is far from the drawing. It gets the blame. */
    readonly culprit?: Rule;
  };
}
