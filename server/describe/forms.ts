// The ways in which a word can be called, from the catalog, in the one shape that help and completion need.
import {
  type Declaration,
  declarations,
  type EntityKind,
  fitsRole,
  type Parameter,
  type Signature,
  signatures,
  type Space,
} from '#core';
import type { OpenCall, SketchDocument } from '#language';

export interface Form {
  /** What stands before the parenthesis. */
  readonly head: string;
  readonly takes: readonly Parameter[];
  readonly repeats?: boolean;
  readonly help: string;
}

export function signaturesIn(space: Space): Signature[] {
  return signatures.filter(({ spaces }) => spaces.includes(space));
}

export function declarationsIn(space: Space): Declaration[] {
  return declarations.filter(({ spaces }) => spaces.includes(space));
}

export function catalogForms(word: string, space: Space): Form[] {
  return signaturesIn(space)
    .filter((signature) => signature.word === word.toLowerCase())
    .map(({ word, takes, repeats, help }) => ({ head: word, takes, repeats, help }));
}

export function declarationForms(kind: string, name: string, space: Space): Form[] {
  return declarationsIn(space)
    .filter((declaration) => declaration.kind === kind.toLowerCase())
    .map(({ kind, through, help }) => ({
      head: `${kind} ${name}`,
      takes: through.map((name) => ({ name, role: 'point' })),
      help,
    }));
}

export function formsOf({ word, declares }: OpenCall, space: Space): Form[] {
  const forms = declares ? declarationForms(declares, word, space) : catalogForms(word, space);
  return forms.filter(({ takes }) => takes.length > 0);
}

export function parameterText({ name, role }: Parameter): string {
  return `${name}: ${role}`;
}

export function formText({ head, takes, repeats }: Form): string {
  return takes.length === 0 ? head : `${head}(${takes.map(parameterText).join(', ')}${repeats ? ', …' : ''})`;
}

/** The parameters of `form` that the argument under the cursor could be, given the call's other arguments. */
export function openParameters({ takes, repeats }: Form, call: OpenCall, document: SketchDocument): Parameter[] {
  const orders = takes.length === 2 ? [takes, takes.toReversed()] : [takes];
  const at = (order: readonly Parameter[], place: number): Parameter | undefined =>
    order[place] ?? (repeats ? order.at(-1) : undefined);

  const accepts = (order: readonly Parameter[]): boolean =>
    call.args.every((argument, place) => {
      const parameter = at(order, place);
      // An argument that is not known yet rules nothing out.
      const kind = place === call.argument ? undefined : document.symbol(argument)?.kind;
      return parameter && (!kind || fitsRole(kind as EntityKind, parameter.role));
    });
  return orders.filter(accepts).flatMap((order) => at(order, call.argument) ?? []);
}
