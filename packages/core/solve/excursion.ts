// How far a term can go while a figure moves along its freedoms.
import { isPoint } from '../system/layout';
import type { Meter } from '../system/meter';
import type { System } from '../system/system';
import { ESCAPED, HOLDS, ON_PATH } from '../tolerances';
import type { Work } from '../work';
import { advanced, largestOf, sumOfSquares } from './jacobian';
import { climbing, type Path, pathOf, walking } from './steering';
import { type TrackerSetup, type Halt, type PathPoint, Tracker } from './tracker';
import { jitterOf } from './wander';

/** A solved figure that is free to move. It stands at its system's `start`. */
export interface Linkage extends TrackerSetup {
  readonly system: System;
  /** How many of its freedoms are not held. */
  readonly freedoms: number;
}

/** The least or the greatest value. It is infinite if there is none. */
export interface Extreme {
  readonly value: number;
  readonly x: Float64Array;
  /** Why the value goes no further. */
  readonly halt: Halt;
}

export interface Walk extends Path {
  /** The last place is the first again. */
  readonly closed: boolean;
}

/** A step is this share of the figure, so that no extreme is stepped over. */
const STRIDE = 0.04;
/** With several freedoms, so many walks of so many steps look for a better place to climb from. */
const SCOUTS = 3;
const SCOUT_STEPS = 100;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Moves a solved figure along its freedoms, to walk through a motion or to find the extremes of a measure. */
export class Excursion {
  readonly tracker: Tracker;
  private readonly start: PathPoint;
  /** The unknowns that show how far the figure is from its start. Those of a free line can change while the line stays. */
  private readonly trackedUnknowns: number[];

  constructor(
    private readonly linkage: Linkage,
    work: Work,
  ) {
    const { system } = linkage;
    const { entities } = system.layout;
    this.tracker = new Tracker(system, linkage, work);
    this.start = { x: system.start, t: 0 };
    const hasPoints = entities.some((entity) => isPoint(entity) && linkage.mobility?.[entity.offset] !== 0);
    this.trackedUnknowns = entities.flatMap(({ offset, size, type }) =>
      type.unknowns === 'flat' && hasPoints ? [] : Array.from({ length: size }, (_, i) => offset + i),
    );
  }

  /** A move that the rows allow: up a gradient if they allow any of that, and else at random. */
  headingFor(gradient: Float64Array | undefined, seed: number = 0): Float64Array {
    const { system, mobility } = this.linkage;
    const jacobian = this.tracker.factorAt(this.start);
    const allowed = (wish: Float64Array): Float64Array => {
      const held = wish.map((value, i) => (mobility?.[i] === 0 ? 0 : value));
      return advanced(held, jacobian.step(jacobian.times(held)));
    };
    const up = gradient && allowed(gradient);
    if (up && largestOf(up) > 1e-4 * largestOf(gradient)) return up;
    const [jitter, random] = [jitterOf(system, system.start, 1, seed), new Float64Array(system.variableCount)];
    for (const i of this.trackedUnknowns) random[i] = jitter[i];
    return allowed(random);
  }

  /** Goes on from the start until the figure stops, comes back, or `isOver`. */
  walk(
    heading: Float64Array,
    longest: (place: PathPoint, move: Float64Array) => number,
    isOver?: (places: PathPoint[]) => boolean,
  ): Walk {
    const { start, tracker } = this;
    // The place of a contact along a closed curve counts on, and so does not come back with the figure.
    const ahead = (x: Float64Array): number =>
      this.trackedUnknowns.reduce((sum, i) => sum + heading[i] * (x[i] - start.x[i]), 0);
    let closed = false;
    const steering = walking(heading, (place, { move }) => longest(place, move));
    const path = pathOf(start, tracker.follow(start, steering), (places) => {
      const [before, now] = places.slice(-2);
      const returns = ahead(before.x) < 0 && ahead(now.x) >= 0;
      closed = returns && this.wayOf(tracker.locate(before, now, ahead).x) < 100 * HOLDS * this.linkage.system.size;
      if (closed) places[places.length - 1] = { ...now, x: tracker.locate(before, now, ahead).x };
      return closed || (isOver?.(places) ?? false);
    });
    return { ...path, closed };
  }

  /** The least and the greatest value. With one freedom they are those of the whole motion, unless a walk gave up. */
  extremesOf(meter: Meter): { least: Extreme; greatest: Extreme; exhaustive: boolean } {
    const walks = this.scout(meter);
    const [least, greatest] = [-1, 1].map((sense) => {
      const better = (a: Extreme, b: Extreme): Extreme => (sense * b.value > sense * a.value ? b : a);
      const here: Extreme = { value: meter.read(meter.system.start), x: this.start.x, halt: { type: 'turning' } };
      const peaks = walks.map((walk) => this.peakOf(walk, meter, sense));
      if (this.linkage.freedoms <= 1) return peaks.reduce(better, peaks[0] ?? here);
      return [here, ...peaks].map((peak) => this.climbedFrom(peak, meter, sense)).reduce(better);
    });
    const exhaustive = this.linkage.freedoms <= 1 && walks.every(({ halt }) => halt.type !== 'gave-up');
    return { least, greatest, exhaustive };
  }

  /** A way to a place where a term is no longer below zero, if one is found. */
  wayUpTo(meter: Meter): Float64Array[] | undefined {
    if (!this.linkage.freedoms) return undefined;
    const entering = ({ places }: Path): Float64Array[] | undefined => {
      const states = meter.along(places.map(({ x }) => x));
      const last = states.findIndex((state) => meter.read(state) >= 0);
      if (last < 1) return undefined;
      const met = this.tracker.locate(places[last - 1], places[last], (x) =>
        meter.read(meter.stateAt(x, states[last])),
      );
      return [...places.slice(0, last), this.tracker.between(met, met, 0)].map(({ x }) => x);
    };
    const isIn = (places: PathPoint[]): boolean => meter.read(meter.along(places.map(({ x }) => x)).at(-1)!) >= 0;
    const direct = entering(this.climb(this.start, meter, 1, isIn));
    const ways = direct ? [direct] : this.scout(meter).map(entering);
    return ways.filter((way) => way !== undefined).sort((a, b) => a.length - b.length)[0];
  }

  private scout(meter: Meter): Walk[] {
    const { system, freedoms } = this.linkage;
    const longest = ({ x }: PathPoint): number => Math.max(STRIDE * system.size, (this.wayOf(x) - system.size) / 3);
    const isOver = (places: PathPoint[]): boolean =>
      this.hasEscaped(places.at(-1)!.x) || (freedoms > 1 && places.length > SCOUT_STEPS);
    return Array.from({ length: freedoms > 1 ? SCOUTS : freedoms }).flatMap((_, seed) => {
      const heading = this.headingFor(seed ? undefined : meter.gradientAt(system.start, system.variableCount), seed);
      const forth = this.walk(heading, longest, isOver);
      return forth.closed
        ? [forth]
        : [
            forth,
            this.walk(
              heading.map((value) => -value),
              longest,
              isOver,
            ),
          ];
    });
  }

  private peakOf(walk: Walk, meter: Meter, sense: number): Extreme {
    const { places } = walk;
    const states = meter.along(places.map(({ x }) => x));
    const heights = states.map((state) => sense * meter.read(state));
    const last = places.length - 1;
    const [low, high] = [Math.min(...heights), Math.max(...heights)];
    const windsOn = walk.closed && Math.abs(heights[last] - heights[0]) > 1e-2 * (high - low) && high - low > HOLDS;
    if (windsOn) return { value: sense * Infinity, x: places[0].x, halt: { type: 'escaped' } };
    let best = this.endOf(walk, heights, sense);
    for (let i = 0; i < last; i++) {
      const isTop = (k: number): boolean =>
        heights[k] >= Math.max(heights[k - 1] ?? -Infinity, heights[k + 1] ?? -Infinity);
      if (!(isTop(i) || isTop(i + 1)) || Math.max(heights[i], heights[i + 1]) < high - 0.05 * (high - low)) continue;
      const at = (share: number): Extreme => {
        const { x } = this.tracker.between(places[i], places[i + 1], share);
        return { value: meter.read(meter.stateAt(x, states[i])), x, halt: { type: 'turning' } };
      };
      const top = at(goldenSection((share) => sense * at(share).value));
      if (sense * (top.value - best.value) > ON_PATH * Math.abs(high)) best = top;
    }
    return best;
  }

  /** The value at the end of a path. If the path runs off to infinity, it is infinite unless it has levelled off. */
  private endOf({ places, halt }: Path, heights: readonly number[], sense: number): Extreme {
    const { x } = places.at(-1)!;
    if (halt.type !== 'escaped' && !this.hasEscaped(x)) return { value: sense * heights.at(-1)!, x, halt };
    const nearer = places.findLastIndex((place) => this.wayOf(place.x) < this.wayOf(x) / 30);
    const [early, late] = [Math.abs(heights[nearer] - heights[0]), heights.at(-1)! - heights[nearer]];
    return { value: sense * (late > 0.1 * early ? Infinity : heights.at(-1)!), x, halt: { type: 'escaped' } };
  }

  private climbedFrom(from: Extreme, meter: Meter, sense: number): Extreme {
    if (!Number.isFinite(from.value) || this.hasEscaped(from.x)) return from;
    const path = this.climb({ x: from.x, t: 0 }, meter, sense, (places) => this.hasEscaped(places.at(-1)!.x));
    const readings = meter.along(path.places.map(({ x }) => x)).map((state) => meter.read(state));
    const heights = readings.map((reading) => sense * (from.value + reading - readings[0]));
    // A value that keeps growing while the figure stays near is an angle that winds on, and so has no bound.
    if (path.halt.type === 'gave-up' && heights.at(-1)! - heights[0] > 720) return { ...from, value: sense * Infinity };
    return this.endOf(path, heights, sense);
  }

  private climb(from: PathPoint, meter: Meter, sense: number, isOver: (places: PathPoint[]) => boolean): Path {
    const { variableCount, size } = this.linkage.system;
    const gradientAt = (x: Float64Array): Float64Array =>
      meter.gradientAt(x, variableCount).map((value) => sense * value);
    const negligible = 100 * ON_PATH * size * Math.sqrt(sumOfSquares(gradientAt(from.x)));
    return pathOf(from, this.tracker.follow(from, climbing(gradientAt, negligible)), isOver);
  }

  private hasEscaped(x: Float64Array): boolean {
    return this.wayOf(x) > 0.3 * ESCAPED * this.linkage.system.size;
  }

  /** How far the figure is from its start. */
  private wayOf(x: Float64Array): number {
    return this.trackedUnknowns.reduce((most, i) => Math.max(most, Math.abs(x[i] - this.start.x[i])), 0);
  }
}

/** Where between 0 and 1 a function with one top is greatest. The top may be a corner. */
function goldenSection(heightAt: (share: number) => number): number {
  let [low, high] = [0, 1];
  let [left, right] = [heightAt(1 - GOLDEN), heightAt(GOLDEN)];
  while (high - low > 1e-6) {
    if (left > right) {
      high = low + GOLDEN * (high - low);
      [left, right] = [heightAt(high - GOLDEN * (high - low)), left];
    } else {
      low = high - GOLDEN * (high - low);
      [left, right] = [right, heightAt(low + GOLDEN * (high - low))];
    }
  }
  return (low + high) / 2;
}
