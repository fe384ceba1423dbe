// On which side of each edge and circle an offset lies.
import { endsOf } from '#core';
import { advance, distanceBetween, minus, type Vector } from '#basics/vector';
import { range } from '#basics/collections';
import type { NamedEntity } from '../elaboration/model';
import { quoted } from '../phrases';
import type { Figure } from './builder';
import { area, Arm } from './edges';

const SAMPLES_PER_ARC = 16;

/**
 * For each edge in its own direction, whether its image lies to the left: 1 or -1. For a circle, 1 is inside. Outward is away
 * from the material, so a hole in an outline shrinks. An open chain counts as closed by a straight line.
 */
export function sidesOf(
  ends: ReadonlyMap<NamedEntity, readonly NamedEntity[]>,
  circles: readonly NamedEntity[],
  outward: number,
  figure: Figure,
): Map<NamedEntity, number> {
  const sides = new Map<NamedEntity, number>();
  const chains = chainsOf(ends, figure);
  const polygons = chains.map(polygonOf);
  const rims = circles.map((circle) => ({
    centre: figure.nearOf(circle.through[0])?.points[0] ?? [0, 0],
    radius: figure.nearOf(circle)?.radius ?? 0,
  }));
  const awayAt = (point: Vector, own: unknown): number => {
    const inChains = polygons.filter(
      (each, index) => each !== own && chains[index][0].from === chains[index].at(-1)!.far && encloses(each, point),
    );
    const inCircles = rims.filter((each) => each !== own && distanceBetween(each.centre, point) < each.radius);
    return (inChains.length + inCircles.length) % 2 === 0 ? outward : -outward;
  };
  chains.forEach((chain, index) => {
    const polygon = polygons[index];
    const enclosed = polygon.reduce(
      (sum, point, at) => sum + area(minus(point, polygon[0]), minus(polygon.at(at - 1)!, polygon[0])),
      0,
    );
    const left = (enclosed > 1e-12 * chain[0].length ** 2 ? 1 : -1) * awayAt(polygon[0], polygon);
    for (const { edge, from } of chain) sides.set(edge, from === endsOf(edge)[0] ? left : -left);
  });
  rims.forEach((rim, index) => sides.set(circles[index], -awayAt(advance(rim.centre, [1, 0], rim.radius), rim)));
  return sides;
}

/** Edges in the order and the direction in which they follow each other. */
export function chainsOf(ends: ReadonlyMap<NamedEntity, readonly NamedEntity[]>, figure: Figure): Arm[][] {
  const fork = [...ends].find(([, edges]) => edges.length > 2)?.[0];
  if (fork) throw figure.rejection(`More than two edges end at ${quoted(fork.name)}, so this is no single outline.`);
  const followed = new Set<NamedEntity>();
  const starts = [...ends.keys()].sort((a, b) => ends.get(a)!.length - ends.get(b)!.length);
  return starts.flatMap((start) => {
    const chain: Arm[] = [];
    for (let at = start, edge; (edge = ends.get(at)!.find((each) => !followed.has(each))); at = chain.at(-1)!.far) {
      followed.add(edge);
      chain.push(new Arm(edge, at, figure));
    }
    return chain.length > 0 ? [chain] : [];
  });
}

function polygonOf(chain: readonly Arm[]): Vector[] {
  const along = (arm: Arm, steps: number): Vector[] =>
    range(steps + 1).map((step) => arm.pointAt((arm.length * step) / steps));
  return chain.flatMap((arm) => along(arm, arm.centre ? SAMPLES_PER_ARC : 1));
}

function encloses(polygon: readonly Vector[], [x, y]: Vector): boolean {
  const crossings = polygon.filter(([ax, ay], index) => {
    const [bx, by] = polygon[(index + 1) % polygon.length];
    return ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax);
  });
  return crossings.length % 2 === 1;
}
