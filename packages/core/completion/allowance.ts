import type { Study } from '../study';
import { leftOutOf } from './rehearsal';

/** About a fifth of a second. Each completion of a healthy sketch of this size takes less than a tenth of that. */
const CHECKPOINTS = 300;
const SMALL = 150;

class UsedUp extends Error {}

/**
 * A checkpoint that throws after a fixed amount of work, for a small sketch with unmet constraints. Such a sketch may
 * be degenerate, and each completion tried then costs the engine a long search. Other sketches keep their checkpoint.
 */
export function limitedCheckpoint({ sketch, analysis }: Study, checkpoint?: () => void): (() => void) | undefined {
  if (!leftOutOf(analysis).size || sketch.entities.length + sketch.constraints.length > SMALL) return checkpoint;
  let passed = 0;
  return () => {
    checkpoint?.();
    if (++passed > CHECKPOINTS) throw new UsedUp();
  };
}

/** Runs a task. Nothing if the checkpoint above ends it. */
export function withinLimit<T>(task: () => T): T | undefined {
  try {
    return task();
  } catch (error) {
    if (error instanceof UsedUp) return undefined;
    throw error;
  }
}
