// The overloads of each constraint, declaration and shape, in one format for hovers, completion and signature help.
import {
  type Declaration,
  declarations,
  type EntityKind,
  fitsRole,
  type Signature,
  signatures,
  type Space,
} from '#core';
import {
  LIST_WORDS,
  type OpenCall,
  type ShapeForm,
  type ShapeInput as Parameter,
  type SketchDocument,
} from '#language';

export interface CallForm {
  /** What stands before the parenthesis. */
  readonly head: string;
  readonly takes: readonly Parameter[];
  readonly repeats?: boolean;
  /** Its arguments cannot change places. */
  readonly isOrdered?: boolean;
  readonly help: string;
}

export function signaturesIn(space: Space): Signature[] {
  return signatures.filter(({ spaces }) => spaces.includes(space));
}

export function declarationsIn(space: Space): Declaration[] {
  return declarations.filter(({ spaces }) => spaces.includes(space));
}

export function catalogForms(word: string, space: Space): CallForm[] {
  return signaturesIn(space)
    .filter((signature) => signature.word === word.toLowerCase())
    .map(({ word, takes, repeats, help }) => ({
      head: word,
      takes,
      repeats: repeats || LIST_WORDS.includes(word),
      help,
    }));
}

export function declarationForms(kind: string, name: string, space: Space): CallForm[] {
  return declarationsIn(space)
    .filter((declaration) => declaration.kind === kind.toLowerCase())
    .map(({ kind, through, repeats, help }) => ({
      head: `${kind} ${name}`,
      takes: through.map((name) => ({ name, role: 'point' })),
      repeats,
      help,
    }));
}

export function shapeForm({ word, takes, repeats, help }: ShapeForm, name: string): CallForm {
  return { head: `${word} ${name}`, takes, repeats, help, isOrdered: true };
}

export function shapeNamed(word: string, document: SketchDocument): ShapeForm | undefined {
  const shapes = document.shapes();
  return shapes.find((shape) => shape.word === word) ?? shapes.find((shape) => shape.word === word.toLowerCase());
}

export function formsOf({ word, declares }: OpenCall, document: SketchDocument): CallForm[] {
  const { space } = document.sketch;
  const shape = declares && shapeNamed(declares, document);
  if (shape) return [shapeForm(shape, word)];
  const forms = declares ? declarationForms(declares, word, space) : catalogForms(word, space);
  return forms.filter(({ takes }) => takes.length > 0);
}

export const takesValue = (role: Parameter['role']): boolean => ['value', 'size', 'length', 'count'].includes(role);

export function parameterText({ name, role }: Parameter): string {
  return takesValue(role) || role === 'geometry' ? name : `${name}: ${role}`;
}

export function formText({ head, takes, repeats }: CallForm): string {
  return takes.length === 0 ? head : `${head}(${takes.map(parameterText).join(', ')}${repeats ? ', …' : ''})`;
}

function parameterAt({ repeats }: CallForm, order: readonly Parameter[], place: number): Parameter | undefined {
  return order[place] ?? (repeats ? order.at(-1) : undefined);
}

/** The orders of the parameters that fit these arguments: two may be swapped. An empty or unknown argument fits any. */
function fittingOrders(form: CallForm, args: readonly string[], document: SketchDocument): (readonly Parameter[])[] {
  if (form.isOrdered) return [form.takes];
  const orders = form.takes.length === 2 ? [form.takes, form.takes.toReversed()] : [form.takes];
  return orders.filter((order) =>
    args.every((argument, place) => {
      const parameter = parameterAt(form, order, place);
      const kind = document.symbol(argument)?.kind;
      return parameter && (!kind || kind === 'list' || fitsRole(kind as EntityKind, parameter.role as EntityKind));
    }),
  );
}

export function takesArguments(form: CallForm, args: readonly string[], document: SketchDocument): boolean {
  return args.filter(Boolean).length >= form.takes.length && fittingOrders(form, args, document).length > 0;
}

/** The parameters of `form` that the argument under the cursor could be, given the call's other arguments. */
export function openParameters(form: CallForm, { args, argument }: OpenCall, document: SketchDocument): Parameter[] {
  const others = args.map((text, place) => (place === argument ? '' : text));
  return fittingOrders(form, others, document).flatMap((order) => parameterAt(form, order, argument) ?? []);
}
