// Which declaration a name refers to. It goes by the text alone: `P[i]` refers to the `P` of its first declaration.
import {
  type AstNode,
  type AstNodeDescription,
  AstUtils,
  type LangiumCoreServices,
  type ReferenceInfo,
  type Scope,
  type ScopeProvider,
  stream,
  URI,
  UriUtils,
} from 'langium';
import { declarations } from '#core';
import { BUILT_IN_FILE, nativeFormOf, nativeForms, pointMembersOf } from '../built-in';
import type * as ast from '../generated/ast';
import { BUILT_IN_TEXT } from '../shapes/generated/built-in';
import { limits } from '../limits';
import { isPi } from '../values/functions';
import { entityKindOf, entityKinds, FLAGS } from '../words';

/** The declarations that a reference may mean, by name. */
export interface Candidates {
  get(name: string): ast.Identifier | undefined;
  keys(): Iterable<string>;
}

/** A stand-in declaration for a built-in name, such as `pi` or `start`, which has none in any file. */
export interface Intrinsic extends Omit<ast.Identifier, '$container'> {
  readonly kind?: string;
}

type ScopeNode = ast.SketchFile | ast.ShapeDefinition;
type Names = ReadonlyMap<string, ast.Identifier>;

const NONE: Names = new Map();
const COPIES = ['mirror', 'ring', 'row', 'offset'];

export class GcsScopeProvider implements ScopeProvider {
  /** The reader's trees are not Langium documents, so it says here how to find the files that each one uses. */
  readonly usedFiles = new WeakMap<ast.SketchFile, (path: string) => ast.SketchFile | undefined>();
  private readonly tables = new WeakMap<readonly ast.Statement[], { names: Names; shapes: Names; paths: string[] }>();
  private builtInFile: ast.SketchFile | undefined;

  constructor(private readonly services: LangiumCoreServices) {}

  getScope({ container }: ReferenceInfo): Scope {
    const candidates = this.candidatesFor(container);
    const getElement = (name: string): AstNodeDescription | undefined => {
      const node = candidates.get(name);
      const documentUri = (node && AstUtils.findRootNode(node).$document?.uri) ?? URI.parse(BUILT_IN_FILE);
      return node && { node, name, type: node.$type, documentUri, path: '' };
    };
    return {
      getElement,
      getElements: (name) => stream([getElement(name)]).nonNullable(),
      getAllElements: () => stream(candidates.keys()).map(getElement).nonNullable(),
    };
  }

  /** For a node that holds a cross-reference. */
  candidatesFor(node: AstNode, depth = 0): Candidates {
    if (node.$type === 'Kind') return this.kindsIn(AstUtils.findRootNode(node) as ast.SketchFile);
    if (node.$type === 'InputName') return this.inputsOf((node as ast.InputName).$container.$container.$container);
    if (node.$type !== 'Member') return this.visibleIn(node.$container!);
    const use = (node as ast.Member).$container;
    return this.membersOf(this.targetOf(use, use.steps.indexOf(node as ast.Member), depth), depth);
  }

  /** The names that may be used within a node. A shape sees only the parameters of its file. */
  visibleIn(node: AstNode): Candidates {
    const layers: Candidates[] = [];
    let inShape = false;
    for (let outer: AstNode | undefined = node; outer; outer = outer.$container) {
      const block = outer as ScopeNode | ast.Loop;
      if (block.$type === 'Loop') layers.push(namesOf([block.identifier]));
      else if (block.$type === 'ShapeDefinition' || block.$type === 'SketchFile') {
        const { names } = this.tableOf(block);
        layers.push(inShape ? onlyParameters(names) : names);
        inShape = true;
      }
    }
    if (node.$type === 'Declared') layers.push(clausesOf((node as ast.Declared).$container, true));
    return layered([...layers, { get: (name) => (isPi(name) ? intrinsic('pi') : undefined), keys: () => [] }]);
  }

  /** The shapes and the kinds of entity that a declaration in the file may start with. */
  kindsIn(file: ast.SketchFile): Candidates {
    const { shapes, paths } = this.tableOf(file);
    const used = paths.flatMap((path) => this.fileAt(path, file) ?? []).map((each) => this.tableOf(each).shapes);
    const words = [...entityKinds, ...nativeForms.map(({ word }) => word)];
    const builtIn = layered([namesOf(words.map((word) => intrinsic(word))), this.tableOf(this.builtIn).shapes]);
    return layered([shapes, ...used, { get: (name) => builtIn.get(name.toLowerCase()), keys: () => builtIn.keys() }]);
  }

  membersOf(owner: ast.Identifier | undefined, depth = 0): Candidates {
    if (!owner || depth > limits.nesting) return NONE;
    const declared = owner.$container as ast.Identifier['$container'] | undefined;
    if (!declared) return membersByKind((owner as Intrinsic).kind);
    if (declared.$type === 'Input') return membersByKind(declared.kind?.text);
    if (declared.$type !== 'Declared') return NONE;

    const shape = this.shapeOf(declared.$container);
    if (shape) {
      const { names } = this.tableOf(shape);
      return layered([names, this.membersOf(names.get(shape.identifier.name), depth + 1)]);
    }
    const kind = declared.$container.kind.target.$refText.toLowerCase();
    const [original] = declared.args;
    if (!COPIES.includes(kind) || original?.$type !== 'Use') return membersByKind(kind);
    const members = this.membersOf(this.targetOf(original, original.steps.length, depth + 1), depth + 1);
    return kind === 'offset'
      ? layered([members, namesOf(['fillet', 'chamfer'].map((cut) => intrinsic(cut, cut)))])
      : members;
  }

  /** The shapes of syntaxes/built-in.gcs, as Langium's parser reads them. */
  get builtIn(): ast.SketchFile {
    return (this.builtInFile ??= this.services.parser.LangiumParser.parse<ast.SketchFile>(BUILT_IN_TEXT).value);
  }

  /** What a name refers to after so many of its steps. */
  private targetOf(use: ast.Use, steps: number, depth: number): ast.Identifier | undefined {
    let target = this.visibleIn(use.$container).get(use.target.$refText);
    for (const step of use.steps.slice(0, steps)) {
      if (step.$type === 'Member') target = this.membersOf(target, depth).get(step.target.$refText);
    }
    return target;
  }

  private shapeOf({ kind }: ast.Declaration): ast.ShapeDefinition | undefined {
    return this.candidatesFor(kind).get(kind.target.$refText)?.$container as ast.ShapeDefinition | undefined;
  }

  private inputsOf(declaration: ast.Declaration): Names {
    const native = nativeFormOf(declaration.kind.target.$refText)?.takes.map(({ name }) => intrinsic(name));
    const inputs = this.shapeOf(declaration)?.inputs.map(({ identifier }) => identifier) ?? native;
    return inputs ? namesOf(inputs) : clausesOf(declaration, false);
  }

  private fileAt(path: string, user: ast.SketchFile): ast.SketchFile | undefined {
    if (!user.$document) return this.usedFiles.get(user)?.(path);
    const uri = UriUtils.resolvePath(UriUtils.dirname(user.$document.uri), path);
    return this.services.shared.workspace.LangiumDocuments.getDocument(uri)?.parseResult.value as ast.SketchFile;
  }

  private tableOf(body: ScopeNode): { names: Names; shapes: Names; paths: string[] } {
    const { statements } = body;
    if (!this.tables.has(statements)) {
      const inputs = body.$type === 'ShapeDefinition' ? body.inputs.map(({ identifier }) => identifier) : [];
      this.tables.set(statements, {
        names: namesOf([...inputs, ...statements.flatMap(identifiersOf)]),
        shapes: namesOf(statements.flatMap((each) => (each.$type === 'ShapeDefinition' ? each.identifier : []))),
        paths: statements.flatMap((each) => (each.$type === 'Import' ? (each.path?.text.slice(1, -1) ?? []) : [])),
      });
    }
    return this.tables.get(statements)!;
  }
}

/** The names that a statement adds to the scope that it stands in. */
function identifiersOf(statement: ast.Statement): ast.Identifier[] {
  switch (statement.$type) {
    case 'Loop':
      return statement.statements.flatMap(identifiersOf);
    case 'Parameter':
      return [statement.identifier];
    case 'Declaration':
      return statement.items.flatMap((item) => (item.$type === 'Declared' ? item.identifier : []));
    default:
      return statement.$type === 'Claim' && statement.label ? [statement.label] : [];
  }
}

/** The first of each name. A tree that Langium has recovered may lack any node. */
function namesOf(identifiers: readonly (ast.Identifier | undefined)[]): Names {
  const names = new Map<string, ast.Identifier>();
  for (const each of identifiers) if (each && !names.has(each.name)) names.set(each.name, each);
  return names;
}

function layered(layers: readonly Candidates[]): Candidates {
  return {
    get: (name) => layers.reduce<ast.Identifier | undefined>((found, layer) => found ?? layer.get(name), undefined),
    keys: () => new Set(layers.flatMap((layer) => [...layer.keys()])),
  };
}

function onlyParameters(names: Names): Candidates {
  const get = (name: string): ast.Identifier | undefined =>
    names.get(name)?.$container.$type === 'Parameter' ? names.get(name) : undefined;
  return { get, keys: () => [...names.keys()].filter(get) };
}

function intrinsic(name: string, kind?: string): ast.Identifier {
  return { $type: 'Identifier', name, kind } satisfies Intrinsic as unknown as ast.Identifier;
}

/** The clauses that a declared curve may have: those that stand alone, or those with a value. */
function clausesOf({ kind }: ast.Declaration, flags: boolean): Names {
  const clauses = declarations.find((form) => form.kind === kind?.target?.$refText.toLowerCase())?.clauses ?? [];
  return namesOf(clauses.filter((name) => FLAGS.includes(name) === flags).map((name) => intrinsic(name)));
}

function membersByKind(word = ''): Names {
  if (word === 'outline' || word === 'path')
    return namesOf([intrinsic('side', 'segment'), intrinsic('corner', 'point')]);
  const isCut = word === 'fillet' || word === 'chamfer';
  const kind = isCut ? (word === 'fillet' ? 'arc' : 'segment') : entityKindOf(word);
  if (!kind || kind === 'point') return NONE;
  const points = [...Object.keys(pointMembersOf(kind)), ...(isCut ? ['corner'] : []), 'point'];
  return namesOf(points.map((name) => intrinsic(name, 'point')));
}
