import type { Call, EntityKind, Position, Shape, Space, StatementId, Status } from '#core';
import type { LengthUnit } from '#language';

export type FaultKind = 'conflict' | 'unsolvable' | 'redundant' | 'singular' | 'flipped' | 'undecided';

/** A statement's share in a fault: it is the one that is blamed, or one of the causes. */
export interface FaultShare {
  readonly verdict: FaultKind;
  readonly blamed: boolean;
}

/** An entity at its solved position, with all that is needed to draw it. */
export interface DrawnEntity {
  readonly id: StatementId;
  readonly name: string;
  readonly kind: EntityKind;
  readonly through: readonly string[];
  /** The indexes in `through` of its start and its end, if it has any. */
  readonly ends: readonly number[];
  readonly construction: boolean;
  readonly shape: Shape;
  /** For an edge that ends at a fillet or a chamfer: the points that define what is drawn of it, and their positions. */
  readonly trimmed?: { readonly through: readonly string[]; readonly shape: Shape };
  /** The edge of a plane that is drawn as a face. */
  readonly corners?: readonly Position[];
  readonly dof: number;
  /** Indices into the figure's parts. A pivot is in several. */
  readonly parts: readonly number[];
  /** The directions in which a point can move while the largest part is held still. */
  readonly motions: readonly Position[];
  /** A circle or a sphere whose radius is free. */
  readonly grows: boolean;
  readonly finding?: FaultShare;
}

interface Remark extends Call {
  /** The statement, or for a ghost its index among the suggestions. */
  readonly id: number;
  /** Suggested, and not yet in the text. */
  readonly ghost?: boolean;
  readonly finding?: FaultShare;
}

export interface DimensionNote extends Remark {
  readonly type: 'dimension';
  /** `stated`: a number was given. `related`: it is tied to other measures. `asked`: it is a measurement. */
  readonly source: 'stated' | 'related' | 'asked';
  readonly label?: string;
  /** Absent when it is to be read off the drawing. */
  readonly value?: number;
  /** A measurement that the constraints do not determine. */
  readonly varies?: boolean;
  /** The value that a conflicting dimension would have to have. */
  readonly forced?: number | 'as drawn';
  /** A member of a linkage or a truss, between two points that no segment joins. */
  readonly bar?: boolean;
  /** The length of a segment of a linkage. */
  readonly link?: boolean;
  /** It stands for so many like dimensions of a pattern. */
  readonly times?: number;
  /** It is one of the others in a pattern. */
  readonly repeats?: boolean;
}

export interface Glyph extends Remark {
  readonly type: 'glyph';
  /** Counts the constraints of one word, so that the two glyphs of each can be matched. Absent on the only one. */
  readonly ordinal?: number;
}

export type Note = DimensionNote | Glyph;

/** One step round a closed outline. */
export interface Edge {
  readonly name: string;
  readonly reversed: boolean;
}

/** A tinted area: closed outlines, of which the inner ones are holes, or a triangle of bars. */
export type Face = { readonly part?: number } & (
  { readonly loops: readonly (readonly Edge[])[] } | { readonly corners: readonly string[] }
);

/** All that there is to draw, from no viewpoint yet. Plain data, so that it can be sent to the preview. */
export interface Figure {
  readonly space: Space;
  readonly unit: LengthUnit;
  readonly status: Status;
  readonly entities: readonly DrawnEntity[];
  readonly notes: readonly Note[];
  readonly faces: readonly Face[];
  /** The names of each rigid part's points, or of its other entities where it has no points. None if it is trivial. */
  readonly parts: readonly (readonly string[])[];
}

/** Another position of the same sketch: the shapes of the entities that have moved. */
export type Pose = readonly (readonly [name: string, shape: Shape])[];

/** The largest part that holds all of these entities. */
export function sharedPart(entities: readonly DrawnEntity[]): number | undefined {
  return entities[0]?.parts.find((part) => entities.every((entity) => entity.parts.includes(part)));
}
