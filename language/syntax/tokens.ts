import { GcsTerminals, type GcsKeywordNames } from '../generated/ast';
import type { Span } from '../range';

export interface Token extends Span {
  /** The words of the language are names too. A stray is a character that the language has no use for. */
  readonly type: 'name' | 'number' | 'symbol' | 'comment' | 'stray';
  readonly text: string;
  /** The grammar's spelling, where the token is one of its keywords or symbols. */
  readonly keyword: GcsKeywordNames | undefined;
}

export const KEYWORD_SYMBOLS = [...'(),:;=?+-*/^°', '>=', '<='] as GcsKeywordNames[];
export const KEYWORD_WORDS = 'space unit expect param construction near mm cm m in ft deg rad'.split(
  ' ',
) as GcsKeywordNames[];

/** What word processors and other keyboards make of a symbol. */
const LOOKALIKES: Partial<Record<GcsKeywordNames, string>> = {
  '-': '−–—‐‑',
  '*': '×·',
  '/': '÷',
  '°': 'º˚',
  '>=': '≥',
  '<=': '≤',
};

const WORDS = new Map<string, GcsKeywordNames>(KEYWORD_WORDS.map((word) => [word, word]));
const SYMBOLS = new Map(
  KEYWORD_SYMBOLS.flatMap((symbol) => [symbol, ...(LOOKALIKES[symbol] ?? '')].map((each) => [each, symbol] as const)),
);

const sticky = (pattern: RegExp): RegExp => new RegExp(pattern.source, `${pattern.flags}y`);
const NUMBER = sticky(GcsTerminals.NUMBER);
const ID = sticky(GcsTerminals.ID);
const BLANK = sticky(GcsTerminals.BLANK);
const COMMENT = sticky(GcsTerminals.COMMENT);

/** Cuts one line into the grammar's terminals, and never fails. It stops at the first token to end past `limit`. */
export function tokenize(line: string, limit = Infinity): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < line.length;) {
    if (line[start] === ' ') {
      start++;
      continue;
    }
    const token = tokenAt(line, start);
    if (token) tokens.push(token);
    if (token && token.end > limit) break;
    start = token ? token.end : BLANK.lastIndex;
  }
  return tokens;
}

/** The tokens of a line without its comment. */
export function codeTokens(line: string, limit?: number): Token[] {
  const tokens = tokenize(line, limit);
  if (tokens.at(-1)?.type === 'comment') tokens.pop();
  return tokens;
}

function tokenAt(line: string, start: number): Token | undefined {
  const first = line[start];
  if ((first === '/' || first === '#') && matches(COMMENT, line, start)) {
    return cut('comment', line, start, COMMENT.lastIndex);
  }
  if ((first === '>' || first === '<') && line[start + 1] === '=') return cut('symbol', line, start, start + 2);
  if (SYMBOLS.has(first)) return cut('symbol', line, start, start + 1);
  if (first <= '9' && matches(NUMBER, line, start)) return cut('number', line, start, NUMBER.lastIndex);
  if (matches(ID, line, start)) return cut('name', line, start, ID.lastIndex);
  if (matches(BLANK, line, start)) return undefined;
  return cut('stray', line, start, start + String.fromCodePoint(line.codePointAt(start)!).length);
}

function matches(pattern: RegExp, line: string, start: number): boolean {
  pattern.lastIndex = start;
  return pattern.test(line);
}

function cut(type: Token['type'], line: string, start: number, end: number): Token {
  const text = line.slice(start, end);
  const keyword = type === 'symbol' ? SYMBOLS.get(text) : type === 'name' ? WORDS.get(text.toLowerCase()) : undefined;
  return { type, text, keyword, start, end };
}

/** A line as the grammar sees it: `distance(A, B) = 5 mm` has the form `ID ( ID , ID ) = NUMBER mm`. */
export function formText(tokens: readonly Token[]): string {
  const spelling = ({ keyword, type }: Token, index: number): string => {
    if (keyword === undefined) return type === 'name' ? 'ID' : 'NUMBER';
    if (keyword === 'expect' && tokens[index + 1]?.type === 'symbol' && !tokens.some(isComparison)) return 'ID';
    return keyword === 'm' && !mayBeUnit(tokens, index) ? 'ID' : keyword;
  };
  return tokens.map(spelling).join(' ');
}

export const isComparison = ({ keyword }: Token): boolean => keyword === '>=' || keyword === '<=';

/** `M` is a common name for a point, which should not make the form of its lines a rare one. */
function mayBeUnit(tokens: readonly Token[], index: number): boolean {
  const before = tokens[index - 1];
  return before?.type === 'number' || before?.keyword === ')' || (before?.type === 'name' && index > 1);
}

/** Whether the text can name an entity, a parameter or a label. */
export function isName(text: string): boolean {
  const [token] = tokenize(text);
  return token?.type === 'name' && token.text === text;
}

export function spanning(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}
