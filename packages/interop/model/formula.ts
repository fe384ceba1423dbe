// A line of the language, with holes for what is known only when it is written: names, the unit and the precision.
import { Inexpressible, type DraftEntity } from './entities';
import type { Vector } from './vector';

export type FormulaPiece =
  | string
  | { readonly type: 'call'; readonly word: string; readonly args: readonly DraftEntity[] }
  /** A `length` is a value that someone chose. A `coordinate` is where something happens to lie. Both are in mm. */
  | { readonly type: 'number' | 'length' | 'coordinate'; readonly value: number }
  | { readonly type: 'name'; readonly thing: DraftEntity }
  /** A formula of the other program, with its value in the file's unit as a fallback if our language refuses it. */
  | { readonly type: 'expression'; readonly formula: Formula; readonly value: number }
  | Parameter;

export interface Parameter {
  readonly type: 'parameter';
  readonly name: string;
  readonly value: Formula;
}

export type Formula = readonly FormulaPiece[];

/** A tag for templates, in which a number stands for itself: `` formula`${call('angle', l, m)} = ${30}` ``. */
export function formula(texts: TemplateStringsArray, ...holes: (Formula | number)[]): Formula {
  return texts.flatMap((text, index): Formula => {
    const hole = holes[index] ?? [];
    return [text, ...(typeof hole === 'number' ? amount('number', hole) : hole)];
  });
}

export function call(word: string, ...args: (DraftEntity | undefined)[]): Formula {
  const things = args.map((thing) => {
    if (!thing || thing.kind === 'foreign') throw new Inexpressible();
    return thing;
  });
  return [{ type: 'call', word, args: things }];
}

export const reference = (thing: DraftEntity): Formula => [{ type: 'name', thing }];

function amount(type: 'number' | 'length' | 'coordinate', value: number): Formula {
  if (!Number.isFinite(value)) throw new Inexpressible('its value is not a number');
  return [{ type, value }];
}

export const millimetres = (value: number): Formula => amount('length', value);

export const coordinate = (value: number): Formula => amount('coordinate', value);

export const position = (at: Vector): Formula => [
  '(',
  ...at.flatMap((each, axis) => [axis > 0 ? ', ' : '', ...coordinate(each)]),
  ')',
];

/** `a - 2 * b`, leaving out the terms whose factor is next to nothing. */
export function sumOf(terms: readonly (readonly [factor: number, term: Formula])[]): Formula {
  const isAbout = (factor: number, size: number): boolean => Math.abs(Math.abs(factor) - size) < 1e-10;
  return terms
    .filter(([factor]) => !isAbout(factor, 0))
    .sort(([a], [b]) => Math.sign(b) - Math.sign(a))
    .flatMap(([factor, term], index) => {
      const [plus, minus] = index === 0 ? ['', '-'] : [' + ', ' - '];
      return [factor < 0 ? minus : plus, ...(isAbout(factor, 1) ? term : formula`${Math.abs(factor)} * ${term}`)];
    });
}

/** The parameters that a formula uses, directly or not. Each comes after those that it is defined by. */
export function parametersIn(formula: Formula, found: Set<Parameter> = new Set()): Set<Parameter> {
  for (const piece of formula) {
    if (typeof piece === 'string') continue;
    if (piece.type === 'expression') parametersIn(piece.formula, found);
    if (piece.type === 'parameter' && !found.has(piece)) parametersIn(piece.value, found).add(piece);
  }
  return found;
}
