import { append } from '#basics/collections';
import { distanceBetween, type Vector } from '../model/vector';

/** Items by position, for finding those within a reach. */
export class Nearby<T> {
  private readonly cells = new Map<string, { at: Vector; item: T }[]>();

  constructor(private readonly reach: number) {}

  add(at: Vector, item: T): T {
    append(this.cells, this.cellOf(at, 0, 0), { at, item });
    return item;
  }

  /** The nearest first. */
  around(at: Vector): T[] {
    const cells = new Set([-1, 1].flatMap((x) => [-1, 1].map((y) => this.cellOf(at, x, y))));
    return [...cells]
      .flatMap((cell) => this.cells.get(cell) ?? [])
      .map(({ at: other, item }) => ({ item, distance: distanceBetween(at, other) }))
      .filter(({ distance }) => distance <= this.reach)
      .sort((a, b) => a.distance - b.distance)
      .map(({ item }) => item);
  }

  private cellOf([x, y]: Vector, stepX: number, stepY: number): string {
    return `${Math.floor(x / (2 * this.reach) + stepX / 2)} ${Math.floor(y / (2 * this.reach) + stepY / 2)}`;
  }
}
