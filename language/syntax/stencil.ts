// Langium takes about 100 µs for a line, but a sketch of any size has only a few dozen forms of line:
// `distance(A, B) = 5` and `dx(P, Q) = 0.5` have the same. So Langium parses each form once, and the tree that it
// gives is a stencil from which the tree of every line of that form is copied.
import { type AstNode, type CstNode, isAstNode, isCompositeCstNode, type Reference } from 'langium';
import type { Identifier, Line, Use } from '../generated/ast';
import type { Span } from '../range';
import { formOf, formParser } from './parser';
import type { Token } from './tokens';

/** Finds the declaration of a name in the text as it is now. */
export type Resolver = (name: string) => Identifier | undefined;

/** A line's tree, with its declared and its used names in the order of the text. */
export interface Tree {
  readonly root: Line;
  readonly identifiers: Identifier[];
  readonly uses: Use[];
}

/** Where a node of a `Tree` stands in its line. */
export function spanOf(node: AstNode): Span {
  return node as AstNode & Span;
}

/** The tree, or else the index of the token at which the grammar gave up. */
export function treeOf(tokens: readonly Token[], resolve: Resolver): Tree | number {
  const stencil = stencilFor(tokens);
  if (typeof stencil === 'number') return stencil;
  const [identifiers, uses]: [Identifier[], Use[]] = [[], []];
  return { root: copy(stencil, { tokens, resolve, identifiers, uses }) as Line, identifiers, uses };
}

interface Stencil {
  readonly type: string;
  /** The indices of the node's first and last tokens. */
  readonly first: number;
  readonly last: number;
  /** Properties that the form decides: operators, units and flags. */
  readonly constants: [string, unknown][];
  readonly children: [string, Stencil | Stencil[]][];
}

const MOST_STENCILS = 2000;
/** A form of more tokens is unlikely to come again, and costly to keep. */
const LONGEST_KEPT = 200;
const stencils = new Map<string, Stencil | number>();

function stencilFor(tokens: readonly Token[]): Stencil | number {
  const form = formOf(tokens);
  if (tokens.length > LONGEST_KEPT) return parseForm(form, tokens.length);
  let stencil = stencils.get(form);
  if (stencil === undefined) {
    if (stencils.size === MOST_STENCILS) stencils.clear();
    stencils.set(form, (stencil = parseForm(form, tokens.length)));
  }
  return stencil;
}

function parseForm(form: string, length: number): Stencil | number {
  const { value, parserErrors } = formParser().parse(form);
  if (parserErrors.length === 0) return stencilOf(value);
  const { startOffset } = parserErrors[0].token;
  return Number.isNaN(startOffset) ? length : startOffset;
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

interface Copying extends Omit<Tree, 'root'> {
  readonly tokens: readonly Token[];
  readonly resolve: Resolver;
}

function copy(stencil: Stencil, copying: Copying): AstNode {
  const { type: $type, first, last } = stencil;
  const { start, text } = copying.tokens[first];
  const { end } = copying.tokens[last];
  if ($type === 'Word' || $type === 'Literal') return { $type, start, end, text } as AstNode;
  if ($type === 'Identifier') {
    return noted(copying.identifiers, { $type, start, end, name: text } as Identifier & Span);
  }
  if ($type === 'Use') {
    const target: Reference<Identifier> = new Link(text, copying.resolve);
    return noted(copying.uses, { $type, start, end, target } as Use & Span);
  }

  const node: AstNode & Record<string, unknown> = { $type, start, end };
  for (const [property, value] of stencil.constants) node[property] = value;
  for (const [property, child] of stencil.children) {
    node[property] = Array.isArray(child) ? child.map((each) => copy(each, copying)) : copy(child, copying);
  }
  return node;
}

function noted<T>(list: T[], item: T): T {
  list.push(item);
  return item;
}

/** A cross-reference that looks up its target when asked, so that an edit elsewhere never has to relink it. */
class Link implements Reference<Identifier> {
  constructor(
    readonly $refText: string,
    private readonly resolve: Resolver,
  ) {}

  get ref(): Identifier | undefined {
    return this.resolve(this.$refText);
  }
}
