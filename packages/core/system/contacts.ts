import { append } from '#basics/collections';
import { DisjointSets } from '#basics/disjoint-sets';
import type { Question } from '../catalog/entry';
import { type Body, endPointsOf, isElliptical, isFreeForm, isPoint, isRound, isStraight, type Layout } from './layout';
import type { Rule } from './rule';

/** Points that the rules put on one curve. */
interface Group {
  readonly points: Body[];
  readonly straight: boolean;
  readonly curve?: Body;
}

/** The defining points of a curve that lie on it. */
export function ownPointsOf(curve: Body): readonly Body[] {
  const { onItFrom } = curve.type;
  return onItFrom === undefined ? endPointsOf(curve) : curve.points.slice(onItFrom);
}

const wordOf = ({ calls: [{ entry }], formula }: Rule): string =>
  formula.type === 'word' ? entry.word : formula.type === 'incidence' ? `${entry.word} ${formula.value}` : '';

const TOGETHER = ['coincident', 'on', 'distance 0', 'midpoint', 'knot'];
const IN_LINE = ['collinear', 'midpoint', 'symmetric', 'angle 0', 'angle 180'];
const ON_CONTACTS: readonly (Question | undefined)[] = ['touch', 'end', 'contact', 'place'];
const NOTED = new Set([...TOGETHER, ...IN_LINE, 'concentric', 'equal']);

/** The constraints of a set that can change the equations of others, as a shared point changes those of a tangency. */
export function rulesGivingForm(rules: readonly Rule[]): Rule[] {
  const isAsked = rules.some(({ calls }) => calls.some(({ entry }) => ON_CONTACTS.includes(entry.asks)));
  return isAsked ? rules.filter((rule) => NOTED.has(wordOf(rule))) : [];
}

/** Which points lie on which curves, as far as the rules say so outright. */
export class Contacts {
  /** Points that coincide, lines that are one, and circles of equal radius. */
  private readonly alike: DisjointSets;
  private readonly groupOf = new Map<Body, Group>();
  private readonly groupsAt = new Map<number, Group[]>();
  private readonly alikeCurves = new Map<number, Group[]>();

  constructor(layout: Layout, rules: readonly Rule[]) {
    this.alike = new DisjointSets(layout.bodies.length);
    for (const curve of layout.bodies) {
      if (!isPoint(curve))
        this.groupOf.set(curve, { points: [...ownPointsOf(curve)], straight: isStraight(curve), curve });
    }
    const loose = rules.flatMap((rule) =>
      this.note(
        rule,
        rule.calls[0].args.map((name) => layout.body(name)),
      ),
    );
    for (const group of [...this.groupOf.values(), ...loose]) {
      for (const place of new Set(group.points.map((point) => this.placeOf(point))))
        append(this.groupsAt, place, group);
      if (group.curve) append(this.alikeCurves, this.placeOf(group.curve), group);
    }
  }

  coincide(a: Body, b: Body): boolean {
    return this.placeOf(a) === this.placeOf(b);
  }

  concentric(a: Body, b: Body): boolean {
    return isRound(a) && isRound(b) && this.placeOf(a.points[0]) === this.placeOf(b.points[0]);
  }

  /** Pairs of a point of each curve that are in one place. */
  shared(a: Body, b: Body): [Body, Body][] {
    const onB = this.pointsOn(b);
    return [...this.pointsOn(a)].filter(([place]) => onB.has(place)).map(([place, point]) => [point, onB.get(place)!]);
  }

  private placeOf(body: Body): number {
    return this.alike.find(body.index);
  }

  private note(rule: Rule, args: Body[]): Group[] {
    const [first, second] = args;
    const points = args.every(isPoint);
    const word = wordOf(rule);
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
  private pointsOn(curve: Body): Map<number, Body> {
    const found = new Map<number, Body>();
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
