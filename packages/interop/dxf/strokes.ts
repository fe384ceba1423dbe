// The few kinds of curve that all DXF entities are reduced to. Each keeps its kind under a block's affine transform.
import type { Clauses } from '#core';
import { advance, cross, minus, plus, times, unit, type Vector } from '../model/vector';

export const TURN = 2 * Math.PI;

/** The positions `centre + u cos t + v sin t`, from t = `start` on. A circle, an ellipse, or an arc of either. */
export interface Conic {
  readonly kind: 'conic';
  readonly centre: Vector;
  readonly u: Vector;
  readonly v: Vector;
  readonly start: number;
  /** Above 0, and a whole turn at most. */
  readonly sweep: number;
}

export type Stroke =
  | Conic
  | {
      readonly kind: 'point' | 'segment' | 'bezier' | 'spline';
      readonly points: readonly Vector[];
      readonly clauses?: Clauses;
    };

/** An affine transform: where the origin goes, and each of the three axes. */
export type AffineMap = readonly [origin: Vector, x: Vector, y: Vector, z: Vector];

export const IN_PLACE: AffineMap = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const turned = ([, x, y, z]: AffineMap, v: Vector): Vector =>
  advance(advance(times(x, v[0]), y, v[1]), z, v[2] ?? 0);
export const placedAt = (placing: AffineMap, at: Vector): Vector => plus(placing[0], turned(placing, at));

/** First `inner`, and then `outer`. */
export function within(outer: AffineMap, [origin, x, y, z]: AffineMap): AffineMap {
  return [placedAt(outer, origin), turned(outer, x), turned(outer, y), turned(outer, z)];
}

/** The axes that a flat entity is given in, by the reference's arbitrary axis algorithm. A normal of −z mirrors x. */
export function axesFor(normal: Vector): AffineMap {
  const z = normal.some(Boolean) ? unit(normal) : IN_PLACE[3];
  const x = unit(cross(Math.abs(z[0]) < 1 / 64 && Math.abs(z[1]) < 1 / 64 ? IN_PLACE[2] : IN_PLACE[3], z));
  return [IN_PLACE[0], x, cross(z, x), z];
}

export function placed(placing: AffineMap, stroke: Stroke): Stroke {
  if (stroke.kind !== 'conic') return { ...stroke, points: stroke.points.map((at) => placedAt(placing, at)) };
  const { centre, u, v } = stroke;
  return { ...stroke, centre: placedAt(placing, centre), u: turned(placing, u), v: turned(placing, v) };
}

export function pointOn({ centre, u, v }: Conic, t: number): Vector {
  return advance(advance(centre, u, Math.cos(t)), v, Math.sin(t));
}

export function velocityOn({ u, v }: Conic, t: number): Vector {
  return minus(times(v, Math.cos(t)), times(u, Math.sin(t)));
}

/** From one angle counter-clockwise to another. Equal angles mean a whole turn. */
export function sweepBetween(start: number, end: number): number {
  const sweep = (((end - start) % TURN) + TURN) % TURN;
  // A whole turn is often written with few digits, as 6.283185 or 6.2832.
  return sweep < 1e-12 || TURN - sweep < 2e-5 || (sweep < 2e-5 && Math.abs(end - start) > 1) ? TURN : sweep;
}
