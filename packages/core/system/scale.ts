import type { System } from './system';

// Tolerances and steps go by local sizes, so that a tiny detail of a huge sketch is treated like any other.

/** For each rule, how far apart the things are that it speaks of. */
export function extentsOf({ layout, owners, rules }: System, x: Float64Array): Float64Array {
  const { offsets, sizes, space } = layout;
  const { start, items } = owners;
  const size = layout.sizeOf(x);
  const extents = new Float64Array(rules.length);
  for (let rule = 0; rule < rules.length; rule++) {
    let first = -1;
    let extent = start[rule + 1] - start[rule] < 2 ? size : 1e-7 * size;
    for (let at = start[rule]; at < start[rule + 1]; at++) {
      const offset = offsets[items[at]];
      if (sizes[items[at]] !== space) extent = Math.max(extent, sizes[items[at]] === 1 ? Math.abs(x[offset]) : size);
      else if (first < 0) first = offset;
      else extent = Math.max(extent, layout.distance(x, first, offset));
    }
    extents[rule] = extent;
  }
  return extents;
}

/** Calls `visit` with the offsets of each two points that a rule or an entity relates. */
export function forEachTie({ layout, owners, rules }: System, visit: (a: number, b: number) => void): void {
  const { offsets, sizes, space } = layout;
  const { start, items } = owners;
  for (let rule = 0; rule < rules.length; rule++) {
    for (let i = start[rule] + 1; i < start[rule + 1]; i++) {
      if (sizes[items[i]] !== space) continue;
      for (let k = Math.max(start[rule], i - 3); k < i; k++) {
        if (sizes[items[k]] === space) visit(offsets[items[k]], offsets[items[i]]);
      }
    }
  }
  for (const { points } of layout.bodies) {
    for (let i = 1; i < points.length; i++) visit(points[i - 1].offset, points[i].offset);
  }
}

/** For each unknown, how far it can move before the figure round it is another: the way to its nearest neighbour. */
export function roomOf(system: System, x: Float64Array): Float64Array {
  const { layout } = system;
  const size = layout.sizeOf(x);
  const room = new Float64Array(system.variableCount).fill(size).fill(size / 10, layout.size);
  forEachTie(system, (a, b) => {
    const distance = layout.distance(x, a, b);
    if (distance < 1e-7 * size) return;
    if (distance < room[a]) room[a] = distance;
    if (distance < room[b]) room[b] = distance;
  });
  for (const { offset, size: count } of layout.bodies) {
    if (count === 1) room[offset] = Math.abs(x[offset]) || size;
    for (let i = 1; i < count; i++) room[offset + i] = room[offset];
  }
  return room;
}
