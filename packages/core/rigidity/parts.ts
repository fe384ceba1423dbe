import type { Lists } from '#basics/packed-lists';
import { fingerprint } from '#basics/random';
import { SmallEchelon } from '../algebra/small-echelon';
import { type LayoutEntity, isPoint } from '../system/layout';
import type { System } from '../system/system';
import type { Kinematics } from './kinematics';
import { isBasic, neighboursIn } from './neighbours';

type Twists = SmallEchelon<number>;
/** Basic entities that move as one. */
type Part = LayoutEntity[];

/** The twists that give some entities the drift that a random motion gives them. Nothing if there is none. */
export function twistsOf(
  kinematics: Kinematics,
  entities: Iterable<LayoutEntity>,
  motion: number = 0,
  from?: Twists,
): Twists | undefined {
  const twists = from?.copy() ?? new SmallEchelon(kinematics.field, kinematics.twistCount);
  const velocity = kinematics.velocity(motion);
  for (const entity of entities) {
    const drift = kinematics.drift(entity, (i) => velocity[i]);
    const rows = kinematics.twistRows(entity);
    for (let i = 0; i < rows.length; i++) {
      rows[i].push(drift[i]);
      if (twists.add(rows[i]) === 'contradicts') return undefined;
    }
  }
  return twists;
}

/**
 * The maximal rigid subsystems that move. Entities move as one body in every motion if they do in one random motion. What
 * has no `freedoms` is one part across all components, so it is not searched.
 */
export class Parts {
  private readonly entities: readonly LayoutEntity[];
  private readonly neighbours: Lists;
  private readonly velocity: ArrayLike<number>;
  private readonly found: Part[] = [];
  private readonly partsOf: (Part[] | undefined)[];
  private readonly byTwist = new Map<number, Part>();
  private readonly triedIn: Int32Array;
  private rounds = 0;

  constructor(
    private readonly kinematics: Kinematics,
    system: System,
    private readonly freedoms: readonly number[],
  ) {
    const entities = (this.entities = system.layout.entities);
    const { start, items } = (this.neighbours = neighboursIn(system));
    this.velocity = kinematics.velocity(0);
    this.triedIn = new Int32Array(entities.length);
    this.partsOf = new Array(entities.length).fill(undefined);
    for (const a of entities) {
      for (let at = start[a.index]; at < start[a.index + 1]; at++) {
        if (items[at] > a.index && (freedoms[a.index] || freedoms[items[at]])) this.growFrom(a, entities[items[at]]);
      }
    }
  }

  /**
   * The parts, each with all its entities. A mere point with a line or plane that it defines is trivially rigid, and is
   * left out.
   */
  list(): LayoutEntity[][] {
    const { layout, field } = this.kinematics;
    const lone = this.entities
      .filter((entity) => isPoint(entity) && this.freedoms[entity.index] && !this.partsOf[entity.index])
      .map((entity) => [entity]);
    const hasUsers = this.entities.some((entity) => !isBasic(entity));
    const parts = this.found.concat(lone).map((basic) => {
      if (!hasUsers) return inOrder(basic, this.entities);
      const round = ++this.rounds;
      for (const { index } of basic) this.triedIn[index] = round;
      const isMember = ({ index }: LayoutEntity): boolean => this.triedIn[index] === round;
      const whole = basic.slice();
      for (const point of basic) {
        for (const user of layout.usersOf(point)) {
          if (user.points[0] !== point || isBasic(user)) continue;
          if ((!user.size || field.isZero(this.velocity[user.offset])) && user.points.every(isMember)) whole.push(user);
        }
      }
      return inOrder(whole, this.entities);
    });
    const defines = (point: LayoutEntity, flat: LayoutEntity): boolean =>
      flat.type.endless !== undefined && flat.points.includes(point);
    return parts.filter(
      (part) => part.length > 2 || (part.length === 2 && !defines(part[0], part[1]) && !defines(part[1], part[0])),
    );
  }

  private growFrom(a: LayoutEntity, b: LayoutEntity): void {
    // Two points fix a twist in the plane. In space they may be the hinge of several parts.
    if (this.kinematics.layout.space === 2 && isPoint(a) && isPoint(b) && !this.coincide(a, b)) {
      if (!this.together([a, b]) && this.keepDistance(a, b)) this.growAlong([a, b], this.twistThrough(a, b));
      return;
    }
    const twists = this.keepDistance(a, b) && twistsOf(this.kinematics, [a, b]);
    if (twists) this.grow([a, b], twists);
  }

  /**
   * Grows a part from a seed. If several twists fit the seed, as at a hinge, each neighbour that narrows them starts a
   * part.
   */
  private grow(seed: readonly LayoutEntity[], twists: Twists): void {
    const { kinematics } = this;
    if (twists.rank === kinematics.twistCount)
      return this.together(seed) ? undefined : this.growAlong(seed, twists.solution());
    const narrowing: LayoutEntity[] = [];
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

  private growAlong(seed: readonly LayoutEntity[], twist: readonly number[]): void {
    const members = this.spread(seed, (other) => this.follows(other, twist));
    this.record(members, this.kinematics.tangent.exact ? fingerprint(twist, 0, twist.length) : undefined);
  }

  /** The seed and all that it reaches through neighbours that belong. */
  private spread(seed: readonly LayoutEntity[], belongs: (entity: LayoutEntity) => boolean): LayoutEntity[] {
    const round = ++this.rounds;
    const members = seed.slice();
    for (const { index } of seed) this.triedIn[index] = round;
    const { start, items } = this.neighbours;
    for (let next = 0; next < members.length; next++) {
      const { index } = members[next];
      for (let at = start[index]; at < start[index + 1]; at++) {
        if (this.triedIn[items[at]] === round) continue;
        this.triedIn[items[at]] = round;
        const other = this.entities[items[at]];
        if (this.keepDistance(seed[0], other) && this.keepDistance(seed[1], other) && belongs(other))
          members.push(other);
      }
    }
    return members;
  }

  /** Sets that share a twist are one part, even if no constraint joins them. */
  private record(members: readonly LayoutEntity[], key: number | undefined): void {
    const known = key === undefined ? undefined : this.byTwist.get(key);
    const part = known ?? [];
    if (!known) this.found.push(part);
    if (key !== undefined) this.byTwist.set(key, part);
    for (const member of members) {
      if (known && this.has(part, member)) continue;
      part.push(member);
      if (!this.partsOf[member.index]?.push(part)) this.partsOf[member.index] = [part];
    }
  }

  /** Searches the shorter list: a part may have thousands of members, and an entity be in thousands of parts. */
  private has(part: Part, entity: LayoutEntity): boolean {
    const own = this.partsOf[entity.index];
    return own !== undefined && (own.length < part.length ? own.includes(part) : part.includes(entity));
  }

  private together(entities: readonly LayoutEntity[]): boolean {
    const a = this.partsOf[entities[0].index];
    const b = this.partsOf[entities[1].index];
    if (!a || !b) return false;
    for (const part of b.length < a.length ? b : a) {
      let count = 0;
      while (count < entities.length && this.has(part, entities[count])) count++;
      if (count === entities.length) return true;
    }
    return false;
  }

  /** The one twist of two points in the plane that are apart and keep their distance. */
  private twistThrough({ offset: a }: LayoutEntity, { offset: b }: LayoutEntity): number[] {
    const { field, at } = this.kinematics;
    const { velocity } = this;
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

  private follows(entity: LayoutEntity, twist: readonly number[]): boolean {
    const { kinematics, velocity } = this;
    const { field, tangent, at } = kinematics;
    const scale = tangent.exact ? 1 : 1 / Math.max(1, ...twist.map(Math.abs));
    const agree = (a: number, b: number): boolean => field.isZero(scale * field.subtract(a, b));
    if (kinematics.layout.space === 2 && isPoint(entity)) {
      const x = entity.offset;
      return (
        agree(field.subtract(twist[0], field.multiply(twist[2], at[x + 1])), velocity[x]) &&
        agree(field.add(twist[1], field.multiply(twist[2], at[x])), velocity[x + 1])
      );
    }
    const drift = kinematics.drift(entity, (i) => velocity[i]);
    return kinematics.twistRows(entity).every((row, i) => agree(kinematics.dot(row, twist), drift[i]));
  }

  /** A quick way to tell that two points are in no part together. */
  private keepDistance(a: LayoutEntity, b: LayoutEntity): boolean {
    if (!isPoint(a) || !isPoint(b)) return true;
    const { field, at } = this.kinematics;
    const { velocity } = this;
    let rate = 0;
    for (let i = 0; i < a.size; i++) {
      const p = a.offset + i;
      const q = b.offset + i;
      rate = field.add(rate, field.multiply(field.subtract(at[p], at[q]), field.subtract(velocity[p], velocity[q])));
    }
    return field.isZero(rate);
  }

  private coincide(a: LayoutEntity, b: LayoutEntity): boolean {
    const { field, at } = this.kinematics;
    return (
      field.isZero(field.subtract(at[a.offset], at[b.offset])) &&
      field.isZero(field.subtract(at[a.offset + 1], at[b.offset + 1]))
    );
  }
}

/** By index. Sorting numbers in a typed array is much the quicker, unless they are few. */
function inOrder(members: LayoutEntity[], all: readonly LayoutEntity[]): LayoutEntity[] {
  if (members.length < 50) return members.sort((a, b) => a.index - b.index);
  const indexes = new Int32Array(members.map(({ index }) => index)).sort();
  return members.map((_, i) => all[indexes[i]]);
}
