import { leastBy } from '#basics/clusters';
import { range } from '#basics/collections';
import { curvePointAt, sharesOf } from '#basics/nurbs';
import { advance, distanceBetween, dot, minus, plus, quarterTurn, type Vector } from '#basics/vector';
import { isArc } from '../catalog/entities';
import { positionAt } from '../system/coordinates';
import { nurbsOf } from '../system/curves';
import { type LayoutEntity, isPoint } from '../system/layout';
import type { System } from '../system/system';

/** What lies so many times farther out than everything before it is no part of the drawing. */
const APART = 10;

/** Where a drawing is, and how large. */
export interface Extent {
  readonly middle: Vector;
  readonly size: number;
}

/**
 * The box round what is drawn of some entities, from the largest solid curve outwards. The centre of a shallow arc and a
 * stray point can be arbitrarily far off, and would make every detail look like rounding error.
 */
export function extentOf(system: System, entities: readonly LayoutEntity[]): Extent {
  const centres = new Set(arcCentresOf(entities));
  const traces = entities
    .filter((entity) => !centres.has(entity))
    .map((entity) => ({ solid: !entity.declared.construction, positions: traceOf(system, entity) }));
  const largest = leastBy(traces, ({ solid, positions }) => (solid ? -boxOf(positions).size : 1));
  if (!largest) return { middle: range(system.layout.space).map(() => 0), size: system.size };

  const core = boxOf(largest.positions);
  const outwards = traces
    .flatMap(({ positions }) => positions.map((at) => ({ at, away: distanceBetween(at, core.middle) })))
    .sort((a, b) => a.away - b.away);
  // One hole or point says nothing of how far apart things are, so the gap to the next is no reason to stop.
  const isLone = ({ away }: (typeof outwards)[number]): boolean => away <= Math.max(core.size, 1e-9 * system.size);
  const hasSpan = entities.some((each) => !each.declared.construction && each.points.length > 1);
  const first = hasSpan ? 0 : outwards.findLastIndex(isLone) + 1;
  const gap = outwards.findIndex(
    ({ away }, i) => i > first && away > APART * Math.max(core.size, outwards[i - 1].away),
  );
  const { middle, size } = boxOf((gap < 0 ? outwards : outwards.slice(0, gap)).map(({ at }) => at));
  return { middle, size: size > 1e-12 * system.size ? Math.min(size, system.size) : system.size };
}

export const arcCentresOf = (entities: readonly LayoutEntity[]): LayoutEntity[] =>
  entities.flatMap(({ declared, points }) => (isArc(declared) ? points[0] : []));

/** Positions whose box holds what is drawn of an entity. */
export function traceOf({ layout: { space }, start: x }: System, entity: LayoutEntity): Vector[] {
  const own = (offset: number): Vector => positionAt(x, offset, space);
  if (isPoint(entity)) return [own(entity.offset)];
  if (!entity.points.length) return [own(entity.offset), plus(own(entity.offset), own(entity.offset + space))];
  const spline = nurbsOf(entity, x);
  if (spline) return sharesOf(spline, 8).map((share) => curvePointAt(spline, share).at);
  const at = entity.points.map(({ offset }) => own(offset));
  if (!entity.type.centred) return at;
  const [centre, start, end] = at;
  const radius = Math.max(entity.size === 1 ? x[entity.offset] : 0, start ? distanceBetween(centre, start) : 0);
  const axes = range(space).map((axis) => range(space).map((each) => Number(each === axis)));
  const rim = [radius, -radius].flatMap((reach) => axes.map((axis) => advance(centre, axis, reach)));
  if (entity.declared.kind !== 'arc') return rim;
  // An arc runs counter-clockwise, so it lies to the right of its chord.
  const left = quarterTurn(minus(end, start));
  return [start, end, ...rim.filter((each) => space === 2 && dot(left, minus(each, start)) < 0)];
}

function boxOf(positions: readonly Vector[]): Extent {
  const [low, high] = [Math.min, Math.max].map((pick) =>
    positions.reduce((corner, at) => corner.map((value, axis) => pick(value, at[axis]))),
  );
  return { middle: advance(low, minus(high, low), 0.5), size: distanceBetween(low, high) };
}
