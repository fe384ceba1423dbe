import { DEGREE, minus, norm } from '#basics/vector';
import type { LayoutEntity } from '../../system/layout';
import { digitsOf, meant, STILL } from '../rounding';
import { type Design, TYPED_DIGITS } from './design';
import { directionOf, withinTurn } from './features';

/** Angles are typed in multiples of this, in degrees. */
const TYPED_ANGLE = 0.5;

/** The typed angle in degrees that a turn is drawn for, if there is one. `arm` is the length that shows it. */
export function typedAngle({ figure }: Design, radians: number, arm: number): number | undefined {
  const degrees = TYPED_ANGLE * Math.round(withinTurn(radians) / DEGREE / TYPED_ANGLE);
  return Math.abs(withinTurn(radians) - degrees * DEGREE) * arm <= figure.precision ? degrees % 360 : undefined;
}

/** Whether a step was given by its length and not by x and y: only the length is a number that someone would type. */
export function isTypedByLength({ figure }: Design, step: readonly number[]): boolean {
  const isShort = (value: number, blur: number): boolean =>
    digitsOf(meant(value, STILL * norm(step), blur)) <= TYPED_DIGITS;
  return isShort(norm(step), figure.precision) && !step.every((part) => isShort(part, 0));
}

/** The direction from P to Q in degrees, if Q was placed from P by a distance and a slant. */
export function slantBetween(design: Design, P: LayoutEntity, Q: LayoutEntity): number | undefined {
  const step = minus(design.figure.at(Q), design.figure.at(P));
  const degrees = typedAngle(design, directionOf(step), norm(step));
  return degrees !== undefined && degrees % 90 !== 0 && isTypedByLength(design, step) ? degrees : undefined;
}
