import type { IToken } from 'chevrotain';
import type { GcsKeywordNames } from '../generated/ast';
import type { Span } from '../range';
import { services } from '../services';

export interface Token extends Span {
  /** The words of the language are names too. A stray is a character that the language has no use for. */
  readonly type: 'name' | 'number' | 'symbol' | 'path' | 'comment' | 'stray';
  readonly text: string;
  /** The grammar's spelling, where the token is one of its keywords or symbols. */
  readonly keyword: GcsKeywordNames | undefined;
  /** The keyword or the terminal that it is to the grammar. */
  readonly terminal: string;
}

const TYPES: Record<string, Token['type'] | undefined> = {
  ID: 'name',
  NUMBER: 'number',
  QUOTED: 'path',
  COMMENT: 'comment',
  BLOCK_COMMENT: 'comment',
};

function tokenOf({ image: text, startOffset: start, tokenType: { name, CATEGORIES } }: IToken): Token {
  const type = TYPES[name];
  const keyword = type ? undefined : ((name === 'LABEL_BRACKET' ? '[' : name) as GcsKeywordNames);
  const end = start + text.length;
  return { type: type ?? (CATEGORIES?.length ? 'name' : 'symbol'), text, keyword, terminal: name, start, end };
}

function straysIn(line: string, start: number, length: number): Token[] {
  return Array.from(line.slice(start, start + length), (text): Token => {
    start += text.length;
    return { type: 'stray', text, keyword: undefined, terminal: '', start: start - text.length, end: start };
  });
}

/** Cuts one line into the grammar's terminals, and never fails. */
export function tokenize(line: string): Token[] {
  const { tokens: scanned, hidden, errors } = services.parser.Lexer.scan(line);
  const tokens = scanned.map(tokenOf);
  if (hidden.length + errors.length > 0) {
    for (const comment of hidden) tokens.push(tokenOf(comment));
    for (const { offset, length } of errors) for (const stray of straysIn(line, offset, length)) tokens.push(stray);
    tokens.sort((a, b) => a.start - b.start);
  }
  // Anywhere but after `use`, a pair of quotation marks is two signs for inches.
  return tokens.map((token, index) =>
    token.type === 'path' && tokens[index - 1]?.keyword !== 'use' ? { ...token, type: 'stray' } : token,
  );
}

/** The tokens of a line without its comments. Of what lies past `limit`, it gives one token at most. */
export function codeTokens(line: string, limit = Infinity): Token[] {
  const isCut = line.length > limit + 2;
  const tokens = tokenize(isCut ? line.slice(0, limit + 2) : line);
  if (isCut && tokens.at(-1)?.terminal !== 'COMMENT') {
    const rest = line.slice(Math.max(tokens.at(-1)?.end ?? 0, limit + 1)).trimStart();
    if (rest !== '' && !/^(\/\/|#)/.test(rest)) tokens.push(...straysIn(line, line.length - rest.length, 1));
  }
  return tokens.some(isComment) ? tokens.filter((token) => !isComment(token)) : tokens;
}

const isComment = ({ type }: Token): boolean => type === 'comment';

/** The comments in a line, or in a part of one. */
export function commentsIn(line: string): string[] {
  return tokenize(line)
    .filter(isComment)
    .map(({ text }) => text);
}

export const isComparison = ({ keyword }: Token): boolean => keyword === '>=' || keyword === '<=';

export const endsValue = ({ keyword }: Token): boolean => keyword === ')' || keyword === ']' || keyword === '°';

/** Whether the text can name an entity, a parameter or a label. */
export function isName(text: string): boolean {
  const [token] = tokenize(text);
  return token?.type === 'name' && token.text === text;
}
