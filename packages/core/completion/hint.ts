import type { Claim, Measure } from '../sketch/sketch';
import { measure, relation } from '../system/claims';
import type { Body } from '../system/layout';
import { DEGREE } from '../system/rule';
import type { Pattern, Suggestion } from './suggestion';

/** How far off a rough drawing may be: a level line and a square corner in radians, a gap or a size as a share. */
export const SLACK = { level: 5 * DEGREE, square: 3 * DEGREE, gap: 0.01 } as const;

/** What is needed to test a hint against the drawing, and to describe it. */
export interface Bearing {
  /** The entity that it would hold. `motion` is what it would stop that entity from doing. */
  readonly subject: Body;
  readonly motion: Suggestion['motion'];
  /** The length against which its error counts. */
  readonly extent: number;
  /** How far off it may be drawn and still be meant: in radians, or as a share of the extent. */
  readonly slack: number;
  readonly pattern?: Pattern;
  readonly shareOfTurn?: number;
}

/** A relation that the drawing may show. */
export interface Hint extends Bearing {
  readonly claim: Claim;
  readonly bodies: readonly Body[];
  /** Its two equations one by one, for when one of them is implied. */
  readonly halves?: () => Hint[];
  /** Set on a copy that is tried ahead of its turn: the original hint. */
  readonly whole?: Hint;
}

export type Gauged = readonly [word: string, ...bodies: Body[]];

export function moving(subject: Body, extent: number, pattern?: Pattern): Bearing {
  return { subject, motion: 'moving', extent, slack: SLACK.gap, pattern };
}

export function hint(word: string, bodies: readonly Body[], bearing: Bearing): Hint {
  return { ...bearing, claim: relation(word, bodies), bodies };
}

/** Two measures are equal. */
export function tie(left: Gauged, right: Gauged, bearing: Bearing): Hint {
  const measured = ([word, ...bodies]: Gauged): Measure => measure(word, bodies);
  const bodies = [left, right].flatMap(([, ...each]) => each);
  return { ...bearing, claim: { type: 'equation', left: measured(left), right: measured(right) }, bodies };
}

/** P and Q have the same x, for axis 0, or the same y. */
export function inLine(axis: number, P: Body, Q: Body, bearing: Bearing): Hint {
  return hint(axis ? 'horizontal' : 'vertical', [P, Q], bearing);
}

/** M is halfway between P and Q. `level` says in which coordinates the three agree. */
export function halfway(M: Body, [P, Q]: readonly Body[], level: readonly boolean[], bearing: Bearing): Hint {
  const halves = (): Hint[] =>
    ['dx', 'dy'].map((word, axis) =>
      level[axis] ? inLine(axis, M, bearing.subject === M ? P : Q, bearing) : tie([word, P, M], [word, M, Q], bearing),
    );
  return { ...hint('midpoint', [M, P, Q], bearing), halves };
}
