import type { Shape } from '../sketch/sketch';

/** The shape of every entity, by name, in the sketch's order. */
export type Solution = ReadonlyMap<string, Shape>;

/** Why a list of solutions is not known to be complete. */
export type Shortfall =
  /** There is no finite list: the sketch has so many internal freedoms, and these entities can move. */
  | { readonly type: 'flexible'; readonly freedoms: number; readonly loose: readonly string[] }
  /** The analysis has left lines out, and no figure is known that meets them too. */
  | { readonly type: 'unsolved' }
  /** There are more than `limit`. */
  | { readonly type: 'limit' }
  /** The caller's `stop` returned true. */
  | { readonly type: 'stopped' }
  /** The allowance of work for the whole search ran out. */
  | { readonly type: 'effort' }
  /** On some branch these entities are not held: they seem to have endlessly many places. */
  | { readonly type: 'continuum'; readonly entities: readonly string[] }
  /** The search could not exclude more places for these entities. */
  | { readonly type: 'undecided'; readonly entities: readonly string[] };

export interface Solutions {
  /** The nearest to the figure that the analysis shows comes first: that figure itself, if it is a solution. */
  readonly solutions: readonly Solution[];
  /** It is proved that there is no other. */
  readonly complete: boolean;
  /**
   * What says that there is no other. A `trace-test` is numerical: it is strong evidence that no isolated solution is
   * missing, but leaves `complete` false.
   */
  readonly evidence?: 'proof' | 'trace-test';
  /** Present just when `complete` is false. */
  readonly shortfall?: Shortfall;
}

export interface SearchProgress {
  readonly found: number;
  /** The share of the branches that has been searched, from 0 to 1. */
  readonly done: number;
  /** How many complex paths have been followed. In a hard block only this grows. */
  readonly paths: number;
}

export interface SolutionsOptions {
  /** The most solutions to list. 10,000 unless given. */
  readonly limit?: number;
  /** Gives up after about a tenth of a second's worth of work. Without it the search may take a minute or two. */
  readonly quick?: boolean;
  /** Goes on for a proof with all its allowance, even where a trace test finds no other solution. */
  readonly prove?: boolean;
  /** Called often. It may throw to cancel. */
  readonly checkpoint?: () => void;
  /** Called as often. When it returns true the search ends, and returns what it has found. */
  readonly stop?: () => boolean;
  /** Called as often. */
  readonly progress?: (progress: SearchProgress) => void;
}
