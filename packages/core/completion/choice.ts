import type { SparseRow } from '../algebra/float-echelon';
import type { Claim } from '../sketch/sketch';
import { type LayoutEntity, nameOf } from '../system/layout';
import type { Guide, Suggestion, Tidying } from './suggestion';

/** A constraint that could be added, with its rows of the Jacobian at the solution. */
export interface Choice {
  readonly claim: Claim;
  readonly rows: readonly SparseRow[];
  /** The entity that it holds. `motion` is what it stops that entity from doing. */
  readonly subject: LayoutEntity;
  readonly motion: Suggestion['motion'];
  /** It changes when the whole sketch is moved or turned. */
  readonly absolute: boolean;
  readonly shown?: boolean;
  readonly shareOfTurn?: number;
  /** What holds a guide that is declared for its sake alone. */
  readonly needs?: readonly DraftSuggestion[];
  /** What the drawing measures, if the constraint asks for something slightly different. */
  readonly now?: Pick<Tidying, 'from' | 'yields'>;
}

/** A suggestion before the engine has tried it, so it does not yet say how far it moves the drawing. */
export type DraftSuggestion = Omit<Suggestion, 'tidies'> &
  Pick<Choice, 'now'> & {
    /** A guide that it names, and that the figure does not have. */
    readonly guide?: Guide;
  };

/** `followers` are the entities that are placed from its subject, and so stop moving with it. */
export function draftOf(
  { claim, rows, subject, motion, now, shown, shareOfTurn, needs }: Choice,
  followers: readonly LayoutEntity[] = [],
): DraftSuggestion {
  const stops = [subject, ...followers].map(nameOf);
  return {
    claim,
    removes: rows.length,
    stops,
    motion,
    ...(now && { now }),
    ...(shown && { shown }),
    ...(shareOfTurn && { shareOfTurn }),
    ...(needs && { guide: needs[0].guide }),
  };
}

/** The settings for one attempt at a completion. */
export interface Strategy {
  /** An `upright` sketch is rigid, and cannot turn as a whole either. */
  readonly aim: 'rigid' | 'upright' | 'fixed';
  /** Picks the entity to start from, and breaks ties. 0 is the natural order. */
  readonly seed: number;
  /** Which of the relations that the drawing shows are taken: none, those that hold, or those that nearly hold too. */
  readonly relations: 'none' | 'exact' | 'rough';
  /**
   * How values are rounded. `fine` keeps about 11 digits, and `still` as few as move nothing visibly. `evident` also
   * snaps to a round number that is all but drawn, and `tidy` to any near one. With `none` the values are meant to
   * vary, so an angle of 90 stays an angle and does not become `perpendicular`.
   */
  readonly rounding: 'none' | 'fine' | 'still' | 'evident' | 'tidy';
  /** Which of a draughtsman's dimensions are taken first: those along x and y, or all. None if absent. */
  readonly drafted?: 'level' | 'all';
  /** Avoids constraints with a second solution: prefers coordinates where allowed, and keeps well clear of dead points. */
  readonly cautious?: boolean;
  /** The constraints are offered one at a time, so none may rely on another being added. */
  readonly oneAtATime?: boolean;
}
