import type { SolvedFigure } from '../completion/figure';
import type { StatementId } from '../sketch/sketch';
import { workingsOf } from '../study';
import { sineBetween } from '../system/coordinates';
import { type LayoutEntity, isPlane, isPoint, isStraight, nameOf } from '../system/layout';
import { isAbsolute, namesOf, type CompiledConstraint } from '../system/constraint';
import type { Work } from '../work';
import type { Assembly, Joint } from './joint';
import type { Members } from './members';

type Contact = Pick<Joint, 'kind' | 'at'>;

/** The constraints between two parts. */
interface Link {
  readonly parts: readonly [number, number];
  readonly constraints: CompiledConstraint[];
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
  private readonly hangsBy = new Map<number, readonly LayoutEntity[]>();
  private readonly seen = new Set<LayoutEntity | Link>();
  private readonly paired = new Set<number>();
  /** Three queues, by priority: joints by shared entities, ball joints, and joints by constraints. */
  private readonly waiting = [0, 1, 2].map(() => ({ joints: [] as Joint[], taken: 0 }));

  constructor(
    private readonly figure: SolvedFigure,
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
    } else if (!shared.length || !shared.every((entity) => hangsBy.includes(entity))) this.closures.push(joint);
  }

  private reach(on: number, by: readonly LayoutEntity[]): void {
    const { figure, members, seen } = this;
    this.hangsBy.set(on, by);
    this.work.spend(1000 * members.parts[on].length);
    // Parts that meet in one entity are all joined to the first of them, and not to each other.
    for (const entity of members.parts[on].filter((each) => !seen.has(each))) {
      seen.add(entity);
      for (const part of members.partsOf[entity.index]) {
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
      this.waiting[2].joints.push({ ...contactBy(link.constraints, figure), part, on, by: [...new Set(link.ids)] });
    }
  }
}

/** A constraint that only compares what is rigid anyway, such as two radii, has no say in where anything is. */
function comparesSizes(constraint: CompiledConstraint, figure: SolvedFigure): boolean {
  const isRigid = (names: readonly string[]): boolean =>
    figure.inOnePart(names.map((name) => figure.layout.entity(name)));
  return (
    !isAbsolute(constraint) &&
    constraint.calls.every(({ entry, args }) =>
      entry.word === 'equal' ? args.every((name) => isRigid([name])) : isRigid(args),
    )
  );
}

function linksByPart(figure: SolvedFigure, members: Members, base: number): Link[][] {
  const { study, system, layout } = figure;
  const { ids } = workingsOf(study).whole;
  const links = new Map<string, Link>();
  const byPart = members.parts.map((): Link[] => []);
  system.constraints.forEach((constraint, i) => {
    const entities = namesOf(constraint).map((name) => layout.entity(name));
    if (comparesSizes(constraint, figure)) return;
    const cover = members.covering(entities, base);
    // A constraint on coordinates ties a part to what is fixed, unless it only says again that a point of that is fixed.
    const { ground } = members;
    const grounded = isAbsolute(constraint) && ground !== undefined && cover.length === 1;
    if (grounded && !entities.every((entity) => members.has(ground, entity))) cover.push(ground);
    // Two parts that share an entity have one freedom between them. A constraint that took it would have made them one
    // part.
    if (layout.space === 2 && cover.length === 2 && members.shared(cover[0], cover[1]).length) return;
    for (const other of cover.slice(1).filter((part) => part !== cover[0])) {
      const parts = [Math.min(cover[0], other), Math.max(cover[0], other)] as const;
      let link = links.get(parts.join());
      if (!link) {
        links.set(parts.join(), (link = { parts, constraints: [], ids: [] }));
        for (const part of parts) byPart[part].push(link);
      }
      link.constraints.push(constraint);
      link.ids.push(ids[i]);
    }
  });
  return byPart;
}

/** What the entities that two parts share leave them free to do. */
function contactAt(shared: readonly LayoutEntity[], figure: SolvedFigure): Contact {
  const contact = (kind: Joint['kind'], ...at: LayoutEntity[]): Contact => ({ kind, at: at.map(nameOf) });
  const [point, ...others] = shared.filter(isPoint);
  const [lines, planes] = [shared.filter(isStraight), shared.filter(isPlane)];
  if (figure.layout.space === 2) return point ? contact('pivot', point) : contact('slide', shared[0]);
  if (point) {
    const second = others.find((other) => figure.distance(point, other) > 1e-6 * figure.system.size);
    if (lines.length) return contact('hinge', lines[0]);
    return second || planes.length ? contact('hinge', point, second ?? planes[0]) : contact('pivot', point);
  }
  const parallel = (flats: LayoutEntity[]): boolean =>
    flats.every((flat) => sineBetween(figure.axisOf(flat), figure.axisOf(flats[0])) < 1e-6);
  if (!lines.length) return parallel(planes) ? contact('plane', planes[0]) : contact('slide', ...planes.slice(0, 2));
  if (planes.length && parallel([lines[0], planes[0]])) return contact('hinge', lines[0]);
  return contact(lines.length === 1 && !planes.length ? 'sleeve' : 'slide', lines[0]);
}

/** Constraints that all keep points on one curve or plane are a slide, as a pin in a slot is. */
function contactBy(constraints: readonly CompiledConstraint[], { layout }: SolvedFigure): Contact {
  const guides = constraints.map(({ calls: [{ entry, args }] }) => (entry.word === 'on' ? args[1] : undefined));
  const [guide] = guides;
  if (guide === undefined || guides.some((other) => other !== guide)) return { kind: 'link', at: [] };
  const { kind } = layout.entity(guide).declared;
  if (kind === 'sphere') return { kind: 'link', at: [] };
  return { kind: kind === 'plane' ? 'plane' : 'slide', at: [guide] };
}
