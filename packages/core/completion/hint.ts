import type { Claim, Measure } from '../sketch/sketch';
import { measure, relation } from '../system/claims';
import type { LayoutEntity } from '../system/layout';
import { DEGREE } from '../system/constraint';
import type { Pattern, Suggestion } from './suggestion';

/** How far off a rough drawing may be: a level line and a square corner in radians, a gap or a size as a share. */
export const SLACK = { level: 5 * DEGREE, square: 3 * DEGREE, gap: 0.01 } as const;

/** What is needed to test a hint against the drawing, and to describe it. */
export interface HintTraits {
  /** The entity that it would hold. `motion` is what it would stop that entity from doing. */
  readonly subject: LayoutEntity;
  readonly motion: Suggestion['motion'];
  /** The length against which its error counts. */
  readonly extent: number;
  /** How far off it may be drawn and still be meant: in radians, or as a share of the extent. */
  readonly slack: number;
  readonly pattern?: Pattern;
  readonly shareOfTurn?: number;
}

/** A relation that the drawing may show. */
export interface Hint extends HintTraits {
  readonly claim: Claim;
  readonly entities: readonly LayoutEntity[];
  /** Its two equations one by one, for when one of them is implied. */
  readonly halves?: () => Hint[];
  /** Set on a copy that is tried ahead of its turn: the original hint. */
  readonly whole?: Hint;
}

export type MeasureCall = readonly [word: string, ...entities: LayoutEntity[]];

export function moving(subject: LayoutEntity, extent: number, pattern?: Pattern): HintTraits {
  return { subject, motion: 'moving', extent, slack: SLACK.gap, pattern };
}

export function hint(word: string, entities: readonly LayoutEntity[], bearing: HintTraits): Hint {
  return { ...bearing, claim: relation(word, entities), entities };
}

/** Two measures are equal. */
export function equalMeasures(left: MeasureCall, right: MeasureCall, bearing: HintTraits): Hint {
  const measured = ([word, ...entities]: MeasureCall): Measure => measure(word, entities);
  const entities = [left, right].flatMap(([, ...each]) => each);
  return { ...bearing, claim: { type: 'equation', left: measured(left), right: measured(right) }, entities };
}

/** P and Q have the same x, for axis 0, or the same y. */
export function inLine(axis: number, P: LayoutEntity, Q: LayoutEntity, bearing: HintTraits): Hint {
  return hint(axis ? 'horizontal' : 'vertical', [P, Q], bearing);
}

/** M is halfway between P and Q. `level` says in which coordinates the three agree. */
export function halfway(
  M: LayoutEntity,
  [P, Q]: readonly LayoutEntity[],
  level: readonly boolean[],
  bearing: HintTraits,
): Hint {
  const halves = (): Hint[] =>
    ['dx', 'dy'].map((word, axis) =>
      level[axis]
        ? inLine(axis, M, bearing.subject === M ? P : Q, bearing)
        : equalMeasures([word, P, M], [word, M, Q], bearing),
    );
  return { ...hint('midpoint', [M, P, Q], bearing), halves };
}
