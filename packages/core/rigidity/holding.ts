import { SmallEchelon } from '../algebra/small-echelon';
import { Jacobian } from '../solve/jacobian';
import { isPoint } from '../system/layout';
import type { System } from '../system/system';
import { anchorsOf } from '../witness/numeric';
import { Work } from '../work';
import { twistKinematics } from './kinematics';
import type { Mobility } from './mobility';
import { twistConditionsOf } from './placement';

const MOST_CANDIDATES = 200;

/**
 * Unknowns to hold fixed, so that the figure cannot move as a whole but keeps its internal freedoms. They are taken
 * from the largest rigid part where possible, so that it stands still while the rest moves.
 */
export function heldUnknowns(
  system: System,
  rows: Uint8Array,
  { dof, parts }: Pick<Mobility, 'dof' | 'parts'>,
): number[] {
  const { layout, start } = system;
  if (!dof.placement) return [];
  const anchors = anchorsOf(new Jacobian(system, rows, new Work()).linearise(start));
  const kinematics = twistKinematics(layout, start, anchors, 1e-6);
  const stopped = new SmallEchelon(kinematics.field, kinematics.twistCount);
  for (const row of twistConditionsOf(kinematics).allowed) stopped.add(row);

  const held: number[] = [];
  const largest = (parts[0] ?? []).map((name) => layout.entity(name));
  for (const entities of [
    largest.filter(isPoint),
    layout.entities.filter(isPoint),
    layout.entities.filter(({ size }) => size > 1),
  ]) {
    const candidates = entities.slice(0, MOST_CANDIDATES).flatMap((entity) =>
      Array.from({ length: entity.size }, (_, i) => ({
        unknown: entity.offset + i,
        rates: kinematics.twistRates(entity, entity.offset + i),
      })),
    );
    while (held.length < dof.placement && candidates.length) {
      // The first point is held whole; after that, whichever coordinate has the most leverage.
      const leverage = candidates.map(
        ({ rates }, i) => Math.hypot(...stopped.reduced(rates)) * (i < layout.space ? 100 : 1),
      );
      const { unknown, rates } = candidates[leverage.indexOf(Math.max(...leverage))];
      if (stopped.add(rates) !== 'new') break;
      held.push(unknown);
    }
  }
  return held;
}
