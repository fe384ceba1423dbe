import type { Status } from '#core';
import type { Expect, SpaceSetting, Statement, UnitSetting, Word } from '../generated/ast';
import { eitherOf, quoted } from '../phrases';
import { Casualty, Rejection } from '../rejection';
import { closest, didYouMean } from '../spelling';
import { spanOf } from '../syntax/stencil';
import { LENGTH_UNITS, unitMeantBy } from '../values/units';
import { lowerClaim, lowerInequality } from './claim';
import { lowerDeclaration } from './declaration';
import { evaluateConstant } from './expression';
import type { Context, Meaning } from './meaning';

/** What a line says, or why it is left out. */
export type Outcome = Meaning | Rejection | Casualty;

export function lower(statement: Statement, context: Context): Outcome {
  try {
    return meaningOf(statement, context);
  } catch (thrown) {
    if (thrown instanceof Rejection || thrown instanceof Casualty) return thrown;
    throw thrown;
  }
}

function meaningOf(statement: Statement, context: Context): Meaning {
  switch (statement.$type) {
    case 'Claim':
      return statement.comparison ? lowerInequality(statement, context) : lowerClaim(statement, context);
    case 'Declaration':
      return lowerDeclaration(statement, context);
    case 'Parameter':
      return { type: 'parameter', quantity: evaluateConstant(statement.value, context, 'A parameter') };
    case 'Expect':
      return statement.inequality
        ? lowerInequality(statement.inequality, context)
        : lowerExpect(statement.status!, statement);
    case 'SpaceSetting':
      return lowerSpace(statement);
    case 'UnitSetting':
      return lowerUnit(statement);
  }
}

const STATUSES: readonly Status[] = ['fixed', 'rigid', 'flexible'];

function lowerExpect(word: Word, { freedoms }: Expect): Meaning {
  const status = STATUSES.find((each) => each === word.text.toLowerCase());
  if (!status) {
    const replacement = closest(word.text, STATUSES);
    const message = `A sketch can be expected to be ${eitherOf(STATUSES.map(quoted))}.${didYouMean(replacement)}`;
    throw new Rejection('bad-value', message, spanOf(word), { replacement });
  }
  if (!freedoms) return { type: 'expectation', status };

  const reject = (message: string): Rejection => new Rejection('bad-value', message, spanOf(freedoms));
  if (status !== 'flexible') throw reject('Only `expect flexible` takes a number of freedoms.');
  if (!/^\d{1,15}$/.test(freedoms.text)) throw reject('The number of freedoms must be a whole number.');
  if (Number(freedoms.text) === 0) throw reject('A sketch with no freedom is rigid: write `expect rigid`.');
  return { type: 'expectation', status, freedoms: Number(freedoms.text) };
}

function lowerSpace(node: SpaceSetting): Meaning {
  const space = Number(node.dimensions.text);
  if ((space === 2 || space === 3) && (node.suffix?.text.toLowerCase() ?? 'd') === 'd') {
    return { type: 'setting', setting: { space } };
  }
  throw new Rejection('bad-value', 'Write `space 2d` or `space 3d`.', spanOf(node));
}

function lowerUnit({ unit: word }: UnitSetting): Meaning {
  const unit = LENGTH_UNITS.find((each) => each === word.text.toLowerCase());
  if (unit) return { type: 'setting', setting: { unit } };
  const replacement = LENGTH_UNITS.find((each) => each === unitMeantBy(word.text));
  const message = `The file's unit must be ${eitherOf(LENGTH_UNITS)}.${didYouMean(replacement)}`;
  throw new Rejection('bad-value', message, spanOf(word), { replacement });
}
