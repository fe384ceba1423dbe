import { range } from '#basics/collections';
import type { Expr } from '../algebra/expr';
import { area, cross, dot, leftOf, minus, norm, plus, times, type Vector } from '../catalog/vector';
import { difference, frameOf, lengthOf, moved, sineBetween } from '../system/coordinates';
import { type Body, isPoint } from '../system/layout';
import { ASKEW, DISTINCT } from './anchors';
import { constants, type Equation, type Workpiece, type Model, ODD, slotIn } from './model';
import type { Symbols } from './quantity';

/** The first points that span the plane or space: two apart, or three not in line. Nothing if there are none. */
export function cornersAmong(model: Model, bodies: readonly Body[]): Body[] | undefined {
  const points = bodies.filter(isPoint);
  const arm = (point: Body): number[] => difference(model.valuesAt(point.offset), model.valuesAt(points[0].offset));
  const apart = points.filter((point) => lengthOf(arm(point)) > DISTINCT * model.size);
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
    protected readonly corners: readonly Body[],
  ) {
    this.outer = part.within!;
    this.copies = new Set(part.slots!.values());
  }

  /** The entities that `cut` speaks of. The others are brought along afterwards. */
  held(): readonly Body[] {
    return [...new Set([...this.corners, ...this.part.boundary])];
  }

  /** Zhang and Gao's cut subgraph. */
  cut(): Equation[] {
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
      ...part.boundary.filter((body) => !corners.includes(body)).flatMap((body) => this.carrying(body)),
    ];
  }

  /**
   * The equations that move an entity of the part into place. Of a free line or plane, the part may fix only the
   * direction.
   */
  carrying(body: Body): Equation[] {
    const { model, outer, part } = this;
    const { offset } = body;
    if (body.size === 1)
      return [this.equation((symbols) => symbols(slotIn(outer, offset)).minus(symbols(slotIn(part, offset))))];
    const gap = (symbols: Symbols): Vector =>
      minus(model.vector(symbols, outer, offset), this.carriedPoint(offset, symbols));
    if (isPoint(body)) return range(model.space).map((axis) => this.equation((symbols) => gap(symbols)[axis]));

    const axis = (symbols: Symbols): Vector => model.vector(symbols, outer, offset + model.space);
    const alongAxis = (vector: (symbols: Symbols) => Vector): Equation[] =>
      model.space === 2
        ? [this.equation((symbols) => area(axis(symbols), vector(symbols)))]
        : frameOf(moved(model.valuesAt(offset + 3), ODD)).map((unit) =>
            this.equation((symbols) => dot(constants(unit), cross(axis(symbols), vector(symbols)))),
          );
    const turned = alongAxis((symbols) => this.carried(model.vector(symbols, part, offset + model.space), symbols));
    if (!part.slots!.has(offset)) return turned;
    if (body.type.endless === 'line') return [...turned, ...alongAxis(gap)];
    return [...turned, this.equation((symbols) => dot(axis(symbols), gap(symbols)))];
  }

  private carriedPoint(offset: number, symbols: Symbols): Vector {
    const { model, part } = this;
    const first = this.corners[0].offset;
    const arm = minus(model.vector(symbols, part, offset), model.vector(symbols, part, first));
    return plus(model.vector(symbols, this.outer, first), this.carried(arm, symbols));
  }

  /** Turns a vector from the part's coordinates to the outer ones, by writing it in the edges between the corners. */
  private carried(vector: Vector, symbols: Symbols): Vector {
    const [[u, v], [U, V]] = [this.part, this.outer].map((workpiece) => {
      const [first, ...rest] = this.corners.map(({ offset }) => this.model.vector(symbols, workpiece, offset));
      return rest.map((corner) => minus(corner, first));
    });
    if (!v) return plus(times(dot(u, vector).over(dot(u, u)), U), times(area(u, vector).over(dot(u, u)), leftOf(U)));
    const w = cross(u, v);
    const share = (dual: Vector): Expr => dot(vector, dual).over(dot(w, w));
    return plus(plus(times(share(cross(v, w)), U), times(share(cross(w, u)), V)), times(share(w), cross(U, V)));
  }

  protected between(from: Body, to: Body, workpiece: Workpiece, symbols: Symbols): Vector {
    return minus(this.model.vector(symbols, workpiece, to.offset), this.model.vector(symbols, workpiece, from.offset));
  }

  protected equation(write: (symbols: Symbols) => Expr): Equation {
    const quantity = this.model.quantity(write, (slot) => !this.copies.has(slot));
    return { source: 'boundary', part: this.part, quantity };
  }
}
