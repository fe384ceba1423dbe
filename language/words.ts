import { type Declaration, declarations, type EntityKind, signatures, type Space } from '#core';

export interface WordHelp {
  readonly word: string;
  readonly help: string;
}

/** The words that shape a statement. Kinds of entity, constraints and measures are in the engine's catalog. */
export const keywords: readonly (WordHelp & { readonly example: string })[] = [
  { word: 'space', example: 'space 3d', help: 'Whether the sketch is `2d` or `3d`. Without it, it is 2D.' },
  { word: 'unit', example: 'unit in', help: 'The unit of bare lengths and of all results. Without it, millimetres.' },
  { word: 'param', example: 'param width = 80', help: 'Gives a value a name.' },
  {
    word: 'expect',
    example: 'expect rigid',
    help: 'Makes it an error unless the sketch is `fixed`, `rigid`, or `flexible` with so many freedoms.',
  },
  {
    word: 'construction',
    example: 'construction segment s(A, B)',
    help: 'Marks a guide: it constrains like any entity, but is no part of the finished outline.',
  },
  {
    word: 'near',
    example: 'point A near (0, 0)',
    help: 'Where an entity is drawn. It constrains nothing: it picks among the solutions.',
  },
  {
    word: 'shape',
    example: 'shape gable(P: point, Q: point, rise = 3) {',
    help: 'Defines a shape, up to the `}`. An input with a kind is an entity, and any other a value.',
  },
  {
    word: 'for',
    example: 'for i from 1 to n {',
    help: 'Repeats the lines up to the `}`, once for each whole number. Both ends count.',
  },
  { word: 'use', example: 'use "parts.gcs"', help: 'Brings in the shapes of another file, and none of its geometry.' },
];

/** The words of all constraints and measures. */
export const catalogWords: ReadonlySet<string> = new Set(signatures.map(({ word }) => word));

export function isCatalogWord(word: string): boolean {
  return catalogWords.has(word.toLowerCase());
}

const constraintWords = new Set(signatures.flatMap(({ word, yields }) => (yields ? [] : word)));

export function isConstraintWord(word: string): boolean {
  return constraintWords.has(word.toLowerCase());
}

/** The constraints that take any number of arguments. */
export const LIST_WORDS: readonly string[] = [
  'fix',
  'horizontal',
  'vertical',
  'equal',
  'parallel',
  'concentric',
  'coincident',
];

/** The clauses of a curve that stand alone, without a value. */
export const FLAGS: readonly string[] = ['closed', 'natural'];

export const entityKinds: readonly EntityKind[] = [...new Set(declarations.map(({ kind }) => kind))];

/** The words with which a statement other than a constraint starts. */
export const openingWords: readonly string[] = [
  ...entityKinds,
  ...keywords.map(({ word }) => word).filter((word) => word !== 'near'),
];

export function entityKindOf(word: string): EntityKind | undefined {
  const folded = word.toLowerCase();
  return entityKinds.find((kind) => kind === folded);
}

const SAMPLE_POSITIONS = { 2: ['(0, 0)', '(1, 1)'], 3: ['(0, 0, 0)', '(1, 0, 0)', '(0, 1, 0)'] };

/** A declaration as the manual shows it: `circle c(O) near 5`. */
export function declarationExample({ kind, through, near, spaces }: Declaration, space: Space = spaces[0]): string {
  const name = kind === 'point' ? 'A' : kind[0];
  const points = through.length > 0 ? `(${through.join(', ')})` : '';
  const drawn = near === 'radius' ? '5' : SAMPLE_POSITIONS[space].slice(0, near).join(', ');
  return `${kind} ${name}${points}${drawn && ` near ${drawn}`}`;
}

/** A whole statement that starts with the word, if any does. */
export function exampleOf(word: string): string | undefined {
  const folded = word.toLowerCase();
  if (!openingWords.includes(folded)) return undefined;
  const declaration = declarations.findLast(({ kind }) => kind === folded);
  return declaration ? declarationExample(declaration) : keywords.find((each) => each.word === folded)!.example;
}

/** A whole statement that calls the word, if it is a constraint or a measure. */
export function callExampleOf(word: string): string | undefined {
  const folded = word.toLowerCase();
  const signature = signatures.find((each) => each.word === folded);
  if (!signature) return undefined;
  return `${signature.word}(${signature.takes.map(({ name }) => name).join(', ')})${signature.yields ? ' = 10' : ''}`;
}

export function measuresLength(word: string): boolean {
  return signatures.some((each) => each.word === word.toLowerCase() && each.yields === 'length');
}
