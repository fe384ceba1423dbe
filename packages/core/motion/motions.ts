import { FloatEchelon } from '../algebra/float-echelon';
import type { StudyOptions } from '../engine';
import type { Position } from '../sketch/sketch';
import { type Study, workingsOf } from '../study';
import { lengthOf, positionAt, scaled } from '../system/coordinates';
import { isPoint } from '../system/layout';
import { BLURRED, NumericRank, SHARP } from '../witness/numeric';
import { Work } from '../work';
import { heldUnknowns } from './holding';

/** The velocity of each point that moves. The fastest has speed 1. */
export type Motion = ReadonlyMap<string, Position>;

const MOST_MOTIONS = 8;
const ALLOWANCE = 3e8;

/** Independent ways in which a flexible sketch can set out from its solution, with its largest part held still. */
export function motions(study: Study, { checkpoint }: StudyOptions = {}): Motion[] {
  const { internal } = study.analysis.dof;
  if (!internal) return [];
  const { system, basis, blurred } = workingsOf(study).whole;
  const { layout, start } = system;
  const work = new Work(checkpoint);
  const options = blurred ? { tolerance: BLURRED, findDead: true } : { tolerance: SHARP };
  const echelon = work.within(ALLOWANCE, () => new NumericRank(system, start, basis, options, work).echelon);
  if (!echelon) return [];
  for (const unknown of heldUnknowns(study))
    echelon.keepIfClear({ columns: [unknown], values: [1] }, options.tolerance);

  const points = layout.bodies.filter(isPoint);
  const distinct = new FloatEchelon(system.fill.placeOf);
  const found: Motion[] = [];
  for (const free of echelon.freeColumns().slice(0, 16 * MOST_MOTIONS)) {
    if (found.length === Math.min(internal, MOST_MOTIONS)) break;
    const velocity = echelon.kernelVectorWith((column) => Number(column === free));
    const velocities = points.map(({ offset }) => positionAt(velocity, offset, layout.space));
    const fastest = velocities.reduce((most, each) => Math.max(most, lengthOf(each)), 0);
    const columns = points.flatMap(({ offset, size }) => Array.from({ length: size }, (_, i) => offset + i));
    if (fastest < 1e-6 || !distinct.keepIfClear({ columns, values: scaled(velocities.flat(), 1 / fastest) }, 1e-6))
      continue;
    const moving = points.map(({ entity }, i): [string, Position] => [entity.name, scaled(velocities[i], 1 / fastest)]);
    found.push(new Map(moving.filter(([, each]) => lengthOf(each) > 1e-4)));
  }
  return found;
}
