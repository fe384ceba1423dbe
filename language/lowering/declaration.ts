import { type Declaration as Form, declarations, type Entity, type EntityKind, type Shape } from '#core';
import type { Declaration, Declared, Expression } from '../generated/ast';
import { eitherOf, indefinite, numeral, quoted } from '../phrases';
import { Rejection } from '../rejection';
import { spanOf } from '../syntax/stencil';
import { spanning } from '../syntax/tokens';
import { declarationExample, entityKindOf } from '../words';
import { namesOf, onlyElsewhere, unknownEntity } from './call';
import { evaluateLength, evaluatePosition } from './expression';
import { type Context, factsOf, type Meaning } from './meaning';

/** One entity of a declaration, with all that follows its `near`. */
export interface Item {
  readonly declared: Declared;
  readonly near: Expression[];
}

export function itemsOf({ items }: Declaration): Item[] {
  const found: Item[] = [];
  for (const item of items) {
    if (item.$type === 'Declared') found.push({ declared: item, near: item.near ? [item.near] : [] });
    else if (found.at(-1)!.near.length > 0) found.at(-1)!.near.push(item);
    else throw new Rejection('syntax', 'A position needs `near` before it.', spanOf(item));
  }
  return found;
}

export function lowerDeclaration(declaration: Declaration, context: Context): Meaning {
  const kind = entityKindOf(declaration.kind.text)!;
  const forms = declarations.filter((form) => form.kind === kind && form.spaces.includes(context.space));
  if (forms.length === 0) {
    throw new Rejection('wrong-arguments', `${quoted(kind)} ${onlyElsewhere(context.space)}`, spanOf(declaration.kind));
  }

  const entities = itemsOf(declaration).map(({ declared, near }, index): Entity => {
    const form = forms.find(({ through }) => through.length === declared.through.length);
    if (!form) throw wrongPoints(declared, forms, context);
    return {
      id: context.id + index,
      name: declared.identifier.name,
      kind,
      through: definingPoints(declared, kind),
      ...(near.length > 0 && { near: drawnShape(near, form, context) }),
      ...(declaration.construction && { construction: true }),
    };
  });
  return { type: 'entities', entities };
}

function wrongPoints(declared: Declared, forms: readonly Form[], { space }: Context): Rejection {
  const examples = forms.map((form) => quoted(declarationExample(form, space)));
  const message = `Declare ${indefinite(forms[0].kind)} like this: ${eitherOf(examples)}.`;
  return new Rejection('wrong-arguments', message, spanOf(declared));
}

function definingPoints({ through }: Declared, kind: EntityKind): string[] {
  for (const use of through) {
    const facts = factsOf(use);
    if (!facts) throw unknownEntity(use, { wanted: 'point' });
    if (facts.kind === 'point') continue;
    const message = `${quoted(use.target.$refText)} is ${indefinite(facts.kind)}, but a point is needed here.`;
    throw new Rejection('wrong-arguments', message, spanOf(use));
  }
  // A curve may close on itself, or have a handle of no length.
  return namesOf(through, kind === 'bezier');
}

function drawnShape(near: readonly Expression[], form: Form, context: Context): Shape {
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
    return { points: [], radius };
  }

  const points = near.map((node) => evaluatePosition(node, context));
  if (points.length !== form.near) {
    throw reject(`Here \`near\` takes ${numeral(form.near)} position${form.near > 1 ? 's' : ''}, as in ${example()}.`);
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
