import type { Study } from '../study';
import { leftOutOf } from './outcome';

/** About half a second. Completions of a healthy sketch of this size take a few hundredths of that each. */
const CHECKPOINTS = 1000;
const SMALL = 150;

class UsedUp extends Error {}

/**
 * A small sketch with constraints that cannot be met may be degenerate, and every completion of it then costs the
 * engine a search. This checkpoint ends that. Any other sketch gets the one that it came with.
 */
export function rationed({ sketch, analysis }: Study, checkpoint?: () => void): (() => void) | undefined {
  if (!leftOutOf(analysis).size || sketch.entities.length + sketch.constraints.length > SMALL) return checkpoint;
  let passed = 0;
  return () => {
    checkpoint?.();
    if (++passed > CHECKPOINTS) throw new UsedUp();
  };
}

/** Nothing if the ration runs out first. */
export function whileItLasts<T>(task: () => T): T | undefined {
  try {
    return task();
  } catch (error) {
    if (error instanceof UsedUp) return undefined;
    throw error;
  }
}
