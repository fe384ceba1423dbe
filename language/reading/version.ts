// One version of a sketch and of the files that it uses, elaborated, with the means to locate a cell in their texts.
import { BUILT_IN_FILE } from '../built-in';
import type { Excerpt } from '../document';
import type { Elaboration } from '../elaboration/collector';
import type { Cell, Definition, NameEntry, Module, Product } from '../elaboration/model';
import { loopVariables } from '../elaboration/names';
import { type Range, rangeOn, type Span, spanOf } from '../range';
import { declaredIn, type SourceStatement } from '../syntax/source-statement';
import type { Used } from './imports';
import type { BuiltInModule, FileModule } from './module';
import type { SourceFile } from './source-file';

export class Version {
  readonly file: SourceFile;
  readonly names: ReadonlyMap<string, NameEntry>;
  readonly cells: readonly Cell<Product>[];
  readonly uses: readonly Used[];
  readonly files: ReadonlyMap<Module, SourceFile>;

  constructor(
    readonly main: FileModule,
    readonly loaded: ReadonlyMap<FileModule, readonly Used[]>,
    readonly builtIn: BuiltInModule,
    readonly elaboration: Elaboration,
  ) {
    ({ file: this.file, cells: this.cells } = main);
    this.names = main.scope.names;
    this.uses = loaded.get(main)!;
    this.files = new Map([...loaded.keys()].map((module) => [module, module.file]));
  }

  fileOf(module: Module): SourceFile {
    return this.files.get(module) ?? this.builtIn.loaded().file;
  }

  isHere({ frame }: Cell): boolean {
    return frame.scope.module === this.main;
  }

  rangeIn(source: SourceStatement, span: Span): Range {
    return rangeOn(this.file.lineOf(source), span);
  }

  excerptOf({ source, frame: { scope } }: Cell, span: Span): Excerpt {
    const range = rangeOn(this.fileOf(scope.module).lineOf(source), span);
    const text = source.text.slice(span.start, span.end);
    return scope.module === this.main ? { range, text } : { file: scope.module.address, range, text };
  }

  keyOf({ module, name }: Definition): string {
    return `${module.address}#${name}`;
  }

  /** The `use` line through which a file comes in. */
  useOf(module: Module): Used | undefined {
    const leadsThere = (from: FileModule | undefined, seen: Set<FileModule>): boolean =>
      from === module ||
      (!!from && !seen.has(from) && this.loaded.get(from)!.some((used) => leadsThere(used.module, seen.add(from))));
    return module.address === BUILT_IN_FILE ? undefined : this.uses.find((used) => leadsThere(used.module, new Set()));
  }
}

/** A cell, and the declarations of the instances that it is in, the outermost first. That of a specimen is left out. */
export function chainOf(cell: Cell): Cell[] {
  const { instance } = cell.frame.scope;
  return instance && !instance.specimen ? [...chainOf(instance.cell), cell] : [cell];
}

/** The text of a cell: its whole statement, or in a declaration of several names only its own part. */
export function spanOfCell({ source: { node, text }, item }: Cell): Span {
  if (!node) return { start: text.search(/\S|$/), end: text.trimEnd().length };
  return spanOf(node.$type === 'Declaration' ? declaredIn(node)[item] : node);
}

/** `i = 3`, or `i = 3, j = 1`. */
export function turnOf({ frame }: Cell): string | undefined {
  return (
    frame.turn &&
    loopVariables(frame)
      .map(({ variable, value }) => `${variable} = ${value}`)
      .join(', ')
  );
}
