import { countWhile } from '#basics/sorted';
import { distanceBetween, type Vector } from '#basics/vector';
import type { Body } from '../../system/layout';
import type { Figure } from '../figure';

/** A sort key for positions: the projection on an oblique direction, along which few points of a drawing agree. */
export const slantOf = ([x, y]: Vector): number => 0.8191 * x + 0.5737 * y;

/** Finds points by their position. Of several in one place, the first stands for all. */
export class Places {
  /** One point for each place, in the order of the sketch. */
  readonly all: readonly Body[];
  private readonly sorted: { point: Body; at: Vector; slant: number }[];
  private readonly firstAt = new Map<Body, Body>();

  constructor(
    figure: Figure,
    points: readonly Body[],
    private readonly tolerance: number,
  ) {
    this.sorted = points
      .map((point) => ({ point, at: figure.at(point), slant: slantOf(figure.at(point)) }))
      .sort((a, b) => a.slant - b.slant);
    for (const point of points) {
      if (this.firstAt.has(point)) continue;
      for (const other of this.around(figure.at(point))) if (!this.firstAt.has(other)) this.firstAt.set(other, point);
    }
    this.all = points.filter((point) => this.of(point) === point);
    this.sorted = this.sorted.filter(({ point }) => this.of(point) === point);
  }

  of(point: Body): Body {
    return this.firstAt.get(point) ?? point;
  }

  at(position: Vector): Body | undefined {
    return this.around(position)[0];
  }

  private around(position: Vector): Body[] {
    const { sorted, tolerance } = this;
    const slant = slantOf(position);
    const found: Body[] = [];
    let i = countWhile(sorted, (each) => each.slant < slant - tolerance);
    for (; i < sorted.length && sorted[i].slant <= slant + tolerance; i++)
      if (distanceBetween(sorted[i].at, position) <= tolerance) found.push(sorted[i].point);
    return found;
  }
}
