import type { Freedoms } from '../rigidity/mobility';
import type { Claim, Position, Shape, StatementId } from '../sketch/sketch';

export type Status = 'fixed' | 'rigid' | 'flexible';

/** `exact`: every rank was decided in exact arithmetic. `numeric`: a tolerance decided at least one. */
export type Certainty = 'exact' | 'numeric';

export type { Freedoms };

export interface EntityState {
  readonly name: string;
  /** The number of independent ways in which it can move. */
  readonly dof: number;
  readonly shape: Shape;
}

/** A constraint of which those above it already decide some equations. */
export interface Dependent {
  /** A constraint, or an arc whose own equation follows from other arcs. */
  readonly id: StatementId;
  readonly verdict: 'redundant' | 'conflict';
  /** How many of its equations are decided, and how many it has. */
  readonly equations: number;
  readonly of: number;
  /** The reason: constraints above it, and arcs, that on their own decide those equations. */
  readonly because: readonly StatementId[];
  /** False when the reason was too large to prove that all of it is needed. */
  readonly minimal: boolean;
  /** The value that the measured side of the equation must have. */
  readonly forced?: number;
  /** With other values it would be independent. */
  readonly forTheseValues: boolean;
  /**
   * For a partly redundant constraint: smaller constraints that say only the part that is not redundant, if there are
   * any.
   */
  readonly replacements?: readonly Claim[];
  /** For a conflict: the entity that would shrink to nothing if it held. */
  readonly collapses?: string;
}

/** A constraint that is blamed, and the others of the smallest group found that shares the fault. */
export interface Fault {
  readonly id: StatementId;
  readonly because: readonly StatementId[];
}

/** The furthest that the drawn figure lets a measured value go. */
export interface Limit {
  readonly id: StatementId;
  readonly value: number;
  readonly bound: 'most' | 'least';
}

/** A constraint or an inequality that is left out, because the figure cannot meet it. */
export interface Unsolvable extends Fault {
  /** How far its own value can go, and that of another line if only that one differs from the drawing. */
  readonly limits: readonly Limit[];
  /** The entity that shrinks to nothing on the way. */
  readonly vanishes?: string;
}

/** A way in which the solved figure has flipped, compared with the drawing. */
export type Turnover =
  /** An edge runs backwards, or an arc has passed through its centre. If `narrowly`, its size never quite reached zero. */
  | { readonly type: 'edge' | 'radius'; readonly entity: string; readonly narrowly: boolean }
  /** A free-form curve doubles back at a smooth joint. */
  | { readonly type: 'handle'; readonly entity: string; readonly other: string }
  /** An arc takes its other sweep. */
  | { readonly type: 'sweep'; readonly entity: string }
  | { readonly type: 'contact'; readonly entity: string; readonly other: string }
  /** The constraint cannot be met on the drawn branch, and is met on another. */
  | { readonly type: 'jump'; readonly because: readonly StatementId[]; readonly limit?: Limit };

export interface Flip {
  /** The constraint or inequality that does it. */
  readonly id: StatementId;
  /** The first to happen comes first. */
  readonly turnovers: readonly Turnover[];
  /** The value of its measured side at the first turnover. For a jump, the value that the drawn figure forces. */
  readonly at?: number;
  /** The value of that side in the drawing. */
  readonly drawn?: number;
}

/** An `expect` with an inequality that does not hold over the whole motion. */
export interface Breach {
  readonly id: StatementId;
  /** The two sides where it fails worst. Absent if it fails ever more, without end. */
  readonly worst?: { readonly left: number; readonly right: number };
  /** The point that is then farthest from where it is now, unless nothing has moved. */
  readonly where?: { readonly point: string; readonly at: Position };
}

/** A check that the engine may leave undone, when it runs out of work or has no way to be sure. */
export type Check = 'solution' | 'other-branches' | 'reason' | 'special-values' | 'dead-points' | 'expectation';

export interface Unchecked {
  readonly check: Check;
  /** The statements that it concerns, if it does not concern a whole part of the sketch. */
  readonly ids: readonly StatementId[];
}

export interface Reading {
  readonly id: StatementId;
  readonly value: number;
  readonly determined: boolean;
}

/** What a constraint does to the total of freedoms, with all entities declared and the constraints above it in force. */
export interface Effect {
  readonly id: StatementId;
  readonly removes: number;
  readonly remaining: number;
}

/** All that the engine finds on each edit. Plain data, in the sketch's order. */
export interface Analysis {
  readonly status: Status;
  readonly dof: Freedoms;
  readonly certainty: Certainty;
  /** False when something is `unsolvable` or `undecided`. */
  readonly solved: boolean;
  readonly entities: readonly EntityState[];
  readonly dependent: readonly Dependent[];
  /** Constraints for whose values no solution was found. They are left out. */
  readonly unsolvable: readonly Unsolvable[];
  readonly flips: readonly Flip[];
  readonly breaches: readonly Breach[];
  /** The checks that were given up. None of them counts as passed. */
  readonly unchecked: readonly Unchecked[];
  /** Constraints that are needed, but hold the sketch at a dead point. */
  readonly singular: readonly Fault[];
  /** Constraints at which the engine ran out of its allowance of work. It does not know whether they can be met. */
  readonly undecided: readonly StatementId[];
  /** The maximal rigid sets of two or more entities, the largest first. */
  readonly parts: readonly (readonly string[])[];
  readonly measurements: readonly Reading[];
  readonly effects: readonly Effect[];
}
