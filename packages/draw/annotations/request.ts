import type { Caption, Stroke } from '../scene/scene';
import type { LabelPlace } from '../scene/layout-context';

/** The room that a dimension or a glyph asks for. */
export interface LabelRequest {
  /** Smaller requests are served first. */
  readonly size: number;
  /** Lines that go with it wherever its labels stand. */
  readonly guides: readonly Stroke[];
  /** Its text and icons, for a callout when none of its places is free. */
  readonly content: () => Caption;
  /** For each of its labels, the places where that could stand. */
  readonly labels: readonly (() => readonly LabelPlace[])[];
}
