import type { EntityKind, Space } from '../sketch/sketch';

/** What an argument must be. `line` also takes a segment, and `circle` an arc or a sphere. */
export type Role = EntityKind;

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
  /** A constraint that may be followed by `= (x, y)`. */
  readonly takesPosition?: boolean;
}

/** One way to declare an entity. */
export interface Declaration {
  readonly kind: EntityKind;
  readonly help: string;
  /** What the manual calls the points that define it. */
  readonly through: readonly string[];
  /** What may follow `near`: so many positions, a radius, or nothing. */
  readonly near: 0 | 1 | 2 | 3 | 'radius';
  readonly spaces: readonly Space[];
}

const STANDS_FOR: Partial<Record<EntityKind, Role>> = { segment: 'line', arc: 'circle', sphere: 'circle' };

export function fitsRole(kind: EntityKind, role: Role): boolean {
  return kind === role || STANDS_FOR[kind] === role;
}
