import type { SparseRow } from '../algebra/float-echelon';
import type { Claim } from '../sketch/sketch';
import type { Body } from '../system/layout';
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
  /** What is measured now, if that is not what it asks for. */
  readonly now?: Pick<Tidying, 'from' | 'yields'>;
}

/** How a completion goes about it. */
export interface Style {
  readonly aim: 'rigid' | 'fixed';
  /** Picks the base, and the order among equals. */
  readonly seed: number;
  /** Which of the relations that the drawing shows are taken: none, those that hold, or those that nearly hold too. */
  readonly relations: 'none' | 'exact' | 'rough';
  /** How values are rounded: hardly, as far as moves nothing, to a round number that is all but drawn, or to any near one. */
  readonly rounding: 'fine' | 'still' | 'evident' | 'tidy';
  /** Prefers coordinates, which have no sides and no second solution, if the aim is `fixed`. Otherwise it shuns them. */
  readonly cautious?: boolean;
}
