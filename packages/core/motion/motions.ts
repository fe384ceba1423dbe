import { norm, times } from '#basics/vector';
import { FloatEchelon } from '../algebra/float-echelon';
import type { StudyOptions } from '../engine';
import { heldUnknowns } from '../rigidity/holding';
import type { Position } from '../sketch/sketch';
import { type Study, workingsOf } from '../study';
import { positionAt } from '../system/coordinates';
import { isPoint } from '../system/layout';
import { SHARP } from '../tolerances';
import { deflate, looseRank } from '../witness/deflation';
import { NumericRank } from '../witness/numeric';
import { Work } from '../work';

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
  const rank = work.within(ALLOWANCE, () =>
    blurred
      ? deflate(looseRank(system, start, basis, work), work).rank
      : new NumericRank(system, start, basis, { tolerance: SHARP }, work),
  );
  if (!rank) return [];
  const { echelon, options } = rank;
  for (const unknown of heldUnknowns(system, basis, study.analysis))
    echelon.keepIfClear({ columns: [unknown], values: [1] }, options.tolerance);

  const points = layout.entities.filter(isPoint);
  const distinct = new FloatEchelon(system.fill.placeOf);
  const found: Motion[] = [];
  for (const free of echelon.freeColumns().slice(0, 16 * MOST_MOTIONS)) {
    if (found.length === Math.min(internal, MOST_MOTIONS)) break;
    const velocity = rank.inUnknowns(echelon.kernelVectorWith((column) => Number(column === free)));
    const velocities = points.map(({ offset }) => positionAt(velocity, offset, layout.space));
    const fastest = velocities.reduce((most, each) => Math.max(most, norm(each)), 0);
    const columns = points.flatMap(({ offset, size }) => Array.from({ length: size }, (_, i) => offset + i));
    const values = velocities.flatMap((each) => times(each, 1 / fastest));
    if (fastest < 1e-6 || !distinct.keepIfClear({ columns, values }, 1e-6)) continue;
    const moving = points.map(({ declared }, i): [string, Position] => [
      declared.name,
      times(velocities[i], 1 / fastest),
    ]);
    found.push(new Map(moving.filter(([, each]) => norm(each) > 1e-4)));
  }
  return found;
}
