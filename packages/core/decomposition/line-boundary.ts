import type { Expr } from '../algebra/expr';
import { area, dot, type ExprVector } from '../catalog/vector';
import { sineBetween } from '../system/coordinates';
import { type LayoutEntity, isPoint } from '../system/layout';
import { ASKEW } from './anchors';
import { Boundary } from './boundary';
import type { SlotEquation, Workpiece, Model } from './model';
import type { SlotSymbols } from './slot-formula';

/** Whether a border in the plane is a free line and a point, or two free lines that cross. */
export function isLineBorder(model: Model, { boundary: border, slots }: Workpiece): boolean {
  const lines = border.filter(({ type, offset }) => type.unknowns === 'flat' && slots!.has(offset));
  if (model.space !== 2 || border.length !== 2 || !lines.length) return false;
  const [first, second] = lines.map(({ offset }) => model.valuesAt(offset + 2));
  return second ? sineBetween(first, second) > ASKEW : border.some(isPoint);
}

/**
 * The boundary of a part that is joined by a free line and one other entity: one distance or one angle. A free line may
 * point either way, so both signs are tried, and the checks reject the one that mirrors the part.
 */
export class LineBoundary extends Boundary {
  private get lines(): LayoutEntity[] {
    return this.part.boundary.filter((entity) => !isPoint(entity));
  }

  override held(): readonly LayoutEntity[] {
    return this.part.boundary;
  }

  override cut(): SlotEquation[] {
    const { outer, part } = this;
    const [line, other] = this.lines;
    if (!other) return [this.offsetOf(this.corners[0], line)];
    const turn = (measure: typeof dot, workpiece: Workpiece, symbols: SlotSymbols): Expr =>
      measure(this.directionOf(line, workpiece, symbols), this.directionOf(other, workpiece, symbols));
    return [
      this.equation((symbols) =>
        turn(area, outer, symbols)
          .times(turn(dot, part, symbols))
          .minus(turn(dot, outer, symbols).times(turn(area, part, symbols))),
      ),
    ];
  }

  override carrying(entity: LayoutEntity): SlotEquation[] {
    const [first, second] = this.corners;
    if (entity === first) return this.lines.map((line) => this.offsetOf(first, line));
    if (entity !== second) return super.carrying(entity);
    const sense = this.model.add('side', 1);
    return [dot, area].map((measure) =>
      this.alike(sense, (workpiece, symbols) =>
        measure(this.directionOf(this.lines[0], workpiece, symbols), this.between(first, second, workpiece, symbols)),
      ),
    );
  }

  private offsetOf(point: LayoutEntity, line: LayoutEntity): SlotEquation {
    return this.alike(this.model.add('side', 1), (workpiece, symbols) =>
      area(this.directionOf(line, workpiece, symbols), this.between(line, point, workpiece, symbols)),
    );
  }

  /** Says that a measure is the same in the part and outside it, up to the sign in the slot `sense`. */
  private alike(sense: number, measure: (workpiece: Workpiece, symbols: SlotSymbols) => Expr): SlotEquation {
    return this.equation((symbols) =>
      measure(this.outer, symbols).minus(symbols(sense).times(measure(this.part, symbols))),
    );
  }

  private directionOf(line: LayoutEntity, workpiece: Workpiece, symbols: SlotSymbols): ExprVector {
    return this.model.vector(symbols, workpiece, line.offset + 2);
  }
}
