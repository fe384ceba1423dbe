import { PARALLEL } from '../tolerances';
import { Contacts, ownPointsOf } from './contacts';
import { axisOf, crossOf, difference, dotOf, lengthOf, positionAt, sineBetween, unitOf } from './coordinates';
import { type Body, type Layout, nameOf } from './layout';
import type { BoundCall, Rule } from './rule';

/** The answer to what a catalog entry `asks`. */
export interface CallFacts {
  readonly args?: readonly string[];
  readonly touch?: readonly Body[];
  readonly aligned: boolean;
}

const NOTHING: CallFacts = { aligned: false };

/** Answers from the other rules, and from `typical`: a configuration that is special only where the rules make it so. */
export function factsFrom(
  layout: Layout,
  rules: readonly Rule[],
  typical: Float64Array,
): (call: BoundCall) => CallFacts {
  let contacts: Contacts | undefined;
  return ({ entry, args }) => {
    if (!entry.asks) return NOTHING;
    const bodies = args.map((name) => layout.body(name));
    const [a, b] = bodies;
    if (entry.asks === 'spread' && args.length === entry.takes.length) return NOTHING;
    if (entry.asks === 'parallel')
      return { aligned: sineBetween(axisOf(a, typical, 3), axisOf(b, typical, 3)) < PARALLEL };
    contacts ??= new Contacts(layout, rules);
    if (entry.asks === 'spread')
      return { args: spreadFirst(bodies, entry.takes.length - 1, layout, typical, contacts), aligned: false };
    if (contacts.concentric(a, b)) return { aligned: true };
    const shared = contacts.shared(a, b);
    return {
      touch: a.entity.kind === 'bezier' ? endOfCurve(a, b, shared, layout, typical) : shared[0],
      aligned: false,
    };
  };
}

/** The points in an order in which the first ones span the line or plane as widely as they can. */
function spreadFirst(points: Body[], spanning: number, layout: Layout, x: Float64Array, contacts: Contacts): string[] {
  const ordered = [...points];
  const from = (point: Body): number[] =>
    difference(positionAt(x, point.offset, layout.space), positionAt(x, points[0].offset, layout.space));
  const reaches = [
    (point: Body): number => lengthOf(from(point)),
    (point: Body): number => lengthOf(crossOf(from(ordered[1]), from(point))),
  ];
  for (let place = 1; place < spanning; place++) {
    const taken = (point: Body): boolean => ordered.slice(0, place).some((each) => contacts.coincide(each, point));
    const reach = ordered.map((point) => (taken(point) ? 0 : reaches[place - 1](point)));
    const best = reach.indexOf(Math.max(...reach));
    if (reach[place] < reach[best]) [ordered[place], ordered[best]] = [ordered[best], ordered[place]];
  }
  return ordered.map(nameOf);
}

/** Of the ends that two curves share, the one drawn most nearly tangent. If they share none, the nearest. */
function endOfCurve(curve: Body, other: Body, shared: [Body, Body][], layout: Layout, x: Float64Array): Body[] {
  const at = ({ offset }: Body): number[] => positionAt(x, offset, 2);
  const handle = ({ points }: Body, end: Body): number[] =>
    unitOf(difference(at(points[end === points[0] ? 1 : 2]), at(end)));
  const straight = other.type.kind === 'line' || other.type.kind === 'segment';
  const kink = ([end, otherEnd]: Body[]): number => {
    if (other.entity.kind === 'bezier') return sineBetween(handle(curve, end), handle(other, otherEnd));
    if (straight) return sineBetween(handle(curve, end), axisOf(other, x, 2));
    return Math.abs(dotOf(handle(curve, end), unitOf(difference(at(end), at(other.points[0])))));
  };
  const gap = ([end, otherEnd]: Body[]): number => {
    if (other.entity.kind === 'bezier') return layout.distance(x, end.offset, otherEnd.offset);
    const from = difference(at(end), at(other.points[0] ?? other));
    if (straight) return lengthOf(crossOf(from, unitOf(axisOf(other, x, 2))));
    return Math.abs(
      lengthOf(from) -
        (other.size ? x[other.offset] : layout.distance(x, other.points[0].offset, other.points[1].offset)),
    );
  };
  const apart = ownPointsOf(curve).flatMap((end) =>
    (other.entity.kind === 'bezier' ? ownPointsOf(other) : [end]).map((each) => [end, each]),
  );
  const [pairs, fault] = shared.length ? [shared, kink] : [apart, gap];
  return pairs.reduce((best, pair) => (fault(pair) < fault(best) ? pair : best));
}
