// Langium's lexer, told three things that a grammar cannot say: no word is reserved, a symbol has lookalikes, and a
// line also ends at a `}` and at the end of the file.
import type { IToken, TokenType, TokenVocabulary } from 'chevrotain';
import { DefaultLexer, DefaultTokenBuilder, type Grammar, type LexerResult, type TokenBuilderOptions } from 'langium';
import type { GcsKeywordNames } from '../generated/ast';

/** What word processors and other keyboards make of a symbol. */
const LOOKALIKES: Partial<Record<GcsKeywordNames, string>> = {
  '-': '−–—‐‑',
  '*': '×·',
  '/': '÷',
  '°': 'º˚',
  '>=': '≥',
  '<=': '≤',
};

/**
 * Chevrotain indexes tokens by their first character, and above 255 by blocks of characters. This has one code for
 * each.
 */
const FIRST_CHARACTERS = Array.from({ length: 512 }, (_, index) => (index < 256 ? index : (index - 255) * 255 + 1));

/** The grammar's spelling of a keyword as it was typed: `MM` gives `mm`, and `×` gives `*`. */
export function spelling(keyword: string): string {
  const symbol = Object.entries(LOOKALIKES).find(([, lookalikes]) => lookalikes.includes(keyword));
  return symbol?.[0] ?? keyword.toLowerCase();
}

export class GcsTokenBuilder extends DefaultTokenBuilder {
  override buildTokens(grammar: Grammar, options?: TokenBuilderOptions): TokenVocabulary {
    const types = super.buildTokens(grammar, options) as TokenType[];
    const [id, blank] = ['ID', 'BLANK'].map((name) => types.find((type) => type.name === name)!);
    const startingLike = (pattern: RegExp): number[] =>
      FIRST_CHARACTERS.filter((code) => code > 127 || pattern.test(String.fromCharCode(code)));
    Object.assign(id, { LINE_BREAKS: false, START_CHARS_HINT: startingLike(/[a-z_]/i) });
    Object.assign(blank, { LINE_BREAKS: false, START_CHARS_HINT: startingLike(/\s/) });

    const keywords = types.filter(({ name }) => !/^[A-Z]/.test(name));
    for (const keyword of keywords) {
      const lookalikes = LOOKALIKES[keyword.name as GcsKeywordNames];
      const isWord = /^[a-z]/.test(keyword.name);
      Object.assign(keyword, isWord ? { CATEGORIES: [id], LONGER_ALT: id } : { LONGER_ALT: [] });
      if (lookalikes) keyword.PATTERN = new RegExp(`${(keyword.PATTERN as RegExp).source}|[${lookalikes}]`);
    }
    // `.5` and `//` must be tried before `.` and `/`, and the letter `º` before a name.
    return [...types.filter((type) => type !== id && !keywords.includes(type)), ...keywords, id];
  }
}

export class GcsLexer extends DefaultLexer {
  /** The tokens that are written in the text. */
  scan(text: string): LexerResult {
    return super.tokenize(text);
  }

  override tokenize(text: string): LexerResult {
    const result = this.scan(text);
    const tokens: IToken[] = [];
    let lineStart = 0;
    const endLine = (token: IToken): void => {
      this.freeExpect(tokens, lineStart);
      lineStart = tokens.push(token);
    };
    for (const token of result.tokens) {
      const { name } = token.tokenType;
      if (name === '}') endLine(this.unwrittenLineEnd(token.startOffset));
      if (name === 'NEWLINE' || name === '{') endLine(token);
      else tokens.push(token);
    }
    endLine(this.unwrittenLineEnd(text.length));
    return { ...result, tokens };
  }

  /** A line end that is not in the text. It has no end offset, so Langium makes no concrete node for it. */
  private unwrittenLineEnd(startOffset: number): IToken {
    const tokenType = this.definition.NEWLINE;
    return { image: '', startOffset, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx! };
  }

  /**
   * Makes `expect` a plain name in `expect - 1 = x(A)`. Only the lack of a comparison tells that from `expect -x(A) <=
   * 1`.
   */
  private freeExpect(tokens: IToken[], lineStart: number): void {
    const [first, second] = [tokens[lineStart], tokens[lineStart + 1]];
    if (first?.tokenType.name !== 'expect' || !second || !/^[-+(]/.test(second.tokenType.name)) return;
    if (tokens.slice(lineStart).some(({ tokenType }) => /^[<>]=/.test(tokenType.name))) return;
    const tokenType = this.definition.ID;
    tokens[lineStart] = { ...first, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx! };
  }
}
