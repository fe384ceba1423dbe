import type { Clauses, EntityKind, Space } from '../sketch/sketch';

/** What an argument must be: a kind, or one that stands for it. An `edge` is any line or curve of the plane. */
export type Role = EntityKind | 'edge';

export interface Parameter {
  readonly name: string;
  readonly role: Role;
}

/** One way to call a word of the catalog: all that checks, completion, signature help and the manual need. */
export interface Signature {
  readonly word: string;
  readonly help: string;
  readonly takes: readonly Parameter[];
  /** The last parameter may be given again and again. */
  readonly repeats?: boolean;
  readonly spaces: readonly Space[];
  /** Present on a measure, absent on a constraint. */
  readonly yields?: 'length' | 'angle';
  /** A measure that may be negative. */
  readonly signed?: boolean;
  /** A measure that must be above zero. */
  readonly positive?: boolean;
  /** For an angle: the largest that it can be, in degrees. Larger values fold back. */
  readonly upTo?: number;
  /** A constraint that may be followed by `= (x, y)`. */
  readonly takesPosition?: boolean;
}

/** One way to declare an entity. */
export interface Declaration {
  readonly kind: EntityKind;
  readonly help: string;
  /** What the manual calls the points that define it. */
  readonly through: readonly string[];
  /** More points may follow. */
  readonly repeats?: boolean;
  readonly clauses?: readonly (keyof Clauses)[];
  /** The kind whose constraints it takes too. */
  readonly standsFor?: EntityKind;
  /** The first of its points is its centre. */
  readonly centred?: boolean;
  /** The places among its points of its start and its end, unless it is closed. The last is at -1. */
  readonly ends?: readonly [number, number];
  /** What may follow `near`: so many positions, a radius, or nothing. */
  readonly near: 0 | 1 | 2 | 3 | 'radius';
  readonly spaces: readonly Space[];
}
