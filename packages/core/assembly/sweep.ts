import { heldUnknowns } from '../rigidity/holding';
import type { Measure, Shape } from '../sketch/sketch';
import { measuresOf } from '../sketch/terms';
import { Excursion, type Walk } from '../solve/excursion';
import { dotProduct, largestOf } from '../solve/jacobian';
import type { PathPoint } from '../solve/tracker';
import { type Study, workingsOf } from '../study';
import { Meter, meterConstraint } from '../system/meter';
import { DEGREE, dimensionConstraint, termConstraint } from '../system/constraint';
import { shapesOf } from '../system/shapes';
import { System } from '../system/system';
import type { Work } from '../work';
import type { Freedom } from './joint';

export interface SweepFrame {
  readonly value: number;
  readonly shapes: ReadonlyMap<string, Shape>;
  /** The value of each of the sketch's measurements. */
  readonly readings: readonly number[];
}

/** One freedom of a mechanism, run through its whole motion: also past where the driven value turns back. */
export interface Sweep {
  /** What is driven. */
  readonly measure: Measure;
  readonly yields: Freedom['yields'];
  /** In the order of the motion, with the value in the sketch's units. An angle counts on past 180 and below 0. */
  readonly frames: readonly SweepFrame[];
  /** The frame that is the sketch as solved. From there the value sets out upwards. */
  readonly start: number;
  /** The last frame leads back to the first. */
  readonly closed: boolean;
  /** For the first and the last frame: whether the mechanism can go no further, or the sweep was merely cut off. */
  readonly limits: readonly [boolean, boolean];
}

/** From frame to frame the driven value changes by at most so many degrees, or this share of the sketch's size. */
const ANGLE_STEP = 3;
const LENGTH_STEP = 1 / 60;
/** And no point moves by more than this share. */
const LONGEST_MOVE = 1 / 25;
/** For each way, in multiplications. */
const ALLOWANCE = 4e8;

/** A sketch with all measures of its reference held but one. */
class Mechanism {
  readonly system: System;
  private readonly excursion: Excursion;
  private readonly meter: Meter;
  private readonly freedom: Freedom;

  constructor(study: Study, reference: readonly Freedom[], driven: number, work: Work) {
    const { system: solved, basis, stops } = workingsOf(study).whole;
    const { layout, constraints } = solved;
    const held = reference
      .filter((_, i) => i !== driven)
      .map(({ measure, yields, value }, i) =>
        dimensionConstraint(measure, yields === 'angle' ? value * DEGREE : value, constraints.length + i, layout),
      );
    const system = (this.system = new System(
      layout,
      [...constraints, ...held, ...stops],
      solved.start,
      solved.typical,
    ));
    const rows = system.rowsWhere((row) =>
      row < basis.length ? basis[row] === 1 : system.constraintOfRow[row] < constraints.length + held.length,
    );
    const walls = stops.map((_, i) => system.firstRow[constraints.length + held.length + i + 1] - 1);
    const mobility = new Float64Array(system.variableCount).fill(1);
    for (const unknown of heldUnknowns(solved, basis, study.analysis)) mobility[unknown] = 0;
    this.excursion = new Excursion({ system, rows, walls, mobility, freedoms: 1 }, work);
    this.freedom = reference[driven];
    this.meter = new Meter(layout, { ...termConstraint(this.freedom.measure, 0, layout), reads: true }, system.start);
  }

  /**
   * Runs in one sense, in steps that are `coarseness` times the usual. A length ends once it has changed by the
   * sketch's size.
   */
  run(sense: number, coarseness: number, seen: PathPoint[] = []): Walk {
    const { system, meter, excursion } = this;
    const isAngle = this.freedom.yields === 'angle';
    const step = coarseness * (isAngle ? ANGLE_STEP : LENGTH_STEP * system.size);
    const gradientAt = (x: Float64Array): Float64Array => meter.gradientAt(x, system.variableCount);
    const longest = ({ x }: PathPoint, move: Float64Array): number =>
      Math.min(
        step / Math.abs(dotProduct(gradientAt(x), move)),
        (coarseness * LONGEST_MOVE * system.size) / largestOf(move),
      );
    const isOver = (places: PathPoint[]): boolean => {
      seen.push(places.at(-1)!);
      return !isAngle && Math.abs(meter.read(meter.stateAt(places.at(-1)!.x)) - this.freedom.value) > system.size;
    };
    return excursion.walk(
      excursion.headingFor(gradientAt(system.start)).map((value) => sense * value),
      longest,
      isOver,
    );
  }

  /** The driven value along a run. It keeps the side that it has at the start, and so counts on through zero. */
  valuesAlong(places: readonly PathPoint[]): number[] {
    const { meter, freedom } = this;
    let last = freedom.value;
    return places.map(({ x }) => {
      const state = meter.system.start.slice();
      state.set(x.subarray(0, this.system.layout.size));
      const value = meter.read(state);
      return (last = freedom.yields === 'angle' ? value + 360 * Math.round((last - value) / 360) : value);
    });
  }
}

export function sweepOf(study: Study, reference: readonly Freedom[], freedom: number, work: Work): Sweep {
  const mechanism = new Mechanism(study, reference, freedom, work);
  const { layout, start } = mechanism.system;
  const runOf = (sense: number): Walk => {
    const places = [{ x: start, t: 0 }];
    return (
      work.within(ALLOWANCE, () => mechanism.run(sense, 1, places)) ?? {
        places,
        halt: { type: 'gave-up' },
        closed: false,
      }
    );
  };
  const meters = study.sketch.measurements.map(({ term }) => {
    const { windings } = workingsOf(study).componentOf(measuresOf(term)[0].args[0])!;
    return new Meter(layout, meterConstraint(term, 0, layout, windings), start);
  });
  const framesOf = ({ places }: Walk): SweepFrame[] => {
    const path = places.map(({ x }) => x);
    const columns = meters.map((meter) => meter.along(path).map((state) => meter.read(state)));
    return mechanism
      .valuesAlong(places)
      .map((value, i) => ({ value, shapes: shapesOf(layout, path[i]), readings: columns.map((column) => column[i]) }));
  };
  const stops = ({ halt }: Walk): boolean => ['wall', 'stuck', 'turning'].includes(halt.type);
  const { measure, yields } = reference[freedom];
  const forth = runOf(1);
  if (forth.closed)
    return { measure, yields, frames: framesOf(forth).slice(0, -1), start: 0, closed: true, limits: [false, false] };
  const back = runOf(-1);
  const frames = [...framesOf(back).slice(1).reverse(), ...framesOf(forth)];
  return { measure, yields, frames, start: back.places.length - 1, closed: false, limits: [stops(back), stops(forth)] };
}

/** Whether the first measure of a reference is an angle that can go round and round. */
export function turnsFully(study: Study, reference: readonly Freedom[], work: Work): boolean {
  if (reference[0].yields !== 'angle') return false;
  const mechanism = new Mechanism(study, reference, 0, work);
  const { places, closed } = mechanism.run(1, 7);
  return closed && Math.abs(mechanism.valuesAlong(places).at(-1)! - reference[0].value) > 180;
}
