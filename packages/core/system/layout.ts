import { hashText } from '#basics/random';
import { endsOf, type EntityType, entityTypeOf, fitsRole, placesApart } from '../catalog/entities';
import type { Entity, Space } from '../sketch/sketch';

/** An entity with its place among the unknowns. */
export interface Body {
  readonly entity: Entity;
  readonly type: EntityType;
  readonly index: number;
  /** The bodies of the points that define it. */
  readonly points: readonly Body[];
  /** The pairs of them that must not fall together. */
  readonly apart: readonly (readonly [Body, Body])[];
  /** Its own unknowns are `size` numbers from `offset` on. */
  readonly offset: number;
  readonly size: number;
  /** A hash of its name. It seeds random values, so that they stay the same across edits. */
  readonly hash: number;
}

const NO_PAIRS: Body['apart'] = [];

/** Numbers the unknowns of some entities. Every point that they name must be among them. */
export class Layout {
  readonly bodies: readonly Body[];
  readonly size: number;
  /** How many unknowns move nothing: the point of a free line or plane may slide in it, and its direction may stretch. */
  readonly gauge: number;
  /** Some entity is defined by several points. */
  readonly hasJoins: boolean;
  /** Each body's `offset` and `size`, for hot loops. Only a point has as many unknowns as there are axes. */
  readonly offsets: Int32Array;
  readonly sizes: Uint8Array;
  private readonly byName = new Map<string, Body>();
  private users?: Body[][];
  private owners?: Body[];

  constructor(
    readonly space: Space,
    entities: readonly Entity[],
  ) {
    const sizes = { none: 0, position: space, radius: 1, flat: 2 * space };
    let offset = 0;
    let gauge = 0;
    const bodies = entities.map((entity, index) => {
      const type = entityTypeOf(entity);
      const size = sizes[type.unknowns];
      const body = {
        entity,
        type,
        index,
        points: [] as Body[],
        apart: NO_PAIRS,
        offset,
        size,
        hash: hashText(entity.name),
      };
      offset += size;
      if (type.unknowns === 'flat') gauge += type.endless === 'line' ? 2 : 3;
      this.byName.set(entity.name, body);
      return body;
    });
    for (const body of bodies) {
      for (const name of body.entity.through) body.points.push(this.body(name));
      if (body.points.length > 1)
        body.apart = placesApart(body.entity).map(([i, k]) => [body.points[i], body.points[k]]);
    }
    this.bodies = bodies;
    this.hasJoins = bodies.some(({ points }) => points.length > 1);
    this.offsets = new Int32Array(bodies.length);
    this.sizes = new Uint8Array(bodies.length);
    for (const { index, offset: first, size } of bodies) {
      this.offsets[index] = first;
      this.sizes[index] = size;
    }
    this.size = offset;
    this.gauge = gauge;
  }

  body(name: string): Body {
    return this.byName.get(name)!;
  }

  find(name: string): Body | undefined {
    return this.byName.get(name);
  }

  /** The body that an unknown belongs to. A hidden unknown has none. */
  ownerOf(unknown: number): Body | undefined {
    if (!this.owners) {
      this.owners = [];
      for (const body of this.bodies) for (let i = 0; i < body.size; i++) this.owners.push(body);
    }
    return this.owners[unknown];
  }

  /** The entities that a point helps to define. */
  usersOf(point: Body): readonly Body[] {
    if (!this.users) {
      this.users = this.bodies.map(() => []);
      for (const body of this.bodies)
        for (const each of body.points) if (this.users[each.index].at(-1) !== body) this.users[each.index].push(body);
    }
    return this.users[point.index];
  }

  /** The named entities and their points, with whatever else those points define whole, as it must not collapse. */
  restrictedTo(names: Iterable<string>): Layout {
    const kept = new Set<Body>();
    for (const name of names) {
      const body = this.body(name);
      kept.add(body);
      for (const point of body.points) kept.add(point);
    }
    for (const body of [...kept]) {
      for (const user of this.usersOf(body))
        if (!user.size && user.points.every((each) => kept.has(each))) kept.add(user);
    }
    if (kept.size === this.bodies.length) return this;
    return new Layout(
      this.space,
      [...kept].sort((a, b) => a.index - b.index).map(({ entity }) => entity),
    );
  }

  /** This layout's unknowns, read from those of another that has all its entities. */
  gather(from: Layout, values: Float64Array): Float64Array {
    if (from === this) return values.slice(0, this.size);
    const gathered = new Float64Array(this.size);
    for (const { entity, offset, size } of this.bodies) {
      for (let i = 0, at = from.body(entity.name).offset; i < size; i++) gathered[offset + i] = values[at + i];
    }
    return gathered;
  }

  /** Writes this layout's unknowns into those of another that has all its entities. */
  scatter(values: Float64Array, to: Layout, into: Float64Array): void {
    for (const { entity, offset, size } of this.bodies) {
      for (let i = 0, at = to.body(entity.name).offset; i < size; i++) into[at + i] = values[offset + i];
    }
  }

  distance(x: Float64Array, a: number, b: number): number {
    const dx = x[a] - x[b];
    const dy = x[a + 1] - x[b + 1];
    const dz = this.space === 3 ? x[a + 2] - x[b + 2] : 0;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  /** The cosine between the vectors from one point to another in two states. It is 1 if either has no length. */
  agreement(x: Float64Array, y: Float64Array, a: number, b: number): number {
    let product = 0;
    for (let i = 0; i < this.space; i++) product += (x[b + i] - x[a + i]) * (y[b + i] - y[a + i]);
    const lengths = this.distance(x, a, b) * this.distance(y, a, b);
    return lengths > 0 ? product / lengths : 1;
  }

  /** The size of a configuration: the diagonal of the box round its positions, or the largest diameter. Never zero. */
  sizeOf(x: Float64Array): number {
    const { offsets, sizes, space } = this;
    let largest = 0;
    let farthest = 0;
    let diagonal = 0;
    for (let axis = 0; axis < space; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let body = 0; body < sizes.length; body++) {
        if (sizes[body] === 1) largest = Math.max(largest, 2 * Math.abs(x[offsets[body]]));
        if (sizes[body] <= 1) continue;
        const value = x[offsets[body] + axis];
        if (value < low) low = value;
        if (value > high) high = value;
        if (sizes[body] > space) largest = Math.max(largest, Math.abs(x[offsets[body] + space + axis]));
      }
      if (high < low) break;
      diagonal += (high - low) ** 2;
      farthest = Math.max(farthest, high, -low);
    }
    const size = Math.max(largest, Math.sqrt(diagonal));
    return size > 1e-12 * Math.max(farthest, 1e-3) ? size : Math.max(farthest, 1);
  }
}

/** The bodies whose unknowns make up an entity. */
export const ownersOf = (body: Body): readonly Body[] =>
  !body.size ? body.points : body.points.length ? [...body.points, body] : [body];

export const isPoint = (body: Body): boolean => body.type.unknowns === 'position';
export const isStraight = ({ entity }: Body): boolean => entity.kind === 'line' || entity.kind === 'segment';
export const isPlane = ({ entity }: Body): boolean => entity.kind === 'plane';
export const isRound = ({ entity }: Body): boolean => ['circle', 'arc', 'sphere'].includes(entity.kind);
export const isElliptical = ({ entity }: Body): boolean => fitsRole(entity.kind, 'ellipse');
export const isFreeForm = ({ type }: Body): boolean => type.standsFor === 'curve';
export const endPointsOf = ({ entity, points }: Body): Body[] => endsOf({ ...entity, through: points });
export const nameOf = ({ entity }: Body): string => entity.name;
