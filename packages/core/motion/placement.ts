import { SmallEchelon } from '../algebra/small-echelon';
import type { Body } from '../system/layout';
import type { Kinematics } from './kinematics';

/** Conditions on a twist, each a row of factors: that it moves nothing, and that the constraints allow it. */
export interface TwistConditions {
  readonly still: readonly (readonly number[])[];
  readonly allowed: readonly (readonly number[])[];
}

/** What is `fixed` allows only the twists that move nothing. */
export function twistConditionsOf(kinematics: Kinematics, fixed: boolean = false): TwistConditions {
  const { field, twistCount, layout, tangent } = kinematics;
  const still = new SmallEchelon(field, twistCount);
  for (const body of layout.bodies) {
    if (still.rank === twistCount) break;
    if (body.size > 1) for (const row of kinematics.twistRows(body)) still.add(row);
  }
  if (fixed) return { still: still.rows, allowed: still.rows };
  const allowed = new SmallEchelon(field, twistCount);
  const anchors = tangent.anchors();
  const ownerOf: Body[] = [];
  if (anchors.length) for (const body of layout.bodies) for (let i = 0; i < body.size; i++) ownerOf.push(body);
  for (const { columns, values } of anchors) {
    if (allowed.rank === twistCount) break;
    const row = new Array<number>(twistCount).fill(0);
    columns.forEach((column, k) => {
      if (!ownerOf[column]) return;
      const rates = kinematics.twistRates(ownerOf[column], column);
      for (let i = 0; i < twistCount; i++) row[i] = field.add(row[i], field.multiply(values[k], rates[i]));
    });
    allowed.add(row);
  }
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
