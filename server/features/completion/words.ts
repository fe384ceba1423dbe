// The language's own words as completions, each with its help and a snippet.
import type { Declaration, Signature, Space } from '#core';
import { functions, keywords, LIST_WORDS, type ShapeForm, type WordHelp } from '#language';
import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver';
import { catalogForms, declarationsIn, shapeForm, signaturesIn } from '../../describe/forms';
import { describeForms } from '../../describe/word';

export interface WordCompletion extends CompletionItem {
  /** Markdown. */
  readonly documentation?: string;
  readonly snippet?: string;
}

/** Turns each `[text]` into the next tab stop. */
function withStops(template: string): string {
  let stop = 0;
  return template.replace(/\[(.*?)\]/g, (_, text) => `\${${++stop}:${text}}`);
}

function stops(texts: readonly string[]): string {
  return `(${texts.map((text) => `[${text}]`).join(', ')})`;
}

export function plainOffers(
  words: readonly WordHelp[],
  kind: CompletionItemKind = CompletionItemKind.Keyword,
): WordCompletion[] {
  return words.map(({ word, help }) => ({ label: word, kind, documentation: help }));
}

const TEMPLATES: Record<string, string> = {
  param: 'param [name] = [value]',
  shape: 'shape [name]([P: point]) {\n\t$0\n}',
  for: 'for [i] from [1] to [n] {\n\t$0\n}',
  use: 'use "[file].gcs"',
};

export function shapeOffers(shapes: readonly ShapeForm[]): WordCompletion[] {
  return shapes.map((shape) => {
    const template = `${shape.word} [name]${stops(shape.takes.filter(({ optional }) => !optional).map(({ name }) => name))}`;
    const documentation = describeForms([shapeForm(shape, 'NAME')]).join('\n\n');
    return {
      label: shape.word,
      kind: CompletionItemKind.Struct,
      detail: template.replace(/[[\]]/g, ''),
      documentation,
      snippet: withStops(template),
    };
  });
}

export function keywordOffers(...words: string[]): WordCompletion[] {
  const help = (word: string): string => keywords.find((keyword) => keyword.word === word)?.help ?? '';
  return plainOffers(words.map((word) => ({ word, help: help(word) }))).map((offer) =>
    offer.label in TEMPLATES ? { ...offer, snippet: withStops(TEMPLATES[offer.label]) } : offer,
  );
}

function declarationTemplate({ kind, through, near }: Declaration, space: Space): string {
  const position = stops(Array(space).fill('0'));
  const drawn = near === 'radius' ? '[10]' : Array(near).fill(position).join(', ');
  return `${kind} [name]${through.length > 0 ? stops(through) : ''}${drawn && ` near ${drawn}`}`;
}

export function declarationOffers(space: Space): WordCompletion[] {
  return declarationsIn(space).map((declaration) => {
    const template = declarationTemplate(declaration, space);
    return {
      label: declaration.kind,
      kind: CompletionItemKind.Class,
      detail: template.replace(/[[\]]/g, ''),
      documentation: declaration.help,
      snippet: withStops(template),
    };
  });
}

/** One offer for each word, however many signatures it has. `tail` follows a measure. */
function callOffers(signatures: readonly Signature[], space: Space, tail: string): WordCompletion[] {
  const firsts = signatures.filter(({ word }, index) => signatures.findIndex((other) => other.word === word) === index);
  return firsts.map(({ word, takes, yields }) => {
    const forms = catalogForms(word, space);
    // Where the signatures differ in length, no one set of tab stops would suit them all.
    const alike = forms.every(
      (form) => form.takes.length === takes.length && (!form.repeats || LIST_WORDS.includes(word)),
    );
    const args = stops(alike ? takes.map(({ name }) => name) : ['']);
    return {
      label: word,
      kind: yields ? CompletionItemKind.Function : CompletionItemKind.Method,
      detail: yields ? 'measure' : 'constraint',
      documentation: describeForms(forms).join('\n\n'),
      snippet: withStops(`${word}${args}${yields ? tail : ''}`),
    };
  });
}

/** The words with which a constraint can start. */
export function claimOffers(space: Space): WordCompletion[] {
  return callOffers(signaturesIn(space), space, ' = [?]');
}

/** The words that can stand in an expression. */
export function termOffers(space: Space, { measures }: { measures: boolean }): WordCompletion[] {
  const arithmetic = plainOffers(functions, CompletionItemKind.Function).map((offer) =>
    offer.label === 'pi' ? offer : { ...offer, snippet: withStops(`${offer.label}([])`) },
  );
  const measuring = signaturesIn(space).filter(({ yields }) => measures && yields);
  return [...callOffers(measuring, space, ''), ...arithmetic];
}
