import { type Clauses, type Declaration as Form, declarations, type EntityKind, placesApart, type Shape } from '#core';
import { describeNamed, principalOf } from '../elaboration/members';
import {
  type Cell,
  cellOf,
  type Context,
  CellFailure,
  type NamedEntity,
  type Input,
  type Product,
  type Scope,
} from '../elaboration/model';
import type { Declaration, Declared, Expression, Use } from '../generated/ast';
import { eitherOf, indefinite, numeral, quoted } from '../phrases';
import { spanning, spanOf } from '../range';
import { Rejection } from '../rejection';
import { foreignHabit } from '../syntax/habits';
import { codeTokens } from '../syntax/tokens';
import { declarationExample, exampleOf } from '../words';
import { checkDistinct, type Given, onlyElsewhere, textOf, unknownName } from './call';
import { clauseOf, lowerClauses } from './clauses';
import { evaluateLength } from './expression';
import { evaluatePosition, scaleOf, UNDRAWN } from './position';
import { doubtFreeFlat, pointsSpeltBy } from './ambiguities';

/** One name of a declaration, with all that follows its `near`. */
export interface Item {
  readonly declared: Declared;
  readonly near: readonly Expression[];
}

export function itemOf({ items }: Declaration, item: number): Item {
  let at = -1;
  for (let seen = -1; seen < item;) if (items[++at].$type === 'Declared') seen++;
  const declared = items[at] as Declared;
  const near = declared.near ? [declared.near] : [];
  for (let next = items[++at]; next?.$type === 'Group'; next = items[++at]) {
    if (near.length === 0) throw new Rejection('syntax', 'A position needs `near` before it.', spanOf(next));
    near.push(next);
  }
  return { declared, near };
}

export function lowerEntity(node: Declaration, kind: EntityKind, name: string, context: Context): NamedEntity {
  const forms = declarations.filter((form) => form.kind === kind && form.spaces.includes(context.space));
  if (forms.length === 0) {
    throw new Rejection('wrong-arguments', `${quoted(kind)} ${onlyElsewhere(context.space)}`, spanOf(node.kind));
  }
  const { cell } = context;
  const { declared, near } = itemOf(node, cell.item);
  const points = declared.args.filter((argument) => clauseOf(argument, forms[0], context) === undefined);
  const unnamed = points.find(({ $type }) => $type !== 'Use');
  if (unnamed && declared.identifier.name.toLowerCase() === 'near') {
    throw new Rejection('syntax', `The ${kind} needs a name before \`near\`.`, spanOf(declared.identifier));
  }
  if (unnamed) {
    const message = `Only the names of points stand in these brackets. Write it like this: ${quoted(exampleOf(kind)!)}.`;
    throw foreignHabit(codeTokens(context.text)) ?? new Rejection('syntax', message, spanOf(unnamed));
  }
  const form = forms.find(({ through, repeats }) => (repeats ? points.length > 0 : through.length === points.length));
  if (!form) throw wrongPoints(declared, forms, context);
  if (kind === 'line' || kind === 'plane') doubtFreeFlat(declared, kind, context);

  const clauses = form.clauses && lowerClauses(declared, form, points.length, context);
  const drawn = (there: Context): Shape | undefined => (near.length > 0 ? drawnShape(near, form, there) : undefined);
  const isInGuide = !node.construction && cell.frame.scope.instance?.construction === true;
  return {
    type: 'entity',
    name,
    kind,
    through: definingPoints(points as Use[], form, clauses, context),
    clauses,
    construction: node.construction || isInGuide,
    isInGuide,
    near: form.near !== 0 || near.length > 0 ? positionCell(cell, name, drawn, near.length > 0) : undefined,
  };
}

export const placements: Input<Scope, Scope['placements']> = { ask: (scope) => scope.placements };

/** Where an entity is drawn: by the outermost placement that names it, or else by its declaration. */
export function positionCell(
  declaration: Cell,
  name: string,
  drawn: (context: Context) => Shape | undefined,
  hasNear = true,
): Cell<Shape | undefined> {
  return cellOf(declaration, (context) => {
    if (declaration.source.fault && !hasNear) throw declaration.source.fault;
    const placed = /[.[]/.test(name) ? placedIn(declaration.frame.scope, name, context) : undefined;
    try {
      return placed ?? drawn(context);
    } catch (thrown) {
      if (thrown !== UNDRAWN) throw thrown;
      return undefined;
    }
  });
}

function placedIn(scope: Scope, name: string, context: Context): Shape | undefined {
  const outer = scope.instance && !scope.instance.specimen && placedIn(scope.instance.cell.frame.scope, name, context);
  if (outer) return outer;
  const table = context.read(placements, scope);
  const found = table && context.outcomeOf(table);
  const cell = found instanceof CellFailure ? undefined : found?.get(name);
  const outcome: Product | CellFailure | undefined = cell && context.outcomeOf(cell);
  return outcome instanceof CellFailure ? undefined : outcome?.placement?.near;
}

function wrongPoints(declared: Declared, forms: readonly Form[], context: Context): Rejection {
  const { identifier, args } = declared;
  const examples = forms.map((form) => quoted(declarationExample(form, context.space)));
  const message = `Declare ${indefinite(forms[0].kind)} like this: ${eitherOf(examples)}.`;
  const amount = forms[0].through.length;
  const spelt = args.length === 0 && amount > 1 && pointsSpeltBy(identifier.name, amount, context);
  const replacement = spelt && !declared.near ? `${identifier.name}(${spelt.join(', ')})` : undefined;
  return new Rejection('wrong-arguments', message, spanOf(declared), { replacement });
}

function definingPoints(
  uses: readonly Use[],
  { kind }: Form,
  clauses: Clauses | undefined,
  context: Context,
): NamedEntity[] {
  const given = uses.map((use) => pointNamedBy(use, context));
  for (const [i, k] of placesApart({ kind, through: given, clauses })) checkDistinct([given[k], given[i]]);
  return given.map(({ entity }) => entity);
}

function pointNamedBy(use: Use, context: Context): Given {
  const named = context.resolve(use);
  if (!named) throw unknownName(use, { wanted: 'point' });
  const entity = principalOf(named, context);
  if (entity.type === 'entity' && entity.kind === 'point') return { entity, use };
  const message = `${quoted(textOf(use, context))} is ${describeNamed(entity)}, but a point is needed here.`;
  throw new Rejection('wrong-arguments', message, spanOf(use));
}

/** @throws UNDRAWN */
export function drawnShape(near: readonly Expression[], form: Form, context: Context): Shape {
  const span = spanning(spanOf(near[0]), spanOf(near.at(-1)!));
  const reject = (message: string): Rejection => new Rejection('bad-value', message, span);
  const example = (): string => quoted(declarationExample(form, context.space));

  if (form.near === 0) throw reject(`This ${form.kind} lies where its points do, so it takes no \`near\`.`);
  if (form.near === 'radius') {
    if (near.length > 1 || (near[0].$type === 'Group' && near[0].items.length > 1)) {
      throw reject(`Here \`near\` takes a radius, as in ${example()}.`);
    }
    const radius = evaluateLength(near[0], context, 'A radius after `near`');
    if (radius <= 0) throw reject('A radius must be above zero.');
    return { points: [], radius: radius * scaleOf(context) };
  }

  const points = near.map((node) => evaluatePosition(node, context, 'near'));
  if (points.length !== form.near) {
    const brackets = near[0].$type !== 'Group' ? ' Each after the first stands in brackets, as in `near P, (Q)`.' : '';
    throw reject(
      `Here \`near\` takes ${numeral(form.near)} position${form.near > 1 ? 's' : ''}, as in ${example()}.${brackets}`,
    );
  }
  if (points.length > 1 && !spansFlat(points)) {
    throw reject(
      `These positions give no ${form.kind}: they ${points.length > 2 ? 'lie on one line' : 'are the same'}.`,
    );
  }
  return { points };
}

function spansFlat([origin, ...others]: Shape['points']): boolean {
  const [u, v] = others.map((point) => point.map((coordinate, axis) => coordinate - origin[axis]));
  return u.some((_, i) => (v ? u[i] * v[(i + 1) % 3] !== u[(i + 1) % 3] * v[i] : u[i] !== 0));
}
