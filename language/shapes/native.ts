// The built-in shapes that the language cannot say itself: they take a list, or look at the rest of the sketch.
import type { NativeWord, ShapeForm } from '../built-in';
import { type Argument, argumentsFor } from '../elaboration/arguments';
import { familyOf } from '../elaboration/members';
import type { Context, NamedEntity, Named, Product } from '../elaboration/model';
import type { Declaration } from '../generated/ast';
import { checkDistinct, type Given } from '../lowering/call';
import { itemOf } from '../lowering/declaration';
import { quoted } from '../phrases';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { Builder } from './builder';
import { mirror, ring, row } from './copies';
import { chamfer, fillet } from './corners';
import { offset } from './offset';

type Maker = (args: readonly Argument[], name: string, builder: Builder) => Named;

const chain =
  (shape: 'outline' | 'path'): Maker =>
  (args, name, builder) => {
    const given = args.map(({ named, node }) => ({ entity: named, use: node }) as Given);
    // Those who close an outline by naming its first point again mean the same.
    if (shape === 'outline' && given.length > 3 && given[0].entity === given.at(-1)!.entity) given.pop();
    const corners = given.map(({ entity }): NamedEntity => entity);
    const sides = corners.slice(0, shape === 'path' ? -1 : undefined).map((corner, index) => {
      const next = (index + 1) % corners.length;
      checkDistinct([given[index], given[next]]);
      return builder.entity(`${name}.side[${index + 1}]`, 'segment', [corner, corners[next]]);
    });
    const members = new Map([
      ['corner', familyOf(`${name}.corner`, corners)],
      ['side', familyOf(`${name}.side`, sides)],
    ]);
    return { type: 'compound', name, shape, unit: builder.context.unit, members, inputs: new Set() };
  };

const MAKERS: Record<NativeWord, Maker> = {
  outline: chain('outline'),
  path: chain('path'),
  fillet,
  chamfer,
  mirror,
  ring,
  row,
  offset,
};
const ONLY_FLAT: readonly NativeWord[] = ['fillet', 'chamfer', 'ring', 'offset'];

export function makeNative(
  form: ShapeForm & { word: NativeWord },
  node: Declaration,
  name: string,
  context: Context,
): Product {
  if (context.space === 3 && ONLY_FLAT.includes(form.word)) {
    throw new Rejection('wrong-arguments', `${quoted(form.word)} exists only in 2D.`, spanOf(node.kind));
  }
  const { item } = context.cell;
  const args = argumentsFor(form, itemOf(node, item).declared, context);
  const builder = new Builder(context, node.construction, args[0].node);
  const named = MAKERS[form.word](args, name, builder);
  return { named, entities: builder.entities, claims: builder.claims, premise: builder.premise };
}
