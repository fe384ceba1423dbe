// What may stand at a place in a line, judged from the tokens before it.
import { declarations, type EntityKind, fitsRole } from '#core';
import { type VisibleName, type OpenCall, type SketchDocument, type Token, units } from '#language';
import { CompletionItemKind } from 'vscode-languageserver';
import { formsOf, openParameters, takesValue } from '../../describe/forms';
import { describeSymbol } from '../../describe/symbol';
import {
  claimOffers,
  declarationOffers,
  keywordOffers,
  type WordCompletion,
  plainOffers,
  shapeOffers,
  termOffers,
} from './words';

const isEntityKind = (kind: string): boolean => declarations.some((each) => each.kind === kind.toLowerCase());

function names(
  document: SketchDocument,
  line: number,
  wanted: (candidate: VisibleName) => boolean,
  owner?: string[],
): WordCompletion[] {
  const isOutermost = !owner && !document.blocks.some(({ first, last }) => first < line && line <= last);
  return document
    .candidatesOn(line, owner)
    .filter(wanted)
    .map(({ name, kind, indexed }) => {
      const symbol = isOutermost ? document.symbol(name) : undefined;
      return {
        label: name,
        kind:
          kind === 'parameter'
            ? CompletionItemKind.Constant
            : owner
              ? CompletionItemKind.Field
              : CompletionItemKind.Variable,
        detail: symbol ? describeSymbol(document, symbol) : kind + (indexed ? '[…]' : ''),
      };
    });
}

/** The names that fit the argument at the cursor. An instance always does, since one of its members may be meant. */
function fittingNames(call: OpenCall, document: SketchDocument, line: number): WordCompletion[] {
  const open = formsOf(call, document).flatMap((form) => openParameters(form, call, document));
  const given = call.args.filter((_, place) => place !== call.argument);
  const fits = (kind: string): boolean =>
    open.some(({ role }) => {
      if (takesValue(role) || kind === 'parameter' || kind === 'label') return takesValue(role) && kind === 'parameter';
      return (
        role === 'geometry' || !isEntityKind(kind) || fitsRole(kind.toLowerCase() as EntityKind, role as EntityKind)
      );
    });
  return names(document, line, ({ name, kind }) => !given.includes(name) && fits(kind));
}

/** The names in the reference that some tokens end with, such as `plate` and `top` for `plate.top.`. */
function ownerAt(before: readonly Token[]): string[] {
  const path: string[] = [];
  for (let at = before.length - 1; before[at]?.keyword === '.'; at--) {
    for (let depth = 0; --at >= 0 && (depth > 0 || before[at].keyword === ']');) {
      depth += Number(before[at].keyword === ']') - Number(before[at].keyword === '[');
    }
    if (before[at]?.type !== 'name') return [];
    path.unshift(before[at].text);
  }
  return path;
}

/** After a keyword that starts the line, and nothing else. */
function secondWords(keyword: string, document: SketchDocument): WordCompletion[] {
  if (keyword === 'construction')
    return [...declarationOffers(document.sketch.space), ...shapeOffers(document.shapes())];
  if (keyword === 'space') return keywordOffers('2d', '3d');
  if (keyword === 'expect') return keywordOffers('fixed', 'rigid', 'flexible');
  if (keyword === 'unit') return plainOffers(units.filter(({ kind }) => kind === 'length'));
  return [];
}

export function offersAfter(
  before: readonly Token[],
  call: OpenCall | undefined,
  document: SketchDocument,
  line: number,
): WordCompletion[] {
  const { space } = document.sketch;
  const last = before.at(-1);
  if (!last) {
    const statements = keywordOffers('param', 'construction', 'expect', 'space', 'unit', 'shape', 'for', 'use');
    return [...declarationOffers(space), ...shapeOffers(document.shapes()), ...statements, ...claimOffers(space)];
  }
  const parameters = (): WordCompletion[] => names(document, line, ({ kind }) => kind === 'parameter');
  if (last.keyword === '.') {
    const owner = ownerAt(before);
    return owner.length > 0
      ? names(document, line, ({ name, kind }) => kind !== 'label' && name !== 'center', owner)
      : [];
  }
  if (before.findLast(({ keyword }) => keyword === '[' || keyword === ']')?.keyword === '[') return parameters();
  if (before[0].keyword === 'shape' && before[1]?.type === 'name') {
    return last.keyword === ':' ? keywordOffers(...new Set(declarations.map(({ kind }) => kind))) : [];
  }
  if (before[0].keyword === 'for' && before[1]?.type === 'name') {
    if (before.length === 2) return keywordOffers('from');
    if (last.type === 'symbol' || last.keyword === 'from' || last.keyword === 'to') return parameters();
    return before.some(({ keyword }) => keyword === 'to') ? [] : keywordOffers('to');
  }
  if (last.text === ':') return claimOffers(space);
  if (call && formsOf(call, document).length > 0) return fittingNames(call, document, line);
  if (last.type === 'number') return plainOffers(units, CompletionItemKind.Unit);

  const words = before.map(({ text }) => text.toLowerCase());
  if (words.length === 1 && last.type === 'name') return secondWords(words[0], document);
  if (words[0] === 'construction') words.shift();
  const declares = declarations.some(({ kind }) => kind === words[0]);
  if (declares && !words.includes('near', 2)) return words.length > 1 && last.text !== ',' ? keywordOffers('near') : [];

  const awaitsOperand = last.type === 'symbol' ? !')]?°;{}'.includes(last.text) : words.at(-1) === 'near';
  const timesOf = (bracket: string): number => words.filter((word) => word === bracket).length;
  const startsNextEntity = declares && last.text === ',' && timesOf('(') === timesOf(')');
  if (!awaitsOperand || startsNextEntity) return [];
  const isPosition = words[0] === 'point' && (timesOf('(') === timesOf(')') || call !== undefined);
  const points = isPosition
    ? names(
        document,
        line,
        ({ name, kind }) =>
          name !== before[1]?.text &&
          (kind === 'point' || !(isEntityKind(kind) || kind === 'parameter' || kind === 'label')),
      )
    : [];
  return [...parameters(), ...points, ...termOffers(space, { measures: !declares && words[0] !== 'param' })];
}
