// Node ends a process that outgrows its memory, with no word of why. This gives up a little earlier, and says so.
import { totalmem } from 'node:os';
import { getHeapStatistics } from 'node:v8';

class OutOfMemory extends Error {
  readonly code = 'too-large';

  constructor(bytes: number) {
    const limit = `${Math.round(bytes / 2 ** 20)} MB`;
    super(`This sketch is too large: working on it needs more than the ${limit} of memory that gcs may use here.`);
  }
}

/** Goes by the code, since an error from another thread has lost its class. */
export function isOutOfMemory(error: unknown): error is Error {
  return (error as OutOfMemory | undefined)?.code === 'too-large';
}

/** The share of memory at which to give up. The rest is for the work up to the next checkpoint, and for the report. */
const SHARE = 0.75;

/** The part of V8's limit that only new objects may use. */
const YOUNG_GENERATION = 48 * 2 ** 20;

/** Reading the heap's statistics can cost more than the work between two checkpoints, so it is done only this often. */
const MS_BETWEEN_CHECKS = 5;

let nextCheck = 0;
let machine: number | undefined;

/** A checkpoint for long work. */
export function checkMemory(): void {
  if (performance.now() < nextCheck) return;
  nextCheck = performance.now() + MS_BETWEEN_CHECKS;
  const { used_heap_size: used, heap_size_limit: limit, external_memory: arrays } = getHeapStatistics();
  const heap = limit - YOUNG_GENERATION;
  if (used > SHARE * heap) throw new OutOfMemory(heap);
  machine ??= Math.min(totalmem(), process.constrainedMemory() || Infinity);
  if (used + arrays > SHARE * machine) throw new OutOfMemory(machine);
}
