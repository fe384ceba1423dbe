import type { Anchor, ToolUse, Field, SnapConstraint, Typed } from '../page/actions';
import { advance, bearing, distance, minus, polar, sample, withinTurn, type Vector } from '../vector';
import type { Snapper } from './snap';

/** How far a tool has come. */
export interface ToolState {
  /** The clicks so far. */
  readonly anchors: readonly Anchor[];
  readonly pointer: Vector;
  readonly typed: Typed;
  readonly snapper: Snapper;
}

/** What a click would do now. */
export interface ToolPreview {
  /** Where it would land, unless there is nothing to click. */
  readonly anchor?: Anchor & { readonly guides?: readonly Vector[] };
  /** What it would finish. */
  readonly drawn?: ToolUse;
  /** The lines to show meanwhile. */
  readonly outlines?: readonly (readonly Vector[])[];
  /** The snaps of the curve, beside those of the anchor. */
  readonly ties?: readonly SnapConstraint[];
  /** The values that can be typed, as the pointer has them. */
  readonly values?: Readonly<Partial<Record<Field, number>>>;
}

/** Nothing for a formula: the pointer then draws it, and the solver gives it its size. */
export function typedNumber({ typed }: ToolState, field: Field): number | undefined {
  const value = typed[field] ? Number(typed[field]) : NaN;
  const isSigned = field === 'x' || field === 'y' || field === 'angle';
  return Number.isFinite(value) && (isSigned || value > 0) ? value : undefined;
}

/** Counter-clockwise, and all the way round if the ends are one. */
export function arcThrough(centre: Vector, from: Vector, to = from): Vector[] {
  const start = bearing(minus(from, centre));
  const sweep = withinTurn(bearing(minus(to, centre)) - start) || 2 * Math.PI;
  return sample(72, (share) => advance(centre, polar(start + share * sweep), distance(centre, from)));
}
