import { fingerprint } from '../algebra/random';
import { SmallEchelon } from '../algebra/small-echelon';
import { type Body, isPoint } from '../system/layout';
import { namesOf } from '../system/rule';
import type { System } from '../system/system';
import type { Kinematics } from './kinematics';

/** Up to so many points and flats, all are neighbours: a theorem can tie two that no constraint names together. */
const ALL_NEIGHBOURS = 90;

type Twists = SmallEchelon<number>;

/** Points, lines and planes. Any other entity belongs to a part when its points do and its radius stays. */
const isBasic = (body: Body): boolean => isPoint(body) || body.type.endless !== undefined;

/** The twists that give some entities the drift that a random motion gives them. Nothing if there is none. */
export function twistsOf(
  kinematics: Kinematics,
  bodies: Iterable<Body>,
  motion: number = 0,
  from?: Twists,
): Twists | undefined {
  const twists = from?.copy() ?? new SmallEchelon(kinematics.field, kinematics.twistCount);
  const velocity = kinematics.velocity(motion);
  for (const body of bodies) {
    const drift = kinematics.drift(body, (i) => velocity[i]);
    const rows = kinematics.twistRows(body);
    for (let i = 0; i < rows.length; i++) {
      rows[i].push(drift[i]);
      if (twists.add(rows[i]) === 'contradicts') return undefined;
    }
  }
  return twists;
}

/** The maximal rigid subsystems. Entities move as one body in every motion if they do in one random motion. */
export class Parts {
  private readonly found: Set<Body>[] = [];
  private readonly partsOf: Set<Body>[][];
  private readonly byTwist = new Map<number, Set<Body>>();
  private readonly triedIn: Int32Array;
  private rounds = 0;
  private readonly neighboursOf: (body: Body) => readonly Body[];

  constructor(
    private readonly kinematics: Kinematics,
    private readonly system: System,
  ) {
    const basic = system.layout.bodies.filter(isBasic);
    const neighbours = basic.length > ALL_NEIGHBOURS ? neighboursIn(system) : undefined;
    this.neighboursOf = (body) => neighbours?.[body.index] ?? basic;
    this.triedIn = new Int32Array(system.layout.bodies.length);
    this.partsOf = system.layout.bodies.map(() => []);
    for (const a of basic) {
      for (const b of this.neighboursOf(a)) {
        if (b.index <= a.index || !this.keepDistance(a, b)) continue;
        // Two points fix a twist in the plane. In space they may be the hinge of several parts.
        if (system.layout.space === 2 && isPoint(a) && isPoint(b) && !this.coincide(a, b)) {
          if (!this.together([a, b])) this.growAlong([a, b], this.twistThrough(a, b));
          continue;
        }
        const twists = twistsOf(kinematics, [a, b]);
        if (twists) this.grow([a, b], twists);
      }
    }
  }

  /** Each with all its entities. A point with a line that is defined by it is no news, and is left out. */
  list(): Body[][] {
    const { layout } = this.system;
    const velocity = this.kinematics.velocity(0);
    const steady = (body: Body): boolean => !body.size || this.kinematics.field.isZero(velocity[body.offset]);
    const lone = layout.bodies
      .filter((body) => isPoint(body) && !this.partsOf[body.index].length)
      .map((body) => new Set([body]));
    const parts = [...this.found, ...lone].map((basic) => {
      const whole = [...basic];
      for (const point of basic) {
        for (const user of layout.usersOf(point)) {
          const carried = !isBasic(user) && steady(user) && user.points.every((each) => basic.has(each));
          if (carried && user.points[0] === point) whole.push(user);
        }
      }
      return whole.sort((a, b) => a.index - b.index);
    });
    return parts.filter(
      ([a, b, c]) =>
        b && (c || !((a.type.endless && a.points.includes(b)) || (b.type.endless && b.points.includes(a)))),
    );
  }

  /** Takes in all that shares the twists. While those are more than one, each way to narrow them down leads to a part. */
  private grow(seed: readonly Body[], twists: Twists): void {
    const { kinematics } = this;
    if (twists.rank === kinematics.twistCount)
      return this.together(seed) ? undefined : this.growAlong(seed, twists.solution());
    const narrowing: Body[] = [];
    const members = this.spread(seed, (other) => {
      const rank = twistsOf(kinematics, [other], 0, twists)?.rank;
      if (rank && rank !== twists.rank) narrowing.push(other);
      return rank === twists.rank;
    });
    if (!narrowing.length && !this.together(members)) this.record(members, undefined);
    for (const other of narrowing) {
      if (!this.together([...seed, other])) this.grow([...seed, other], twistsOf(kinematics, [other], 0, twists)!);
    }
  }

  private growAlong(seed: readonly Body[], twist: readonly number[]): void {
    const members = this.spread(seed, (other) => this.follows(other, twist));
    this.record(members, this.kinematics.tangent.exact ? fingerprint(twist, 0, twist.length) : undefined);
  }

  /** The seed and all that it reaches through neighbours that belong. */
  private spread(seed: readonly Body[], belongs: (body: Body) => boolean): Body[] {
    const round = ++this.rounds;
    const members = seed.slice();
    for (const { index } of seed) this.triedIn[index] = round;
    for (const member of members) {
      for (const other of this.neighboursOf(member)) {
        if (this.triedIn[other.index] === round) continue;
        this.triedIn[other.index] = round;
        if (this.keepDistance(seed[0], other) && this.keepDistance(seed[1], other) && belongs(other))
          members.push(other);
      }
    }
    return members;
  }

  /** Sets that share a twist are one part, even if no constraint joins them. */
  private record(members: readonly Body[], key: number | undefined): void {
    let part = key === undefined ? undefined : this.byTwist.get(key);
    if (!part) this.found.push((part = new Set()));
    if (key !== undefined) this.byTwist.set(key, part);
    for (const member of members) {
      if (!part.has(member)) this.partsOf[member.index].push(part);
      part.add(member);
    }
  }

  private together(bodies: readonly Body[]): boolean {
    const a = this.partsOf[bodies[0].index];
    const b = this.partsOf[bodies[1].index];
    return (b.length < a.length ? b : a).some((part) => bodies.every((body) => part.has(body)));
  }

  /** The one twist of two points in the plane that are apart and keep their distance. */
  private twistThrough({ offset: a }: Body, { offset: b }: Body): number[] {
    const { field, at } = this.kinematics;
    const velocity = this.kinematics.velocity(0);
    const dx = field.subtract(at[b], at[a]);
    const dy = field.subtract(at[b + 1], at[a + 1]);
    const turning =
      field.size(dx) >= field.size(dy)
        ? field.multiply(field.subtract(velocity[b + 1], velocity[a + 1]), field.invert(dx))
        : field.multiply(field.subtract(velocity[a], velocity[b]), field.invert(dy));
    return [
      field.add(velocity[a], field.multiply(turning, at[a + 1])),
      field.subtract(velocity[a + 1], field.multiply(turning, at[a])),
      turning,
    ];
  }

  private follows(body: Body, twist: readonly number[]): boolean {
    const { kinematics } = this;
    const { field, tangent } = kinematics;
    const velocity = kinematics.velocity(0);
    const drift = kinematics.drift(body, (i) => velocity[i]);
    const scale = tangent.exact ? 1 : 1 / Math.max(1, ...twist.map(Math.abs));
    return kinematics
      .twistRows(body)
      .every((row, i) => field.isZero(scale * field.subtract(kinematics.dot(row, twist), drift[i])));
  }

  /** A quick way to tell that two points are in no part together. */
  private keepDistance(a: Body, b: Body): boolean {
    if (!isPoint(a) || !isPoint(b)) return true;
    const { field, at } = this.kinematics;
    const velocity = this.kinematics.velocity(0);
    let rate = 0;
    for (let i = 0; i < a.size; i++) {
      const [p, q] = [a.offset + i, b.offset + i];
      rate = field.add(rate, field.multiply(field.subtract(at[p], at[q]), field.subtract(velocity[p], velocity[q])));
    }
    return field.isZero(rate);
  }

  private coincide(a: Body, b: Body): boolean {
    const { field, at } = this.kinematics;
    return (
      field.isZero(field.subtract(at[a.offset], at[b.offset])) &&
      field.isZero(field.subtract(at[a.offset + 1], at[b.offset + 1]))
    );
  }
}

function neighboursIn({ layout, owners, rules }: System): Body[][] {
  const neighbours = layout.bodies.map((): Body[] => []);
  const tieAll = (bodies: readonly Body[]): void => {
    for (let i = 1; i < bodies.length; i++) {
      for (let k = Math.max(0, i - 7); k < i; k++) {
        if (!isBasic(bodies[i]) || !isBasic(bodies[k])) continue;
        neighbours[bodies[i].index].push(bodies[k]);
        neighbours[bodies[k].index].push(bodies[i]);
      }
    }
  };
  // A line or plane through points owns no unknowns, so a rule's owners leave it out.
  const isThroughPoints = (body: Body): boolean => body.type.endless !== undefined && !body.size;
  const anyThroughPoints = layout.bodies.some(isThroughPoints);
  rules.forEach((rule, i) => {
    const bodies: Body[] = [];
    for (let at = owners.start[i]; at < owners.start[i + 1]; at++) bodies.push(layout.bodies[owners.items[at]]);
    if (anyThroughPoints)
      bodies.push(
        ...namesOf(rule)
          .map((name) => layout.body(name))
          .filter(isThroughPoints),
      );
    tieAll(bodies);
  });
  for (const body of layout.bodies) if (body.points.length) tieAll([body, ...body.points]);
  return neighbours;
}
