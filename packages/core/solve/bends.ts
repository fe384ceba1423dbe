import { isNondegenerate } from '../system/degeneracy';
import { mobilityOfDrawing } from '../system/scale';
import type { System } from '../system/system';
import { MERGED, SOLVED } from '../tolerances';
import type { Work } from '../work';
import { keepsOrientation } from './form';
import { advanced, Jacobian, largestOf } from './jacobian';
import { descend } from './levenberg-marquardt';
import { newton } from './newton';
import type { Homotopy, PathPoint, TrackerSetup } from './tracker';
import { jitterOf } from './wander';

/** Least squares is near enough for Newton's method after so many steps. */
const DESCENT_STEPS = 40;

/**
 * The places just past a dead point, where a path has no tangent to start along: a linkage that is stretched straight can bend
 * either way. There are none if the values cannot move in this sense.
 */
export function* bendsFrom(
  system: System,
  { rows, walls = [], schedule }: TrackerSetup & { readonly schedule: Homotopy },
  from: PathPoint,
  sense: number,
  work: Work,
): Generator<PathPoint> {
  const jacobian = new Jacobian(system, rows, work, mobilityOfDrawing(system, rows));
  const shifts = (jacobian.shifts = new Float64Array(system.rowCount));
  const [jitter, t] = [jitterOf(system, from.x, 0.01, 0), from.t + sense * MERGED * schedule.scale];
  for (const side of [1, -1]) {
    const shaken = advanced(from.x, jitter, side);
    if (!schedule.set(t, shaken, shifts)) return;
    const x = newton(jacobian, descend(jacobian, shaken, false, DESCENT_STEPS));
    if (!(largestOf(jacobian.linearise(x).residuals) <= SOLVED * system.size)) return;
    const isInside = walls.every((row) => system.residual(row, x) >= 0);
    if (isInside && isNondegenerate(system, x, rows) && keepsOrientation(system, from.x, x)) yield { x, t };
  }
}
