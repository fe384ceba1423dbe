import { listAt } from '#basics/packed-lists';
import { advance, cross, dot, minus, normalised } from '#basics/vector';
import { positionAt } from '../system/coordinates';
import { isPoint } from '../system/layout';
import { extentsOf, forEachRelatedPair, roomOf } from '../system/scale';
import type { System } from '../system/system';

/** Ways to throw a configuration towards another branch. */
export class Perturbations {
  private readonly neighbours = new Map<number, Set<number>>();

  constructor(
    private readonly system: System,
    private readonly random: () => number,
  ) {
    const tie = (a: number, b: number): unknown =>
      this.neighbours.set(a, (this.neighbours.get(a) ?? new Set<number>()).add(b));
    forEachRelatedPair(system, (a, b) => [tie(a, b), tie(b, a)]);
  }

  /** Every unknown moved by up to a share of the way to its nearest neighbour. The sides stay. */
  shaken(x: Float64Array, share: number): Float64Array {
    const room = roomOf(this.system, x);
    return x.map((value, i) => (i < room.length ? value + share * room[i] * this.random() : value));
  }

  /** Everything moved by up to a share of the whole size. */
  scattered(x: Float64Array, share: number): Float64Array {
    const reach = share * this.system.layout.sizeOf(x);
    return this.restated(x.map((value) => value + reach * this.random()));
  }

  /** About one of the sides taken the other way. */
  sideChanged(x: Float64Array): Float64Array {
    const sides = this.system.templates.flatMap(({ settings }) =>
      settings.filter(({ type }) => type === 'side'),
    ).length;
    const chosen = this.below(sides);
    let count = 0;
    return this.system.stateAt(this.shaken(x, 0.05), () => count++ === chosen || this.below(2 * sides) === 0);
  }

  /** A point near a row that is not met, folded over its neighbours or thrown aside. */
  troubleMoved(x: Float64Array, residuals: Float64Array): Float64Array {
    const { layout, owners, constraintOfRow } = this.system;
    const constraint = constraintOfRow[this.weighted(residuals.map(Math.abs))];
    const entities = [...listAt(owners, constraint)].map((index) => layout.entities[index]);
    const next = this.shaken(x, 0.02);
    const entity = entities[this.below(entities.length)];
    if (entity && !(isPoint(entity) && this.random() < 0.5 && this.fold(next, entity.offset))) {
      const reach = 1.5 * extentsOf(this.system, x)[constraint];
      for (let i = 0; i < entity.size; i++) next[entity.offset + i] += reach * this.random();
    }
    return this.restated(next);
  }

  /** Mirrors a point in some of its neighbours, with all that hangs on it beyond them. */
  private fold(x: Float64Array, point: number): boolean {
    const { space } = this.system.layout;
    const around = [...(this.neighbours.get(point) ?? [])];
    if (around.length < 2) return false;
    const hinge = Array.from(
      { length: Math.min(space, around.length) },
      () => around.splice(this.below(around.length), 1)[0],
    );
    const [A, B, C] = hinge.map((offset) => positionAt(x, offset, space));
    const other = space === 2 ? [0, 0, 1] : C ? minus(C, A) : [this.random(), this.random(), this.random()];
    const normal = normalised(cross(minus(B, A), other).slice(0, space));
    const beyond = new Set([point]);
    for (const each of beyond)
      for (const next of this.neighbours.get(each)!) if (!hinge.includes(next)) beyond.add(next);
    const height = (offset: number): number => dot(minus(positionAt(x, offset, space), A), normal);
    const whole = beyond.size + hinge.length >= this.neighbours.size;
    const oneSide = (): number[] => [...beyond].filter((each) => height(each) * height(point) > 0);
    for (const each of !whole ? beyond : this.random() < 0 ? [point] : oneSide()) {
      x.set(advance(positionAt(x, each, space), normal, -2 * height(each)), each);
    }
    return true;
  }

  private restated(x: Float64Array): Float64Array {
    for (const { offset, size } of this.system.layout.entities) if (size === 1) x[offset] = Math.abs(x[offset]);
    return this.system.stateAt(x);
  }

  private below(count: number): number {
    return Math.floor(((this.random() + 1) / 2) * count);
  }

  private weighted(weights: Float64Array): number {
    let left = ((this.random() + 1) / 2) * weights.reduce((total, weight) => total + weight, 0);
    const index = weights.findIndex((weight) => (left -= weight) < 0);
    return index < 0 ? this.below(weights.length) : index;
  }
}
