import { IntPool, type Lists, placesByItem } from '#basics/pool';
import { type Body, isPoint } from '../system/layout';
import { namesOf } from '../system/rule';
import type { System } from '../system/system';

/**
 * Up to so many points, lines and planes, every pair is tried: a theorem can hold two together that no constraint
 * names.
 */
const ALL_NEIGHBOURS = 90;
/** In a long list of arguments, each is tied to so many before it. */
const MOST_TIED = 7;

/** Points, lines and planes. Any other entity belongs to a part when its points do and its radius stays. */
export const isBasic = (body: Body): boolean => isPoint(body) || body.type.endless !== undefined;

/** For each basic body, the basic bodies that may be in a part with it, by index. */
export function neighboursIn(system: System): Lists {
  const { bodies } = system.layout;
  const basic = bodies.filter(isBasic);
  const ends = new IntPool(4 * bodies.length);
  if (basic.length > ALL_NEIGHBOURS) addTies(system, ends);
  else for (const b of basic) for (const a of basic) if (a.index < b.index) ends.pushPair(a.index, b.index);
  // The ends of a tie are stored as a pair, so flipping the last bit of a position gives the other end.
  const { start, items } = placesByItem(ends.view(), bodies.length);
  for (let at = 0; at < items.length; at++) items[at] = ends.items[items[at] ^ 1];
  return { start, items };
}

/** Adds the two ends of each tie that a rule or an entity makes. */
function addTies({ layout, owners, rules }: System, ends: IntPool): void {
  const { bodies } = layout;
  const group = new IntPool();
  const tie = (body: Body): void => {
    if (!isBasic(body)) return;
    for (let k = Math.max(0, group.length - MOST_TIED); k < group.length; k++)
      ends.pushPair(body.index, group.items[k]);
    group.push(body.index);
  };
  // A line or plane through points owns no unknowns, so a rule's owners leave it out.
  const isThroughPoints = (body: Body): boolean => body.type.endless !== undefined && !body.size;
  const anyThroughPoints = bodies.some(isThroughPoints);
  for (let rule = 0; rule < rules.length; rule++) {
    group.length = 0;
    for (let at = owners.start[rule]; at < owners.start[rule + 1]; at++) tie(bodies[owners.items[at]]);
    if (!anyThroughPoints) continue;
    for (const name of namesOf(rules[rule])) if (isThroughPoints(layout.body(name))) tie(layout.body(name));
  }
  for (const body of bodies) {
    if (!body.points.length) continue;
    group.length = 0;
    tie(body);
    for (const point of body.points) tie(point);
  }
}
