import { createToken } from 'chevrotain';
import {
  type AstNode,
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  type CstNode,
  EmptyFileSystem,
  inject,
  isAstNode,
  isCompositeCstNode,
  type LangiumParser,
  type Lexer,
  type LexerResult,
} from 'langium';
import { GcsGeneratedModule, GcsGeneratedSharedModule } from '../generated/module';
import { KEYWORD_SYMBOLS, KEYWORD_WORDS } from './tokens';

/** The tree of a form. */
export interface Stencil {
  readonly type: string;
  /** The indices of the node's first and last tokens. */
  readonly first: number;
  readonly last: number;
  /** Properties that the form decides: operators, units and flags. */
  readonly constants: [string, unknown][];
  readonly children: [string, Stencil | Stencil[]][];
}

let parser: LangiumParser | undefined;

/** The stencil, or else the index of the token at which the grammar gave up. */
export function parseForm(form: string): Stencil | number {
  const { value, parserErrors } = (parser ??= createParser()).parse(form);
  if (parserErrors.length === 0) return stencilOf(value);
  const { startOffset } = parserErrors[0].token;
  return Number.isNaN(startOffset) ? form.split(' ').length : startOffset;
}

function createParser(): LangiumParser {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), GcsGeneratedSharedModule);
  const own = { parser: { Lexer: () => new FormLexer() } };
  return inject(createDefaultCoreModule({ shared }), GcsGeneratedModule, own).parser.LangiumParser;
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

function stencilOf(node: AstNode): Stencil {
  const [first, last] = [node.$cstNode!.offset, lastLeafOf(node.$cstNode!).offset];
  const stencil: Stencil = { type: node.$type, first, last, constants: [], children: [] };
  for (const [property, value] of Object.entries(node)) {
    if (property.startsWith('$') || ['text', 'name', 'target'].includes(property)) continue;
    if (isAstNode(value)) stencil.children.push([property, stencilOf(value)]);
    else if (Array.isArray(value) && isAstNode(value[0])) {
      stencil.children.push([property, value.map(stencilOf)]);
    } else stencil.constants.push([property, value]);
  }
  return stencil;
}

function lastLeafOf(node: CstNode): CstNode {
  return isCompositeCstNode(node) ? lastLeafOf(node.content.at(-1)!) : node;
}
