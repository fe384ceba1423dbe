import type { SparseRow } from '../algebra/float-echelon';
import type { Claim } from '../sketch/sketch';
import { type Body, nameOf } from '../system/layout';
import type { Suggestion, Tidying } from './suggestion';

/** A constraint that could be added, with what it does at the solution. */
export interface Choice {
  readonly claim: Claim;
  readonly rows: readonly SparseRow[];
  /** The entity that it holds, and what that no longer does. */
  readonly subject: Body;
  readonly motion: Suggestion['motion'];
  /** It changes when the whole sketch is moved or turned. */
  readonly absolute: boolean;
  readonly shown?: boolean;
  readonly shareOfTurn?: number;
  /** What is measured now, if that is not what it asks for. */
  readonly now?: Pick<Tidying, 'from' | 'yields'>;
}

/** A suggestion of which it is not yet known what it moves. */
export type Draft = Omit<Suggestion, 'tidies'> & Pick<Choice, 'now'>;

/** `followers` stop along with its subject. */
export function draftOf(
  { claim, rows, subject, motion, now, shown, shareOfTurn }: Choice,
  followers: readonly Body[] = [],
): Draft {
  const stops = [subject, ...followers].map(nameOf);
  return {
    claim,
    removes: rows.length,
    stops,
    motion,
    ...(now && { now }),
    ...(shown && { shown }),
    ...(shareOfTurn && { shareOfTurn }),
  };
}

/** How a completion goes about it. */
export interface Style {
  /** An `upright` sketch is rigid, and cannot turn as a whole either. */
  readonly aim: 'rigid' | 'upright' | 'fixed';
  /** Picks the base, and the order among equals. */
  readonly seed: number;
  /** Which of the relations that the drawing shows are taken: none, those that hold, or those that nearly hold too. */
  readonly relations: 'none' | 'exact' | 'rough';
  /**
   * How values are rounded: hardly, as far as moves nothing, to a round number that is all but drawn, or to any near one.
   * With `none` they are meant to vary, so a measure stays a measure even where it is an incidence.
   */
  readonly rounding: 'none' | 'fine' | 'still' | 'evident' | 'tidy';
  /** Which dimensions of a drawing are tried before the sequence is followed: none, those along x and y, or all. */
  readonly drafted?: 'level' | 'all';
  /** Shuns second solutions: it prefers coordinates where they may be used, and keeps well clear of dead points. */
  readonly cautious?: boolean;
  /** Each constraint must make sense without the others. */
  readonly singly?: boolean;
}
