import { norm } from '#basics/vector';
import { COINCIDENT, MERGED } from '../tolerances';
import { positionAt } from './coordinates';
import type { LayoutEntity } from './layout';
import type { System } from './system';

// Tolerances and steps go by local sizes, so that a tiny detail of a huge sketch is treated like any other.

/** For each constraint, how far apart the things are that it speaks of. */
export function extentsOf({ layout, owners, constraints }: System, x: Float64Array): Float64Array {
  const { offsets, sizes, space } = layout;
  const { start, items } = owners;
  const size = layout.sizeOf(x);
  const extents = new Float64Array(constraints.length);
  for (let constraint = 0; constraint < constraints.length; constraint++) {
    let first = -1;
    let extent = start[constraint + 1] - start[constraint] < 2 ? size : COINCIDENT * size;
    for (let at = start[constraint]; at < start[constraint + 1]; at++) {
      const offset = offsets[items[at]];
      if (sizes[items[at]] !== space) extent = Math.max(extent, sizes[items[at]] === 1 ? Math.abs(x[offset]) : size);
      else if (first < 0) first = offset;
      else extent = Math.max(extent, layout.distance(x, first, offset));
    }
    extents[constraint] = extent;
  }
  return extents;
}

/** Calls `visit` with the offsets of each two points that a constraint or an entity relates. */
export function forEachRelatedPair(
  { layout, owners, constraints }: System,
  visit: (a: number, b: number, constraint?: number) => void,
): void {
  const { offsets, sizes, space } = layout;
  const { start, items } = owners;
  for (let constraint = 0; constraint < constraints.length; constraint++) {
    for (let i = start[constraint] + 1; i < start[constraint + 1]; i++) {
      if (sizes[items[i]] !== space) continue;
      for (let k = Math.max(start[constraint], i - 3); k < i; k++) {
        if (sizes[items[k]] === space) visit(offsets[items[k]], offsets[items[i]], constraint);
      }
    }
  }
  for (const { points } of layout.entities) {
    for (let i = 1; i < points.length; i++) visit(points[i - 1].offset, points[i].offset);
  }
}

/**
 * For each unknown its room, a local length scale: for a point, the distance to the nearest point that it is related
 * to.
 */
export function roomOf(system: System, x: Float64Array): Float64Array {
  const { layout } = system;
  const size = layout.sizeOf(x);
  const room = new Float64Array(system.variableCount).fill(size).fill(size / 10, layout.size);
  forEachRelatedPair(system, (a, b, constraint) => {
    const distance = layout.distance(x, a, b);
    if (distance < COINCIDENT * size) return;
    // `equal` compares two entities wherever they lie, so it is no detail if their points all but meet.
    if (
      constraint !== undefined &&
      distance < MERGED * size &&
      system.constraints[constraint].calls[0].entry.word === 'equal'
    )
      return;
    if (distance < room[a]) room[a] = distance;
    if (distance < room[b]) room[b] = distance;
  });
  for (const { offset, size: count } of layout.entities) {
    if (count === 1) room[offset] = Math.abs(x[offset]) || size;
    for (let i = 1; i < count; i++)
      room[offset + i] = i < layout.space ? room[offset] : norm(positionAt(x, offset + layout.space, layout.space));
  }
  return room;
}

/** A point has to be so many times farther from its neighbours than is usual to count as remote. */
const REMOTE = 8;

/** The room that about half of the points have, from a sample. */
export function usualRoom({ layout, size }: System, room: Float64Array): number {
  const { offsets, sizes, space } = layout;
  const stride = Math.ceil(sizes.length / 101);
  const sample: number[] = [];
  for (let entity = 0; entity < sizes.length; entity += stride)
    if (sizes[entity] === space) sample.push(room[offsets[entity]]);
  return new Float64Array(sample).sort()[(sample.length - 1) >> 1] ?? size;
}

/**
 * Column scales: how far each unknown must move to change the figure as much as a typical point does. The centre of a
 * shallow arc must move far, and the direction of a long line hardly at all. Unscaled, either looks like a drop in
 * rank. Nothing if all are 1.
 */
export function columnScalesOf(system: System, x: Float64Array, room?: Float64Array): Float64Array | undefined {
  const { layout, variableCount } = system;
  const { offsets, sizes, space } = layout;
  const remote = room ? REMOTE * usualRoom(system, room) : Infinity;
  const size = layout.gauge && layout.sizeOf(x);
  let leverage: Float64Array | undefined;
  for (let entity = 0; (room || size) && entity < sizes.length; entity++) {
    const [offset, count] = [offsets[entity], sizes[entity]];
    if (count <= space && !(count && room && room[offset] > remote)) continue;
    leverage ??= new Float64Array(variableCount).fill(1);
    if (count <= space) leverage.fill((REMOTE * room![offset]) / remote, offset, offset + count);
    else
      leverage.fill(
        Math.min(1, (2 * norm(positionAt(x, offset + space, space))) / size),
        offset + space,
        offset + count,
      );
  }
  return leverage;
}

/** The same scales, with zero for the entities that are to stay where they are. */
export function holdingStill(
  system: System,
  scales: Float64Array | undefined,
  held: readonly LayoutEntity[] = [],
): Float64Array | undefined {
  if (!held.length) return scales;
  const all = scales?.slice() ?? new Float64Array(system.variableCount).fill(1);
  for (const { offset, size } of held) all.fill(0, offset, offset + size);
  return all;
}

export const movesValues = (system: System, rows: Uint8Array): boolean =>
  rows.some((wanted, row) => wanted && !system.isIncidence(row));

/**
 * How readily each unknown of a drawing moves. While only incidences are met, a point that is drawn far from the rest comes
 * to them, and does not pull them out of shape.
 */
export function mobilityOfDrawing(system: System, rows: Uint8Array): Float64Array | undefined {
  return columnScalesOf(system, system.start, movesValues(system, rows) ? undefined : roomOf(system, system.start));
}
