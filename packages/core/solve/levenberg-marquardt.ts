import { extentsOf } from '../system/scale';
import { ROUNDING } from '../tolerances';
import { advanced, affordableSteps, type Jacobian, largestOf, sumOfSquares } from './jacobian';

const MOST_STEPS = 120;

/**
 * Levenberg-Marquardt: goes downhill to the nearest least sum of squares, whether that is a solution or not. With
 * `anySide` every unsigned measure takes whichever side it finds itself on. The Jacobian is left at the result.
 */
export function descend(
  jacobian: Jacobian,
  from: Float64Array,
  anySide: boolean = false,
  steps: number = MOST_STEPS,
): Float64Array {
  const { system, weights, active } = jacobian;
  const after = new Float64Array(system.rowCount);
  let x: Float64Array = from.slice();
  system.refresh(x, anySide);
  jacobian.linearise(x);
  const extents = extentsOf(system, x);
  system.forms.forEach(({ unit }, row) => {
    if (active[row] && unit !== 'other')
      weights[row] = unit === 'length' ? 1 : extents[system.constraintOfRow[row]] / 2;
    else if (weights[row] > 1e20) weights[row] = 1;
  });
  const mostSteps = affordableSteps(system, steps);
  let damping = 1e-2;
  for (let count = 0, slow = 0; ; count++) {
    system.refresh(x, anySide);
    const { residuals } = jacobian.linearise(x, true);
    const before = sumOfSquares(residuals);
    const settled = largestOf(residuals) <= ROUNDING * largestOf(x, system.variableCount);
    if (settled || slow >= 3 || count >= mostSteps || !Number.isFinite(before)) return x;
    for (;;) {
      const next = advanced(x, jacobian.factor(damping).step(residuals));
      const left = jacobian.residualsAt(next, after);
      if (left < before) {
        x = next;
        slow = left > 0.995 * before ? slow + 1 : 0;
        damping = Math.max(damping / (slow ? 30 : left < 0.2 * before ? 10 : 5), 1e-15);
        break;
      }
      damping = Math.max(damping * 8, 1e-9);
      if (damping > 1e4) return x;
    }
  }
}
