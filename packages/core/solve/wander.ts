import { mix, sizable } from '#basics/random';
import { isProper } from '../system/degeneracy';
import { roomOf } from '../system/scale';
import type { System } from '../system/system';
import type { Work } from '../work';
import { advanced, Jacobian } from './jacobian';
import { follow, straightShare } from './newton';
import { SOLVED, worstError } from './tolerance';

/** A random move of each unknown by up to a share of its room. It goes by names, so other edits leave it alone. */
export function jitterOf(system: System, x: Float64Array, share: number, seed: number): Float64Array {
  const move = roomOf(system, x);
  for (const { offset, size, hash } of system.layout.bodies) {
    for (let i = 0; i < size; i++) move[offset + i] *= share * sizable(mix(mix(hash, i), seed));
  }
  for (let i = system.layout.size; i < move.length; i++) move[i] *= share * sizable(mix(seed, i));
  return move;
}

/** Another solution, a short way off in a random direction: one that is special only where the rows make it so. */
export function wander(system: System, x: Float64Array, rows: Uint8Array, seed: number, work: Work): Float64Array {
  const jacobian = new Jacobian(system, rows, work).linearise(x).factor(1e-9);
  const jitter = jitterOf(system, x, 0.2, seed);
  return travel(jacobian, x, advanced(jitter, jacobian.step(jacobian.times(jitter)))) ?? x;
}

/** Sets out from a solution, at which the Jacobian stands, along a move that its rows allow, and settles on them again. */
export function travel(jacobian: Jacobian, x: Float64Array, move: Float64Array): Float64Array | undefined {
  const { system, active } = jacobian;
  const allowed = Math.max(SOLVED, 2 * worstError(system, x, active));
  const first = straightShare(jacobian, x, move, new Float64Array(system.rowCount))?.share ?? 0;
  for (let share = first; share > first / 100; share /= 4) {
    const next = follow(jacobian, advanced(x, move, share));
    if (worstError(system, next, active) <= allowed && isProper(system, next, active)) return next;
  }
  return undefined;
}
