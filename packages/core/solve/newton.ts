import { extentsOf } from '../system/scale';
import { advanced, affordableSteps, type Jacobian, largestOf, sumOfSquares } from './jacobian';
import { ROUNDING } from './tolerance';

const MOST_STEPS = 300;
/** A step is cut until no row strays from its tangent by more than this share of its extent, or this many radians. */
const BEND = 0.05;

export interface Steering {
  /** Factors for a step, when the shortest move is not the one that is wanted. */
  factor(jacobian: Jacobian, x: Float64Array): void;
  /** The largest share of a move that may be taken. */
  share(x: Float64Array, move: Float64Array): number;
}

/**
 * Newton's method in steps short enough for the equations to stay nearly straight. That carries every value evenly from
 * its size at `from` to its target, so the figure deforms and does not flip. Returns the state at which it stops: the
 * caller checks whether that is a solution.
 */
export function follow(jacobian: Jacobian, from: Float64Array, steering?: Steering): Float64Array {
  const { system } = jacobian;
  const after = new Float64Array(system.rowCount);
  // A large figure has softer ways to bend, and more damping would hold those back.
  const mostDamping = 1e-8 * Math.min(1, (1000 / system.rowCount) ** 2);
  const history: number[] = [];
  let x: Float64Array = from.slice();
  for (let count = 0; count < affordableSteps(system, MOST_STEPS); count++) {
    system.refresh(x, false);
    const { residuals } = jacobian.linearise(x);
    const noise = ROUNDING * largestOf(x, system.variableCount);
    const error = largestOf(residuals);
    const before = sumOfSquares(residuals);
    if (error <= noise || error === Infinity || before > 0.98 * (history.at(-8) ?? Infinity)) break;
    history.push(before);

    const size = system.layout.sizeOf(x);
    if (steering) steering.factor(jacobian, x);
    // Near a dead point the damping has to fall with the error, or it would stall the last digits.
    else jacobian.factor(Math.min(mostDamping, Math.max(1e-15, (1e-3 * error) / size)));
    const move = jacobian.step(residuals);
    const taken = straightShare(jacobian, x, move, after, steering?.share(x, move) ?? 1);
    if (!taken) break;
    let left = sumOfSquares(after);
    if (left > 0.5 * before && error < 1e-9 * size) return left < before ? taken.state : x;
    x = taken.state;

    // Close to the solution the factorisation at hand is as good as a new one.
    for (let last = before; taken.share === 1 && left < 0.02 * last;) {
      if (largestOf(after) <= noise) return x;
      const next = advanced(x, jacobian.step(after));
      last = left;
      left = jacobian.residualsAt(next, after);
      if (left < last) x = next;
    }
  }
  return x;
}

/** Takes as much of a move as keeps the rows nearly straight, and leaves the weighted residuals there in `after`. */
export function straightShare(
  jacobian: Jacobian,
  x: Float64Array,
  move: Float64Array,
  after: Float64Array,
  most: number = 1,
): { state: Float64Array; share: number } | undefined {
  const { system, residuals, weights, active } = jacobian;
  const extents = extentsOf(system, x);
  const change = jacobian.times(move);
  for (let share = most; share > 1e-5;) {
    const state = advanced(x, move, share);
    let bend = Number.isFinite(jacobian.residualsAt(state, after)) ? 0 : 16;
    for (let row = 0; row < after.length; row++) {
      if (!active[row]) continue;
      const allowed = BEND * (system.forms[row].unit === 'angle' ? weights[row] : extents[system.ruleOfRow[row]]);
      const strayed = Math.abs(after[row] - residuals[row] - share * change[row]) / allowed;
      if (strayed > bend) bend = strayed;
    }
    if (bend <= 1) return { state, share };
    share *= Math.max(0.1, Math.min(0.7, 0.9 / Math.sqrt(bend)));
  }
  return undefined;
}
