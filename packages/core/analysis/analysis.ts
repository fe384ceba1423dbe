import type { Freedoms } from '../rigidity/mobility';
import type { Claim, Shape, StatementId } from '../sketch/sketch';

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
  /** Constraints above it, and arcs, that decide as much on their own. */
  readonly because: readonly StatementId[];
  /** False when the reason was too large to prove that none of it is spare. */
  readonly minimal: boolean;
  /** The value that the measured side of the equation must have. */
  readonly forced?: number;
  /** With other values it would be independent. */
  readonly forTheseValues: boolean;
  /** For a partly redundant constraint: what says the rest of it, where the language can. */
  readonly weaker?: readonly Claim[];
  /** For a conflict: the entity that would shrink to nothing if it held. */
  readonly collapses?: string;
}

/** A constraint that is blamed, and the others of the smallest group found that shares the fault. */
export interface Fault {
  readonly id: StatementId;
  readonly because: readonly StatementId[];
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
  readonly unsolvable: readonly Fault[];
  /** Constraints that are needed, but hold the sketch at a dead point. */
  readonly singular: readonly Fault[];
  /** Constraints at which the engine ran out of its allowance of work. It does not know whether they can be met. */
  readonly undecided: readonly StatementId[];
  /** The maximal rigid sets of two or more entities, the largest first. */
  readonly parts: readonly (readonly string[])[];
  readonly measurements: readonly Reading[];
  readonly effects: readonly Effect[];
}
