// Segments and arcs as they are drawn, for placing what is made from them.
import { endsOf } from '#core';
import { advance, distanceBetween, dot, minus, norm, quarterTurn, times, type Vector } from '#basics/vector';
import type { NamedEntity, Junction } from '../elaboration/model';
import { quoted } from '../phrases';
import type { Figure } from './builder';

export const area = (u: Vector, v: Vector): number => dot(quarterTurn(u), v);
export const unit = (v: Vector): Vector => times(v, 1 / norm(v));

/** Counter-clockwise from one direction to another, from 0 to 2π. */
export function sweep(from: Vector, to: Vector): number {
  const angle = Math.atan2(area(from, to), dot(from, to));
  return angle < 0 ? angle + 2 * Math.PI : angle;
}

/** An edge, followed from one of its ends. */
export class Arm {
  readonly far: NamedEntity;
  readonly origin: Vector;
  /** A unit vector. */
  readonly direction: Vector;
  readonly length: number;
  /** Positive where it bends to the left. */
  readonly curvature: number = 0;
  readonly centre: Vector | undefined;

  constructor(
    readonly edge: NamedEntity,
    readonly from: NamedEntity,
    figure: Figure,
  ) {
    if (edge.kind !== 'segment' && edge.kind !== 'arc') {
      throw figure.rejection(`${quoted(edge.name)} is neither a segment nor an arc.`);
    }
    const [start, end] = endsOf(edge);
    this.far = from === start ? end : start;
    this.origin = figure.positionOf(from);
    const target = figure.positionOf(this.far);
    this.direction = unit(minus(target, this.origin));
    this.length = distanceBetween(this.origin, target);
    if (edge.kind === 'arc') {
      this.centre = figure.positionOf(edge.through[0]);
      const [out, sense] = [minus(this.origin, this.centre), from === start ? 1 : -1];
      const angle = sweep(out, minus(target, this.centre));
      this.direction = times(unit(quarterTurn(out)), sense);
      this.curvature = sense / norm(out);
      this.length = norm(out) * (sense > 0 ? angle : 2 * Math.PI - angle);
    }
    if (!(this.length > 0) || !Number.isFinite(this.direction[0] + this.curvature)) {
      throw figure.rejection(`${quoted(edge.name)} is drawn with no length. Draw its points apart.`);
    }
  }

  pointAt(distance: number): Vector {
    const { origin, direction, curvature } = this;
    if (curvature === 0) return advance(origin, direction, distance);
    const angle = distance * curvature;
    return advance(
      advance(origin, direction, Math.sin(angle) / curvature),
      quarterTurn(direction),
      (1 - Math.cos(angle)) / curvature,
    );
  }

  /** How far along it lies the foot of a position. */
  distanceTo(position: Vector): number {
    const { origin, direction, curvature, centre } = this;
    if (!centre) return dot(minus(position, origin), direction);
    const [u, v] = [minus(origin, centre), minus(position, centre)];
    return Math.atan2(area(u, v), dot(u, v)) / curvature;
  }

  /** How far to the left of it a position lies, and the direction in which that grows. */
  leftOf(position: Vector): [number, Vector] {
    const { origin, direction, curvature, centre } = this;
    if (!centre) return [area(direction, minus(position, origin)), quarterTurn(direction)];
    const [inwards, sense] = [minus(centre, position), Math.sign(curvature)];
    return [1 / curvature - sense * norm(inwards), times(unit(inwards), sense)];
  }
}

/** The position so far to the left of each arm, by Newton's method from their corner. Nothing if there is none. */
export function meeting(a: Arm, leftOfA: number, b: Arm, leftOfB: number): Vector | undefined {
  let position = a.origin;
  for (let step = 0; step < 30; step++) {
    const [[atA, u], [atB, v]] = [a.leftOf(position), b.leftOf(position)];
    const [missA, missB] = [leftOfA - atA, leftOfB - atB];
    if (Math.hypot(missA, missB) <= 1e-12 * (a.length + b.length + norm(position))) return position;
    position = advance(advance(position, quarterTurn(v), -missA / area(u, v)), quarterTurn(u), missB / area(u, v));
  }
  return undefined;
}

/** Whether two edges meet without a corner, as drawn or as the constraints say. */
export function isSmooth(a: Arm, b: Arm, { smooth }: Junction, tolerance: number = 1e-9): boolean {
  const isSaid = smooth.some((pair) => pair.includes(a.edge) && pair.includes(b.edge));
  return isSaid || Math.abs(area(a.direction, b.direction)) < tolerance;
}

/** For each end of some edges, those that end there, in the order in which the ends come up. */
export function edgesByEnd(edges: readonly NamedEntity[]): Map<NamedEntity, NamedEntity[]> {
  const ends = new Map<NamedEntity, NamedEntity[]>();
  for (const edge of edges) for (const end of endsOf(edge)) ends.set(end, [...(ends.get(end) ?? []), edge]);
  return ends;
}

export const isEdge = (entity: NamedEntity): boolean => !entity.corner && endsOf(entity).length > 0;
