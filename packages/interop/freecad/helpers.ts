// Finds the elements that only serve another, such as the circles at a spline's poles. Only the constraints show that.
import { append } from '#basics/collections';
import { Groups } from '#basics/groups';
import { ALIGNMENTS, TYPE, Y_AXIS } from './numbers';
import type { Element } from './xml';

/** A pole of a spline, by the spline's id and its place. */
export type Pole = readonly [spline: number, index: number];

/** The ids of all that a group or a text holds, its handle first. */
export const membersOf = (constraint: Element): number[] =>
  (constraint.text('ElementIds') ?? '')
    .split(' ')
    .map(Number)
    .filter((id) => id >= 0);

export class Helpers {
  /** The circles that hold the set weights of poles. They are left out, since our weights are plain numbers. */
  readonly weights = new Map<number, Pole>();
  /** The spline of each knot's point. */
  readonly knots = new Map<number, number>();
  /** What a group or a text holds. FreeCAD solves for its handle alone, and ignores their constraints. */
  readonly grouped = new Set<number>();
  /** The constraints between each outside element and one of the sketch's own. */
  readonly tiesOutside = new Map<number, Element[]>();

  constructor(constraints: readonly Element[]) {
    const active = constraints.filter((each) => each.text('IsActive') !== '0' && each.text('IsDriving') !== '0');
    const ofType = (...types: number[]): Element[] => active.filter((each) => types.includes(each.number('Type')));
    const [first, second] = ['First', 'Second'].map(
      (name) =>
        (each: Element): number =>
          each.number(name, -1),
    );
    for (const each of active) {
      const ids = [first(each), second(each)];
      if (Math.max(...ids) >= 0 && Math.min(...ids) < Y_AXIS) append(this.tiesOutside, Math.min(...ids), each);
    }
    const equal = new Groups<number>();
    for (const each of ofType(TYPE.equal)) equal.join(first(each), second(each));
    const set = new Set(ofType(TYPE.weight, TYPE.radius, TYPE.diameter).map((each) => equal.find(first(each))));
    for (const each of ofType(TYPE.alignment)) {
      const alignment = each.number('InternalAlignmentType', 0);
      if (alignment === ALIGNMENTS.knot) this.knots.set(first(each), second(each));
      if (alignment === ALIGNMENTS.pole && set.has(equal.find(first(each))))
        this.weights.set(first(each), [second(each), each.number('InternalAlignmentIndex', -1)]);
    }
    for (const each of ofType(TYPE.group, TYPE.text)) for (const id of membersOf(each).slice(1)) this.grouped.add(id);
  }
}
