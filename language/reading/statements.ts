import type { Term } from '#core';
import type { ConstraintStatement, Statement } from '../document';
import type * as ast from '../generated/ast';
import { itemsOf } from '../lowering/declaration';
import type { Meaning } from '../lowering/meaning';
import { type Range, rangeOn } from '../range';
import { spanOf } from '../syntax/stencil';
import { spanning } from '../syntax/tokens';
import type { Scope } from './scope';

type Node = Parameters<typeof spanOf>[0];

/** Pairs what a line means with where its parts stand. */
export function statementsOf(node: ast.Statement, meaning: Meaning, line: number, scope: Scope): Statement[] {
  const rangeOf = (first: Node, last = first): Range => rangeOn(line, spanning(spanOf(first), spanOf(last)));

  if (node.$type === 'Declaration' && meaning.type === 'entities') {
    return itemsOf(node).map(({ declared, near }, index) => ({
      type: 'entity',
      entity: meaning.entities[index],
      range: rangeOf(declared, near.at(-1)),
      name: rangeOf(declared.identifier),
      ...(near.length > 0 && { near: rangeOf(near[0], near.at(-1)) }),
    }));
  }
  if (meaning.type === 'inequality') {
    const { left, right } = (node.$type === 'Expect' ? node.inequality : node) as ast.Inequality;
    const { inequality } = meaning;
    const value = inequality.right.type === 'constant' ? right : inequality.left.type === 'constant' && left;
    return [{ ...meaning, range: rangeOf(node), ...(value && { value: rangeOf(value) }) }];
  }
  if (node.$type !== 'Claim') return [];
  if (meaning.type === 'measurement') return [{ ...meaning, range: rangeOf(node), subject: rangeOf(node.left) }];
  if (meaning.type !== 'constraint') return [];

  const statement: ConstraintStatement = { ...meaning, range: rangeOf(node), claim: rangeOf(node.left, node) };
  const { claim } = meaning.constraint;
  const isValue = (term: Term): boolean => term.type === 'constant';
  if (!node.right || (claim.type === 'equation' && !isValue(claim.left) && !isValue(claim.right))) return [statement];

  const [subject, value] =
    claim.type === 'equation' && isValue(claim.left) ? [node.right, node.left] : [node.left, node.right];
  const name = value.$type === 'Use' ? value.target.$refText : undefined;
  const parameter = name && scope.get(name)?.facts.kind === 'parameter' && { parameter: name };
  return [{ ...statement, subject: rangeOf(subject), value: rangeOf(value), ...parameter }];
}
