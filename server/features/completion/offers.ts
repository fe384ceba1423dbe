// What may stand at a place in a line, judged from the tokens before it.
import { declarations, type EntityKind, fitsRole } from '#core';
import { type OpenCall, type SketchDocument, type SketchSymbol, type Token, units } from '#language';
import { CompletionItemKind } from 'vscode-languageserver';
import { formsOf, openParameters } from '../../describe/forms';
import { describeSymbol } from '../../describe/symbol';
import { claimOffers, declarationOffers, keywordOffers, type Offer, plainOffers, termOffers } from './words';

function names(document: SketchDocument, wanted: (symbol: SketchSymbol) => boolean): Offer[] {
  return document
    .symbols()
    .filter(wanted)
    .map((symbol) => ({
      label: symbol.name,
      kind: symbol.kind === 'parameter' ? CompletionItemKind.Constant : CompletionItemKind.Variable,
      detail: describeSymbol(document, symbol),
    }));
}

function fittingNames(call: OpenCall, document: SketchDocument): Offer[] {
  const open = formsOf(call, document.sketch.space).flatMap((form) => openParameters(form, call, document));
  const given = call.args.filter((_, place) => place !== call.argument);
  return names(
    document,
    ({ name, kind }) => !given.includes(name) && open.some(({ role }) => fitsRole(kind as EntityKind, role)),
  );
}

/** After a keyword that starts the line, and nothing else. */
function secondWords(keyword: string, { sketch }: SketchDocument): Offer[] {
  if (keyword === 'construction') return declarationOffers(sketch.space);
  if (keyword === 'space') return keywordOffers('2d', '3d');
  if (keyword === 'expect') return keywordOffers('fixed', 'rigid', 'flexible');
  if (keyword === 'unit') return plainOffers(units.filter(({ kind }) => kind === 'length'));
  return [];
}

export function offersAfter(before: readonly Token[], call: OpenCall | undefined, document: SketchDocument): Offer[] {
  const { space } = document.sketch;
  const last = before.at(-1);
  if (!last) {
    const statements = keywordOffers('param', 'construction', 'expect', 'space', 'unit');
    return [...declarationOffers(space), ...statements, ...claimOffers(space)];
  }
  if (last.text === ':') return claimOffers(space);
  if (call && formsOf(call, space).length > 0) return fittingNames(call, document);
  if (last.type === 'number') return plainOffers(units, CompletionItemKind.Unit);

  const words = before.map(({ text }) => text.toLowerCase());
  if (words.length === 1 && last.type === 'name') return secondWords(words[0], document);
  if (words[0] === 'construction') words.shift();
  const declares = declarations.some(({ kind }) => kind === words[0]);
  if (declares && !words.includes('near', 2)) return words.length > 1 && last.text !== ',' ? keywordOffers('near') : [];

  const awaitsOperand = last.type === 'symbol' ? !')?°;'.includes(last.text) : words.at(-1) === 'near';
  const timesOf = (bracket: string): number => words.filter((word) => word === bracket).length;
  const startsNextEntity = declares && last.text === ',' && timesOf('(') === timesOf(')');
  if (!awaitsOperand || startsNextEntity) return [];
  const parameters = names(document, ({ kind }) => kind === 'parameter');
  return [...parameters, ...termOffers(space, { measures: !declares && words[0] !== 'param' })];
}
