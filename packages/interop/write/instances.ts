// Which entities of a draft are written as members of shapes, and what must then be said besides.
import type { Draft, Instance, Member, ShapeSubstitution } from '../model/draft';
import { isPoint, type Point, type DraftEntity } from '../model/entities';
import type { Merged } from './merge';

export interface Membership {
  readonly instance: Instance;
  readonly member: Member;
}

export interface Instanced {
  readonly offers: readonly ShapeSubstitution[];
  /** By the entity that would otherwise be declared. */
  readonly memberships: ReadonlyMap<DraftEntity, Membership>;
  /** Members that fall on a point which has another name already. */
  readonly meetings: readonly Membership[];
}

export function instanced({ datums }: Draft, offers: readonly ShapeSubstitution[], { standIn }: Merged): Instanced {
  const memberships = new Map<DraftEntity, Membership>();
  const meetings: Membership[] = [];
  // What a shape is made from cannot be made by it, or by a later one.
  const given = new Set<DraftEntity>(datums);
  const pointsOf = (thing: DraftEntity): Point[] => (isPoint(thing) ? [thing] : thing.through).map(standIn);
  const copied = new Map<DraftEntity, Member['copies'][]>();
  for (const instance of offers.flatMap(({ instances }) => instances)) {
    for (const point of instance.inputs.flatMap(pointsOf)) given.add(point);
    const still = instance.inputs.slice(1).flatMap(pointsOf);
    for (const member of instance.members) {
      const { copies } = member;
      const thing = isPoint(member.thing) ? standIn(member.thing) : member.thing;
      const original = copies && standIn(copies[0]);
      const earlier = copied.get(thing) ?? [];
      const isSaid =
        (original === thing && still.includes(thing)) ||
        earlier.some((each) => each && standIn(each[0]) === original && each[1] === copies![1]);
      copied.set(thing, [...earlier, copies]);
      if (!given.has(thing) && !memberships.has(thing)) memberships.set(thing, { instance, member });
      else if (!isSaid && isPoint(thing)) meetings.push({ instance, member });
    }
  }
  return { offers, memberships, meetings };
}
