// Pairs a statement of the sketch with where its parts stand in the text.
import type { Term } from '#core';
import type { AstNode } from 'langium';
import { BUILT_IN_FILE } from '../built-in';
import type { ConstraintStatement, Enclosure, EntityStatement, Origin, Statement } from '../document';
import { kindOfEntry } from '../elaboration/context';
import type { Cell, Emitted } from '../elaboration/model';
import type * as ast from '../generated/ast';
import { itemOf } from '../lowering/declaration';
import { type Range, spanning, spanOf } from '../range';
import { spanOfCell, turnOf, type Version } from './version';

type EmittedAs<Type> = Extract<Emitted, { type: Type }>;

/**
 * `chain` leads from the cell on whose line the statement is reported, through nested instances, to the one that makes
 * it.
 */
export function statementOf(emitted: Emitted, chain: readonly Cell[], version: Version, placement?: Cell): Statement {
  const [top] = chain;
  const { node } = top.source;
  const rangeOf = (first: AstNode, last = first): Range =>
    version.rangeIn(top.source, spanning(spanOf(first), spanOf(last)));
  const origin = originOf(emitted, chain, version);
  const whole = version.rangeIn(top.source, spanOfCell(top));
  const { kind } = emitted;

  if (emitted.type === 'entity') return entityStatement(emitted, top, origin, version, placement);
  if (emitted.type === 'measurement') {
    const subject = node?.$type === 'Claim' ? rangeOf(node.left) : whole;
    return {
      type: 'measurement',
      measurement: emitted.statement,
      kind,
      range: whole,
      subject,
      ...(origin && { origin }),
    };
  }
  const inner = emitted.cell.source.node;
  const written = inner?.$type === 'Expect' ? inner.inequality : inner?.$type === 'Claim' ? inner : undefined;
  const sides = emitted.type === 'inequality' ? emitted.statement : emitted.statement.claim;
  const isValue = (term: Term): boolean => term.type === 'constant';
  const valueFirst = 'left' in sides && isValue(sides.left);
  const hasValue = written?.right && (!('left' in sides) || valueFirst || isValue(sides.right));
  const value = writtenIn(hasValue ? (valueFirst ? written.left : written.right) : emitted.written, chain);

  if (emitted.type === 'inequality') {
    return {
      type: 'inequality',
      inequality: emitted.statement,
      kind,
      range: whole,
      ...(value && { value: rangeOf(value) }),
      ...(origin && { origin }),
    };
  }
  const statement: ConstraintStatement = {
    type: 'constraint',
    constraint: emitted.statement,
    kind,
    range: whole,
    claim: node?.$type === 'Claim' ? rangeOf(node.left, node) : whole,
    ...(origin && { origin }),
  };
  if (!value) return statement;
  const name = value.$type === 'Use' && value.steps.length === 0 && !top.source.parent ? value.target.$refText : '';
  const entry = version.names.get(name);
  return {
    ...statement,
    value: rangeOf(value),
    ...(node?.$type === 'Claim' && { subject: rangeOf(valueFirst ? node.right! : node.left) }),
    ...(entry && kindOfEntry(entry, name) === 'parameter' && { parameter: name }),
  };
}

/**
 * Traces a value in a shape back to the argument on the outermost line. Nothing unless each level passes it on
 * unchanged.
 */
function writtenIn(value: ast.Expression | undefined, chain: readonly Cell[]): ast.Expression | undefined {
  for (const { frame } of chain.slice(1).reverse()) {
    value =
      value?.$type === 'Use' && value.steps.length === 0
        ? frame.scope.instance!.written.get(value.target.$refText)
        : undefined;
  }
  return value;
}

function entityStatement(
  { statement: entity }: EmittedAs<'entity'>,
  top: Cell,
  origin: Origin | undefined,
  version: Version,
  placement?: Cell,
): EntityStatement {
  const { source, item } = top;
  const name = version.rangeIn(source, source.declares[item] ?? spanOfCell(top));
  const spanOfAll = (nodes: readonly AstNode[], within: Cell): Range =>
    version.rangeIn(within.source, spanning(spanOf(nodes[0]), spanOf(nodes.at(-1)!)));
  if (origin) {
    const near = placement && spanOfAll((placement.source.node as ast.Placement).near, placement);
    const range = version.rangeIn(source, spanOfCell(top));
    return { type: 'entity', entity, range, name, origin, ...(near ? { near } : { isDerived: true }) };
  }
  const { declared, near } = itemOf(source.node as ast.Declaration, item);
  const isPlain = (node: ast.Expression): boolean =>
    node.$type === 'Literal' ||
    node.$type === 'WithUnit' ||
    (node.$type === 'Signed' && isPlain(node.operand)) ||
    (node.$type === 'Group' && node.items.every(isPlain));
  return {
    type: 'entity',
    entity,
    range: spanOfAll([declared, ...near], top),
    name,
    ...(near.length > 0 && { near: spanOfAll(near, top) }),
    ...(!near.every(isPlain) && { isDerived: true }),
  };
}

function originOf(
  { argument, cell, written, kind }: Emitted,
  [top, ...inner]: readonly Cell[],
  version: Version,
): Origin | undefined {
  const { node } = top.source;
  const made = node?.$type === 'Declaration' ? version.elaboration.made.get(top) : undefined;
  const turn = turnOf(top);
  if (!made && !turn && !argument && node?.$type !== 'ShapeDefinition') return undefined;
  const shapes = inner.map((each): Enclosure => {
    const { name, definition, written } = each.frame.scope.instance!;
    const { inputs } = definition.source.node as ast.ShapeDefinition;
    return {
      name,
      shape: definition.name,
      key: version.keyOf(definition),
      isBuiltIn: definition.module.address === BUILT_IN_FILE,
      isGivenValues: inputs.some(({ kind, identifier }) => !kind && written.has(identifier.name)),
      line: version.excerptOf(each, spanOfCell(each)),
    };
  });
  const inBuiltIn = shapes.at(-1)?.isBuiltIn === true;
  const isNative = version.elaboration.made.has(cell);
  const isSize = isNative ? written !== undefined : inBuiltIn && kind !== undefined;
  return {
    instance: made,
    turn,
    shapes,
    isWritten: !inBuiltIn && !isNative,
    isSize,
    argument: argument && cell === top ? version.rangeIn(top.source, spanOf(argument)) : undefined,
  };
}
