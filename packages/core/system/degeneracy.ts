import { norm } from '#basics/vector';
import { COLLAPSED, MERGED } from '../tolerances';
import { axisOf } from './coordinates';
import { type LayoutEntity, isPoint, type Layout } from './layout';
import type { System } from './system';

/** The least of the lengths that must stay above zero for an entity to exist. */
export function clearanceOf(entity: LayoutEntity, layout: Layout, x: Float64Array): number {
  const { type, apart, offset } = entity;
  if (type.kind === 'point') return Infinity;
  if (type.unknowns === 'flat') return norm(axisOf(entity, x, layout.space));
  let least = type.unknowns === 'radius' ? x[offset] : Infinity;
  let most = 0;
  for (let i = 0; i < apart.length; i++) {
    const distance = layout.distance(x, apart[i][0].offset, apart[i][1].offset);
    least = Math.min(least, distance);
    most = Math.max(most, distance);
  }
  return type.kind === 'plane' && most > 0 ? Math.min(least, norm(axisOf(entity, x, 3)) / most) : least;
}

export function collapsedEntity({ layout, start, size }: System, x: Float64Array): LayoutEntity | undefined {
  return layout.entities.find((entity) => {
    const slack = clearanceOf(entity, layout, x);
    if (slack > COLLAPSED * size) return false;
    const drawn = clearanceOf(entity, layout, start);
    return !(slack > COLLAPSED * (drawn > 0 ? drawn : size));
  });
}

/** The least share of its drawn size to which an entity, or the arm of an angle, has shrunk. */
export function shrinkageOf({ layout, start, templates, inputs }: System, x: Float64Array): number {
  let least = 1;
  const note = (now: number, drawn: number): void => {
    if (now < least * drawn) least = Math.max(COLLAPSED, now / drawn);
  };
  for (const entity of layout.entities) note(clearanceOf(entity, layout, x), clearanceOf(entity, layout, start));
  templates.forEach(({ guards }, constraint) => {
    for (const { tape, strict } of guards)
      if (strict)
        note(
          tape.value(x, inputs.items, inputs.start[constraint]),
          tape.value(start, inputs.items, inputs.start[constraint]),
        );
  });
  return least;
}

/** Nothing has collapsed, and no unsigned measure of a constraint in force has gone negative. */
export function isNondegenerate(system: System, x: Float64Array, active: Uint8Array): boolean {
  const { start, items } = system.inputs;
  for (let constraint = 0; constraint < system.constraints.length; constraint++) {
    for (const { tape, strict } of system.templates[constraint].guards) {
      const value = tape.value(x, items, start[constraint]);
      const least = strict
        ? COLLAPSED * Math.max(tape.value(system.start, items, start[constraint]), 1e-6 * Math.min(system.size, 1))
        : -1e-9 * Math.max(system.size, 1);
      if (!(value > least) && (strict || active[system.firstRow[constraint + 1] - 1])) return false;
    }
  }
  return !collapsedEntity(system, x);
}

/** How many pairs of points all but lie on each other, or are within so many times that distance. */
export function crowdingOf(layout: Layout, x: Float64Array, slack: number = 1): number {
  const near = slack * MERGED * layout.sizeOf(x);
  // Along an odd direction, so that the rows of a grid do not line up.
  const along = (offset: number): number => 0.8 * x[offset] + 0.59 * x[offset + 1];
  const points = layout.entities
    .filter(isPoint)
    .map(({ offset }) => offset)
    .sort((a, b) => along(a) - along(b));
  let count = 0;
  for (let i = 1; i < points.length; i++) {
    for (let k = i - 1; k >= 0 && along(points[i]) - along(points[k]) < near; k--)
      if (layout.distance(x, points[i], points[k]) < near) count++;
  }
  return count;
}

/** More points lie on each other than in the drawing. */
export function isFolded({ layout, start }: System, x: Float64Array): boolean {
  const crowding = crowdingOf(layout, x);
  return crowding > 0 && crowding > crowdingOf(layout, start);
}
