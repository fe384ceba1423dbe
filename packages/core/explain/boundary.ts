import { FloatEchelon } from '../algebra/float-echelon';
import type { Claim, Measure } from '../sketch/sketch';
import { Jacobian } from '../solve/jacobian';
import { dimension, measure } from '../system/claims';
import { type LayoutEntity, isPoint, type Layout, nameOf } from '../system/layout';
import { constraintOf, termConstraint } from '../system/constraint';
import { System } from '../system/system';
import { Work } from '../work';

/** Each entity is tied to the first few, which is enough unless those are in a special position. */
const ANCHORS = 5;
const NEGLIGIBLE = 1e-6;

function measuresAt(entity: LayoutEntity, before: readonly LayoutEntity[]): Measure[] {
  if (entity.size === 1) return [measure('radius', [entity])];
  const others = before.filter(({ size }) => size !== 1).slice(0, ANCHORS);
  const corners = isPoint(entity) ? others.filter(isPoint) : [];
  return [
    ...others.filter((other) => !isPoint(other) && !isPoint(entity)).map((other) => measure('angle', [other, entity])),
    ...others
      .filter((other) => !other.points.includes(entity) && !entity.points.includes(other))
      .map((other) => measure('distance', [other, entity])),
    // Distances do not hold a point that is in line with two others.
    ...corners.slice(1).map((other) => measure('angle', [corners[0], other, entity])),
  ];
}

/**
 * Independent constraints that hold some points, lines, planes and radii together as they are at `x`: all their measures,
 * less each that the earlier ones decide (Michelucci et al. 2010, section 3.2).
 */
export function boundaryClaims(entities: readonly LayoutEntity[], whole: Layout, x: Float64Array): Claim[] {
  const layout = whole.restrictedTo(entities.map(nameOf));
  const positions = layout.gather(whole, x);
  const measures = entities.flatMap((entity, i) => measuresAt(entity, entities.slice(0, i)));
  const meters = new System(
    layout,
    measures.map((each, i) => termConstraint(each, i, layout)),
    positions,
  );
  const claims = measures.map((left, i): Claim => {
    const value = meters.residual(meters.firstRow[i + 1] - 1, meters.start);
    const [special, unit] = left.word === 'angle' ? [90 * Math.round(value / 90), 90] : [0, meters.size];
    return dimension(left, Math.abs(value - special) < NEGLIGIBLE * unit ? special : value);
  });
  const system = new System(
    layout,
    claims.map((claim, i) => constraintOf(claim, i, layout)),
    positions,
  );
  const jacobian = new Jacobian(system, system.allRows(), new Work()).linearise(system.start);
  const echelon = new FloatEchelon(system.fill.placeOf);
  return claims.filter((_, i) => {
    const rows = system.rowsOf(i);
    if (rows.some((row) => Math.abs(jacobian.residuals[row]) > NEGLIGIBLE * system.size)) return false;
    return rows.filter((row) => echelon.keepIfClear(jacobian.rowAt(row), NEGLIGIBLE)).length > 0;
  });
}
