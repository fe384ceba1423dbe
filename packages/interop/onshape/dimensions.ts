import { MILLIMETRES } from '#language';
import type { Draft } from '../model/draft';
import { type Expression, giving } from '../model/expression';
import { type Formula, formula, millimetres } from '../model/formula';
import {
  angleDimension,
  angleOf,
  combined,
  diameterOf,
  dimension,
  folded,
  gap,
  lengthOf,
  type DraftMeasure,
  nearest,
  offsetOf,
  radiusOf,
  semiAxesOf,
  sweepOf,
} from '../model/measures';
import { centreOf, endsOf, Inexpressible, isRound, isStraight, type DraftEntity } from '../model/entities';
import type { OnshapeConstraint } from './constraint';
import { isPlain } from './variables';

/** The dimensions of one sketch, with the variables that they share. */
export class Dimensions {
  constructor(
    private readonly draft: Draft,
    private readonly read: (text: string) => Expression | undefined,
  ) {}

  add(constraint: OnshapeConstraint, things: readonly DraftEntity[]): void {
    const { type, expression, isReference } = constraint;
    const quantity = this.read(expression);
    const driver = isPlain(expression) ? undefined : quantity;
    if (type === 'ANGLE') return this.addAngle(constraint, things, quantity?.value, driver);

    const scale = MILLIMETRES[this.draft.heading.unit ?? 'mm'];
    const typed = quantity && Math.abs(scale * quantity.value);
    const measure = this.measureOf(constraint, things, typed);
    const value = isReference
      ? 'reference'
      : (giving((typed ?? 0) / scale, driver) ?? millimetres(typed ?? measure.drawn));
    dimension(this.draft, measure.formula, value);
  }

  private measureOf(
    constraint: OnshapeConstraint,
    [a, b]: readonly DraftEntity[],
    typed: number | undefined,
  ): DraftMeasure {
    const axis = ['HORIZONTAL', 'VERTICAL'].findIndex((direction) => direction === constraint.option('direction'));
    switch (constraint.type) {
      case 'RADIUS':
        return radiusOf(a);
      case 'DIAMETER':
        return diameterOf(a);
      case 'MAJOR_DIAMETER':
        return combined([2, semiAxesOf(a)[0]]);
      case 'MINOR_DIAMETER':
        return combined([2, semiAxesOf(a)[1]]);
      case 'LENGTH':
        return axis < 0 ? lengthOf(a) : spanAlong(...endsOf(a), axis, typed);
      case 'DISTANCE':
        return axis < 0 || isStraight(a) || isStraight(b) ? gap(a, b, typed) : spanAlong(a, b, axis, typed);
      case 'CENTERLINE_DIMENSION':
        return combined([2, gap(a, b, typed && typed / 2)]);
      default:
        throw new Inexpressible();
    }
  }

  private addAngle(
    constraint: OnshapeConstraint,
    [l, m]: readonly DraftEntity[],
    typed: number | undefined,
    driver?: Expression,
  ): void {
    const { draft } = this;
    const valueOf = (angle: number): Formula | 'reference' =>
      constraint.isReference ? 'reference' : (giving(angle, driver, true) ?? formula`${angle}`);
    if (!m) return dimension(draft, sweepOf(l).formula, valueOf(typed ?? sweepOf(l).drawn));

    const readings = [false, true].map((supplement) => angleOf(draft, l, m, supplement));
    if (constraint.option('aligned') === false) readings.reverse();
    const measure = typed === undefined ? readings[0] : nearest(readings, folded(typed));
    angleDimension(draft, measure, valueOf(folded(typed ?? measure.drawn)));
  }
}

/** The extent along an axis between two points or circles, the way round that is positive. */
function spanAlong(a: DraftEntity, b: DraftEntity, axis: number, typed: number | undefined): DraftMeasure {
  const [P, Q] = [centreOf(a), centreOf(b)].sort((first, second) => first.at[axis] - second.at[axis]);
  let readings = [offsetOf(P, Q, axis)];
  for (const radius of [a, b].filter(isRound).map(radiusOf)) {
    readings = readings.flatMap((reading) => [0, -1, 1].map((sign) => combined([1, reading], [sign, radius])));
  }
  return nearest(readings, typed ?? readings[0].drawn);
}
