import { SmallEchelon } from '../algebra/small-echelon';
import type { Kinematics } from './kinematics';

/** Conditions on a twist, each a row of factors: that it moves nothing, and that the constraints allow it. */
export interface TwistConditions {
  readonly still: readonly (readonly number[])[];
  readonly allowed: readonly (readonly number[])[];
}

/** With `fixed` the system has no freedoms, so the only twists that it allows are those that move nothing. */
export function twistConditionsOf(kinematics: Kinematics, fixed: boolean = false): TwistConditions {
  const { field, twistCount, layout, tangent } = kinematics;
  const still = new SmallEchelon(field, twistCount);
  for (const entity of layout.entities) {
    if (still.rank === twistCount) break;
    if (entity.size > 1) for (const row of kinematics.twistRows(entity)) still.add(row);
  }
  if (fixed) return { still: still.rows, allowed: still.rows };
  const allowed = new SmallEchelon(field, twistCount);
  for (const row of tangent.anchors())
    if (allowed.add(kinematics.ratesOfRow(row)) === 'new' && allowed.rank === twistCount) break;
  return { still: still.rows, allowed: allowed.rows };
}

/**
 * The freedoms of placement: the twists that the constraints allow, less those that move nothing. This is the degree of
 * rigidity of Jermann, Neveu and Trombettoni (2003), which is not always 3 or 6.
 */
export function placementOf({ field, twistCount }: Kinematics, conditions: readonly TwistConditions[]): number {
  const [still, allowed] = (['still', 'allowed'] as const).map((kind) => {
    const echelon = new SmallEchelon(field, twistCount);
    for (const each of conditions) for (const row of each[kind]) if (echelon.rank < twistCount) echelon.add(row);
    return echelon.rank;
  });
  return Math.max(0, still - allowed);
}
