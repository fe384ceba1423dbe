// Langium takes about 100 µs for a line, but a sketch of any size has only a few dozen forms of line:
// `distance(A, B) = 5` and `dx(P, Q) = 0.5` have the same. So Langium parses each form once, and the tree that it
// gives is a stencil from which the tree of every line of that form is copied. See also common-forms.ts.
import type { AstNode, Reference } from 'langium';
import type { Identifier, Line, Use } from '../generated/ast';
import { limits } from '../limits';
import type { Span } from '../range';
import { parseForm, type Stencil } from './parser';
import { formText, type Token } from './tokens';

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

/** What the lines share that differ only in their names and numbers. */
interface Form {
  readonly text: string;
  /** Or else the index of the token at which the grammar gave up. */
  readonly stencil: Stencil | number;
}

const forms = new Map<string, Form>();
let tokensKept = 0;

export function formOf(tokens: readonly Token[]): Form {
  const text = formText(tokens);
  const known = forms.get(text);
  if (known) return known;

  if (tokensKept > limits.formTokens) {
    forms.clear();
    tokensKept = 0;
  }
  const form = { text, stencil: parseForm(text) };
  forms.set(text, form);
  tokensKept += tokens.length;
  return form;
}

export function treeOf(stencil: Stencil, tokens: readonly Token[], resolve: Resolver): Tree {
  const [identifiers, uses]: [Identifier[], Use[]] = [[], []];
  return { root: copy(stencil, { tokens, resolve, identifiers, uses }) as Line, identifiers, uses };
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
