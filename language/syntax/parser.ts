import { createToken } from 'chevrotain';
import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  EmptyFileSystem,
  inject,
  type LangiumParser,
  type Lexer,
  type LexerResult,
} from 'langium';
import { GcsGeneratedModule, GcsGeneratedSharedModule } from '../generated/module';
import { KEYWORD_SYMBOLS, KEYWORD_WORDS, type Token } from './tokens';

/** A line as the grammar sees it: `distance(A, B) = 5 mm` has the form `ID ( ID , ID ) = NUMBER mm`. */
export function formOf(tokens: readonly Token[]): string {
  return tokens.map(({ keyword, type }) => keyword ?? (type === 'name' ? 'ID' : 'NUMBER')).join(' ');
}

/** Reads forms. The offset of a token, and so of every node, is its index in the line. */
class FormLexer implements Lexer {
  readonly definition: Lexer['definition'];

  constructor() {
    const id = createToken({ name: 'ID' });
    // Each keyword is also an ID, so no word is reserved.
    const words = KEYWORD_WORDS.map((name) => createToken({ name, categories: id }));
    const types = [id, ...words, ...['NUMBER', ...KEYWORD_SYMBOLS].map((name) => createToken({ name }))];
    this.definition = Object.fromEntries(types.map((type) => [type.name, type]));
  }

  tokenize(form: string): LexerResult {
    const tokens = form.split(' ').map((image, index) => {
      const tokenType = this.definition[image];
      return { image, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx!, startOffset: index, endOffset: index };
    });
    return { tokens, hidden: [], errors: [] };
  }
}

let parser: LangiumParser | undefined;

/** Langium's parser for the grammar, made on first use. */
export function formParser(): LangiumParser {
  if (!parser) {
    const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), GcsGeneratedSharedModule);
    const own = { parser: { Lexer: () => new FormLexer() } };
    parser = inject(createDefaultCoreModule({ shared }), GcsGeneratedModule, own).parser.LangiumParser;
  }
  return parser;
}
