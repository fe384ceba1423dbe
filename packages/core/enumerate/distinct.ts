import { append, range } from '#basics/collections';
import { mix, awayFromZero } from '#basics/random';
import { advance, cross, dot, minus, norm, normalised, plus, times } from '#basics/vector';
import type { Model } from '../decomposition/model';
import type { Position } from '../sketch/sketch';
import { positionAt } from '../system/coordinates';
import { type LayoutEntity, isPoint } from '../system/layout';
import { roomOf } from '../system/scale';

/** Two positions of an entity are the same if they differ by less than this share of the local size. */
const SAME = 1e-6;
/** A dead point is known to fewer digits. */
const SAME_WHEN_BLURRED = 2e-4;
/** A frame is built on points that are this far, as a share of the sketch, from being in one place or in line. */
const SPREAD = 0.0137;

interface Seen {
  readonly marks: readonly number[];
  readonly number: number;
}

/** A hash under which the fingerprints of one solution fall into the same bucket or the next. */
const bucketOf = (marks: readonly number[]): number =>
  Math.round(marks.reduce((total, mark, i) => total + mark * awayFromZero(mix(3, i)), 0) / (marks.length || 1));

/** Tells whether a solution has been seen before, perhaps turned and moved, or with other numbers for the same flat. */
export class Distinct {
  private readonly buckets = new Map<number, Seen[]>();
  private count = 0;
  private readonly room: Float64Array;
  private readonly entities: readonly LayoutEntity[];

  constructor(
    private readonly model: Model,
    private readonly upToMotion: boolean,
    private readonly blurred: boolean,
  ) {
    this.room = roomOf(model.system, model.state);
    this.entities = model.system.layout.entities.filter(({ size }) => size);
  }

  /** Solutions are numbered from 0 as they are added. Nothing for one that is new. */
  numberOf(x: Float64Array): number | undefined {
    const marks = this.fingerprintOf(x);
    const bucket = bucketOf(marks);
    const isSame = (other: Seen): boolean => other.marks.every((mark, i) => Math.abs(mark - marks[i]) <= 1);
    return [-1, 0, 1].flatMap((step) => this.buckets.get(bucket + step) ?? []).find(isSame)?.number;
  }

  add(x: Float64Array): void {
    const marks = this.fingerprintOf(x);
    append(this.buckets, bucketOf(marks), { marks, number: this.count++ });
  }

  /**
   * A fingerprint of a solution, in units of the tolerance. Two solutions are the same if no entry differs by more than
   * 1.
   */
  private fingerprintOf(x: Float64Array): number[] {
    const { space, size } = this.model;
    const tolerance = this.blurred ? SAME_WHEN_BLURRED : SAME;
    const first = this.entities.find(isPoint) ?? (this.upToMotion ? this.entities[0] : undefined);
    const origin = first ? positionAt(x, first.offset, space) : range(space).map(() => 0);
    const axes = this.upToMotion ? this.axesOf(x, origin) : undefined;
    const seen = (vector: Position): Position => axes?.map((axis) => dot(axis, vector)) ?? vector;
    return this.entities.flatMap((entity) => {
      const unit = tolerance * this.room[entity.offset];
      if (entity.size === 1) return x[entity.offset] / unit;
      const arm = this.armOf(entity, x, origin);
      const place = (axes ? seen(arm) : plus(origin, arm)).map((each) => each / unit);
      if (isPoint(entity)) return place;
      // The outer product of a direction with itself is the same for the opposite direction.
      const direction = seen(normalised(positionAt(x, entity.offset + space, space)));
      return [...place, ...direction.flatMap((each) => direction.map((other) => (each * other * size) / unit / 4))];
    });
  }

  /** From the origin to a point, or to the nearest point of a flat. */
  private armOf(entity: LayoutEntity, x: Float64Array, origin: Position): Position {
    const { space } = this.model;
    const arm = minus(positionAt(x, entity.offset, space), origin);
    if (isPoint(entity)) return arm;
    const axis = normalised(positionAt(x, entity.offset + space, space));
    return entity.type.endless === 'line' ? advance(arm, axis, -dot(arm, axis)) : times(axis, dot(arm, axis));
  }

  /** Axes that move with the figure. There are fewer if all of it lies in one point or, in space, on one line. */
  private axesOf(x: Float64Array, origin: Position): Position[] {
    const { space, size } = this.model;
    const axes: Position[] = [];
    for (const entity of this.entities) {
      if (entity.size === 1 || axes.length === space - 1) continue;
      const arm = axes.reduce((rest, axis) => advance(rest, axis, -dot(rest, axis)), this.armOf(entity, x, origin));
      if (norm(arm) > SPREAD * Math.min(size, this.room[entity.offset])) axes.push(normalised(arm));
    }
    if (axes.length < space - 1) return axes;
    return [...axes, space === 2 ? [-axes[0][1], axes[0][0]] : cross(axes[0], axes[1])];
  }
}
