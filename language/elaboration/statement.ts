// Elaborates one statement, by its kind.
import { declarationOf } from '#core';
import { nativeFormOf, nativeForms } from '../built-in';
import type { Claim, Declaration, Loop, Placement, Statement } from '../generated/ast';
import { limits } from '../limits';
import { asEntity, unknownName } from '../lowering/call';
import { lowerClaim, lowerInequality } from '../lowering/claim';
import { drawnShape, itemOf, lowerEntity, placements } from '../lowering/declaration';
import { evaluateConstant, evaluateIndexes, evaluateWhole } from '../lowering/expression';
import { UNDRAWN } from '../lowering/position';
import { lowerExpect } from '../lowering/settings';
import { quoted } from '../phrases';
import { spanning, spanOf } from '../range';
import { Rejection } from '../rejection';
import { makeNative } from '../shapes/native';
import { didYouMean } from '../spelling';
import { wordMeantBy } from '../synonyms';
import { foreignHabit } from '../syntax/habits';
import { unknownOpening } from '../syntax/syntax-errors';
import { codeTokens } from '../syntax/tokens';
import { entityKindOf, isCatalogWord, openingWords } from '../words';
import { instantiate, specimenOf } from './instance';
import { type Cell, type Context, CellFailure, type Product, qualified } from './model';
import { addCells, declaredName, indexText, loopVariables, placedName } from './names';
import { tooManyStatements } from './size';

const NOTHING: Product = {};

export function elaborate(context: Context): Product {
  const { source, frame } = context.cell;
  const { node } = source;
  if (!node) throw source.fault;
  const onlyAtTop = (): Product => {
    if (!source.parent) return NOTHING;
    const message = 'This speaks of the whole file, so it cannot stand in a block.';
    throw new Rejection('syntax', message, spanOf(node as Statement));
  };

  switch (node.$type) {
    case 'Claim':
      return { claims: lowerClaim(node, labelOf(node, context), context) };
    case 'Declaration':
      return declaration(node, context);
    case 'Parameter':
      declaredName(context);
      return { named: { type: 'value', quantity: evaluateConstant(node.value, context, 'A parameter') } };
    case 'Placement':
      return placement(node, context);
    case 'Loop':
      return turnsOf(node, context);
    case 'Expect':
      if (node.inequality) return { claims: [lowerInequality(node.inequality, undefined, context)] };
      return { ...onlyAtTop(), expectation: lowerExpect(node.status!, node) };
    case 'ShapeDefinition': {
      if (source.parent) throw new Rejection('syntax', 'A shape is defined outside all blocks.', spanOf(node));
      const first = context.read(frame.scope.module.shapes, node.identifier.name);
      if (typeof first === 'object' && first.source === source) return specimenOf(first, context);
      throw new Rejection(
        'duplicate-name',
        `The shape ${quoted(node.identifier.name)} is already defined above.`,
        spanOf(node.identifier),
      );
    }
    default:
      // The reader has taken note of settings and used files, which must be known first.
      return onlyAtTop();
  }
}

/** In a loop, a label without an index gets those of the turn. */
function labelOf({ label, indexes }: Claim, context: Context): string | undefined {
  if (!label) return undefined;
  const { frame } = context.cell;
  if (!frame.turn && indexes.length === 0) return declaredName(context);
  const values =
    indexes.length > 0 ? evaluateIndexes(indexes, context) : loopVariables(frame).map(({ value }) => value);
  return qualified(frame.scope, label.name) + indexText(values);
}

function declaration(node: Declaration, context: Context): Product {
  const word = node.kind.target.$refText;
  const definition = context.read(context.cell.frame.scope.module.shapes, word);
  if (typeof definition === 'string') {
    throw new Rejection(
      'duplicate-name',
      `There is a shape ${quoted(word)} in each of ${definition}.`,
      spanOf(node.kind),
    );
  }
  const kind = definition ? undefined : entityKindOf(word);
  if (kind) {
    const entity = lowerEntity(node, kind, declaredName(context), context);
    return { named: entity, entities: [entity] };
  }
  const native = nativeFormOf(word);
  if (!definition && !native) throw unknownKind(node, context);

  const name = declaredName(context);
  const { declared, near } = itemOf(node, context.cell.item);
  if (near.length > 0) {
    const message = `A shape lies where its arguments do. To draw a member elsewhere, write a line such as ${quoted(`${declared.identifier.name}.A near (1, 2)`)}.`;
    throw new Rejection('bad-value', message, spanning(spanOf(near[0]), spanOf(near.at(-1)!)));
  }
  return definition ? instantiate(definition, node, name, context) : makeNative(native!, node, name, context);
}

function unknownKind(node: Declaration, context: Context): Rejection | CellFailure {
  const [word, span] = [node.kind.target.$refText, spanOf(node.kind)];
  const habit = foreignHabit(codeTokens(context.text));
  if (habit ?? isCatalogWord(word)) return habit ?? unknownOpening(word, span);
  const shapes = context.read(context.cell.frame.scope.module.shapeNamesOrFailure, undefined);
  if (shapes instanceof CellFailure) return shapes;

  const replacement = wordMeantBy(word, [...openingWords, ...shapes, ...nativeForms.map((form) => form.word)]);
  const isOpening = replacement ? openingWords.includes(replacement) : !itemOf(node, 0).declared.bracketed;
  if (isOpening) return unknownOpening(word, span);
  const advice = didYouMean(replacement) || ' Define it with `shape`, or bring in its file with `use`.';
  return new Rejection('unknown-name', `There is no shape ${quoted(word)}.${advice}`, span, { replacement });
}

function placement({ subject, near }: Placement, context: Context): Product {
  const { left, label, right, question } = subject;
  if (left.$type !== 'Use' || label || right || question) {
    const message = 'Only an entity can be drawn with `near`, as in `g.apex near (4, 9)`.';
    throw new Rejection('syntax', message, spanOf(subject));
  }
  const named = context.resolve(left);
  if (!named) throw unknownName(left, { wanted: 'entity' });
  const { entity } = asEntity(named, left, context);
  const { name } = entity;
  if (name !== placedName(context)) {
    const isPlain = !/[.[]/.test(name);
    const advice = isPlain ? 'Draw it where it is declared.' : 'Draw it by that name.';
    throw new Rejection('bad-value', `This is ${quoted(name)}. ${advice}`, spanOf(left), {
      replacement: isPlain || context.cell.source.parent ? undefined : name,
    });
  }
  const first = context.valueOf(context.read(placements, context.cell.frame.scope)!).get(name)!;
  if (first !== context.cell) {
    throw new CellFailure(
      new Rejection('duplicate-name', `${quoted(name)} is already drawn`, spanOf(left)),
      context.cell,
      first,
    );
  }
  try {
    return { placement: { name, near: drawnShape(near, declarationOf(entity), context) } };
  } catch (thrown) {
    if (thrown === UNDRAWN) return NOTHING;
    throw thrown;
  }
}

function turnsOf(node: Loop, context: Context): Product {
  const { cell: loop } = context;
  const [from, to] = [node.from, node.to].map((end) => evaluateWhole(end, context, 'The end of a loop'));
  const { body } = loop.source;
  const size = body.reduce((sum, { declares }) => sum + Math.max(1, declares.length), 0);
  if ((to - from + 1) * size > limits.statements || Math.max(-from, to) > Number.MAX_SAFE_INTEGER)
    throw tooManyStatements(spanOf(node));

  const cells: Cell<Product>[] = [];
  for (let value = from; value <= to && size > 0; value++) {
    const frame = { scope: loop.frame.scope, turn: { loop, variable: node.identifier.name, value } };
    for (const statement of body) addCells(cells, statement, frame);
  }
  return { cells };
}
