import type { Claim } from '../sketch/sketch';

/** A constraint worth adding. Its value is measured from the solved sketch. */
export interface Suggestion {
  readonly claim: Claim;
  /** How many freedoms it removes. */
  readonly removes: number;
  /** The entities whose motion it stops, the most affected first. */
  readonly stops: readonly string[];
  /** Present when it tidies the drawing: what is measured now, and the point that moves farthest. */
  readonly tidies?: { readonly from: number; readonly moves: string; readonly by: number };
}

export interface Completion {
  readonly suggestions: readonly Suggestion[];
  /** The freedoms that should have gone, but for which no constraint was found. */
  readonly left: number;
}

export interface CompletionOptions {
  readonly aim: 'rigid' | 'fixed';
  /** Allow suggestions that move the drawing a little. */
  readonly tidy?: boolean;
}
