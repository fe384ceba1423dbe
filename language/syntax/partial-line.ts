// What can be told about a line from its tokens alone, and so also about a line that is half typed.
import type { EntityKind } from '#core';
import { wordMeantBy } from '../synonyms';
import { entityKindOf, isCatalogWord, openingWords } from '../words';
import { codeTokens, endsValue, isComparison, type Token } from './tokens';

/** How a line opens. `body` is the index of the first token after its opening words. */
export interface Opening {
  readonly declares: EntityKind | 'instance' | 'parameter' | 'label' | undefined;
  readonly body: number;
}

export function openingOf(tokens: readonly Token[]): Opening {
  const [first, second] = tokens;
  if (first?.type === 'name' && second?.keyword === ':') return { declares: 'label', body: 0 };
  if (second?.type !== 'name') return { declares: undefined, body: first?.keyword === 'space' ? tokens.length : 0 };
  if (first.keyword === 'expect' && tokens.some(isComparison)) return { declares: undefined, body: 1 };
  if (first.keyword === 'unit' || first.keyword === 'expect') return { declares: undefined, body: tokens.length };
  if (['for', 'shape', 'use'].includes(first.keyword ?? '')) return { declares: undefined, body: 1 };
  // `pont A` is an error, but still the place where A is declared.
  const meant = (token: Token): string => wordMeantBy(token.text, openingWords) ?? '';
  if (meant(first) === 'param') return { declares: 'parameter', body: 1 };
  const body = meant(first) === 'construction' ? 2 : 1;
  const kind = tokens[body - 1].text;
  const takesArguments = ['(', '['].includes(tokens[body + 1]?.keyword ?? '') && tokens[body].keyword !== 'near';
  const isInstance = takesArguments && !entityKindOf(kind) && !isCatalogWord(kind);
  return { declares: isInstance ? 'instance' : entityKindOf(meant(tokens[body - 1])), body };
}

export function declaresEntities(declares: Opening['declares']): declares is EntityKind {
  return declares !== undefined && declares !== 'instance' && declares !== 'parameter' && declares !== 'label';
}

export interface NameToken {
  readonly token: Token;
  readonly declares: Opening['declares'];
}

/** The tokens that declare or use a name, as against the words of the language. */
export function namesIn(tokens: readonly Token[]): NameToken[] {
  const { declares, body } = openingOf(tokens);
  const names: NameToken[] = [];
  let depth = 0;
  for (let index = body; index < tokens.length; index++) {
    const [before, token, after] = [tokens[index - 1], tokens[index], tokens[index + 1]];
    if (token.keyword === '(' || token.keyword === '[') depth++;
    if (token.keyword === ')' || token.keyword === ']') depth--;
    if (token.type !== 'name' || before?.keyword === '.') continue;
    const isList = declaresEntities(declares) || declares === 'instance';
    if (declares && (index === body || (isList && depth === 0 && before.keyword === ','))) {
      names.push({ token, declares });
    } else if (after?.keyword !== '(' && !(token.keyword && index > body && followsValue(before, names.at(-1)))) {
      names.push({ token, declares: undefined });
    }
  }
  return names;
}

/** A keyword that follows a value or a name is a unit or `near`. Anywhere else it is a name itself. */
function followsValue(before: Token, lastName: NameToken | undefined): boolean {
  return before.type === 'number' || endsValue(before) || before === lastName?.token;
}

/** The innermost call whose brackets are open at a place in a line. */
export interface OpenCall {
  /** As written. In a declaration it is the name that is being declared. */
  readonly word: string;
  /** Where the word starts. */
  readonly start: number;
  /** The index of the argument at the place. */
  readonly argument: number;
  /** The texts of the arguments, up to the closing bracket or the end of the line. */
  readonly args: readonly string[];
  /** In a declaration: its kind of entity or its shape, as written. */
  readonly declares?: string;
}

export function callAt(line: string, character: number): OpenCall | undefined {
  const tokens = codeTokens(line);
  const open: number[] = [];
  tokens.forEach(({ keyword, end }, index) => {
    if (end <= character && keyword === '(') open.push(index);
    if (end <= character && keyword === ')') open.pop();
  });
  const bracket = open.findLast((index) => wordBefore(tokens, index) && !opensPosition(tokens, index));
  if (bracket === undefined) return undefined;

  const word = wordBefore(tokens, bracket)!;
  const separators = separatorsAfter(tokens, bracket);
  const args = separators.map(({ end }, index) => line.slice(end, separators[index + 1]?.start ?? tokens.at(-1)!.end));
  if (separators.at(-1)!.keyword === ')') args.pop();
  const declares = namesIn(tokens).find(({ token }) => token === word)?.declares;
  return {
    word: word.text,
    start: word.start,
    argument: separators.filter(({ end }) => end <= character).length - 1,
    args: args.map((text) => text.trim()),
    ...((declaresEntities(declares) || declares === 'instance') && {
      declares: tokens[openingOf(tokens).body - 1].text,
    }),
  };
}

/** The name before a bracket, and before any indexes between them. */
function wordBefore(tokens: readonly Token[], bracket: number): Token | undefined {
  let at = bracket - 1;
  for (let depth = 0; at >= 0 && (depth > 0 || tokens[at].keyword === ']'); at--) {
    depth += Number(tokens[at].keyword === ']') - Number(tokens[at].keyword === '[');
  }
  return tokens[at]?.type === 'name' ? tokens[at] : undefined;
}

function opensPosition(tokens: readonly Token[], bracket: number): boolean {
  return tokens[bracket - 1].keyword === 'near' && bracket - 1 !== openingOf(tokens).body;
}

/** A bracket, the commas directly inside it, and its partner if it has one. */
function separatorsAfter(tokens: readonly Token[], bracket: number): Token[] {
  const separators = [tokens[bracket]];
  let depth = 1;
  for (const token of tokens.slice(bracket + 1)) {
    if (token.keyword === '(' || token.keyword === '[') depth++;
    if (token.keyword === ']') depth--;
    if (token.keyword === ')' && --depth === 0) return [...separators, token];
    if (token.keyword === ',' && depth === 1) separators.push(token);
  }
  return separators;
}
