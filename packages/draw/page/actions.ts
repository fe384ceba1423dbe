// What the user does to a sketch with the mouse, as the page tells it to the server.
import type { Position, StatementId } from '#core';

/** The constraint that a snap will write, between the new thing and the entity `to`. The origin gives `fix`. */
export interface SnapConstraint {
  readonly word: 'on' | 'midpoint' | 'horizontal' | 'vertical' | 'tangent' | 'fix';
  readonly to?: string;
}

/** Where a click landed: on a `point` that is there already, or at a place for a new one. */
export interface Anchor {
  readonly at: Position;
  readonly point?: string;
  readonly ties: readonly SnapConstraint[];
}

/** The values that were typed, as text, by the name of their field. */
export type Typed = Readonly<Partial<Record<Field, string>>>;
export type Field = 'x' | 'y' | 'length' | 'angle' | 'width' | 'height' | 'diameter' | 'radius';

/** One use of a tool. `ties` are those of the curve itself. An arc runs counter-clockwise. */
export type ToolUse = { readonly typed: Typed; readonly ties: readonly SnapConstraint[] } & (
  | { readonly tool: 'point'; readonly at: Anchor }
  | { readonly tool: 'line' | 'rectangle' | 'centred' | 'slot'; readonly from: Anchor; readonly to: Anchor }
  | { readonly tool: 'circle'; readonly centre: Anchor; readonly radius: number }
  | { readonly tool: 'arc'; readonly from: Anchor; readonly to: Anchor; readonly centre: Anchor }
  | { readonly tool: 'fillet'; readonly at: string }
);

/** A constraint, a dimension or a copy that fits the selection. */
export interface Offer {
  readonly word: string;
  readonly kind: 'relation' | 'dimension' | 'copy';
  /** The line that it would write, without any value. */
  readonly text: string;
  /** What its field starts with, if it asks for a value. */
  readonly value?: string;
}

/** What would come of an offer. */
export interface Forecast {
  /** `doubtful`: it would flip the figure, end at a dead point, or could not be decided. */
  readonly verdict: 'new' | 'redundant' | 'conflict' | 'doubtful';
  /** Names and code in it stand between backticks. */
  readonly message: string;
  readonly because: readonly StatementId[];
}

/** How far a dimension's value can be scrubbed. An end that is missing was not found. */
export interface ScrubRange {
  readonly value: number;
  readonly from?: number;
  readonly to?: number;
  readonly isAngle: boolean;
  /** The range in words. */
  readonly text: string;
}
