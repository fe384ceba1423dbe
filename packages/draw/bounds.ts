import { advance, between, minus, plus, type Vector } from './vector';

/** A box whose sides are parallel to the axes. */
export interface Bounds {
  readonly low: Vector;
  readonly high: Vector;
}

export function boundsOf(points: readonly Vector[]): Bounds {
  const low = [...(points[0] ?? [0, 0])];
  const high = [...low];
  for (const point of points) {
    for (let axis = 0; axis < low.length; axis++) {
      low[axis] = Math.min(low[axis], point[axis] ?? 0);
      high[axis] = Math.max(high[axis], point[axis] ?? 0);
    }
  }
  return { low, high };
}

export const sizeOf = ({ low, high }: Bounds): Vector => minus(high, low);
export const centreOf = ({ low, high }: Bounds): Vector => between(low, high);
export const cornersOf = ({ low, high }: Bounds): Vector[] => [low, [high[0], low[1]], high, [low[0], high[1]]];

export function grown({ low, high }: Bounds, margin: number): Bounds {
  return { low: minus(low, [margin, margin]), high: plus(high, [margin, margin]) };
}

export function overlaps(a: Bounds, b: Bounds): boolean {
  return a.low[0] <= b.high[0] && b.low[0] <= a.high[0] && a.low[1] <= b.high[1] && b.low[1] <= a.high[1];
}

export function contains({ low, high }: Bounds, at: Vector): boolean {
  return low[0] <= at[0] && at[0] <= high[0] && low[1] <= at[1] && at[1] <= high[1];
}

/** The stretch of a segment, or of the endless line through it, that lies in a flat box. */
export function clip(bounds: Bounds, from: Vector, to: Vector, endless = false): [Vector, Vector] | undefined {
  if (!endless && contains(bounds, from) && contains(bounds, to)) return [from, to];
  const step = minus(to, from);
  let [enters, leaves] = endless ? [-Infinity, Infinity] : [0, 1];
  for (const axis of [0, 1]) {
    const [low, high] = [bounds.low[axis] - from[axis], bounds.high[axis] - from[axis]];
    if (step[axis] === 0) {
      if (low > 0 || high < 0) return undefined;
      continue;
    }
    enters = Math.max(enters, Math.min(low / step[axis], high / step[axis]));
    leaves = Math.min(leaves, Math.max(low / step[axis], high / step[axis]));
  }
  if (enters > leaves || !Number.isFinite(enters)) return undefined;
  return [advance(from, step, enters), advance(from, step, leaves)];
}
