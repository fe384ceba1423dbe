import { mix, awayFromZero } from '#basics/random';
import { isNondegenerate } from '../system/degeneracy';
import type { LayoutEntity } from '../system/layout';
import { columnScalesOf, holdingStill, roomOf } from '../system/scale';
import type { System } from '../system/system';
import { PROJECTING, SOLVED } from '../tolerances';
import type { Work } from '../work';
import { worstError } from './errors';
import { advanced, Jacobian } from './jacobian';
import { newton, straightShare } from './newton';

/**
 * A random move of each unknown, by up to a share of the way to its nearest neighbour. It is seeded by names, so other
 * edits do not change it.
 */
export function jitterOf(system: System, x: Float64Array, share: number, seed: number): Float64Array {
  const move = roomOf(system, x);
  for (const { offset, size, hash } of system.layout.entities) {
    for (let i = 0; i < size; i++) move[offset + i] *= share * awayFromZero(mix(mix(hash, i), seed));
  }
  for (let i = system.layout.size; i < move.length; i++) move[i] *= share * awayFromZero(mix(seed, i));
  return move;
}

/** A random move that the rows allow to first order. The Jacobian is left at `x`. */
export function allowedJitter(jacobian: Jacobian, x: Float64Array, share: number, seed: number): Float64Array {
  const jitter = jitterOf(jacobian.system, x, share, seed);
  return advanced(jitter, jacobian.linearise(x).factor(PROJECTING).step(jacobian.times(jitter)));
}

/** Another solution, a short way off in a random direction: one that is special only where the rows make it so. */
export function nearbySolution(
  system: System,
  x: Float64Array,
  rows: Uint8Array,
  seed: number,
  work: Work,
  held?: readonly LayoutEntity[],
): Float64Array {
  const jacobian = new Jacobian(system, rows, work, holdingStill(system, columnScalesOf(system, x), held));
  const move = allowedJitter(jacobian, x, 0.2, seed);
  for (const { offset, size } of held ?? []) move.fill(0, offset, offset + size);
  const allowed = Math.max(SOLVED, 2 * worstError(system, x, rows));
  const first = straightShare(jacobian, x, move, new Float64Array(system.rowCount))?.share ?? 0;
  for (let share = first; share > first / 100; share /= 4) {
    const next = newton(jacobian, advanced(x, move, share));
    if (worstError(system, next, rows) <= allowed && isNondegenerate(system, next, rows)) return next;
  }
  return x;
}
