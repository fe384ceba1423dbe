// How far a value can go before the figure flips or fails, and how far a measurement goes as the figure moves.
import type { Turnover } from '../analysis/analysis';
import { turnoverOf } from '../analysis/statements';
import type { StudyOptions } from '../engine';
import { cutEdgesOf, lengthsOf } from '../sketch/cuts';
import type { Position, StatementId, Term } from '../sketch/sketch';
import { measuresOf } from '../sketch/terms';
import { bendsFrom } from '../solve/bends';
import { Excursion, type Extreme } from '../solve/excursion';
import { type FlipEvent, flipEventsAlong, featuresOf } from '../solve/form';
import { driving, pathOf } from '../solve/steering';
import { type Halt, type PathPoint, Tracker } from '../solve/tracker';
import { type Study, type Workings, workingsOf } from '../study';
import { clearanceOf } from '../system/degeneracy';
import { endPointsOf, isPoint, nameOf } from '../system/layout';
import { Meter, meterConstraint } from '../system/meter';
import { farthestMoved, shapeOf } from '../system/shapes';
import type { System } from '../system/system';
import { ESCAPED, HOLDS, MERGED, ON_PATH } from '../tolerances';
import { Work } from '../work';
import { type Variation, type VariedSystem, variedSystemOf } from './variation';

/** What happens at an end of a range. */
export type Cause =
  /** There is no end; none was found before the work ran out; the value is only approached, ever farther away. */
  | { readonly type: 'endless' | 'gave-up' | 'far-away' }
  /** Past it there is no solution; a line that depends on this one would conflict; the text has no meaning. */
  | { readonly type: 'dead-point' | 'conflict' | 'no-value' }
  | { readonly type: 'flip'; readonly turnover: Exclude<Turnover, { type: 'jump' }> }
  | { readonly type: 'vanishes'; readonly entity: string }
  | { readonly type: 'stop'; readonly id: StatementId }
  /** A measurement turns back. The point is the one that has moved farthest to get there. */
  | { readonly type: 'extreme'; readonly where?: { readonly point: string; readonly at: Position } };

export interface RangeEnd {
  /** Absent if there is none, or none was found. */
  readonly value?: number;
  readonly cause: Cause;
}

export interface Range {
  readonly from: RangeEnd;
  readonly to: RangeEnd;
  /** False if the ends are the farthest that were found, and the true ones may lie beyond. */
  readonly exhaustive: boolean;
}

/** For each end, and for all the ranges of a sketch together. */
const ALLOWANCE = 3e8;
const WHOLE_ALLOWANCE = 1e10;
/** An angle that has made so many turns without the figure coming back is given up. */
const MOST_TURNS = 12;
/** A flip is looked for among so many of the last places. */
const WINDOW = 16;
const MOST_NUDGES = 3;

const ENDLESS: RangeEnd = { cause: { type: 'endless' } };
const GAVE_UP: RangeEnd = { cause: { type: 'gave-up' } };

/** Works out the ranges of one sketch, when they are asked for. */
export class Ranges {
  private readonly workings: Workings;
  private readonly work: Work;

  constructor(study: Study, { checkpoint }: StudyOptions = {}) {
    this.workings = workingsOf(study);
    this.work = new Work(checkpoint);
  }

  /** With all other values as they are. Nothing if the value cannot be followed at all. */
  ofValue(variation: Variation): Range | undefined {
    if (this.work.spent > WHOLE_ALLOWANCE) return { from: GAVE_UP, to: GAVE_UP, exhaustive: false };
    const varied = variedSystemOf(this.workings, variation);
    if (!varied) return undefined;
    if (varied === 'unused') return { from: ENDLESS, to: ENDLESS, exhaustive: true };
    const [from, to] = [-1, 1].map(
      (sense) => this.work.within(ALLOWANCE, () => this.endOf(varied, variation, sense)) ?? GAVE_UP,
    );
    return { from, to, exhaustive: from !== GAVE_UP && to !== GAVE_UP };
  }

  /** Over the motion that can be reached from the solution. */
  ofTerm(term: Term): Range {
    const component = this.workings.componentOf(measuresOf(term)[0].args[0])!;
    const { layout, windings } = component;
    const constraint = meterConstraint(term, 0, layout, windings);
    const linkage = component.linkageFor(constraint);
    const { system } = linkage;
    const allowance = this.work.spent > WHOLE_ALLOWANCE ? 0 : 2 * ALLOWANCE;
    const found = this.work.within(allowance, () =>
      new Excursion(linkage, this.work).extremesOf(new Meter(layout, constraint, system.start)),
    );
    if (!found) return { from: GAVE_UP, to: GAVE_UP, exhaustive: false };
    const endAt = ({ value, x, halt }: Extreme): RangeEnd => {
      if (!Number.isFinite(value)) return ENDLESS;
      if (halt.type === 'wall')
        return { value, cause: { type: 'stop', id: this.workings.idOf(component, system.constraintAt(halt.row)) } };
      if (halt.type === 'escaped') return { value, cause: { type: 'far-away' } };
      return (
        vanishingAt(system, [{ x, t: value }]) ?? {
          value,
          cause: { type: 'extreme', where: farthestMoved(layout, system.start, x) },
        }
      );
    };
    return { from: endAt(found.least), to: endAt(found.greatest), exhaustive: found.exhaustive };
  }

  private endOf(varied: VariedSystem, { value }: Variation, sense: number): RangeEnd {
    const { system, schedule, isAngle } = varied;
    const tracker = new Tracker(system, varied, this.work);
    const features = featuresOf(system);
    const rests = this.restsIn(system);
    const crossingsAt = (places: readonly PathPoint[]): (FlipEvent & { isRest?: boolean })[] => {
      const path = places.slice(-WINDOW).map(({ x }) => x);
      const usedUp = rests(path.at(-2) ?? path[0]).filter(({ gauge }) => gauge(path.at(-1)!) < 0);
      return [
        ...flipEventsAlong(system, features, path),
        ...usedUp.map((rest) => ({ ...rest, step: path.length - 2, isRest: true })),
      ];
    };
    let from: PathPoint = { x: system.start, t: value };
    /** The figure after each whole turn. */
    const laps = [system.start];
    for (let nudges = 0; laps.length <= MOST_TURNS;) {
      const far =
        value + sense * (isAngle ? 360 * laps.length : (ESCAPED / 100) * Math.max(schedule.scale, system.size));
      const { places, halt } = pathOf(
        from,
        tracker.follow(from, driving(schedule, from.t, far)),
        (seen) => crossingsAt(seen).length > 0,
      );
      const recent = places.slice(-WINDOW);
      const [flip] = crossingsAt(places)
        .map(({ step, gauge, ...crossing }) => ({
          ...crossing,
          before: recent[step],
          place: tracker.locate(recent[step], recent[step + 1], gauge),
        }))
        .sort((a, b) => Math.round((1e6 * sense * (a.place.t - b.place.t)) / schedule.scale));
      if (flip) {
        const stop = this.stopBetween(flip.before, flip.place, varied, tracker, sense);
        if (stop) return stop;
        const turnover = turnoverOf(flip.feature, system.layout, flip.isRest ? undefined : flip.place.x);
        return { value: flip.place.t, cause: { type: 'flip', turnover } };
      }

      from = places.at(-1)!;
      if (halt.type === 'arrived' && isAngle && !goesOnAlike(varied, [...laps, from.x])) laps.push(from.x);
      // A figure with freedoms to spare drifts as it goes round, and in the end far away.
      else if (halt.type === 'arrived' || (halt.type === 'escaped' && laps.length > 1)) return ENDLESS;
      else {
        const vanishing = vanishingAt(system, places);
        const mayGoOn =
          !vanishing && halt.type !== 'wall' && (varied.keepsShape || places.length === 1) && nudges++ < MOST_NUDGES;
        const [nudged] = mayGoOn ? bendsFrom(system, varied, from, sense, this.work) : [];
        if (!nudged) return vanishing ?? this.endAt(halt, varied, places, value);
        from = nudged;
      }
    }
    return GAVE_UP;
  }

  /** One step can go through a stop and, past a flip, come back inside it. */
  private stopBetween(
    from: PathPoint,
    to: PathPoint,
    varied: VariedSystem,
    tracker: Tracker,
    sense: number,
  ): RangeEnd | undefined {
    const { system, walls = [], stopIds } = varied;
    const ends = walls.flatMap((row, i): RangeEnd | [] => {
      const slack = (x: Float64Array): number => system.residual(row, x);
      if (!(slack(to.x) < -MERGED * system.size)) return [];
      return { value: tracker.locate(from, to, slack).t, cause: { type: 'stop', id: stopIds[i] } };
    });
    return ends.sort((a, b) => sense * (a.value! - b.value!))[0];
  }

  /**
   * For each edge with a fillet or a chamfer: a gauge of the length that they leave of it, positive at the start. It serves
   * for one step from a state.
   */
  private restsIn({ layout, start, size }: System): (from: Float64Array) => Omit<FlipEvent, 'step'>[] {
    const rests = cutEdgesOf(this.workings.sketch).flatMap((cutEdge) => {
      const entity = layout.find(cutEdge.edge.name);
      if (!entity) return [];
      const [a, b] = endPointsOf(entity);
      const restAt = (x: Float64Array, from: Float64Array): number => {
        const { whole, taken } = lengthsOf(cutEdge, (name) => shapeOf(layout.entity(name), layout, x));
        // One step can use up the rest and then reverse the whole edge, which would seem to leave some again.
        if (layout.agreement(from, x, a.offset, b.offset) < 0)
          return taken.reduce((rest, each) => rest - Math.abs(each), -whole);
        // Two fillets that make a half circle leave nothing, and may go on doing so.
        return taken.reduce((rest, each) => rest - each, whole + 100 * ON_PATH * size);
      };
      return { entity, restAt, sign: Math.sign(restAt(start, start)) };
    });
    return (from) =>
      rests.map(({ entity, restAt, sign }) => ({
        feature: { kind: 'edge', entity },
        gauge: (x) => sign * restAt(x, from),
      }));
  }

  private endAt(
    halt: Halt,
    { system, schedule, walls, stopIds }: VariedSystem,
    places: readonly PathPoint[],
    start: number,
  ): RangeEnd {
    const { t: value } = places.at(-1)!;
    if (halt.type === 'gave-up') return GAVE_UP;
    if (halt.type === 'wall') return { value, cause: { type: 'stop', id: stopIds[walls!.indexOf(halt.row)] } };
    if (halt.type === 'no-values') return { value, cause: { type: 'no-value' } };
    if (halt.type === 'escaped' || system.layout.sizeOf(places.at(-1)!.x) > (ESCAPED / 100) * system.reach)
      return Math.abs(value - start) > 100 * schedule.scale ? ENDLESS : { value, cause: { type: 'far-away' } };
    const isTied = Math.abs(value - start) <= 1e-6 * Math.abs(start) && this.workings.analysis.dependent.length > 0;
    return isTied ? { value: start, cause: { type: 'conflict' } } : { value, cause: { type: 'dead-point' } };
  }
}

/**
 * Whether all further turns will be like the last. The figure is back where it started, or it moves on by the same amount
 * each turn, as a rack does, and nothing in it shrinks or nears a stop.
 */
function goesOnAlike({ system, walls = [] }: VariedSystem, laps: readonly Float64Array[]): boolean {
  const { layout, start, size } = system;
  const isNone = (change: (at: number) => number): boolean =>
    layout.entities
      .filter(isPoint)
      .every(({ offset }) => [0, 1].every((i) => Math.abs(change(offset + i)) < MERGED * size));
  const [now, last, earlier] = laps.toReversed();
  if (isNone((at) => now[at] - start[at])) return true;
  if (!earlier || !isNone((at) => now[at] - 2 * last[at] + earlier[at])) return false;
  const gauges = [
    ...layout.entities.map((entity) => (x: Float64Array) => clearanceOf(entity, layout, x)),
    ...walls.map((row) => (x: Float64Array) => system.residual(row, x)),
  ];
  return gauges.every((gauge) => gauge(now) >= gauge(last) - HOLDS * size);
}

/** The end at which an entity shrinks to nothing, if one has all but done so. The last of the way is taken as straight. */
function vanishingAt({ layout, start }: System, places: readonly PathPoint[]): RangeEnd | undefined {
  const last = places.at(-1)!;
  const entity = layout.entities.find(
    (each) => clearanceOf(each, layout, last.x) < MERGED * clearanceOf(each, layout, start),
  );
  if (!entity) return undefined;
  const now = clearanceOf(entity, layout, last.x);
  const before = places.findLast(({ x }) => clearanceOf(entity, layout, x) > 2 * Math.abs(now)) ?? last;
  const then = clearanceOf(entity, layout, before.x);
  return {
    value: last.t + (before !== last ? ((last.t - before.t) * now) / (then - now) : 0),
    cause: { type: 'vanishes', entity: nameOf(entity) },
  };
}
