import { cross, minus, norm, type Vector } from '#basics/vector';
import { PARALLEL } from '../tolerances';
import { Contacts } from './contacts';
import { axisOf, positionAt, sineBetween } from './coordinates';
import { type LayoutEntity, endPointsOf, type Layout, nameOf } from './layout';
import { meetingEnds, nearestKnot, sharedContact } from './meetings';
import type { BoundCall, CompiledConstraint } from './constraint';

/** The answer to what a catalog entry `asks`. */
export interface CallFacts {
  readonly args?: readonly string[];
  readonly touch?: readonly LayoutEntity[];
  readonly knot?: number;
  readonly aligned: boolean;
}

const NOTHING: CallFacts = { aligned: false };

/** Answers from the other constraints, and from `typical`: a configuration that is special only where the constraints make it so. */
export function factsFrom(
  layout: Layout,
  constraints: readonly CompiledConstraint[],
  typical: Float64Array,
): (call: BoundCall) => CallFacts {
  let contacts: Contacts | undefined;
  return ({ entry, args }) => {
    if (!entry.asks) return NOTHING;
    const entities = args.map((name) => layout.entity(name));
    const [a, b, P] = entities;
    if (entry.asks === 'knot') return { knot: nearestKnot(b, a, typical), aligned: false };
    if (entry.asks === 'spread' && args.length === entry.takes.length) return NOTHING;
    if (entry.asks === 'parallel')
      return { aligned: sineBetween(axisOf(a, typical, 3), axisOf(b, typical, 3)) < PARALLEL };
    contacts ??= new Contacts(layout, constraints);
    if (entry.asks === 'spread')
      return { args: spreadFirst(entities, entry.takes.length - 1, layout, typical, contacts), aligned: false };
    if (entry.asks === 'touch')
      return contacts.concentric(a, b) ? { aligned: true } : { touch: contacts.shared(a, b)[0], aligned: false };
    if (entry.asks === 'place')
      return {
        touch: [a, b].map((edge) => endPointsOf(edge).find((end) => contacts!.coincide(end, P)) ?? P),
        aligned: false,
      };
    const meeting = entry.asks === 'end' ? meetingEnds : sharedContact;
    return { touch: meeting(a, b, contacts.shared(a, b), typical), aligned: false };
  };
}

/** The points in an order in which the first ones span the line or plane as widely as they can. */
function spreadFirst(
  points: LayoutEntity[],
  spanning: number,
  layout: Layout,
  x: Float64Array,
  contacts: Contacts,
): string[] {
  const ordered = [...points];
  const from = (point: LayoutEntity): Vector =>
    minus(positionAt(x, point.offset, layout.space), positionAt(x, points[0].offset, layout.space));
  const reaches = [
    (point: LayoutEntity): number => norm(from(point)),
    (point: LayoutEntity): number => norm(cross(from(ordered[1]), from(point))),
  ];
  for (let place = 1; place < spanning; place++) {
    const taken = (point: LayoutEntity): boolean =>
      ordered.slice(0, place).some((each) => contacts.coincide(each, point));
    const reach = ordered.map((point) => (taken(point) ? 0 : reaches[place - 1](point)));
    const best = reach.indexOf(Math.max(...reach));
    if (reach[place] < reach[best]) [ordered[place], ordered[best]] = [ordered[best], ordered[place]];
  }
  return ordered.map(nameOf);
}
