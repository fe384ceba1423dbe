import type { Declaration, Declared, Expression, Identifier, Statement } from '../generated/ast';
import { limits } from '../limits';
import { type Span, spanOf } from '../range';
import type { Rejection } from '../rejection';
import { namesIn } from './partial-line';
import type { ParsedLine } from './parse';
import { codeTokens } from './tokens';

/** A name that a statement declares. */
export interface DeclaredName extends Span {
  readonly name: string;
  /** `parameter`, `label`, or the word that its declaration starts with. */
  readonly kind: string;
  readonly indexed: boolean;
}

/** A statement with its place in the text, which it knows only relative to the top-level statement that it is in. */
export interface SourceStatement {
  /** Nothing if the line does not parse. */
  readonly node: Statement | undefined;
  readonly fault: Rejection | undefined;
  /** Its line, with blanks for a comment that runs over several. */
  readonly text: string;
  /** How many lines below the top-level statement it stands. */
  readonly row: number;
  readonly parent: SourceStatement | undefined;
  readonly body: readonly SourceStatement[];
  /** A line that does not parse still declares its names, so that the lines that use them are not blamed. */
  readonly declares: readonly DeclaredName[];
}

const NOTHING: readonly never[] = [];

export function sourceStatement(
  { node, fault }: Pick<ParsedLine, 'node' | 'fault'>,
  text: string,
  row = 0,
  parent?: SourceStatement,
): SourceStatement {
  const declares = node ? declaredBy(node) : salvagedFrom(text);
  const source = { node, fault, text, row, parent, body: NOTHING, declares };
  if (node && 'statements' in node)
    for (const inner of node.statements) addToBody(source, sourceStatement({ node: inner }, text, row, source));
  return source;
}

/** Most statements have no body, and share one empty list. */
export function addToBody(parent: { body: readonly SourceStatement[] }, inner: SourceStatement): void {
  if (parent.body === NOTHING) parent.body = [inner];
  else (parent.body as SourceStatement[]).push(inner);
}

function nameOf(identifier: Identifier, kind: string, indexes: readonly Expression[]): DeclaredName {
  const { start, end } = spanOf(identifier);
  return { name: identifier.name, kind, indexed: indexes.length > 0, start, end };
}

function declaredBy(node: Statement): readonly DeclaredName[] {
  if (node.$type === 'Parameter') return [nameOf(node.identifier, 'parameter', node.indexes)];
  if (node.$type === 'Claim') return node.label ? [nameOf(node.label, 'label', node.indexes)] : NOTHING;
  if (node.$type !== 'Declaration') return NOTHING;
  const kind = node.kind.target.$refText;
  return declaredIn(node).map(({ identifier, indexes }) => nameOf(identifier, kind, indexes));
}

export function declaredIn({ items }: Declaration): Declared[] {
  return items.filter((item) => item.$type === 'Declared');
}

function salvagedFrom(text: string): DeclaredName[] {
  return namesIn(codeTokens(text, limits.lineCharacters)).flatMap(({ token: { text: name, start, end }, declares }) =>
    declares ? { name, kind: declares, indexed: text[end] === '[', start, end } : [],
  );
}

/** The name of the shape that a statement defines, even if its first line does not parse. */
export function shapeNameOf({ node, text }: SourceStatement): (Span & { readonly name: string }) | undefined {
  if (node) return node.$type === 'ShapeDefinition' ? nameOf(node.identifier, 'shape', []) : undefined;
  const [first, second] = codeTokens(text, limits.lineCharacters);
  return first?.keyword === 'shape' && second?.type === 'name' ? { ...second, name: second.text } : undefined;
}

export function topOf(source: SourceStatement): SourceStatement {
  return source.parent ? topOf(source.parent) : source;
}

/** The statement, and all that stand in its block. */
export function withBody(source: SourceStatement): SourceStatement[] {
  return [source, ...source.body.flatMap(withBody)];
}
