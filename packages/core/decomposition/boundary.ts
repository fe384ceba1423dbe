import * as plain from '#basics/vector';
import { range } from '#basics/collections';
import type { Expr } from '../algebra/expr';
import { area, cross, dot, leftOf, minus, norm, plus, times, type ExprVector } from '../catalog/vector';
import { frameOf, sineBetween } from '../system/coordinates';
import { type LayoutEntity, isPoint } from '../system/layout';
import { ASKEW, DISTINCT } from './anchors';
import { constants, type SlotEquation, type Workpiece, type Model, OBLIQUE, slotIn } from './model';
import type { SlotSymbols } from './slot-formula';

/** The first points that span the plane or space: two apart, or three not in line. Nothing if there are none. */
export function cornersAmong(model: Model, entities: readonly LayoutEntity[]): LayoutEntity[] | undefined {
  const points = entities.filter(isPoint);
  const arm = (point: LayoutEntity): plain.Vector =>
    plain.minus(model.valuesAt(point.offset), model.valuesAt(points[0].offset));
  const apart = points.filter((point) => plain.norm(arm(point)) > DISTINCT * model.size);
  if (!apart.length) return undefined;
  if (model.space === 2) return [points[0], apart[0]];
  const third = apart.find((point) => sineBetween(arm(point), arm(apart[0])) > ASKEW);
  return third && [points[0], apart[0], third];
}

/**
 * The equations that stand in for a solved rigid part, none of them redundant: the distances between its corners, and
 * its other entities in terms of the corners. Unlike more distances, that excludes the part's mirror image.
 */
export class Boundary {
  protected readonly outer: Workpiece;
  private readonly copies: ReadonlySet<number>;

  constructor(
    protected readonly model: Model,
    protected readonly part: Workpiece,
    protected readonly corners: readonly LayoutEntity[],
  ) {
    this.outer = part.within!;
    this.copies = new Set(part.slots!.values());
  }

  /** The entities that `cut` speaks of. The others are brought along afterwards. */
  held(): readonly LayoutEntity[] {
    return [...new Set([...this.corners, ...this.part.boundary])];
  }

  /** Zhang and Gao's cut subgraph. */
  cut(): SlotEquation[] {
    const { corners, outer, part } = this;
    const distances = corners.flatMap((a, i) =>
      corners
        .slice(0, i)
        .map((b) =>
          this.equation((symbols) =>
            norm(this.between(a, b, outer, symbols)).minus(norm(this.between(a, b, part, symbols))),
          ),
        ),
    );
    return [
      ...distances.map((equation) => ({ ...equation, isDistance: true })),
      ...part.boundary.filter((entity) => !corners.includes(entity)).flatMap((entity) => this.carrying(entity)),
    ];
  }

  /**
   * The equations that move an entity of the part into place. Of a free line or plane, the part may fix only the
   * direction.
   */
  carrying(entity: LayoutEntity): SlotEquation[] {
    const { model, outer, part } = this;
    const { offset } = entity;
    if (entity.size === 1)
      return [this.equation((symbols) => symbols(slotIn(outer, offset)).minus(symbols(slotIn(part, offset))))];
    const gap = (symbols: SlotSymbols): ExprVector =>
      minus(model.vector(symbols, outer, offset), this.carriedPoint(offset, symbols));
    if (isPoint(entity)) return range(model.space).map((axis) => this.equation((symbols) => gap(symbols)[axis]));

    const axis = (symbols: SlotSymbols): ExprVector => model.vector(symbols, outer, offset + model.space);
    const alongAxis = (vector: (symbols: SlotSymbols) => ExprVector): SlotEquation[] =>
      model.space === 2
        ? [this.equation((symbols) => area(axis(symbols), vector(symbols)))]
        : frameOf(plain.plus(model.valuesAt(offset + 3), OBLIQUE)).map((unit) =>
            this.equation((symbols) => dot(constants(unit), cross(axis(symbols), vector(symbols)))),
          );
    const turned = alongAxis((symbols) => this.carried(model.vector(symbols, part, offset + model.space), symbols));
    if (!part.slots!.has(offset)) return turned;
    if (entity.type.endless === 'line') return [...turned, ...alongAxis(gap)];
    return [...turned, this.equation((symbols) => dot(axis(symbols), gap(symbols)))];
  }

  private carriedPoint(offset: number, symbols: SlotSymbols): ExprVector {
    const { model, part } = this;
    const first = this.corners[0].offset;
    const arm = minus(model.vector(symbols, part, offset), model.vector(symbols, part, first));
    return plus(model.vector(symbols, this.outer, first), this.carried(arm, symbols));
  }

  /** Turns a vector from the part's coordinates to the outer ones, by writing it in the edges between the corners. */
  private carried(vector: ExprVector, symbols: SlotSymbols): ExprVector {
    const [[u, v], [U, V]] = [this.part, this.outer].map((workpiece) => {
      const [first, ...rest] = this.corners.map(({ offset }) => this.model.vector(symbols, workpiece, offset));
      return rest.map((corner) => minus(corner, first));
    });
    if (!v) return plus(times(dot(u, vector).over(dot(u, u)), U), times(area(u, vector).over(dot(u, u)), leftOf(U)));
    const w = cross(u, v);
    const share = (dual: ExprVector): Expr => dot(vector, dual).over(dot(w, w));
    return plus(plus(times(share(cross(v, w)), U), times(share(cross(w, u)), V)), times(share(w), cross(U, V)));
  }

  protected between(from: LayoutEntity, to: LayoutEntity, workpiece: Workpiece, symbols: SlotSymbols): ExprVector {
    return minus(this.model.vector(symbols, workpiece, to.offset), this.model.vector(symbols, workpiece, from.offset));
  }

  protected equation(write: (symbols: SlotSymbols) => Expr): SlotEquation {
    const quantity = this.model.quantity(write, (slot) => !this.copies.has(slot));
    return { source: 'boundary', part: this.part, quantity };
  }
}
