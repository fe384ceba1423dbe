// The signatures of the built-in shapes, and the members of entities. The code that builds the shapes is in ./shapes.
import { declarations, type EntityKind, type Role } from '#core';

/** `size` is a length above zero, `length` any length, and `count` a whole number. */
export type InputRole = Role | 'geometry' | 'size' | 'length' | 'count' | 'value';

export interface ShapeInput {
  readonly name: string;
  readonly role: InputRole;
  readonly optional?: boolean;
  readonly onlyIn3d?: boolean;
}

/** How a shape is called. */
export interface ShapeForm {
  readonly word: string;
  readonly takes: readonly ShapeInput[];
  /** The last input may be given again and again. */
  readonly repeats?: boolean;
  readonly help: string;
}

function inputs(roles: Record<string, InputRole>): ShapeInput[] {
  return Object.entries(roles).map(([name, role]) => ({ name, role }));
}

/** The built-in shapes that are written in TypeScript, in ./shapes. The others are in syntaxes/built-in.gcs. */
export const nativeForms = [
  {
    word: 'outline',
    takes: inputs({ A: 'point', B: 'point', C: 'point' }),
    repeats: true,
    help: 'A closed chain of segments. `side[1]` runs from A to B, and `corner[1]` is A.',
  },
  {
    word: 'path',
    takes: inputs({ A: 'point', B: 'point' }),
    repeats: true,
    help: 'An open chain of segments. `side[1]` runs from A to B, and `corner[1]` is A.',
  },
  {
    word: 'fillet',
    takes: inputs({ at: 'geometry', radius: 'size' }),
    help: 'The arc that rounds the two edges that end at a point. Of a shape it rounds every corner, as `f[i]`.',
  },
  {
    word: 'chamfer',
    takes: inputs({ at: 'geometry', distance: 'size' }),
    help: 'The same with a segment, which starts that far from the corner on each edge.',
  },
  {
    word: 'mirror',
    takes: inputs({ x: 'geometry', l: 'geometry' }),
    help: 'The image of an entity or a shape in a line, or in 3D a plane, with the same members.',
  },
  {
    word: 'ring',
    takes: inputs({ x: 'geometry', O: 'point', n: 'count' }),
    help: 'n in all, evenly round O and counter-clockwise. `g[1]` is x.',
  },
  {
    word: 'row',
    takes: [
      ...inputs({ x: 'geometry', n: 'count', dx: 'length', dy: 'length' }),
      { name: 'dz', role: 'length', optional: true, onlyIn3d: true },
    ],
    help: 'n in all, in equal steps. `g[1]` is x.',
  },
  {
    word: 'offset',
    takes: inputs({ x: 'geometry', distance: 'length' }),
    help: 'A parallel outline with the same members, outward if the distance is positive. It follows fillets and chamfers.',
  },
] as const satisfies readonly ShapeForm[];

export type NativeWord = (typeof nativeForms)[number]['word'];

export function nativeFormOf(word: string): (ShapeForm & { readonly word: NativeWord }) | undefined {
  return nativeForms.find((form) => form.word === word.toLowerCase());
}

/** The roles of the value inputs in syntaxes/built-in.gcs, by name. The language has no syntax to declare them. */
export const BUILT_IN_ROLES: Readonly<Record<string, InputRole>> = {
  width: 'size',
  height: 'size',
  diameter: 'size',
  n: 'count',
};

/** The address of syntaxes/built-in.gcs in a location. */
export const BUILT_IN_FILE = 'gcs:built-in.gcs';

/** The named points of a kind of entity, each with its index among the defining points. -1 is the last. */
export function pointMembersOf(kind: EntityKind): Record<string, number> {
  const { centred, ends = kind === 'line' ? [0, 1] : undefined } = declarations.findLast((each) => each.kind === kind)!;
  return { ...(centred && { centre: 0, center: 0 }), ...(ends && { start: ends[0], end: ends[1] }) };
}
