import type { StudyOptions } from '../engine';
import type { Claim, Entity, Position } from '../sketch/sketch';

/** A constraint worth adding. Its value is measured from the solved sketch, and has just the digits to be written. */
export interface Suggestion {
  readonly claim: Claim;
  /** How many freedoms it removes. */
  readonly removes: number;
  /** The entities whose motion it stops, the most affected first. */
  readonly stops: readonly string[];
  /** What it stops them from doing. */
  readonly motion: 'moving' | 'turning' | 'resizing';
  /** It is a relation that the drawing shows, and no dimension. */
  readonly shown?: boolean;
  /** n, where its value is 360 / n. It is written so, and is no dimension to be changed. */
  readonly shareOfTurn?: number;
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

/** A construction entity that has to be declared for a relation's sake, such as a centre line or a pitch circle. */
export type Guide = Omit<Entity, 'id'>;

/** Something that the drawing shows about several entities at once. */
export interface Pattern {
  readonly kind: 'equal' | 'ring' | 'polygon' | 'row' | 'mirror' | 'centre' | 'margin';
  readonly members: readonly string[];
  /** What the members are, if all are the same. */
  readonly noun?: 'hole' | 'fillet' | 'side';
  /** The line or point that they lie about. */
  readonly about?: string;
}

/** What to write below a sketch. */
export interface Addition {
  readonly guides: readonly Guide[];
  readonly suggestions: readonly Suggestion[];
}

/** The relations that make a pattern hold. */
export interface PatternAddition extends Addition {
  readonly pattern: Pattern;
}

export interface Completion extends Addition {
  /** The suggestions may name these. */
  readonly datums: readonly Datum[];
  /** The freedoms that should have gone, but for which no constraint was found. */
  readonly left: number;
}

export interface SuggestionOptions extends StudyOptions {
  /** The name of an entity: only what helps to hold that one. */
  readonly about?: string;
  /** Whether a name is in use, for anything. Without this no guide is added. */
  readonly isTaken?: (name: string) => boolean;
}

export interface CompletionOptions extends StudyOptions {
  readonly aim: 'rigid' | 'fixed';
  /** One of its two steps: the relations that the drawing shows, or the dimensions. */
  readonly only?: 'relations' | 'dimensions';
  /** Allow suggestions that move the drawing a little. */
  readonly tidy?: boolean;
  /** Whether a name is in use, for anything. Without this no datum or guide is added. */
  readonly isTaken?: (name: string) => boolean;
}
