import type { Measure, Shape } from '../sketch/sketch';
import type { Study } from '../study';
import { DEGREE } from '../system/rule';
import { shapesOf } from '../system/shapes';
import type { Work } from '../work';
import type { Freedom } from './joint';
import { Mechanism, type Run } from './mechanism';

/** One freedom of a mechanism, run through its range. */
export interface Sweep {
  /** What is driven. */
  readonly measure: Measure;
  /** By ascending value, in the sketch's units. An angle counts on past 180 and below 0. */
  readonly frames: readonly { readonly value: number; readonly shapes: ReadonlyMap<string, Shape> }[];
  /** The frame that is the sketch as solved. */
  readonly start: number;
  /** The last frame leads back to the first, as with a crank. */
  readonly closed: boolean;
  /** For the low and the high end: the mechanism stops there. Otherwise only the sweep does. */
  readonly limits: readonly [boolean, boolean];
}

const ANGLE_STEP = 3 * DEGREE;
const COARSE_STEP = 20 * DEGREE;
/** Lengths are followed for the size of the sketch each way, in so many steps. */
const LENGTH_STEPS = 60;
/** For each way, in multiplications. */
const ALLOWANCE = 2e8;

/** Drives one measure of a reference while the others keep their values. */
export function sweepOf(study: Study, reference: readonly Freedom[], freedom: number, work: Work): Sweep {
  const mechanism = new Mechanism(study, reference, freedom, work);
  const { system, driven, isAngle } = mechanism;
  const step = isAngle ? ANGLE_STEP : system.size / LENGTH_STEPS;
  const [up, down]: Run[] = [1, -1].map(() => ({ states: [], end: 'open' }));
  work.within(ALLOWANCE, () => mechanism.proceed(up, step, LENGTH_STEPS));
  if (up.end !== 'closed') work.within(ALLOWANCE, () => mechanism.proceed(down, -step, LENGTH_STEPS));
  const states = [...down.states.reverse(), system.start, ...up.states];
  return {
    measure: reference[freedom].measure,
    frames: states.map((x) => ({ value: x[driven] / (isAngle ? DEGREE : 1), shapes: shapesOf(system.layout, x) })),
    start: down.states.length,
    closed: up.end === 'closed',
    limits: [down.end === 'limit', up.end === 'limit'],
  };
}

/** Whether the first measure of a reference is an angle that can go round and round. */
export function turnsFully(study: Study, reference: readonly Freedom[], work: Work): boolean {
  if (reference[0].yields !== 'angle') return false;
  const run: Run = { states: [], end: 'open' };
  new Mechanism(study, reference, 0, work).proceed(run, COARSE_STEP);
  return run.end === 'closed';
}
