import type { Figure } from '../completion/figure';
import type { StatementId } from '../sketch/sketch';
import { workingsOf } from '../study';
import { sineBetween } from '../system/coordinates';
import { type Body, isPlane, isPoint, isStraight, nameOf } from '../system/layout';
import { isAbsolute, namesOf, type Rule } from '../system/rule';
import type { Work } from '../work';
import type { Assembly, Joint } from './joint';
import type { Members } from './members';

type Contact = Pick<Joint, 'kind' | 'at'>;

/** The constraints between two parts. */
interface Link {
  readonly parts: readonly [number, number];
  readonly rules: Rule[];
  readonly ids: StatementId[];
}

/**
 * Finds the joints by growing a spanning tree from the base, always by the most restrictive kind of joint that is
 * waiting.
 */
export class Joints implements Pick<Assembly, 'joints' | 'closures' | 'unjoined'> {
  readonly joints: Joint[] = [];
  readonly closures: Joint[] = [];
  readonly unjoined: number[] = [];
  private readonly linksOf: Link[][];
  /** For each part that has been reached, the entities by which it hangs on the tree. */
  private readonly hangsBy = new Map<number, readonly Body[]>();
  private readonly seen = new Set<Body | Link>();
  private readonly paired = new Set<number>();
  /** Three queues, by priority: joints by shared entities, ball joints, and joints by constraints. */
  private readonly waiting = [0, 1, 2].map(() => ({ joints: [] as Joint[], taken: 0 }));

  constructor(
    private readonly figure: Figure,
    private readonly members: Members,
    base: number,
    private readonly work: Work,
  ) {
    this.linksOf = linksByPart(figure, members, base);
    for (const root of [base, ...members.parts.keys()]) {
      if (this.hangsBy.has(root)) continue;
      if (root !== base) this.unjoined.push(root);
      this.reach(root, []);
      for (let joint = this.next(); joint; joint = this.next()) this.take(joint);
    }
  }

  private next(): Joint | undefined {
    const queue = this.waiting.find(({ joints, taken }) => taken < joints.length);
    return queue?.joints[queue.taken++];
  }

  private take(joint: Joint): void {
    const shared = joint.by.length ? [] : this.members.shared(joint.part, joint.on);
    const hangsBy = this.hangsBy.get(joint.part);
    if (!hangsBy) {
      this.joints.push(joint);
      this.reach(joint.part, shared);
    } else if (!shared.length || !shared.every((body) => hangsBy.includes(body))) this.closures.push(joint);
  }

  private reach(on: number, by: readonly Body[]): void {
    const { figure, members, seen } = this;
    this.hangsBy.set(on, by);
    this.work.spend(1000 * members.parts[on].length);
    // Parts that meet in one entity are all joined to the first of them, and not to each other.
    for (const body of members.parts[on].filter((each) => !seen.has(each))) {
      seen.add(body);
      for (const part of members.partsOf[body.index]) {
        const pair = Math.min(part, on) * members.parts.length + Math.max(part, on);
        if (part === on || this.paired.has(pair)) continue;
        this.paired.add(pair);
        const contact = contactAt(members.shared(part, on), figure);
        const isBall = contact.kind === 'pivot' && figure.layout.space === 3;
        this.waiting[isBall ? 1 : 0].joints.push({ ...contact, part, on, by: [] });
      }
    }
    for (const link of this.linksOf[on].filter((each) => !seen.has(each))) {
      seen.add(link);
      const part = link.parts[link.parts[0] === on ? 1 : 0];
      this.waiting[2].joints.push({ ...contactBy(link.rules, figure), part, on, by: [...new Set(link.ids)] });
    }
  }
}

/** A rule that only compares what is rigid anyway, such as two radii, has no say in where anything is. */
function comparesSizes(rule: Rule, figure: Figure): boolean {
  const isRigid = (names: readonly string[]): boolean =>
    figure.inOnePart(names.map((name) => figure.layout.body(name)));
  return (
    !isAbsolute(rule) &&
    rule.calls.every(({ entry, args }) =>
      entry.word === 'equal' ? args.every((name) => isRigid([name])) : isRigid(args),
    )
  );
}

function linksByPart(figure: Figure, members: Members, base: number): Link[][] {
  const { study, system, layout } = figure;
  const { ids } = workingsOf(study).whole;
  const links = new Map<string, Link>();
  const byPart = members.parts.map((): Link[] => []);
  system.rules.forEach((rule, i) => {
    const bodies = namesOf(rule).map((name) => layout.body(name));
    if (comparesSizes(rule, figure)) return;
    const cover = members.covering(bodies, base);
    // A constraint on coordinates ties a part to what is fixed, unless it only says again that a point of that is fixed.
    const { ground } = members;
    const grounded = isAbsolute(rule) && ground !== undefined && cover.length === 1;
    if (grounded && !bodies.every((body) => members.has(ground, body))) cover.push(ground);
    // Two parts that share an entity have one freedom between them. A constraint that took it would have made them one
    // part.
    if (layout.space === 2 && cover.length === 2 && members.shared(cover[0], cover[1]).length) return;
    for (const other of cover.slice(1).filter((part) => part !== cover[0])) {
      const parts = [Math.min(cover[0], other), Math.max(cover[0], other)] as const;
      let link = links.get(parts.join());
      if (!link) {
        links.set(parts.join(), (link = { parts, rules: [], ids: [] }));
        for (const part of parts) byPart[part].push(link);
      }
      link.rules.push(rule);
      link.ids.push(ids[i]);
    }
  });
  return byPart;
}

/** What the entities that two parts share leave them free to do. */
function contactAt(shared: readonly Body[], figure: Figure): Contact {
  const contact = (kind: Joint['kind'], ...at: Body[]): Contact => ({ kind, at: at.map(nameOf) });
  const [point, ...others] = shared.filter(isPoint);
  const [lines, planes] = [shared.filter(isStraight), shared.filter(isPlane)];
  if (figure.layout.space === 2) return point ? contact('pivot', point) : contact('slide', shared[0]);
  if (point) {
    const second = others.find((other) => figure.distance(point, other) > 1e-6 * figure.system.size);
    if (lines.length) return contact('hinge', lines[0]);
    return second || planes.length ? contact('hinge', point, second ?? planes[0]) : contact('pivot', point);
  }
  const parallel = (flats: Body[]): boolean =>
    flats.every((flat) => sineBetween(figure.axisOf(flat), figure.axisOf(flats[0])) < 1e-6);
  if (!lines.length) return parallel(planes) ? contact('plane', planes[0]) : contact('slide', ...planes.slice(0, 2));
  if (planes.length && parallel([lines[0], planes[0]])) return contact('hinge', lines[0]);
  return contact(lines.length === 1 && !planes.length ? 'sleeve' : 'slide', lines[0]);
}

/** Constraints that all keep points on one curve or plane are a slide, as a pin in a slot is. */
function contactBy(rules: readonly Rule[], { layout }: Figure): Contact {
  const guides = rules.map(({ calls: [{ entry, args }] }) => (entry.word === 'on' ? args[1] : undefined));
  const [guide] = guides;
  if (guide === undefined || guides.some((other) => other !== guide)) return { kind: 'link', at: [] };
  const { kind } = layout.body(guide).entity;
  if (kind === 'sphere') return { kind: 'link', at: [] };
  return { kind: kind === 'plane' ? 'plane' : 'slide', at: [guide] };
}
