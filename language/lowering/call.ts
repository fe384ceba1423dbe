// Resolves the arguments of a constraint or measure, and checks them against the signatures in the engine's catalog.
import { type EntityKind, findSignature, type Role, type Signature, signatures, type Space } from '#core';
import { nativeFormOf } from '../built-in';
import { adviceOn, describeNamed, principalOf } from '../elaboration/members';
import type { Context, NamedEntity, Named } from '../elaboration/model';
import type { Argument, Call, Use } from '../generated/ast';
import { indefinite, listed, numeral, quoted } from '../phrases';
import { spanOf } from '../range';
import { type Advice, Rejection } from '../rejection';
import { didYouMean } from '../spelling';
import { wordMeantBy } from '../synonyms';
import { functions } from '../values/functions';
import { catalogWords, exampleOf, isCatalogWord } from '../words';

/** A call that fits the catalog. */
export interface Called {
  readonly signature: Signature;
  readonly args: string[];
}

/** An entity, and the argument that names it. */
export interface Given {
  readonly entity: NamedEntity;
  readonly use: Use;
}

export function textOf(node: Argument, { text }: Context): string {
  return text.slice(spanOf(node).start, spanOf(node).end);
}

export function resolveCall(call: Call, context: Context): Called {
  return fitted(
    call,
    argumentsOf(call, context).map(([use, named]) => asEntity(named, use, context)),
    context,
  );
}

/** What each argument of a constraint or a measure stands for. */
export function argumentsOf(call: Call, context: Context): [Use, Named][] {
  const word = call.word.text.toLowerCase();
  if (!isCatalogWord(word)) throw unknownWord(call, context);

  const args = call.args.map((argument): [Use, Named | undefined] => {
    const use = asUse(argument, word);
    return [use, context.resolve(use)];
  });
  const missing = args.find(([, named]) => !named)?.[0];
  if (!missing) return args as [Use, Named][];

  const asPoints = args.map(([use, named]) => (named ? asEntity(named, use, context).entity.kind : 'point'));
  const letters = [...missing.target.$refText].map((): EntityKind => 'point');
  const fitsAsLetters = args.length === 1 && letters.length > 1 && !!findSignature(word, letters, context.space);
  throw unknownName(missing, {
    wanted: findSignature(word, asPoints, context.space) ? 'point' : 'entity',
    fitsAsLetters,
  });
}

export function fitted(call: Call, given: readonly Given[], context: Context): Called {
  const kinds = given.map(({ entity }) => entity.kind);
  const signature = findSignature(call.word.text.toLowerCase(), kinds, context.space);
  if (!signature) throw misfit(call, kinds, context.space);
  checkDistinct(given);
  return { signature, args: given.map(({ entity }) => entity.name) };
}

const CALLABLE = [...catalogWords, ...functions.flatMap(({ word, takes }) => (takes.length > 0 ? word : []))];

function unknownWord(call: Call, context: Context): Rejection {
  const { word } = call;
  const isShape = nativeFormOf(word.text) ?? context.read(context.cell.frame.scope.module.shapes, word.text);
  const example = isShape ? textOf(call, context).replace(/\s*\(/, ` ${word.text[0]}(`) : exampleOf(word.text);
  if (example) {
    return new Rejection('syntax', `This needs a name, and a line of its own: ${quoted(example)}.`, spanOf(word));
  }
  const replacement = wordMeantBy(word.text, CALLABLE);
  const message = `There is no constraint, measure or function ${quoted(word.text)}.${didYouMean(replacement)}`;
  return new Rejection('unknown-name', message, spanOf(word), { replacement });
}

function asUse(argument: Argument, word: string): Use {
  if (argument.$type === 'Use') return argument;
  const advice =
    word === 'fix'
      ? 'A position goes after the brackets, as in `fix(A) = (0, 0)`.'
      : argument.$type === 'Group' || argument.$type === 'Call'
        ? 'Declare it on a line of its own.'
        : 'A value goes after the brackets, as in `distance(A, B) = 5`.';
  throw new Rejection('wrong-arguments', `The name of an entity is needed here. ${advice}`, spanOf(argument));
}

export function unknownName(use: Use, advice: Advice): Rejection {
  const { $refText: name } = use.target;
  const { start } = spanOf(use);
  const told: Advice = use.steps.length > 0 && advice.wanted === 'point' ? { wanted: 'entity' } : advice;
  return new Rejection('unknown-name', `There is no ${quoted(name)}.`, { start, end: start + name.length }, told);
}

export function asEntity(named: Named, use: Use, context: Context): Given {
  const entity = principalOf(named, context);
  if (entity.type === 'entity') return { entity, use };
  const written = textOf(use, context);
  const message = `${quoted(written)} is ${describeNamed(entity)}, not an entity.${adviceOn(entity, written)}`;
  throw new Rejection('wrong-arguments', message, spanOf(use));
}

export function checkDistinct(given: readonly Given[]): void {
  if (given.length < 2 || (given.length === 2 && given[0].entity !== given[1].entity)) return;
  const seen = new Set<NamedEntity>();
  const again = given.find(({ entity }) => seen.has(entity) || !seen.add(entity));
  if (!again) return;
  const message = `${quoted(again.entity.name)} is given twice, but the arguments must differ.`;
  throw new Rejection('wrong-arguments', message, spanOf(again.use), { dependsOnArguments: true });
}

/** Words that mean much the same for different kinds of entity. Where one does not fit, another is suggested. */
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
  const advice = word === 'fix' && kinds.length > 0 ? ' Name its points, as in `fix(s.start, s.end)`.' : '';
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
function describeKinds(kinds: readonly Role[], orMore = false): string {
  const groups = [...new Set(kinds)].map((kind) => {
    const amount = kinds.filter((each) => each === kind).length;
    return amount === 1 ? indefinite(kind) : `${numeral(amount)}${orMore ? ' or more' : ''} ${kind}s`;
  });
  return listed(groups);
}
