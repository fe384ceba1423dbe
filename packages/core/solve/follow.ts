import { movesValues, mobilityOfDrawing } from '../system/scale';
import { shrinkageOf } from '../system/degeneracy';
import { MERGED } from '../tolerances';
import { isAbsolute } from '../system/constraint';
import type { System } from '../system/system';
import type { Work } from '../work';
import { bendsFrom } from './bends';
import { descend } from './levenberg-marquardt';
import { isSolution } from './errors';
import { keepsOrientation } from './form';
import { advanced, Jacobian } from './jacobian';
import { newton } from './newton';
import { driving, type Path, pathOf } from './steering';
import { type Halt, type PathPoint, type Homotopy, Tracker } from './tracker';
import { jitterOf } from './wander';

/** The drawn figure, with the values as written. */
export interface Arrival {
  readonly type: 'arrived';
  readonly x: Float64Array;
  /** The states on the way, from the drawing on. Absent if the figure hardly changed. */
  readonly path?: readonly Float64Array[];
  /** The index of the first of them that meets the incidences. */
  readonly tidied?: number;
}

/** The drawn figure goes no further than this. */
export interface Halted {
  readonly type: 'stopped';
  readonly halt: Halt;
  readonly tracker: Tracker;
  /** The nearest that least squares comes to a solution. */
  readonly miss?: Float64Array;
  /** False if it stopped while only the incidences were being met. */
  readonly movesValues: boolean;
  /** The work that the path took. */
  readonly cost: number;
  /** The last place is the stop. */
  readonly places: readonly PathPoint[];
}

/** A linear homotopy: the rows' residuals go from those in a state, at t = 0, to zero, at t = 1. */
function linearHomotopy(system: System, from: Float64Array, rows: Uint8Array): Homotopy {
  const residuals = Float64Array.from(rows, (moves, row) => (moves ? system.residual(row, from) : 0));
  return {
    scale: 1,
    set(t, _, shifts) {
      for (let row = 0; row < shifts.length; row++) shifts[row] = (1 - t) * residuals[row];
      return true;
    },
  };
}

export function trackerFor(system: System, rows: Uint8Array, schedule: Homotopy, work: Work): Tracker {
  const { variableCount, layout, constraints } = system;
  const freedoms = variableCount - layout.gauge - rows.reduce((count, each) => count + each, 0);
  // A figure that can only move as a whole keeps its shape anyway.
  const keepsShape = freedoms > (constraints.some(isAbsolute) ? 0 : 3);
  // The tracker scales the directions of free lines itself, so factors below 1 are dropped here.
  const mobility = mobilityOfDrawing(system, rows)?.map((each) => Math.max(1, each));
  return new Tracker(system, { rows, schedule, keepsShape, mobility }, work);
}

/** Newton's method without a path. Nothing unless its solution is plainly on the same branch. */
export function solveNearby(
  system: System,
  rows: Uint8Array,
  from: Float64Array,
  work: Work,
): Float64Array | undefined {
  const x = newton(new Jacobian(system, rows, work, mobilityOfDrawing(system, rows)), from);
  return isSolution(system, x, rows) && keepsOrientation(system, from, x) ? x : undefined;
}

/**
 * Follows a figure from its drawing to its values. The incidences are met first, and then hold while the dimensions move,
 * so that a rough drawing does not blur what the values do.
 */
export function followDrawing(system: System, rows: Uint8Array, work: Work): Arrival | Halted {
  const x = solveNearby(system, rows, system.start, work);
  if (x) return { type: 'arrived', x };
  return movesValues(system, rows) ? trackDrawing(system, rows, work) : trackFrom(undefined, system, rows, work);
}

const incidencesAmong = (system: System, rows: Uint8Array): Uint8Array =>
  system.rowsWhere((row) => rows[row] === 1 && system.isIncidence(row));

/** The same without trying Newton's method on the values, so that there is a path. */
export function trackDrawing(system: System, rows: Uint8Array, work: Work): Arrival | Halted {
  return trackFrom(solveNearby(system, incidencesAmong(system, rows), system.start, work), system, rows, work);
}

/** `near` is the drawing with its incidences met, if Newton's method could do that. */
function trackFrom(near: Float64Array | undefined, system: System, rows: Uint8Array, work: Work): Arrival | Halted {
  const { start } = system;
  const tidy: Arrival | Halted = near
    ? { type: 'arrived', x: near, path: [start, near] }
    : tracked(system, incidencesAmong(system, rows), start, work);
  const end = tidy.type === 'arrived' && movesValues(system, rows) ? tracked(system, rows, tidy.x, work) : tidy;
  if (tidy.type === 'arrived' && end.type === 'arrived') {
    const path = [...tidy.path!, ...(end === tidy ? [] : end.path!.slice(1))];
    return { type: 'arrived', x: end.x, path, tidied: tidy.path!.length - 1 };
  }
  // Least squares may succeed where the path halted: values that move together can pass through a range without
  // solutions.
  const x = descend(
    new Jacobian(system, rows, work, mobilityOfDrawing(system, rows)),
    advanced(start, jitterOf(system, start, 0.01, 0)),
  );
  const solved = isSolution(system, x, rows) && keepsOrientation(system, start, x);
  return solved ? { type: 'arrived', x, path: [start, x], tidied: 0 } : { ...(end as Halted), miss: x };
}

function tracked(system: System, rows: Uint8Array, from: Float64Array, work: Work): Arrival | Halted {
  const [schedule, first] = [linearHomotopy(system, from, rows), { x: from, t: 0 }];
  const [tracker, before] = [trackerFor(system, rows, schedule, work), work.spent];
  const pathFrom = (place: PathPoint): Path => pathOf(place, tracker.follow(place, driving(schedule, place.t, 1)));
  let { places, halt } = pathFrom(first);
  // A drawing at a dead point shows neither bend, so the one that gets farther is taken.
  for (const bent of places.length === 1 ? bendsFrom(system, { rows, schedule }, first, 1, work) : []) {
    const onward = pathFrom(bent);
    if (onward.places.at(-1)!.t > places.at(-1)!.t) [places, halt] = [[first, ...onward.places], onward.halt];
    if (halt.type === 'arrived') break;
  }
  const last = places.at(-1)!;
  // If the solution is a dead point, the path turns back just short of it, and Newton's method does the rest.
  const polished = last.t > 0.99 ? solveNearby(system, rows, last.x, work) : undefined;
  // `isSolution` distrusts a figure that has grown very large, but one that a path has arrived at is real.
  const x = polished ?? (halt.type === 'arrived' && shrinkageOf(system, last.x) > MERGED ? last.x : undefined);
  if (x) return { type: 'arrived', x, path: [...places.map((place) => place.x), x] };
  return { type: 'stopped', halt, tracker, movesValues: movesValues(system, rows), cost: work.spent - before, places };
}
