import { isNondegenerate } from '../system/degeneracy';
import { isStraight } from '../system/layout';
import { extentsOf, forEachRelatedPair, columnScalesOf, roomOf, usualRoom } from '../system/scale';
import type { System } from '../system/system';
import { AT_THE_WALL, ESCAPED, MERGED, ON_PATH, RESISTED } from '../tolerances';
import type { Work } from '../work';
import { advanced, Jacobian, largestOf, randomOn, scaledBy } from './jacobian';
import { bendOf, shorteningFor, dampingScaleOf } from './newton';

/** A solution for the values that a schedule gives at `t`. */
export interface PathPoint {
  readonly x: Float64Array;
  readonly t: number;
}

/** How values move with a number `t`. */
export interface Homotopy {
  /** Writes the values into a state, or the residuals that they stand for into `shifts`. False if there are none. */
  set(t: number, x: Float64Array, shifts: Float64Array): boolean;
  /** A change of `t` that is neither small nor large. */
  readonly scale: number;
}

/** What a tracker must keep to on its path. */
export interface TrackerSetup {
  /** The rows that hold all the way. */
  readonly rows: Uint8Array;
  /** Rows that must not go below zero. A path slides along them where it can. */
  readonly walls?: readonly number[];
  /** How readily each unknown moves. With zero it stays. */
  readonly mobility?: Float64Array;
  /** Where freedoms leave a choice, related points move relative to each other as little as they can. */
  readonly keepsShape?: boolean;
  readonly schedule?: Homotopy;
}

/** A way to move that the rows allow. */
export interface Heading {
  readonly move: Float64Array;
  readonly dt: number;
}

/** Where a path wants to go. */
export interface Steering {
  /** The move that is wished for, of which the rows allow a part; or the sense in which `t` is to change. */
  wish(place: PathPoint, last?: Heading): Float64Array | 1 | -1;
  /** What is to be gained, if the path climbs. It ends where no heading gains more than `negligible`. */
  readonly climbs?: { rate(place: PathPoint, heading: Heading): number; readonly negligible: number };
  /** The `t` at which the path has arrived. */
  readonly end?: number;
  /** The longest step, as a multiple of the heading. */
  longest?(place: PathPoint, heading: Heading): number;
}

/** Why a path goes no further. It is `stuck` at what the rows do not describe, such as an entity that collapses. */
export type Halt =
  | { readonly type: 'arrived' | 'turning' | 'stuck' | 'escaped' | 'no-values' | 'gave-up' }
  | { readonly type: 'wall'; readonly row: number };

/** A point of the path, with all that a step from it needs. The heading has length 1. */
interface Stance extends PathPoint {
  readonly heading?: Heading;
  /** The active inequalities: the walls that the path is sliding along. */
  readonly walls: readonly number[];
  /** About the least singular value. It falls to zero at a turning point, and where branches cross. */
  readonly leastSingularValue: number;
}

const MOST_STEPS = 600;
/** A climb is given up if so many steps add less than a thousandth to its gain. A real maximum is reached in fewer. */
const CRAWL = 40;
const MOST_CORRECTIONS = 24;
const DAMPING = 1e-14;
const SPRING = 1e-8;
/** The corrector may move by this share of a step. More means that it has found another path. */
const DRIFT = 0.3;
/** Where the least singular value falls below this share of its largest on the path, two branches are taken to cross. */
const CROSSING = 3e-3;

/** The share of the way to a singular place that is gone in one step. */
const SHORT_OF = 0.97;
/** A collapse that is this near, as a share of the usual distance between points, is reached without a corrector. */
const BRINK = 1e-4;

/** Follows a solution by predictor and corrector, while its values change or it moves along its freedoms. */
export class Tracker {
  readonly jacobian: Jacobian;
  private readonly active: Uint8Array;
  private readonly mobility: Float64Array;
  private readonly shifts: Float64Array;
  private readonly probe: Float64Array;
  /** The usual distance between related points, where it last stood. */
  private room = 1;

  constructor(
    readonly system: System,
    private readonly course: TrackerSetup,
    work: Work,
  ) {
    this.active = course.rows.slice();
    this.mobility = new Float64Array(system.variableCount);
    this.jacobian = new Jacobian(system, this.active, work, this.mobility);
    this.shifts = this.jacobian.shifts = new Float64Array(system.rowCount);
    this.probe = randomOn(course.rows);
  }

  /** Yields one place after another, without the first. */
  *follow(from: PathPoint, steering: Steering): Generator<PathPoint, Halt> {
    const { system } = this;
    const { climbs } = steering;
    let end = steering.end;
    let here = this.stand({ x: from.x.slice(), t: from.t }, steering);
    let [stride, firmest, gained] = [DRIFT * this.room, here.leastSingularValue, 0];
    for (let count = 0, gainedBefore = 0; count < MOST_STEPS; count++) {
      const { heading } = here;
      if (!heading) return haltAt(here);
      if (climbs && count % CRAWL === 0) {
        if (gained < 1.001 * gainedBefore) break;
        gainedBefore = gained;
      }
      const toEnd = end === undefined ? Infinity : (end - here.t) / heading.dt;
      const length = Math.min(stride, toEnd, steering.longest?.(here, heading) ?? Infinity, this.toNextWall(here));
      const rate = climbs?.rate(here, heading) ?? Infinity;
      // Relative to the gain so far too: a figure that is to grow a millionfold gains next to nothing in its first
      // steps.
      const negligible = Math.min(climbs?.negligible ?? 0, 1e-5 * gained);
      if (length < toEnd && (length < 10 * ON_PATH * this.room || rate * length < negligible))
        return length < stride ? haltAt(here) : { type: 'stuck' };
      const t = length === toEnd ? end! : here.t + length * heading.dt;
      if (!this.schedules(t, here.x.slice())) {
        end = this.lastScheduled(here, t);
        continue;
      }

      const sound = this.soundShare(here, length);
      if (sound < 1) {
        stride = 0.9 * sound * length;
        if (sound * length > BRINK * this.room) continue;
        // The rows are singular at the brink, but the last of the way there is as good as straight.
        yield { x: advanced(here.x, heading.move, sound * length), t: here.t + sound * (t - here.t) };
        return { type: 'stuck' };
      }
      const landed = this.step(here, length, t, end);
      if (typeof landed === 'number') {
        if (length === toEnd && rate * length < climbs!.negligible) return { type: 'stuck' };
        stride = landed * length;
        continue;
      }
      const place = this.shortOfWalls(here, landed);
      if (place.t === end) {
        yield place;
        return { type: end === steering.end ? 'arrived' : 'no-values' };
      }
      const next = this.stand(place, steering, heading);
      if (climbs && next.heading && this.along(heading.move, next.heading.move) < 0) {
        // The step has passed the maximum, onto another branch. The rate falls about linearly, which tells where the
        // maximum is.
        const top = (length * rate) / (rate + climbs.rate(next, next.heading));
        if (rate * top < 2 * climbs.negligible) return haltAt(here);
        stride = 0.9 * top;
        continue;
      }
      yield place;
      if (system.layout.sizeOf(place.x) > ESCAPED * system.reach) return { type: 'escaped' };
      firmest = Math.max(firmest, next.leastSingularValue);
      // A long step would go straight on where two branches only come near each other, so the place is approached first.
      const fall =
        next.leastSingularValue > Math.max(1e-4, CROSSING * firmest)
          ? here.leastSingularValue - next.leastSingularValue
          : 0;
      stride = Math.min(
        2 * Math.max(length, stride / 2),
        fall > 0 ? (0.8 * length * next.leastSingularValue) / fall : Infinity,
      );
      [here, gained] = [next, gained + rate * length];
    }
    return { type: 'gave-up' };
  }

  /** The place on the path that is a share of the way from one to the next. */
  between(a: PathPoint, b: PathPoint, share: number): PathPoint {
    return this.correctedBetween(a, b, share) ?? interpolated(this.system, a, b, share);
  }

  private correctedBetween(a: PathPoint, b: PathPoint, share: number): PathPoint | undefined {
    // A path that slides along a curved wall would otherwise cut through it.
    const touches = ({ x }: PathPoint, row: number): boolean =>
      Math.abs(this.slackOf(row, x)) <= AT_THE_WALL * this.room;
    this.leanOn(a === b ? [] : (this.course.walls?.filter((row) => touches(a, row) && touches(b, row)) ?? []));
    return this.corrected(interpolated(this.system, a, b, share), Infinity, false);
  }

  /** The place between two at which a gauge, whose signs there differ, is zero. */
  locate(a: PathPoint, b: PathPoint, gauge: (x: Float64Array) => number): PathPoint {
    let [low, high] = [gauge(a.x), gauge(b.x)];
    const span = Math.abs(high - low);
    for (let count = 0; count < 12 && Math.min(Math.abs(low), Math.abs(high)) > 1e-5 * span; count++) {
      const share = low / (low - high);
      // Where the rows are singular at the zero, the farther end is brought near it instead.
      const beside = share > 0.5 ? SHORT_OF * share : 1 - SHORT_OF * (1 - share);
      const middle = this.correctedBetween(a, b, share) ?? this.correctedBetween(a, b, beside);
      if (!middle) break;
      const value = gauge(middle.x);
      if (value * low > 0) [a, low] = [middle, value];
      else [b, high] = [middle, value];
    }
    // The rows may be singular at the place itself, so the last of the way is not corrected.
    const place = interpolated(this.system, a, b, low / (low - high) || 0);
    this.schedules(place.t, place.x);
    return place;
  }

  /** Linearises and factors the rows at a place, and leaves the Jacobian there. */
  factorAt(place: PathPoint): Jacobian {
    this.measureRoom(place.x);
    this.leanOn([]);
    return this.factor(place);
  }

  private stand(place: PathPoint, steering: Steering, last?: Heading): Stance {
    const { jacobian } = this;
    this.measureRoom(place.x);
    const wish = steering.wish(place, last);
    const walls: number[] = [];
    for (;;) {
      this.leanOn(walls);
      const heading = typeof wish === 'number' ? this.driven(place, wish) : this.allowed(place, wish, steering);
      const wall =
        heading && this.course.walls?.find((row) => !walls.includes(row) && this.pushes(place, heading, row));
      if (wall === undefined)
        return { ...place, heading, walls, leastSingularValue: 1 / this.lengthOf(jacobian.step(this.probe)) };
      walls.push(wall);
    }
  }

  /** The heading in which `t` changes, unless the rows do not let it. */
  private driven(place: PathPoint, sense: number): Heading | undefined {
    const { jacobian } = this;
    this.schedules(place.t, place.x);
    jacobian.linearise(place.x);
    const pull = this.pullAt(place);
    const springy = this.course.keepsShape ? this.springyStep(place, pull) : undefined;
    this.factor(place, true);
    const first = springy
      ? advanced(springy, jacobian.step(advanced(pull, jacobian.times(springy))))
      : jacobian.step(pull);
    const left = advanced(pull, jacobian.times(first));
    const more = jacobian.step(left);
    // A second solve takes up what the damping left. What still remains, no move can meet.
    const unmet = largestOf(advanced(left, jacobian.times(more)));
    if (!(unmet <= Math.max(RESISTED * largestOf(pull), 0.9 * largestOf(left)))) return undefined;
    const move = advanced(first, more);
    const speed = Math.max(this.lengthOf(move), (1e-2 * this.room) / this.course.schedule!.scale);
    return { move: scaledBy(move, sense / speed), dt: sense / speed };
  }

  /**
   * Projects a wished move onto the moves that the rows allow. Nothing if too little is left; a walk needs more of it
   * than a climb.
   */
  private allowed(place: PathPoint, wish: Float64Array, { climbs }: Steering): Heading | undefined {
    const { mobility } = this;
    const jacobian = this.factor(place);
    let move: Float64Array = wish.map((value, i) => (mobility[i] ? value * (climbs ? mobility[i] ** 2 : 1) : 0));
    const wished = this.lengthOf(move);
    for (let pass = 0; pass < 2; pass++) move = advanced(move, jacobian.step(jacobian.times(move)));
    const length = this.lengthOf(move);
    return length > (climbs ? 1e-7 : 0.1) * wished ? { move: scaledBy(move, 1 / length), dt: 0 } : undefined;
  }

  /** How fast the weighted residuals change with `t`. */
  private pullAt({ x, t }: PathPoint): Float64Array {
    const { jacobian } = this;
    const pull = new Float64Array(this.system.rowCount);
    let dt = 1e-6 * this.course.schedule!.scale;
    if (this.schedules(t + dt, x) || this.schedules(t + (dt = -dt), x)) {
      jacobian.residualsAt(x, pull);
      for (let row = 0; row < pull.length; row++)
        pull[row] = this.active[row] ? (pull[row] - jacobian.residuals[row]) / dt : 0;
    }
    this.schedules(t, x);
    return pull;
  }

  /** How much of a step can be taken before something collapses, or an unsigned measure goes below zero. */
  private soundShare({ x, heading }: Stance, length: number): number {
    const isSound = (share: number): boolean => {
      const ahead = advanced(x, heading!.move, share * length);
      this.system.refresh(ahead, reversesLine(this.system, x, ahead));
      return isNondegenerate(this.system, ahead, this.course.rows);
    };
    if (isSound(1)) return 1;
    let [sound, unsound] = [0, 1];
    while (unsound - sound > 1e-3) {
      const middle = (sound + unsound) / 2;
      if (isSound(middle)) sound = middle;
      else unsound = middle;
    }
    return Math.min(unsound, 1 - Number.EPSILON);
  }

  /** The next place, or else by how much to shorten the step. */
  private step(from: Stance, length: number, t: number, end?: number): PathPoint | number {
    const { system, jacobian } = this;
    const x = advanced(from.x, from.heading!.move, length);
    // A line that has shrunk through zero length has swapped its left and right, so the sides are read again.
    system.refresh(x, reversesLine(system, from.x, x));
    this.leanOn(from.walls);
    this.schedules(t, x);
    const bend = bendOf(jacobian, jacobian.linearise(x).residuals, extentsOf(system, from.x));
    if (bend > 1) return shorteningFor(bend);
    let place = this.corrected({ x, t }, DRIFT * length, t === end, true);
    if (place && end !== undefined && (place.t - end) * from.heading!.dt > 0)
      place = this.corrected({ x: place.x, t: end }, DRIFT * length, true);
    return place && isNondegenerate(system, place.x, this.active) ? place : 0.35;
  }

  /** Newton's method back onto the path, square to it, or with `keepsValues` at the same `t`. */
  private corrected(
    guess: PathPoint,
    reach: number,
    keepsValues: boolean,
    linearised: boolean = false,
  ): PathPoint | undefined {
    const { system, jacobian, course } = this;
    const largest = Math.max(largestOf(guess.x, system.variableCount), 0.1 * largestOf(this.shifts));
    const tolerance = ON_PATH * Math.max(this.room, 1e-4 * largest);
    const residuals = new Float64Array(system.rowCount);
    let { x, t } = guess;
    let drive: Float64Array | undefined;
    for (let count = 0, before = Infinity, slow = true; count < MOST_CORRECTIONS; count++) {
      if (!this.schedules(t, x)) return undefined;
      if (slow && (count || !linearised)) jacobian.linearise(x);
      if (slow) residuals.set(jacobian.residuals);
      else jacobian.residualsAt(x, residuals);
      const error = largestOf(residuals);
      if (error <= tolerance) return { x, t };
      if (!(error < (slow && count > 1 ? 0.7 : 2) * before)) return undefined;
      if (slow) {
        this.factor({ x, t }, true);
        drive = course.schedule && !keepsValues ? jacobian.step(this.pullAt({ x, t })) : undefined;
      }
      let move = jacobian.step(residuals);
      if (drive) {
        const dt = -this.along(move, drive) / (this.along(drive, drive) + (this.room / course.schedule!.scale) ** 2);
        [move, t] = [advanced(move, drive, dt), t + dt];
      }
      x = advanced(x, move);
      if (this.lengthOf(move) > reach + 1e4 * tolerance) return undefined;
      [slow, before] = [!slow && error > 0.1 * before, error];
    }
    return undefined;
  }

  /** The place itself, or where the way to it first meets a wall. */
  private shortOfWalls(from: Stance, place: PathPoint): PathPoint {
    for (const row of this.course.walls ?? []) {
      const slackAt = (x: Float64Array): number => this.slackOf(row, x);
      if (from.walls.includes(row) || slackAt(place.x) >= -ON_PATH * this.room || slackAt(from.x) <= 0) continue;
      const met = this.locate(from, place, slackAt);
      place = this.between(met, met, 0);
    }
    return place;
  }

  /** How far a state is from a wall, as a distance. */
  private slackOf(row: number, x: Float64Array): number {
    const { system } = this;
    system.refreshConstraint(x, system.constraintOfRow[row], true);
    const gradient = new Float64Array(system.forms[row].variables.length);
    return system.gradient(row, x, gradient, 0) / (Math.hypot(...gradient) || 1);
  }

  /** How fast a heading takes up the slack of a wall. */
  private approachOf({ x, t }: PathPoint, { move, dt }: Heading, row: number): number {
    const length = 1e-5 * this.room;
    const ahead = advanced(x, move, length);
    this.schedules(t + length * dt, ahead);
    this.schedules(t, x);
    return (this.slackOf(row, x) - this.slackOf(row, ahead)) / length;
  }

  private pushes(place: PathPoint, heading: Heading, row: number): boolean {
    return this.slackOf(row, place.x) <= AT_THE_WALL * this.room && this.approachOf(place, heading, row) > 1e-9;
  }

  /** The step that would end just inside the nearest wall, were that flat. A longer one could go in and out again unseen. */
  private toNextWall(here: Stance): number {
    return (this.course.walls ?? []).reduce((least, row) => {
      const approach = here.walls.includes(row) ? 0 : this.approachOf(here, here.heading!, row);
      return approach > 1e-9
        ? Math.min(least, (1.05 * Math.max(0, this.slackOf(row, here.x))) / approach + MERGED * this.room)
        : least;
    }, Infinity);
  }

  private leanOn(walls: readonly number[]): void {
    for (const row of this.course.walls ?? []) {
      this.active[row] = Number(walls.includes(row));
      this.jacobian.residuals[row] = 0;
    }
  }

  private schedules(t: number, x: Float64Array): boolean {
    return this.course.schedule?.set(t, x, this.shifts) ?? true;
  }

  /** Bisects for the last `t` before `bad` at which the schedule still has values. */
  private lastScheduled(from: PathPoint, bad: number): number {
    const x = from.x.slice();
    let good = from.t;
    while (Math.abs(bad - good) > ON_PATH * Math.max(this.course.schedule!.scale, Math.abs(good))) {
      const middle = (good + bad) / 2;
      if (this.schedules(middle, x)) good = middle;
      else bad = middle;
    }
    return good;
  }

  private measureRoom(x: Float64Array): void {
    const room = roomOf(this.system, x);
    const leverage = columnScalesOf(this.system, x, room);
    this.room = Math.max(usualRoom(this.system, room), 1e-3 * Math.min(this.system.size, this.system.layout.sizeOf(x)));
    for (let i = 0; i < room.length; i++) this.mobility[i] = (this.course.mobility?.[i] ?? 1) * (leverage?.[i] ?? 1);
  }

  private factor({ x, t }: PathPoint, linearised: boolean = false): Jacobian {
    const { system, jacobian } = this;
    if (!linearised) {
      this.schedules(t, x);
      jacobian.linearise(x);
    }
    return jacobian.factor(DAMPING * dampingScaleOf(system));
  }

  /**
   * About the move that cancels a change of the residuals, with a weak spring between each two related points. Shorter
   * springs are stiffer, so that no edge shrinks to nothing while another can give way.
   */
  private springyStep({ x }: PathPoint, pull: Float64Array): Float64Array {
    const { system, jacobian, mobility } = this;
    const softness = dampingScaleOf(system);
    const withSprings = jacobian.factor(DAMPING * softness, (cholesky) => {
      const { entries } = cholesky;
      forEachRelatedPair(system, (a, b) => {
        const stiffness = SPRING * softness * Math.min(1e4, (this.room / system.layout.distance(x, a, b)) ** 2);
        for (let i = 0; i < system.layout.space; i++) {
          entries[cholesky.indexOf(a + i, a + i)] += stiffness * mobility[a + i] ** 2;
          entries[cholesky.indexOf(b + i, b + i)] += stiffness * mobility[b + i] ** 2;
          entries[cholesky.indexOf(a + i, b + i)] -= stiffness * mobility[a + i] * mobility[b + i];
        }
      });
    });
    return withSprings.step(pull);
  }

  /** The product of two moves, in which a remote point counts for less. */
  private along(a: Float64Array, b: Float64Array): number {
    const { mobility } = this;
    let total = 0;
    for (let i = 0; i < a.length; i++) total += mobility[i] > 1 ? (a[i] * b[i]) / mobility[i] ** 2 : a[i] * b[i];
    return total;
  }

  private lengthOf(move: Float64Array): number {
    return Math.sqrt(this.along(move, move));
  }
}

const haltAt = ({ walls }: Stance): Halt => (walls.length ? { type: 'wall', row: walls.at(-1)! } : { type: 'turning' });

/** Interpolates the unknowns. A side is 1 or -1 and nothing between, so the settings are those of the nearer place. */
function interpolated(system: System, a: PathPoint, b: PathPoint, share: number): PathPoint {
  const nearer = share < 0.5 ? a.x : b.x;
  const x = nearer.slice();
  for (let i = 0; i < system.variableCount; i++) x[i] = a.x[i] + share * (b.x[i] - a.x[i]);
  if (reversesLine(system, nearer, x)) system.refresh(x, true);
  return { x, t: a.t + share * (b.t - a.t) };
}

function reversesLine({ layout }: System, from: Float64Array, to: Float64Array): boolean {
  return layout.entities.some(
    (entity) =>
      isStraight(entity) &&
      !entity.size &&
      layout.agreement(from, to, entity.points[0].offset, entity.points[1].offset) < 0,
  );
}
