// Loads the files that a sketch uses, and those that they use.
import type { Files } from '../document';
import { Cell, CellFailure } from '../elaboration/model';
import type { Import } from '../generated/ast';
import { limits } from '../limits';
import { count, quoted } from '../phrases';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { services } from '../services';
import { withoutLongComments } from '../syntax/comments';
import type { SourceStatement } from '../syntax/source-statement';
import { codeTokens } from '../syntax/tokens';
import { FileTooLarge } from './file-size';
import { type BuiltInModule, FileModule } from './module';
import type { Tick } from './source-file';

/** A `use` line, with its file or with why that cannot be used. */
export interface Used {
  readonly source: SourceStatement;
  readonly address?: string;
  readonly module?: FileModule;
  readonly failure?: CellFailure;
}

const pathOf = ({ node }: SourceStatement): string => (node as Import).path.text.slice(1, -1);

function faultInPath(path: string): string | undefined {
  if (/^([/\\]|[a-z][a-z\d+.-]*:)/i.test(path)) return 'A file is named by its path from the folder of this one.';
  if (path.includes('\\')) return 'The folders of a path are parted by `/`, on any system.';
  return /\.gcs$/i.test(path) && !path.includes('\0') ? undefined : '`use` reads only files whose names end in `.gcs`.';
}

/** The paths that reading a text will ask for, for those who cannot fetch a file at once. */
export function usedPaths(text: string): string[] {
  if (!text.includes('"')) return [];
  const lines = withoutLongComments(text)
    .split(/[\r\n]/)
    .filter((line) => line.includes('"'));
  return lines.flatMap((line) => {
    const [first, second] = codeTokens(line, limits.lineCharacters);
    const path = first?.keyword === 'use' && second?.type === 'path' ? second.text.slice(1, -1) : undefined;
    return path === undefined || faultInPath(path) ? [] : path;
  });
}

export class Loader {
  /** The files of the last version, the sketch's own among them, each with what it uses. */
  loaded = new Map<FileModule, readonly Used[]>();
  private readonly modules = new Map<string, FileModule>();

  constructor(
    private readonly files: Files | undefined,
    private readonly builtIn: BuiltInModule,
  ) {}

  /** Parses all that a parsed file uses. */
  load(main: FileModule, tick: Tick): void {
    this.loaded = new Map();
    this.modules.set(main.address, main);
    this.visit(main, [], tick);
    for (const [address, module] of this.modules) if (!this.loaded.has(module)) this.modules.delete(address);
  }

  link(): void {
    for (const [module, uses] of this.loaded) {
      const used = uses.flatMap(({ source, module }) => (module ? [[pathOf(source), module] as const] : []));
      module.link(used, this.builtIn, uses.find(({ failure }) => failure)?.failure);
      const roots = new Map(used.map(([path, { parser }]) => [path, parser.root]));
      services.references.ScopeProvider.usedFiles.set(module.parser.root, (path) => roots.get(path));
    }
  }

  private visit(module: FileModule, users: readonly FileModule[], tick: Tick): void {
    const uses = module.imports.map((source): Used => {
      const { address, found } = this.open(pathOf(source), [...users, module], tick);
      if (found instanceof FileModule) return { source, address, module: found };
      const rejection = new Rejection(found.code ?? 'bad-value', found.message, spanOf((source.node as Import).path));
      return { source, address, failure: new CellFailure(rejection, new Cell(source, { scope: module.scope }, 0)) };
    });
    this.loaded.set(module, uses);
  }

  private open(
    path: string,
    users: readonly FileModule[],
    tick: Tick,
  ): { address?: string; found: FileModule | { message: string; code?: 'too-large' } } {
    const fault = faultInPath(path);
    if (fault) return { found: { message: fault } };
    const unreadable = (reason: string): string => `${quoted(path)} cannot be used: ${reason}.`;
    if (!this.files) return { found: { message: unreadable('this sketch is not a file, so it has none beside it') } };

    const address = this.files.resolve(path, users.at(-1)!.address);
    const module = this.modules.get(address) ?? new FileModule(address);
    if (users.includes(module)) {
      return { address, found: { message: unreadable(module === users.at(-1) ? 'it is this file' : CIRCLE) } };
    }
    if (users.length > limits.nesting) {
      return {
        address,
        found: {
          code: 'too-large',
          message: unreadable(`files use each other more than ${count(limits.nesting, 'level')} deep`),
        },
      };
    }
    if (!this.loaded.has(module)) {
      const text = this.files.read(address);
      if (typeof text !== 'string') return { address, found: { message: unreadable(text.fault) } };
      this.modules.set(address, module);
      try {
        module.parse(text, tick);
      } catch (error) {
        if (!(error instanceof FileTooLarge)) throw error;
        return { address, found: { code: 'too-large', message: unreadable('it is too large') } };
      }
      this.visit(module, users, tick);
    }
    const isInCircle = this.loaded
      .get(module)!
      .some(({ failure }) => failure?.rejection.message.endsWith(`${CIRCLE}.`));
    return { address, found: isInCircle ? { message: unreadable(CIRCLE) } : module };
  }
}

const CIRCLE = 'it leads to files that use each other';
