import type { Term } from '../sketch/sketch';
import { holds } from '../solve/errors';
import { meterConstraint } from '../system/meter';
import { isAbsolute } from '../system/constraint';
import { extentsOf } from '../system/scale';
import { System } from '../system/system';
import type { Windings } from '../system/turns';
import { DETERMINED, HOLDS } from '../tolerances';
import type { Work } from '../work';
import type { Freedoms, Reading } from './analysis';
import type { Settled } from './conclusion';

/**
 * The values of terms at the solution, and whether the constraints determine them. A term is determined if it keeps its
 * value at two random solutions nearby. Unlike a rank at the witness, that test also sees what special values
 * determine.
 */
export function readingsOf(
  terms: readonly Term[],
  settled: Settled,
  { dof, windings }: { dof: Freedoms; windings: Windings },
  work: Work,
): Omit<Reading, 'id'>[] {
  if (!terms.length) return [];
  const { system, x, blurred } = settled;
  const constraints = terms.map((term, i) => meterConstraint(term, i, system.layout, windings));
  const mayVary = constraints.map((constraint) => (isAbsolute(constraint) ? dof.total : dof.internal) > 0);
  const others = mayVary.includes(true)
    ? [2, 3].map((seed) => settled.nearby(seed, work)).filter((each) => each !== x)
    : [];
  // Each configuration has its own meters: lines in space may be parallel in one and not in the next.
  const [meters, ...moved] = [x, ...others].map((each) => new System(system.layout, constraints, each));
  const extents = extentsOf(meters, meters.start);
  return constraints.map((_, i) => {
    const rows = meters.rowsOf(i);
    const row = rows.pop()!;
    const gradient = new Float64Array(meters.forms[row].variables.length);
    const value = meters.gradient(row, meters.start, gradient, 0);
    const scale = Math.max(Math.hypot(...gradient) * extents[i], Math.abs(value), 1e-3 * meters.size);
    const turns = constraints[i].calls.some(({ entry }) => entry.upTo === 360);
    // Beside a dead point of high order, the other solutions are all a little off this one.
    const reference = blurred && moved.length > 1 ? moved[0].residual(row, moved[0].start) : value;
    const keeps = (other: System): boolean => {
      const change = Math.abs(other.residual(row, other.start) - reference);
      return (turns ? Math.min(change, Math.abs(360 - change)) : change) <= (blurred ? HOLDS : DETERMINED) * scale;
    };
    // The gap between lines that are not parallel has no one value.
    const defined = rows.every((implied) =>
      [meters, ...moved].every((each) => holds(each, implied, each.start, meters.size)),
    );
    return {
      value,
      determined: defined && Number.isFinite(value) && (!mayVary[i] || (moved.length > 0 && moved.every(keeps))),
    };
  });
}
