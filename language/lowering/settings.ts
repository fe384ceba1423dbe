// The statements that speak of the whole sketch.
import type { Space, Status } from '#core';
import type { LengthUnit } from '../document';
import type { Product } from '../elaboration/model';
import type { Expect, SpaceSetting, UnitSetting, Word } from '../generated/ast';
import { eitherOf, quoted } from '../phrases';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { closest, didYouMean } from '../spelling';
import { LENGTH_UNITS, unitMeantBy } from '../values/units';

const STATUSES: readonly Status[] = ['fixed', 'rigid', 'flexible'];

export function lowerExpect(word: Word, { freedoms }: Expect): Product['expectation'] {
  const status = STATUSES.find((each) => each === word.text.toLowerCase());
  if (!status) {
    const replacement = closest(word.text, STATUSES);
    const message = `A sketch can be expected to be ${eitherOf(STATUSES.map(quoted))}.${didYouMean(replacement)}`;
    throw new Rejection('bad-value', message, spanOf(word), { replacement });
  }
  if (!freedoms) return { status };

  const reject = (message: string): Rejection => new Rejection('bad-value', message, spanOf(freedoms));
  if (status !== 'flexible') throw reject('Only `expect flexible` takes a number of freedoms.');
  if (!/^\d{1,15}$/.test(freedoms.text)) throw reject('The number of freedoms must be a whole number.');
  if (Number(freedoms.text) === 0) throw reject('A sketch with no freedom is rigid: write `expect rigid`.');
  return { status, freedoms: Number(freedoms.text) };
}

export function lowerSpace(node: SpaceSetting): Space {
  const space = Number(node.dimensions.text);
  if ((space === 2 || space === 3) && (node.suffix?.text.toLowerCase() ?? 'd') === 'd') {
    return space;
  }
  throw new Rejection('bad-value', 'Write `space 2d` or `space 3d`.', spanOf(node));
}

export function lowerUnit({ unit: word }: UnitSetting): LengthUnit {
  const unit = LENGTH_UNITS.find((each) => each === word.text.toLowerCase());
  if (unit) return unit;
  const replacement = LENGTH_UNITS.find((each) => each === unitMeantBy(word.text));
  const message = `The file's unit must be ${eitherOf(LENGTH_UNITS)}.${didYouMean(replacement)}`;
  throw new Rejection('bad-value', message, spanOf(word), { replacement });
}
