// What a drawing needs beyond the basic vectors, which lie in the sketch or on the sheet.
import { advance, distanceBetween as distance, dot, minus, norm, plus, times, type Vector } from '#basics/vector';

export * from '#basics/vector';
export { distance };

export const TURN = 2 * Math.PI;

export const between = (a: Vector, b: Vector, share = 0.5): Vector => advance(a, minus(b, a), share);
export const bearing = ([x, y]: Vector): number => Math.atan2(y, x);
export const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

/** The zero vector points along x, so that a degenerate sketch can still be drawn. */
export function unit(a: Vector): Vector {
  const length = norm(a);
  return length > 0 ? times(a, 1 / length) : [1, 0];
}

export const towards = (from: Vector, to: Vector): Vector => unit(minus(to, from));

/** What is left of `a` without its share along the unit vector `direction`. */
export const reject = (a: Vector, direction: Vector): Vector => advance(a, direction, -dot(a, direction));

/** The same angle, from 0 up to a full turn. */
export const withinTurn = (angle: number): number => ((angle % TURN) + TURN) % TURN;

export function mean(points: readonly Vector[]): Vector {
  return times(points.reduce(plus, [0, 0]), 1 / Math.max(points.length, 1));
}

export function nearestOnSegment(point: Vector, from: Vector, to: Vector): Vector {
  const direction = towards(from, to);
  return advance(from, direction, clamp(dot(minus(point, from), direction), 0, distance(from, to)));
}

/** `count` steps along a curve whose parameter runs from 0 to 1, with both ends. */
export function sample(count: number, at: (share: number) => Vector): Vector[] {
  return Array.from({ length: count + 1 }, (_, step) => at(step / count));
}
