import { countWhile } from '#basics/sorted';
import { distanceBetween, type Vector } from '#basics/vector';
import type { LayoutEntity } from '../../system/layout';
import type { SolvedFigure } from '../figure';

/** A sort key for positions: the projection on an oblique direction, along which few points of a drawing agree. */
export const sortKeyOf = ([x, y]: Vector): number => 0.8191 * x + 0.5737 * y;

/** Finds points by their position. Of several in one place, the first stands for all. */
export class Places {
  /** One point for each place, in the order of the sketch. */
  readonly all: readonly LayoutEntity[];
  private readonly sorted: { point: LayoutEntity; at: Vector; slant: number }[];
  private readonly firstAt = new Map<LayoutEntity, LayoutEntity>();

  constructor(
    figure: SolvedFigure,
    points: readonly LayoutEntity[],
    private readonly tolerance: number,
  ) {
    this.sorted = points
      .map((point) => ({ point, at: figure.at(point), slant: sortKeyOf(figure.at(point)) }))
      .sort((a, b) => a.slant - b.slant);
    for (const point of points) {
      if (this.firstAt.has(point)) continue;
      for (const other of this.around(figure.at(point))) if (!this.firstAt.has(other)) this.firstAt.set(other, point);
    }
    this.all = points.filter((point) => this.of(point) === point);
    this.sorted = this.sorted.filter(({ point }) => this.of(point) === point);
  }

  of(point: LayoutEntity): LayoutEntity {
    return this.firstAt.get(point) ?? point;
  }

  at(position: Vector): LayoutEntity | undefined {
    return this.around(position)[0];
  }

  private around(position: Vector): LayoutEntity[] {
    const { sorted, tolerance } = this;
    const slant = sortKeyOf(position);
    const found: LayoutEntity[] = [];
    let i = countWhile(sorted, (each) => each.slant < slant - tolerance);
    for (; i < sorted.length && sorted[i].slant <= slant + tolerance; i++)
      if (distanceBetween(sorted[i].at, position) <= tolerance) found.push(sorted[i].point);
    return found;
  }
}
