import { IntList, type Lists, placesByItem } from '#basics/packed-lists';
import { type LayoutEntity, isPoint } from '../system/layout';
import { namesOf } from '../system/constraint';
import type { System } from '../system/system';

/**
 * Up to so many points, lines and planes, every pair is tried: a theorem can hold two together that no constraint
 * names.
 */
const ALL_NEIGHBOURS = 90;
/** In a long list of arguments, each is tied to so many before it. */
const MOST_TIED = 7;

/** Points, lines and planes. Any other entity belongs to a part when its points do and its radius stays. */
export const isBasic = (entity: LayoutEntity): boolean => isPoint(entity) || entity.type.endless !== undefined;

/** For each basic entity, the basic entities that may be in a part with it, by index. */
export function neighboursIn(system: System): Lists {
  const { entities } = system.layout;
  const basic = entities.filter(isBasic);
  const ends = new IntList(4 * entities.length);
  if (basic.length > ALL_NEIGHBOURS) addTies(system, ends);
  else for (const b of basic) for (const a of basic) if (a.index < b.index) ends.pushPair(a.index, b.index);
  // The ends of a tie are stored as a pair, so flipping the last bit of a position gives the other end.
  const { start, items } = placesByItem(ends.view(), entities.length);
  for (let at = 0; at < items.length; at++) items[at] = ends.items[items[at] ^ 1];
  return { start, items };
}

/** Adds the two ends of each tie that a constraint or an entity makes. */
function addTies({ layout, owners, constraints }: System, ends: IntList): void {
  const { entities } = layout;
  const group = new IntList();
  const tie = (entity: LayoutEntity): void => {
    if (!isBasic(entity)) return;
    for (let k = Math.max(0, group.length - MOST_TIED); k < group.length; k++)
      ends.pushPair(entity.index, group.items[k]);
    group.push(entity.index);
  };
  // A line or plane through points owns no unknowns, so a constraint's owners leave it out.
  const isThroughPoints = (entity: LayoutEntity): boolean => entity.type.endless !== undefined && !entity.size;
  const anyThroughPoints = entities.some(isThroughPoints);
  for (let constraint = 0; constraint < constraints.length; constraint++) {
    group.length = 0;
    for (let at = owners.start[constraint]; at < owners.start[constraint + 1]; at++) tie(entities[owners.items[at]]);
    if (!anyThroughPoints) continue;
    for (const name of namesOf(constraints[constraint]))
      if (isThroughPoints(layout.entity(name))) tie(layout.entity(name));
  }
  for (const entity of entities) {
    if (!entity.points.length) continue;
    group.length = 0;
    tie(entity);
    for (const point of entity.points) tie(point);
  }
}
