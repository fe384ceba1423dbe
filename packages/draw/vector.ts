/** A position or a direction, in the sketch or on the sheet. A coordinate that is missing is zero. */
export type Vector = readonly number[];

export const TURN = 2 * Math.PI;
export const DEGREE = Math.PI / 180;

/** `from + factor * step` */
export function advance(from: Vector, step: Vector, factor: number): Vector {
  const x = from[0] + factor * step[0];
  const y = from[1] + factor * step[1];
  return from.length > 2 || step.length > 2 ? [x, y, (from[2] ?? 0) + factor * (step[2] ?? 0)] : [x, y];
}

export const plus = (a: Vector, b: Vector): Vector => advance(a, b, 1);
export const minus = (a: Vector, b: Vector): Vector => advance(a, b, -1);
export const times = (a: Vector, factor: number): Vector => advance([0, 0], a, factor);
export const between = (a: Vector, b: Vector, share = 0.5): Vector => advance(a, minus(b, a), share);
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + (a[2] ?? 0) * (b[2] ?? 0);
export const norm = (a: Vector): number => Math.sqrt(dot(a, a));
export const distance = (a: Vector, b: Vector): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + ((a[2] ?? 0) - (b[2] ?? 0)) ** 2);
export const quarterTurn = ([x, y]: Vector): Vector => [-y, x];
export const polar = (angle: number): Vector => [Math.cos(angle), Math.sin(angle)];
export const bearing = ([x, y]: Vector): number => Math.atan2(y, x);
export const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

/** The zero vector points along x, so that a degenerate sketch can still be drawn. */
export function unit(a: Vector): Vector {
  const length = norm(a);
  return length > 0 ? times(a, 1 / length) : [1, 0];
}

export const towards = (from: Vector, to: Vector): Vector => unit(minus(to, from));

export function cross([ax, ay, az = 0]: Vector, [bx, by, bz = 0]: Vector): Vector {
  return [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
}

/** What is left of `a` without its share along the unit vector `direction`. */
export const reject = (a: Vector, direction: Vector): Vector => advance(a, direction, -dot(a, direction));

export const angleBetween = (a: Vector, b: Vector): number => Math.atan2(norm(cross(a, b)), dot(a, b));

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
