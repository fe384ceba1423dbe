import { findSignature, type Relation } from '#core';
import { spread } from '../elaboration/members';
import type { Context } from '../elaboration/model';
import type { Call, Claim, Expression } from '../generated/ast';
import { quoted } from '../phrases';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { LIST_WORDS } from '../words';
import { argumentsOf, asEntity, checkDistinct, fitted, type Given } from './call';
import { evaluatePosition } from './position';

export interface Lowered {
  readonly claim: Relation;
  /** For a list such as `equal(a, b, c)`: the argument that this constraint is for. */
  readonly argument?: Expression;
}

/** The constraints that a word and its arguments stand for. A list stands for several. */
export function lowerRelations(node: Claim, call: Call, context: Context): Lowered[] {
  const word = call.word.text.toLowerCase();
  const takesList = LIST_WORDS.includes(word) || word === 'collinear' || word === 'coplanar';
  const given: Given[] = [];
  for (const [use, named] of argumentsOf(call, context)) {
    if (!takesList || named.type === 'entity') given.push(asEntity(named, use, context));
    else for (const each of spread(named, context)) given.push(asEntity(each, use, context));
  }
  const groups = LIST_WORDS.includes(word) ? groupsOf(word, given, context) : [given];
  if (groups.length > 1) checkDistinct(given);

  return groups.map((group) => {
    const { signature, args } = fitted(call, group, context);
    const claim: Relation = { type: 'relation', word: signature.word, args };
    if (node.question || (node.right && (!signature.takesPosition || groups.length > 1))) {
      const message =
        signature.takesPosition && node.right
          ? 'A position is for one point. Give each a `fix` of its own.'
          : `${quoted(word)} is a constraint and has no value. Leave out the \`=\` and what follows.`;
      throw new Rejection('wrong-arguments', message, {
        start: context.text.indexOf('=', spanOf(call).end),
        end: spanOf(node).end,
      });
    }
    if (node.right) return { claim: { ...claim, at: evaluatePosition(node.right, context, 'fix') } };
    if (signature.takesPosition) checkDrawn(group[0], groups.length > 1 ? group[0].use : call, context);
    return groups.length > 1 ? { claim, argument: group.at(-1)!.use } : { claim };
  });
}

/** A word that takes one entity holds for each. One that takes two holds between the first and each other. */
function groupsOf(word: string, given: Given[], { space }: Context): Given[][] {
  if (given.length < 2) return [given];
  const isSingle = ({ entity }: Given): boolean => findSignature(word, [entity.kind], space) !== undefined;
  if (word === 'fix' || given.every(isSingle)) return given.map((each) => [each]);
  return given.slice(1).map((each) => [given[0], each]);
}

/** `fix(A)` needs a drawn position. An invented one would imply distances, and so cause false conflicts. */
function checkDrawn({ entity }: Given, blamed: Expression, context: Context): void {
  if (context.valueOf(entity.near!)) return;
  const fixed = `fix(${entity.name}) = (${Array(context.space).fill(0).join(', ')})`;
  const message = `${quoted(entity.name)} has no \`near\` position to stay at. Give it one, or write ${quoted(fixed)}.`;
  const { frame } = context.cell;
  const isPlain = blamed.$type === 'Call' && !frame.turn && !frame.scope.instance;
  throw new Rejection('bad-value', message, spanOf(blamed), { replacement: isPlain ? fixed : undefined });
}
