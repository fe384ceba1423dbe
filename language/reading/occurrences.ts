// The names in the text, and what the scope provider says that each refers to.
import { append } from '#basics/collections';
import { type AstNode, AstUtils, isAstNode } from 'langium';
import { BUILT_IN_FILE } from '../built-in';
import type { VisibleName, Excerpt, Occurrence } from '../document';
import type * as ast from '../generated/ast';
import { limits } from '../limits';
import { type Place, rangeOn, type Span, spanOf } from '../range';
import type { Intrinsic } from '../scoping/scope-provider';
import { services } from '../services';
import { namesIn } from '../syntax/partial-line';
import { shapeNameOf, type SourceStatement, withBody } from '../syntax/source-statement';
import { codeTokens } from '../syntax/tokens';
import { isPi } from '../values/functions';
import { FLAGS } from '../words';
import type { Version } from './version';

interface Found extends Pick<Occurrence, 'name' | 'declares' | 'path' | 'isShape'> {
  readonly span: Span;
  readonly target: ast.Identifier | undefined;
}

const scopes = (): typeof services.references.ScopeProvider => services.references.ScopeProvider;

/** A node and its descendants, without the statements of its block. */
function* nodesIn(node: AstNode): Iterable<AstNode> {
  yield node;
  for (const [property, value] of Object.entries(node)) {
    if (property[0] === '$' || property === 'statements') continue;
    for (const child of Array.isArray(value) ? value : [value]) if (isAstNode(child)) yield* nodesIn(child);
  }
}

function shapeAround(node: AstNode | undefined): ast.ShapeDefinition | undefined {
  return AstUtils.getContainerOfType(node, (each): each is ast.ShapeDefinition => each.$type === 'ShapeDefinition');
}

export class Occurrences {
  private readonly byLine = new Map<number, SourceStatement[]>();

  constructor(private readonly version: Version) {
    const { statements, starts } = version.file;
    statements.forEach((top, index) => {
      for (const source of withBody(top)) append(this.byLine, starts[index] + source.row, source);
    });
  }

  on(line: number): Occurrence[] {
    return this.foundOn(line).map(({ span, target, ...rest }) => {
      const root = target?.$container && AstUtils.findRootNode(target);
      const isBuiltIn = target !== undefined && (!root || '$cstNode' in root);
      return {
        ...rest,
        range: rangeOn(line, span),
        key: this.keyOf(rest.name, target, line),
        ...(isBuiltIn && { isBuiltIn }),
        ...(shapeAround(target) && { isShared: true }),
      };
    });
  }

  declarationAt({ line, character }: Place): Excerpt | undefined {
    const target = this.foundOn(line).find(({ span }) => span.start <= character && character <= span.end)?.target;
    if (!target?.$container) return undefined;
    if (target.$cstNode) return { file: BUILT_IN_FILE, range: target.$cstNode.range, text: target.name };

    const { version } = this;
    const root = AstUtils.findRootNode(target);
    const module = [...version.loaded.keys()].find(({ parser }) => parser.root === root);
    const statement = AstUtils.getContainerOfType(
      target,
      (node): node is AstNode =>
        'statements' in (node.$container ?? {}) && node.$type !== 'Input' && node.$type !== 'Identifier',
    );
    const file = module && version.fileOf(module);
    const source = file?.statements.flatMap(withBody).find(({ node }) => node === statement);
    if (!source) return undefined;
    return {
      ...(module !== version.main && { file: module!.address }),
      range: rangeOn(file!.lineOf(source), spanOf(target)),
      text: target.name,
    };
  }

  candidatesOn(line: number, [first, ...members]: readonly string[] = []): VisibleName[] {
    let candidates = scopes().visibleIn(this.containerOf(line));
    for (const name of first === undefined ? [] : [first, ...members])
      candidates = scopes().membersOf(candidates.get(name));
    return [...candidates.keys()].map((name) => candidateOf(candidates.get(name)!));
  }

  /** The innermost block whose lines a line is among, or the file. */
  private containerOf(line: number): AstNode {
    const firsts = this.version.file.blocks.flatMap(({ first, last }) => (first < line && line <= last ? first : []));
    const blocks = firsts
      .flatMap((first) => this.byLine.get(first) ?? [])
      .flatMap(({ node }) => (node && 'statements' in node ? node : []));
    return blocks.at(-1) ?? this.version.main.parser.root;
  }

  private keyOf(name: string, target: ast.Identifier | undefined, line: number): string {
    const { main, loaded } = this.version;
    if (!target) return `${main.address}#${shapeAround(this.containerOf(line))?.identifier.name ?? ''}#${name}`;
    const owner = target.$container as ast.Identifier['$container'] | undefined;
    const root = AstUtils.findRootNode(target);
    const address =
      root === main.parser.root
        ? main.address
        : ([...loaded.keys()].find(({ parser }) => parser.root === root)?.address ?? BUILT_IN_FILE);
    if (owner?.$type === 'ShapeDefinition') return `${address}#${name}`;
    const loop = owner?.$type === 'Loop' ? `#${this.firstLineOf(owner, line)}` : '';
    return `${address}#${shapeAround(owner)?.identifier.name ?? ''}#${name}${loop}`;
  }

  private firstLineOf(loop: ast.Loop, below: number): number {
    const lines = [
      below,
      ...this.version.file.blocks.flatMap(({ first, last }) => (first < below && below <= last ? first : [])),
    ];
    return lines.find((line) => this.byLine.get(line)?.some(({ node }) => node === loop)) ?? below;
  }

  private foundOn(line: number): Found[] {
    const found = (this.byLine.get(line) ?? []).flatMap((source) =>
      source.node && !(source.fault && source.node.$type === 'Declaration')
        ? [...nodesIn(source.node)].flatMap(foundAt)
        : this.salvaged(source, line),
    );
    return found
      .filter(({ name, target, isShape }) =>
        isShape || FLAGS.includes(name) ? !target || target.$container : !isPi(name) || target?.$container,
      )
      .sort((a, b) => a.span.start - b.span.start);
  }

  private salvaged(source: SourceStatement, line: number): Found[] {
    const visible = scopes().visibleIn(this.containerOf(line));
    const tokens = codeTokens(source.text, limits.lineCharacters);
    const shape = shapeNameOf(source);
    if (shape) return [];
    return namesIn(tokens).map(({ token, declares }) => ({
      name: token.text,
      span: token,
      declares: !!declares,
      target: visible.get(token.text),
      ...(!source.parent && { path: token.text }),
    }));
  }
}

function foundAt(node: AstNode): Found | Found[] {
  const isOutside = !shapeAround(node);
  const { start } = spanOf(node);
  if (node.$type === 'Identifier') {
    const identifier = node as ast.Identifier;
    const { name, $container: owner } = identifier;
    if (owner.$type === 'ShapeDefinition')
      return { name, span: spanOf(node), declares: true, target: identifier, isShape: true };
    const path =
      isOutside && owner.$type !== 'Loop' ? pathOf(name, 'indexes' in owner ? owner.indexes : []) : undefined;
    return {
      name,
      span: spanOf(node),
      declares: true,
      target: scopes().visibleIn(owner).get(name) ?? identifier,
      ...(path && { path }),
    };
  }
  if (node.$type === 'Kind' || node.$type === 'InputName') {
    const { $refText: name, ref: target } = (node as ast.Kind).target;
    return { name, span: spanOf(node), declares: false, target, ...(node.$type === 'Kind' && { isShape: true }) };
  }
  if (node.$type !== 'Use') return [];

  const use = node as ast.Use;
  const { $refText: name, ref: target } = use.target;
  let path = isOutside && target?.$container?.$type !== 'Loop' ? name : undefined;
  const found: Found[] = [
    { name, span: { start, end: start + name.length }, declares: false, target, ...(path && { path }) },
  ];
  for (const step of use.steps) {
    if (step.$type === 'Subscript') {
      path = path && pathOf(path, step.indexes);
      if (path) found.push({ ...found.pop()!, path });
      continue;
    }
    const [{ $refText: member, ref }, { end }] = [step.target, spanOf(step)];
    path &&= `${path}.${member}`;
    if (ref)
      found.push({
        name: member,
        span: { start: end - member.length, end },
        declares: false,
        target: ref,
        ...(path && { path }),
      });
  }
  return found;
}

function pathOf(name: string, indexes: readonly ast.Expression[]): string | undefined {
  const numbers = indexes.map((index) => (index.$type === 'Literal' ? `[${Number(index.text)}]` : undefined));
  return numbers.includes(undefined) ? undefined : name + numbers.join('');
}

function candidateOf(identifier: ast.Identifier): VisibleName {
  const { name } = identifier;
  const owner = identifier.$container as ast.Identifier['$container'] | undefined;
  if (!owner)
    return {
      name,
      kind: (identifier as Intrinsic).kind ?? 'parameter',
      indexed: ['side', 'point', 'fillet', 'chamfer'].includes(name),
    };
  const indexed = 'indexes' in owner && owner.indexes.length > 0;
  if (owner.$type === 'Declared') return { name, kind: owner.$container.kind.target.$refText, indexed };
  if (owner.$type === 'Claim') return { name, kind: 'label', indexed };
  return { name, kind: (owner.$type === 'Input' && owner.kind?.text.toLowerCase()) || 'parameter', indexed };
}
