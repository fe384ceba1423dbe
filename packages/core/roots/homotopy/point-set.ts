import { append } from '#basics/collections';
import { type ComplexVector, gapBetween, normOf } from './complex';

/** Sharpened regular roots that are this near, as a share of their size, are one. */
const SAME = 1e-7;
const BUCKETS_PER_UNIT = 1e4;

/** Distinct complex points, in the order in which they came. */
export class PointSet {
  readonly points: ComplexVector[] = [];
  private readonly buckets = new Map<number, ComplexVector[]>();

  /** False if the point is there already. */
  add(x: ComplexVector): boolean {
    const size = 1 + normOf(x);
    const bucket = Math.round((BUCKETS_PER_UNIT * (x[0] + 0.7 * x[1])) / size);
    for (let near = bucket - 1; near <= bucket + 1; near++) {
      if (this.buckets.get(near)?.some((other) => gapBetween(x, other) <= SAME * size)) return false;
    }
    append(this.buckets, bucket, x);
    this.points.push(x);
    return true;
  }
}
