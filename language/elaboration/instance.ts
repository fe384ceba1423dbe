// Expands a shape into cells: for an instance in the text, or as a specimen, which checks the definition by itself.
import { declarations, type EntityKind, type Shape } from '#core';
import { BUILT_IN_FILE, BUILT_IN_ROLES, type ShapeForm } from '../built-in';
import type { Declaration, Expression, ShapeDefinition } from '../generated/ast';
import { limits } from '../limits';
import { checkDistinct, type Given } from '../lowering/call';
import { itemOf } from '../lowering/declaration';
import { evaluateConstant } from '../lowering/expression';
import { count, eitherOf, quoted } from '../phrases';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { closest, didYouMean } from '../spelling';
import { withBody } from '../syntax/source-statement';
import { BARE } from '../values/dimension';
import { realOf } from '../values/quantity';
import { Real } from '../values/real';
import { entityKindOf, entityKinds, measuresLength } from '../words';
import { argumentsFor } from './arguments';
import {
  Cell,
  cellOf,
  type Context,
  type Definition,
  CellFailure,
  type NamedEntity,
  type Instance,
  type Named,
  type NamedValue,
  type Product,
  type Scope,
} from './model';
import { addCells, declare } from './names';
import { inUnit } from './units';

export function shapeFormOf({ identifier, inputs }: ShapeDefinition, isBuiltIn: boolean, help = ''): ShapeForm {
  const takes = inputs.map(
    ({ identifier: { name }, kind, fallback }) =>
      ({
        name,
        role: kind ? (entityKindOf(kind.text) ?? 'geometry') : isBuiltIn ? BUILT_IN_ROLES[name] : 'value',
        optional: fallback !== undefined,
      }) as const,
  );
  return { word: identifier.name, takes, help };
}

/** The first line of a definition. A fault in it is thrown as the definition's, and not as that of the instance. */
function headerOf({ source, module }: Definition): ShapeDefinition {
  const failure = (rejection: Rejection): CellFailure =>
    new CellFailure(rejection, new Cell(source, { scope: module.scope }, 0));
  if (source.node?.$type !== 'ShapeDefinition') throw failure(source.fault!);
  const names = new Set<string>();
  for (const { identifier, kind } of source.node.inputs) {
    if (names.has(identifier.name)) {
      throw failure(
        new Rejection('duplicate-name', `There are two inputs ${quoted(identifier.name)}.`, spanOf(identifier)),
      );
    }
    names.add(identifier.name);
    if (!kind || entityKindOf(kind.text)) continue;
    const replacement = closest(kind.text, entityKinds);
    const advice = didYouMean(replacement) || ` Use ${eitherOf(entityKinds)}, or no kind for a value.`;
    throw failure(
      new Rejection('unknown-name', `${quoted(kind.text)} is no kind of entity.${advice}`, spanOf(kind), {
        replacement,
      }),
    );
  }
  return source.node;
}

export function instantiate(definition: Definition, node: Declaration, name: string, context: Context): Product {
  const { cell } = context;
  const { declared } = itemOf(node, cell.item);
  const header = headerOf(definition);
  checkNesting(definition, node, cell);
  const isBuiltIn = definition.module.address === BUILT_IN_FILE;
  if (isBuiltIn && context.space === 3)
    throw new Rejection('wrong-arguments', `${quoted(definition.name)} exists only in 2D.`, spanOf(node.kind));

  const args = argumentsFor(shapeFormOf(header, isBuiltIn), declared, context);
  if (isBuiltIn) {
    checkDistinct(
      args.flatMap(({ named, node: use }) => (named.type === 'entity' ? ({ entity: named, use } as Given) : [])),
    );
    const sides = args.find(({ input }) => input.role === 'count');
    if (sides && realOf((sides.named as NamedValue).quantity)!.value < 3) {
      throw new Rejection('bad-value', 'A polygon has three sides or more.', spanOf(sides.node));
    }
  }
  const unit = isBuiltIn ? context.unit : definition.module.scope.unit;
  const inputs = new Map<string, Named>();
  for (const { input, named } of args) {
    const isConverted = named.type === 'value' && unit !== context.unit;
    inputs.set(
      input.name,
      isConverted ? inUnit(named, context.unit, unit, isUsedAsLength(input.name, definition)) : named,
    );
  }
  const instance = {
    name,
    definition,
    cell,
    construction: node.construction || cell.frame.scope.instance?.construction === true,
    written: new Map(args.map(({ input, node }) => [input.name, node])),
  };
  return writtenOut(instance, header, inputs, unit, context);
}

function checkNesting(definition: Definition, { kind }: Declaration, cell: Cell): void {
  const outer: string[] = [];
  for (let { instance } = cell.frame.scope; instance; { instance } = instance.cell.frame.scope) {
    if (instance.definition === definition) {
      const way = outer.length > 0 ? `, by way of ${quoted(outer.at(-1)!)}` : '';
      throw new Rejection(
        'bad-value',
        `The shape ${quoted(definition.name)} uses itself${way}, so it would never end.`,
        spanOf(kind),
      );
    }
    outer.push(instance.definition.name);
  }
  if (outer.length < limits.nesting) return;
  throw new Rejection(
    'too-large',
    `Shapes are nested too deeply: the limit is ${count(limits.nesting, 'level')}.`,
    spanOf(kind),
  );
}

/** Whether the shape has a line such as `length(s) = input`, which shows that a bare number for it is a length. */
function isUsedAsLength(input: string, { source }: Definition): boolean {
  const isIt = (node: Expression | undefined): boolean => node?.$type === 'Use' && node.target.$refText === input;
  return withBody(source).some(
    ({ node }) =>
      node?.$type === 'Claim' && node.left.$type === 'Call' && measuresLength(node.left.word.text) && isIt(node.right),
  );
}

function writtenOut(
  instance: Instance,
  header: ShapeDefinition,
  inputs: Map<string, Named>,
  unit: Scope['unit'],
  context: Context,
): Product {
  const { name, definition } = instance;
  const { module, source } = definition;
  const scope: Scope = { module, unit, instance, names: inputs };
  const frame = { scope };
  for (const { identifier, fallback } of header.inputs) {
    if (inputs.has(identifier.name)) continue;
    const there = context.at(new Cell(source, frame, 0));
    try {
      inputs.set(identifier.name, { type: 'value', quantity: evaluateConstant(fallback!, there, 'An input') });
    } catch (thrown) {
      throw thrown instanceof Rejection ? new CellFailure(thrown, there.cell) : thrown;
    }
    if (instance.specimen) context.doubts.push(...there.doubts);
  }

  const cells: Cell<Product>[] = [];
  for (const statement of source.body) addCells(cells, statement, frame);
  declare(scope, cells, inputs, (word) => context.read(module.shapes, word) !== undefined);
  const named = {
    type: 'compound',
    name,
    shape: definition.name,
    unit,
    members: scope.names,
    inputs: new Set(inputs.keys()),
  } as const;
  return { named, cells, instance };
}

/** An instance on made-up arguments: entities in no special position, and for values their defaults or else a guess. */
export function specimenOf(definition: Definition, context: Context): Product {
  const { cell, space } = context;
  const header = headerOf(definition);
  const entities: NamedEntity[] = [];
  const entity = (name: string, kind: EntityKind, through: NamedEntity[], near: Shape | undefined): NamedEntity => {
    entities.push({ type: 'entity', name, kind, through, construction: true, near: cellOf(cell, () => near) });
    return entities.at(-1)!;
  };
  const point = (name: string): NamedEntity => {
    const [angle, radius] = [2.4 * entities.length, 10 + 3 * entities.length];
    return entity(name, 'point', [], {
      points: [[radius * Math.cos(angle), radius * Math.sin(angle), radius % 7].slice(0, space)],
    });
  };

  const inputs = new Map<string, Named>();
  let guesses = 0;
  for (const {
    identifier: { name },
    kind: word,
    fallback,
  } of header.inputs) {
    if (word) {
      // A segment is accepted wherever a line is, so the specimen refuses nothing that a real instance could allow.
      const asked = entityKindOf(word.text)!;
      const kind = asked === 'line' ? 'segment' : asked === 'circle' && space === 3 ? 'sphere' : asked;
      const full = `${definition.name}.${name}`;
      const form = declarations.findLast((each) => each.kind === kind)!;
      const through = form.through.map((_, index) => point(`${full}.point[${index + 1}]`));
      const near = form.near === 'radius' ? { points: [], radius: 4 } : undefined;
      inputs.set(name, kind === 'point' ? point(full) : entity(full, kind, through, near));
    } else if (!fallback)
      inputs.set(name, { type: 'value', quantity: { amount: Real.fraction(6 + guesses++), dimension: BARE } });
  }
  const instance = {
    name: definition.name,
    definition,
    cell,
    construction: false,
    written: new Map(),
    specimen: { guessesValues: guesses > 0 },
  };
  return { ...writtenOut(instance, header, inputs, context.unit, context), named: undefined, entities };
}
