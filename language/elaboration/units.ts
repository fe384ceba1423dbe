// A shape works in the unit of its own file, which need not be that of the file that uses it.
import type { LengthUnit } from '../document';
import { isBare } from '../values/dimension';
import { realOf } from '../values/quantity';
import { Real } from '../values/real';
import { oneOf } from '../values/units';
import type { NamedValue } from './model';

/**
 * A value as a file with another unit sees it. A bare number may be a count or an angle, so it stays as it is, and is
 * refused if it comes to be used as a length. `isLength` says that it is one.
 */
export function inUnit(value: NamedValue, from: LengthUnit, to: LengthUnit, isLength = false): NamedValue {
  if (from === to) return value;
  const { dimension } = value.quantity;
  const amount = realOf(value.quantity)!;
  const { size } = oneOf(from, to);
  if (!isBare(dimension))
    return {
      type: 'value',
      quantity: { amount: amount.times(size.toThe(Real.fraction(2 * dimension.length, 2))), dimension },
    };
  if (isLength) return { type: 'value', quantity: { amount: amount.times(size), dimension } };
  return amount.value === 0
    ? value
    : { type: 'value', quantity: { amount, dimension: { ...dimension, lacksUnit: true } } };
}
