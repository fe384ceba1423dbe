// A cache in front of Langium's parser, which takes about 100 µs for a line. A sketch of any size has only a few dozen
// forms of line: `distance(A, B) = 5` and `dx(P, Q) = 0.5` have the same. So the first line of each form is parsed, and
// its tree is a stencil from which those of the others are copied. They have a span in place of a concrete tree.
import { type AstNode, isAstNode, type Reference } from 'langium';
import type { Identifier, SketchFile, Statement } from '../generated/ast';
import { limits } from '../limits';
import { services } from '../services';
import { spelling } from './lexer';
import type { Token } from './tokens';

interface Stencil {
  readonly type: string;
  /** The indices of the node's first and last tokens. */
  readonly first: number;
  readonly last: number;
  /** Properties that the form decides: operators, units and flags. */
  readonly constants: [string, unknown][];
  readonly children: [string, Stencil | Stencil[]][];
}

/** A sequence of terminals, shared by all lines that differ only in their names and numbers. */
export interface LineForm {
  readonly text: string;
  /** The tree to copy, or the index of the token at which parsing failed. Nothing for a line without a statement. */
  readonly stencil: Stencil | number | undefined;
}

const forms = new Map<string, LineForm>();
let tokensKept = 0;

/** The form of some tokens of a line. The blocks that they leave `open` are parsed as if they were closed. */
export function formOf(tokens: readonly Token[], open: number): LineForm {
  let text = String(open);
  for (const { terminal } of tokens) text += ` ${terminal}`;
  const known = forms.get(text);
  if (known) return known;

  if (tokensKept > limits.formTokens) {
    forms.clear();
    tokensKept = 0;
  }
  const form = { text, stencil: parse(tokens, open) };
  forms.set(text, form);
  tokensKept += tokens.length;
  return form;
}

function parse(tokens: readonly Token[], open: number): LineForm['stencil'] {
  const line = tokens.reduce((before, { start, text }) => before.padEnd(start) + text, '');
  const { value, parserErrors } = services.parser.LangiumParser.parse<SketchFile>(line + '}'.repeat(open));
  if (parserErrors.length > 0) {
    const at = tokens.findIndex(({ start }) => start >= parserErrors[0].token.startOffset);
    return at < 0 ? tokens.length : at;
  }
  const starts = new Map(tokens.map(({ start }, index) => [start, index]));
  const ends = new Map(tokens.map(({ end, keyword }, index) => [end, keyword === ';' ? index - 1 : index]));

  function stencilOf(node: AstNode): Stencil {
    const first = starts.get(node.$cstNode!.offset)!;
    const last =
      'statements' in node
        ? tokens.findIndex(({ keyword }, index) => index > first && keyword === '{')
        : ends.get(node.$cstNode!.end)!;
    const stencil: Stencil = { type: node.$type, first, last, constants: [], children: [] };
    for (const [property, value] of Object.entries(node)) {
      if (property.startsWith('$') || ['text', 'name', 'target'].includes(property)) continue;
      if (isAstNode(value)) stencil.children.push([property, stencilOf(value)]);
      else if (property === 'statements' || (Array.isArray(value) && isAstNode(value[0]))) {
        stencil.children.push([property, value.map(stencilOf)]);
      } else stencil.constants.push([property, spelt(value)]);
    }
    return stencil;
  }
  return value.statements[0] && stencilOf(value.statements[0]);
}

function spelt(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(spelt);
  return typeof value === 'string' ? spelling(value) : value;
}

export function treeOf(stencil: Stencil, tokens: readonly Token[], container: AstNode): Statement {
  return copy(stencil, tokens, container) as Statement;
}

function copy(stencil: Stencil, tokens: readonly Token[], $container: AstNode): AstNode {
  const { type: $type, first, last } = stencil;
  const { start, text } = tokens[first];
  const { end } = tokens[last];
  switch ($type) {
    case 'Word':
    case 'Literal':
    case 'Path':
      return { $type, $container, start, end, text } as AstNode;
    case 'Identifier':
      return { $type, $container, start, end, name: text } as AstNode;
  }

  const node: AstNode & Record<string, unknown> = { $type, $container, start, end };
  if ($type === 'Use' || $type === 'Kind' || $type === 'InputName') node.target = new Link(text, node);
  else if ($type === 'Member') node.target = new Link(tokens[last].text, node);
  for (const [property, value] of stencil.constants) node[property] = value;
  for (const [property, child] of stencil.children) {
    node[property] = Array.isArray(child) ? child.map((each) => copy(each, tokens, node)) : copy(child, tokens, node);
  }
  return node;
}

/** A cross-reference that asks the scope provider each time, so that an edit elsewhere never has to relink it. */
class Link implements Reference<Identifier> {
  constructor(
    readonly $refText: string,
    private readonly container: AstNode,
  ) {}

  get ref(): Identifier | undefined {
    return services.references.ScopeProvider.candidatesFor(this.container).get(this.$refText);
  }
}
