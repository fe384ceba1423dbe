import { extentsOf } from '../system/scale';
import type { System } from '../system/system';
import { BEND, ROUNDING } from '../tolerances';
import { advanced, affordableSteps, type Jacobian, largestOf, sumOfSquares } from './jacobian';

/** At a dead point each step only halves the error, so many may be needed. */
const MOST_STEPS = 60;

/** A factor for the damping. A large system has smaller singular values, which the usual damping would swamp. */
export const dampingScaleOf = ({ rowCount }: System): number => Math.min(1, (1000 / rowCount) ** 2);

/**
 * Newton's method, in steps short enough for the equations to stay nearly straight. Returns the state at which it stops
 * gaining: the caller checks whether that is a solution.
 */
export function newton(jacobian: Jacobian, from: Float64Array): Float64Array {
  const { system } = jacobian;
  const after = new Float64Array(system.rowCount);
  const mostDamping = 1e-8 * dampingScaleOf(system);
  const history: number[] = [];
  let x: Float64Array = from.slice();
  for (let count = 0; count < MOST_STEPS; count++) {
    system.refresh(x, false);
    const { residuals } = jacobian.linearise(x);
    const noise = ROUNDING * largestOf(x, system.variableCount);
    const error = largestOf(residuals);
    const before = sumOfSquares(residuals);
    if (error <= noise || error === Infinity || before > 0.98 * (history.at(-4) ?? Infinity)) break;
    // Where factorisations are dear, only brisk progress is worth more of them.
    if (count >= affordableSteps(system, MOST_STEPS) && before > 0.1 * history.at(-1)!) break;
    history.push(before);

    const size = system.layout.sizeOf(x);
    // Near a dead point the damping has to fall with the error, or it would stall the last digits.
    jacobian.factor(Math.min(mostDamping, Math.max(1e-15, (1e-3 * error) / size)));
    const move = jacobian.step(residuals);
    const taken = straightShare(jacobian, x, move, after);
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
): { state: Float64Array; share: number } | undefined {
  const { system, residuals } = jacobian;
  const extents = extentsOf(system, x);
  const change = jacobian.times(move);
  const strayed = new Float64Array(after.length);
  for (let share = 1; share > 1e-5;) {
    const state = advanced(x, move, share);
    jacobian.residualsAt(state, after);
    for (let row = 0; row < after.length; row++) strayed[row] = after[row] - residuals[row] - share * change[row];
    const bend = bendOf(jacobian, strayed, extents);
    if (bend <= 1) return { state, share };
    share *= shorteningFor(bend);
  }
  return undefined;
}

/** How far weighted residuals have strayed from their linear prediction, as a share of what one step may. */
export function bendOf({ system, weights, active }: Jacobian, strayed: Float64Array, extents: Float64Array): number {
  let bend = 0;
  for (let row = 0; row < strayed.length; row++) {
    if (!active[row]) continue;
    const { unit } = system.forms[row];
    const extent = extents[system.constraintOfRow[row]];
    const allowed = BEND * (unit === 'angle' ? weights[row] : unit === 'length' ? weights[row] * extent : extent);
    const share = Math.abs(strayed[row]) / allowed;
    if (!(share <= bend)) bend = Number.isNaN(share) ? Infinity : share;
  }
  return bend;
}

export const shorteningFor = (bend: number): number => Math.max(0.1, Math.min(0.7, 0.9 / Math.sqrt(bend)));
