import { hashText } from '#basics/random';
import { endsOf, type EntityType, entityTypeOf, fitsRole, placesApart } from '../catalog/entities';
import type { Entity, Space } from '../sketch/sketch';

/** An entity with its place among the unknowns. */
export interface LayoutEntity {
  readonly declared: Entity;
  readonly type: EntityType;
  readonly index: number;
  /** The entities of the points that define it. */
  readonly points: readonly LayoutEntity[];
  /** The pairs of them that must not fall together. */
  readonly apart: readonly (readonly [LayoutEntity, LayoutEntity])[];
  /** Its own unknowns are `size` numbers from `offset` on. */
  readonly offset: number;
  readonly size: number;
  /** A hash of its name. It seeds random values, so that they stay the same across edits. */
  readonly hash: number;
}

const NO_POINTS: LayoutEntity['points'] = [];
const NO_PAIRS: LayoutEntity['apart'] = [];

/** Numbers the unknowns of some entities. Every point that they name must be among them. */
export class Layout {
  readonly entities: readonly LayoutEntity[];
  readonly size: number;
  /** How many unknowns move nothing: the point of a free line or plane may slide in it, and its direction may stretch. */
  readonly gauge: number;
  /** Some entity is defined by several points. */
  readonly hasJoins: boolean;
  /** Each entity's `offset` and `size`, for hot loops. Only a point has as many unknowns as there are axes. */
  readonly offsets: Int32Array;
  readonly sizes: Uint8Array;
  private readonly byName = new Map<string, LayoutEntity>();
  private users?: LayoutEntity[][];
  private owners?: LayoutEntity[];

  constructor(
    readonly space: Space,
    declarations: readonly Entity[],
  ) {
    const sizes = { none: 0, position: space, radius: 1, flat: 2 * space };
    let offset = 0;
    let gauge = 0;
    const entities = declarations.map((declared, index) => {
      const type = entityTypeOf(declared);
      const size = sizes[type.unknowns];
      const entity = {
        declared,
        type,
        index,
        points: NO_POINTS,
        apart: NO_PAIRS,
        offset,
        size,
        hash: hashText(declared.name),
      };
      offset += size;
      if (type.unknowns === 'flat') gauge += type.endless === 'line' ? 2 : 3;
      this.byName.set(declared.name, entity);
      return entity;
    });
    for (const entity of entities) {
      if (entity.declared.through.length) entity.points = entity.declared.through.map((name) => this.entity(name));
      if (entity.points.length > 1)
        entity.apart = placesApart(entity.declared).map(([i, k]) => [entity.points[i], entity.points[k]]);
    }
    this.entities = entities;
    this.hasJoins = entities.some(({ points }) => points.length > 1);
    this.offsets = new Int32Array(entities.length);
    this.sizes = new Uint8Array(entities.length);
    for (const { index, offset: first, size } of entities) {
      this.offsets[index] = first;
      this.sizes[index] = size;
    }
    this.size = offset;
    this.gauge = gauge;
  }

  entity(name: string): LayoutEntity {
    return this.byName.get(name)!;
  }

  find(name: string): LayoutEntity | undefined {
    return this.byName.get(name);
  }

  /** The entity that an unknown belongs to. A hidden unknown has none. */
  ownerOf(unknown: number): LayoutEntity | undefined {
    if (!this.owners) {
      this.owners = [];
      for (const entity of this.entities) for (let i = 0; i < entity.size; i++) this.owners.push(entity);
    }
    return this.owners[unknown];
  }

  /** The entities that a point helps to define. */
  usersOf(point: LayoutEntity): readonly LayoutEntity[] {
    if (!this.users) {
      this.users = this.entities.map(() => []);
      for (const entity of this.entities)
        for (const each of entity.points)
          if (this.users[each.index].at(-1) !== entity) this.users[each.index].push(entity);
    }
    return this.users[point.index];
  }

  /** The named entities and their points, with whatever else those points define whole, as it must not collapse. */
  restrictedTo(names: Iterable<string>): Layout {
    const kept = new Set<LayoutEntity>();
    for (const name of names) {
      const entity = this.entity(name);
      kept.add(entity);
      for (const point of entity.points) kept.add(point);
    }
    for (const entity of [...kept]) {
      for (const user of this.usersOf(entity))
        if (!user.size && user.points.every((each) => kept.has(each))) kept.add(user);
    }
    if (kept.size === this.entities.length) return this;
    return new Layout(
      this.space,
      [...kept].sort((a, b) => a.index - b.index).map(({ declared }) => declared),
    );
  }

  /** This layout's unknowns, read from those of another that has all its entities. */
  gather(from: Layout, values: ArrayLike<number>): Float64Array {
    if (from === this && values instanceof Float64Array) return values.slice(0, this.size);
    const gathered = new Float64Array(this.size);
    for (const { declared, offset, size } of this.entities) {
      for (let i = 0, at = from.entity(declared.name).offset; i < size; i++) gathered[offset + i] = values[at + i];
    }
    return gathered;
  }

  /** Writes this layout's unknowns into those of another that has all its entities. */
  scatter(values: Float64Array, to: Layout, into: Float64Array): void {
    for (const { declared, offset, size } of this.entities) {
      for (let i = 0, at = to.entity(declared.name).offset; i < size; i++) into[at + i] = values[offset + i];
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
    let first = 0;
    let second = 0;
    for (let i = 0; i < this.space; i++) {
      const u = x[b + i] - x[a + i];
      const v = y[b + i] - y[a + i];
      product += u * v;
      first += u * u;
      second += v * v;
    }
    return first * second > 0 ? product / Math.sqrt(first * second) : 1;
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
      for (let entity = 0; entity < sizes.length; entity++) {
        if (sizes[entity] === 1) largest = Math.max(largest, 2 * Math.abs(x[offsets[entity]]));
        if (sizes[entity] <= 1) continue;
        const value = x[offsets[entity] + axis];
        if (value < low) low = value;
        if (value > high) high = value;
        if (sizes[entity] > space) largest = Math.max(largest, Math.abs(x[offsets[entity] + space + axis]));
      }
      if (high < low) break;
      diagonal += (high - low) ** 2;
      farthest = Math.max(farthest, high, -low);
    }
    const size = Math.max(largest, Math.sqrt(diagonal));
    return size > 1e-12 * Math.max(farthest, 1e-3) ? size : Math.max(farthest, 1);
  }
}

/** The entities whose unknowns make up an entity. */
export const ownersOf = (entity: LayoutEntity): readonly LayoutEntity[] =>
  !entity.size ? entity.points : entity.points.length ? [...entity.points, entity] : [entity];

export const isPoint = (entity: LayoutEntity): boolean => entity.type.unknowns === 'position';
export const isStraight = ({ declared }: LayoutEntity): boolean =>
  declared.kind === 'line' || declared.kind === 'segment';
export const isPlane = ({ declared }: LayoutEntity): boolean => declared.kind === 'plane';
export const isRound = ({ declared }: LayoutEntity): boolean => ['circle', 'arc', 'sphere'].includes(declared.kind);
export const isElliptical = ({ declared }: LayoutEntity): boolean => fitsRole(declared.kind, 'ellipse');
export const isFreeForm = ({ type }: LayoutEntity): boolean => type.standsFor === 'curve';
export const endPointsOf = ({ declared, points }: LayoutEntity): LayoutEntity[] =>
  endsOf({ ...declared, through: points });
export const nameOf = ({ declared }: LayoutEntity): string => declared.name;
