import { append } from '#basics/collections';
import { DisjointSets } from '#basics/disjoint-sets';
import type { FactRequest } from '../catalog/entry';
import {
  type LayoutEntity,
  endPointsOf,
  isElliptical,
  isFreeForm,
  isPoint,
  isRound,
  isStraight,
  type Layout,
} from './layout';
import type { CompiledConstraint } from './constraint';

/** Points that the constraints put on one curve. */
interface Group {
  readonly points: LayoutEntity[];
  readonly straight: boolean;
  readonly curve?: LayoutEntity;
}

/** The defining points of a curve that lie on it. */
export function ownPointsOf(curve: LayoutEntity): readonly LayoutEntity[] {
  const { onItFrom } = curve.type;
  return onItFrom === undefined ? endPointsOf(curve) : curve.points.slice(onItFrom);
}

const wordOf = ({ calls: [{ entry }], formula }: CompiledConstraint): string =>
  formula.type === 'word' ? entry.word : formula.type === 'incidence' ? `${entry.word} ${formula.value}` : '';

const TOGETHER = ['coincident', 'on', 'distance 0', 'midpoint', 'knot'];
const IN_LINE = ['collinear', 'midpoint', 'symmetric', 'angle 0', 'angle 180'];
const ON_CONTACTS: readonly (FactRequest | undefined)[] = ['touch', 'end', 'contact', 'place'];
const NOTED = new Set([...TOGETHER, ...IN_LINE, 'concentric', 'equal']);

/** The constraints of a set that can change the equations of others, as a shared point changes those of a tangency. */
export function constraintsGivingForm(constraints: readonly CompiledConstraint[]): CompiledConstraint[] {
  const isAsked = constraints.some(({ calls }) => calls.some(({ entry }) => ON_CONTACTS.includes(entry.asks)));
  return isAsked ? constraints.filter((constraint) => NOTED.has(wordOf(constraint))) : [];
}

/** Which points lie on which curves, as far as the constraints say so outright. */
export class Contacts {
  /** Points that coincide, lines that are one, and circles of equal radius. */
  private readonly alike: DisjointSets;
  private readonly groupOf = new Map<LayoutEntity, Group>();
  private readonly groupsAt = new Map<number, Group[]>();
  private readonly alikeCurves = new Map<number, Group[]>();

  constructor(layout: Layout, constraints: readonly CompiledConstraint[]) {
    this.alike = new DisjointSets(layout.entities.length);
    for (const curve of layout.entities) {
      if (!isPoint(curve))
        this.groupOf.set(curve, { points: [...ownPointsOf(curve)], straight: isStraight(curve), curve });
    }
    const loose = constraints.flatMap((constraint) =>
      this.note(
        constraint,
        constraint.calls[0].args.map((name) => layout.entity(name)),
      ),
    );
    for (const group of [...this.groupOf.values(), ...loose]) {
      for (const place of new Set(group.points.map((point) => this.placeOf(point))))
        append(this.groupsAt, place, group);
      if (group.curve) append(this.alikeCurves, this.placeOf(group.curve), group);
    }
  }

  coincide(a: LayoutEntity, b: LayoutEntity): boolean {
    return this.placeOf(a) === this.placeOf(b);
  }

  concentric(a: LayoutEntity, b: LayoutEntity): boolean {
    return isRound(a) && isRound(b) && this.placeOf(a.points[0]) === this.placeOf(b.points[0]);
  }

  /** Pairs of a point of each curve that are in one place. */
  shared(a: LayoutEntity, b: LayoutEntity): [LayoutEntity, LayoutEntity][] {
    const onB = this.pointsOn(b);
    return [...this.pointsOn(a)].filter(([place]) => onB.has(place)).map(([place, point]) => [point, onB.get(place)!]);
  }

  private placeOf(entity: LayoutEntity): number {
    return this.alike.find(entity.index);
  }

  private note(constraint: CompiledConstraint, args: LayoutEntity[]): Group[] {
    const [first, second] = args;
    const points = args.every(isPoint);
    const word = wordOf(constraint);
    const together = TOGETHER.includes(word);
    if (points && args.length > 2) return IN_LINE.includes(word) ? [{ points: args, straight: true }] : [];
    if (together && points) this.alike.join(first.index, second.index);
    else if (together && isPoint(first)) this.groupOf.get(second)!.points.push(first);
    else if (word === 'on') this.groupOf.get(second)!.points.push(...this.groupOf.get(first)!.points);
    else if (word === 'concentric') this.alike.join(first.points[0].index, second.points[0].index);
    else if (word === 'collinear' || (word === 'equal' && isRound(first))) this.alike.join(first.index, second.index);
    return [];
  }

  /**
   * The points on a curve, one for each set of coincident ones. They include those of any line or circle that must be
   * the same.
   */
  private pointsOn(curve: LayoutEntity): Map<number, LayoutEntity> {
    const found = new Map<number, LayoutEntity>();
    if (isFreeForm(curve)) {
      for (const point of this.groupOf.get(curve)!.points)
        if (!found.has(this.placeOf(point))) found.set(this.placeOf(point), point);
      return found;
    }
    const sameCircle = (group: Group): boolean => group.curve !== undefined && this.concentric(curve, group.curve);
    const taken = new Set([this.groupOf.get(curve)!]);
    const met = new Set<Group>();
    for (const group of taken) {
      for (const other of group.curve ? this.alikeCurves.get(this.placeOf(group.curve))! : []) {
        if (other.straight || sameCircle(other)) taken.add(other);
      }
      for (const point of group.points) {
        if (found.has(this.placeOf(point))) continue;
        found.set(this.placeOf(point), point);
        for (const other of this.groupsAt.get(this.placeOf(point))!) {
          if (other.straight ? !isRound(curve) && !isElliptical(curve) && met.has(other) : sameCircle(other))
            taken.add(other);
          met.add(other);
        }
      }
    }
    return found;
  }
}
