import { range } from '#basics/collections';
import { type Field, floats } from '../algebra/field';
import type { SparseRow } from '../algebra/float-echelon';
import { SmallEchelon } from '../algebra/small-echelon';
import { largestOf } from '../solve/jacobian';
import { type LayoutEntity, isPoint, type Layout, ownersOf } from '../system/layout';
import type { Tangent } from '../witness/linearisation';

/** The rate of change of each unknown. */
export type Velocity = (variable: number) => number;

/** Where floats are measured from, and in what unit, so that a tolerance means the same in every sketch. */
export interface ReferenceFrame {
  readonly centre: readonly number[];
  readonly size: number;
}

/**
 * How entities move under the motions that the constraints allow, and under twists: motions of everything as one body.
 * A twist has a translation for each axis and then one rotation in the plane, or three in space.
 */
export class Kinematics {
  readonly field: Field<number>;
  readonly twistCount: number;
  readonly at: ArrayLike<number>;
  private readonly velocities: ArrayLike<number>[] = [];

  constructor(
    readonly layout: Layout,
    readonly tangent: Tangent,
    frame: ReferenceFrame,
  ) {
    this.field = tangent.field;
    this.twistCount = layout.space === 2 ? 3 : 6;
    this.at = tangent.exact ? tangent.at : normalised(layout, tangent.at, frame);
  }

  /** One of a series of random motions. */
  velocity(index: number): ArrayLike<number> {
    if (this.velocities[index]) return this.velocities[index];
    const velocity = this.tangent.velocity(index + 1);
    const scale = this.tangent.exact ? 1 : Math.max(1, largestOf(velocity as Float64Array) / 30);
    return (this.velocities[index] = scale === 1 ? velocity : (velocity as Float64Array).map((value) => value / scale));
  }

  /** Numbers that are linear in the velocity, and all zero just when the entity stays where it is. */
  drift(entity: LayoutEntity, velocity: Velocity): number[] {
    if (!entity.type.endless) {
      const rates: number[] = [];
      for (const { offset, size } of ownersOf(entity)) for (let i = 0; i < size; i++) rates.push(velocity(offset + i));
      return rates;
    }
    const { space } = this.layout;
    const vectorAt = (offset: number, read: Velocity): number[] => [
      read(offset),
      read(offset + 1),
      space === 3 ? read(offset + 2) : 0,
    ];
    const origin = (entity.points[0] ?? entity).offset;
    const edges = (read: Velocity): number[][] =>
      entity.size
        ? [vectorAt(origin + space, read)]
        : entity.points.slice(1).map(({ offset }) => this.minus(vectorAt(offset, read), vectorAt(origin, read)));
    const [[u, v], [du, dv]] = [edges((i) => this.at[i]), edges(velocity)];
    const [whole, change] = v ? [this.cross(u, v), this.minus(this.cross(du, v), this.cross(dv, u))] : [u, du];
    const { field } = this;
    const scale = field.invert(whole.reduce((a, b) => (field.size(b) > field.size(a) ? b : a)));
    const [axis, turning] = [whole, change].map((vector) => vector.map((value) => field.multiply(value, scale)));
    const shift = vectorAt(origin, velocity);
    const aside = entity.type.endless === 'line' ? this.cross(shift, axis) : [this.dot(shift, axis)];
    return space === 2 ? [this.cross(axis, turning)[2], aside[2]] : [...this.cross(axis, turning), ...aside];
  }

  /** The number of independent ways in which an entity can move, given that there are at most `most`. */
  freedomsOf(entity: LayoutEntity, most: number): number {
    if (!most || this.ownersAreStill(entity)) return 0;
    let echelon: SmallEchelon<number> | undefined;
    for (let index = 0; index < most; index++) {
      const velocity = this.velocity(index);
      const drift = this.drift(entity, (i) => velocity[i]);
      echelon ??= new SmallEchelon(this.field, drift.length);
      if (echelon.add(drift) !== 'new' || echelon.rank === drift.length) break;
    }
    return echelon?.rank ?? 0;
  }

  private ownersAreStill(entity: LayoutEntity): boolean {
    if (entity.type.endless && !this.tangent.exact) return false;
    const velocity = this.velocity(0);
    for (let i = 0; i < entity.size; i++) if (!this.field.isZero(velocity[entity.offset + i])) return false;
    return entity.points.every((point) => this.ownersAreStill(point));
  }

  /** For each twist of the basis, the rate of one of an owner's unknowns. */
  twistRates({ offset, size }: LayoutEntity, variable: number): number[] {
    const { space } = this.layout;
    const rates = new Array<number>(this.twistCount).fill(0);
    if (size === 1) return rates;
    const axis = (variable - offset) % space;
    const first = variable - axis;
    if (first === offset) rates[axis] = 1;
    const negated = (value: number): number => this.field.subtract(0, value);
    if (space === 2) rates[2] = axis ? this.at[first] : negated(this.at[first + 1]);
    else {
      rates[3 + ((axis + 1) % 3)] = this.at[first + ((axis + 2) % 3)];
      rates[3 + ((axis + 2) % 3)] = negated(this.at[first + ((axis + 1) % 3)]);
    }
    return rates;
  }

  /** For each twist of the basis, the rate at which it changes a row of the Jacobian. */
  ratesOfRow({ columns, values }: SparseRow): number[] {
    const { field, layout, twistCount } = this;
    const total = new Array<number>(twistCount).fill(0);
    columns.forEach((column, k) => {
      const owner = layout.ownerOf(column);
      if (!owner) return;
      const rates = this.twistRates(owner, column);
      for (let i = 0; i < twistCount; i++) total[i] = field.add(total[i], field.multiply(values[k], rates[i]));
    });
    return total;
  }

  /** For each number of an entity's drift, what each twist of the basis contributes to it. */
  twistRows(entity: LayoutEntity): number[][] {
    if (isPoint(entity)) return range(entity.size).map((i) => this.twistRates(entity, entity.offset + i));
    const rates = new Map(
      ownersOf(entity).flatMap((owner) =>
        range(owner.size).map((i) => [owner.offset + i, this.twistRates(owner, owner.offset + i)]),
      ),
    );
    const drifts = range(this.twistCount).map((twist) => this.drift(entity, (i) => rates.get(i)![twist]));
    return drifts[0].map((_, i) => drifts.map((drift) => drift[i]));
  }

  dot(u: readonly number[], v: readonly number[]): number {
    let total = 0;
    for (let i = 0; i < u.length; i++) total = this.field.add(total, this.field.multiply(u[i], v[i]));
    return total;
  }

  minus(u: readonly number[], v: readonly number[]): number[] {
    return u.map((value, i) => this.field.subtract(value, v[i]));
  }

  private cross(u: readonly number[], v: readonly number[]): number[] {
    const { field } = this;
    return [1, 2, 0].map((i) =>
      field.subtract(field.multiply(u[i], v[(i + 1) % 3]), field.multiply(u[(i + 1) % 3], v[i])),
    );
  }
}

/** For asking about twists alone, of a configuration in floats. */
export function twistKinematics(
  layout: Layout,
  at: Float64Array,
  anchors: readonly SparseRow[],
  tolerance: number,
): Kinematics {
  const tangent = { exact: false, field: floats(tolerance), at, velocity: () => [], anchors: () => anchors };
  return new Kinematics(layout, tangent, frameAround([{ layout, at }]));
}

function normalised(
  { entities, space, size: count }: Layout,
  at: ArrayLike<number>,
  { centre, size }: ReferenceFrame,
): Float64Array {
  const x = new Float64Array(count);
  for (const { offset, size: own } of entities) {
    for (let i = 0; i < own; i++) x[offset + i] = (at[offset + i] - (own > 1 && i < space ? centre[i] : 0)) / size;
  }
  return x;
}

/** A frame that holds all the configurations. */
export function frameAround(figures: readonly { layout: Layout; at: ArrayLike<number> }[]): ReferenceFrame {
  const anchored = figures.flatMap(({ layout, at }) => {
    const first = layout.entities.find(({ size }) => size > 1)!;
    return { position: range(layout.space).map((i) => at[first.offset + i]), size: layout.sizeOf(at as Float64Array) };
  });
  const centre = anchored[0].position;
  const reach = ({ position, size }: (typeof anchored)[0]): number =>
    size + Math.hypot(...position.map((value, i) => value - centre[i]));
  return { centre, size: anchored.reduce((most, each) => Math.max(most, reach(each)), 0) };
}
