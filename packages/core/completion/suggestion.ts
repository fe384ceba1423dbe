import type { StudyOptions } from '../engine';
import type { Claim, Position } from '../sketch/sketch';

/** A constraint worth adding. Its value is measured from the solved sketch, and has just the digits to be written. */
export interface Suggestion {
  readonly claim: Claim;
  /** How many freedoms it removes. */
  readonly removes: number;
  /** The entities whose motion it stops, the most affected first. */
  readonly stops: readonly string[];
  /** What they no longer do. */
  readonly motion: 'moving' | 'turning' | 'resizing';
  /** Present when it tidies the drawing. */
  readonly tidies?: Tidying;
}

export interface Tidying {
  /** What is measured now. For a relation it is the angle, the gap, or the difference in size. */
  readonly from: number;
  readonly yields: 'length' | 'angle';
  /** The point that moves farthest, or else the entity whose radius or place changes most, and how far. */
  readonly moves: string;
  readonly by: number;
}

/** A point that has to be declared, because free lines and planes cannot be held without any. */
export interface Datum {
  readonly name: string;
  readonly at: Position;
}

export interface Completion {
  /** The suggestions may name these. */
  readonly datums: readonly Datum[];
  readonly suggestions: readonly Suggestion[];
  /** The freedoms that should have gone, but for which no constraint was found. */
  readonly left: number;
}

export interface SuggestionOptions extends StudyOptions {
  /** The name of an entity: only what helps to hold that one. */
  readonly about?: string;
}

export interface CompletionOptions extends StudyOptions {
  readonly aim: 'rigid' | 'fixed';
  /** Allow suggestions that move the drawing a little. */
  readonly tidy?: boolean;
  /** Whether a name is in use, for anything. Without this no datum is added. */
  readonly isTaken?: (name: string) => boolean;
}
