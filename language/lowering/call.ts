// Holds the calls of constraints and measures against the catalog, which alone says what fits.
import { type EntityKind, findSignature, type Signature, signatures, type Space } from '#core';
import type { Call, Expression, Use } from '../generated/ast';
import { indefinite, listed, numeral, quoted } from '../phrases';
import { type Advice, Casualty, Rejection } from '../rejection';
import { didYouMean } from '../spelling';
import { wordMeantBy } from '../synonyms';
import { spanOf } from '../syntax/stencil';
import { mathFunctions } from '../values/functions';
import { catalogWords, exampleOf, isCatalogWord } from '../words';
import { factsOf } from './meaning';

/** A call that fits the catalog. */
export interface Called {
  readonly signature: Signature;
  readonly args: string[];
}

export function resolveCall(call: Call, space: Space): Called {
  const word = call.word.text.toLowerCase();
  if (!isCatalogWord(word)) throw unknownWord(call);

  const uses = call.args.map((argument) => asUse(argument, word));
  const missing = uses.find((use) => !factsOf(use));
  if (missing) {
    const asPoints = uses.map((use) => (factsOf(use) ? entityKindOfUse(use) : 'point'));
    const letters = [...missing.target.$refText].map((): EntityKind => 'point');
    const fitsAsLetters = uses.length === 1 && letters.length > 1 && !!findSignature(word, letters, space);
    throw unknownEntity(missing, { wanted: findSignature(word, asPoints, space) ? 'point' : 'entity', fitsAsLetters });
  }
  const kinds = uses.map(entityKindOfUse);
  const signature = findSignature(word, kinds, space);
  if (!signature) throw misfit(call, kinds, space);
  return { signature, args: namesOf(uses) };
}

const CALLABLE = [...catalogWords, ...mathFunctions.map(({ word }) => word)];

function unknownWord({ word }: Call): Rejection {
  const example = exampleOf(word.text);
  if (example) {
    return new Rejection('syntax', `This needs a name, and a line of its own: ${quoted(example)}.`, spanOf(word));
  }
  const replacement = wordMeantBy(word.text, CALLABLE);
  const message = `There is no constraint, measure or function ${quoted(word.text)}.${didYouMean(replacement)}`;
  return new Rejection('unknown-name', message, spanOf(word), { replacement });
}

function asUse(argument: Expression, word: string): Use {
  if (argument.$type === 'Use') return argument;
  const advice =
    word === 'fix'
      ? 'A position goes after the brackets, as in `fix(A) = (0, 0)`.'
      : argument.$type === 'Group' || argument.$type === 'Call'
        ? 'Declare it on a line of its own.'
        : 'A value goes after the brackets, as in `distance(A, B) = 5`.';
  throw new Rejection('wrong-arguments', `The name of an entity is needed here. ${advice}`, spanOf(argument));
}

export function unknownEntity(use: Use, advice: Advice): Rejection {
  return new Rejection('unknown-name', `There is no ${quoted(use.target.$refText)}.`, spanOf(use), advice);
}

function entityKindOfUse(use: Use): EntityKind {
  const { kind } = factsOf(use)!;
  if (kind !== 'parameter' && kind !== 'label') return kind;
  const message = `${quoted(use.target.$refText)} is ${indefinite(kind)}, not an entity.`;
  throw new Rejection('wrong-arguments', message, spanOf(use));
}

/** The names of declared entities, which must all differ and be part of the sketch. */
export function namesOf(uses: readonly Use[], mayRepeat = false): string[] {
  // The declaration's own string, which the engine's maps find without comparing letters.
  const names = uses.map(({ target }) => target.ref!.name);
  const again = mayRepeat ? undefined : uses.find((_, index) => names.indexOf(names[index]) < index);
  if (again) {
    const message = `${quoted(again.target.$refText)} is given twice, but the arguments must differ.`;
    throw new Rejection('wrong-arguments', message, spanOf(again));
  }
  const lost = uses.find((use) => factsOf(use)!.leftOut);
  if (lost) throw new Casualty(lost.target.$refText);
  return names;
}

/** Words that say much the same, each of other kinds of entity. */
const KINDRED = [
  ['distance', 'length'],
  ['coincident', 'on', 'concentric'],
  ['on', 'collinear'],
  ['tangent', 'on'],
];

function misfit(call: Call, kinds: readonly EntityKind[], space: Space): Rejection {
  const word = call.word.text.toLowerCase();
  const kindred = KINDRED.filter((words) => words.includes(word)).flat();
  const other = kindred.find((each) => findSignature(each, kinds, space));
  const message = describeMisfit(word, kinds, space);
  if (other) {
    return new Rejection('wrong-arguments', message + didYouMean(other), spanOf(call.word), { replacement: other });
  }
  const advice = word === 'fix' && kinds.length > 0 ? ' Give each point a `fix` of its own.' : '';
  return new Rejection('wrong-arguments', message + advice, spanOf(call));
}

function describeMisfit(word: string, kinds: readonly EntityKind[], space: Space): string {
  const given = kinds.length > 0 ? describeKinds(kinds) : 'nothing';
  const here = signatures.filter((each) => each.word === word && each.spaces.includes(space));
  if (here.length === 0) return `${quoted(word)} ${onlyElsewhere(space)}`;
  if (findSignature(word, kinds, space === 2 ? 3 : 2)) return `${quoted(word)} of ${given} ${onlyElsewhere(space)}`;

  const forms = here.map(({ takes, repeats }) =>
    describeKinds(
      takes.map(({ role }) => (role === 'circle' && space === 3 ? 'sphere' : role)),
      repeats,
    ),
  );
  const choices = forms.length > 2 ? `${forms.slice(0, -1).join('; ')}; or ${forms.at(-1)}` : forms.join(', or ');
  return `${quoted(word)} takes ${choices}. Here it has ${given}.`;
}

/** The end of a sentence about something that the sketch's space does not have. */
export function onlyElsewhere(space: Space): string {
  return space === 2 ? 'exists only in 3D. For a sketch in space, add the line `space 3d`.' : 'exists only in 2D.';
}

/** "two points and a line". */
function describeKinds(kinds: readonly EntityKind[], orMore = false): string {
  const groups = [...new Set(kinds)].map((kind) => {
    const amount = kinds.filter((each) => each === kind).length;
    return amount === 1 ? indefinite(kind) : `${numeral(amount)}${orMore ? ' or more' : ''} ${kind}s`;
  });
  return listed(groups);
}
