// One file across its versions: its text, its settings, its shapes and its names.
import { append } from '#basics/collections';
import { sharedEnds } from '#basics/list-diff';
import type { Space } from '#core';
import { BUILT_IN_FILE } from '../built-in';
import type { LengthUnit } from '../document';
import {
  type Cell,
  type Definition,
  type CellFailure,
  type Module,
  type Product,
  type Rivals,
  type Scope,
} from '../elaboration/model';
import { addCells, declare, mayDeclare } from '../elaboration/names';
import { BUILT_IN_TEXT } from '../shapes/generated/built-in';
import { lowerSpace, lowerUnit } from '../lowering/settings';
import { listed, quoted } from '../phrases';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { shapeNameOf, type SourceStatement } from '../syntax/source-statement';
import { FileParser, type SourceFile, type Tick } from './source-file';

/** Whether two versions of a list differ only in claims without a label, which no other statement can name. */
export function differInClaims<T>(
  before: readonly T[],
  after: readonly T[],
  sourceOf: (item: T) => SourceStatement,
): boolean {
  const { head, tail } = sharedEnds(before, after);
  const isClaim = ({ node, declares }: SourceStatement): boolean => node?.$type === 'Claim' && declares.length === 0;
  return [before, after].every((list) => list.slice(head, list.length - tail).every((item) => isClaim(sourceOf(item))));
}

export class FileModule implements Module {
  readonly parser = new FileParser();
  file!: SourceFile;
  space: Space = 2;
  scope: Scope = { module: this, unit: 'mm', names: new Map() };
  /** The cells of its top-level statements. */
  cells: Cell<Product>[] = [];
  /** Its `use` lines, and what is wrong with its settings. */
  imports: SourceStatement[] = [];
  faults: [SourceStatement, Rejection][] = [];
  own = new Map<string, Definition>();
  private known = new Map<string, Definition | Rivals>();
  private builtIn: FileModule | undefined;
  private lostImport: CellFailure | undefined;
  private names: readonly string[] = [];
  private declaring: readonly Cell<Product>[] = [];
  private definitions = new WeakMap<SourceStatement, Definition>();

  readonly shapes = { ask: (word: string) => this.known.get(word) ?? this.builtIn?.definitionOf(word.toLowerCase()) };
  readonly shapeNamesOrFailure = { ask: () => this.lostImport ?? this.names };

  constructor(readonly address: string) {}

  /** @throws FileTooLarge */
  parse(text: string, tick: Tick): void {
    const file = this.parser.parse(text, tick);
    if (file === this.file) return;
    const isAlike = !!this.file && differInClaims(this.file.statements, file.statements, (source) => source);
    this.file = file;
    if (isAlike) return;
    [this.imports, this.faults, this.own] = [[], [], new Map()];
    const chosen: { space?: Space; unit?: LengthUnit } = {};
    for (const source of file.statements) {
      const type = source.node?.$type;
      if (type === 'Import') this.imports.push(source);
      else if (type === 'SpaceSetting' || type === 'UnitSetting') this.applySetting(source, chosen);
      else if (type === 'ShapeDefinition' || !type) this.define(source);
    }
    const { space = 2, unit = 'mm' } = chosen;
    this.space = space;
    if (unit !== this.scope.unit) this.scope = { module: this, unit, names: new Map() };
  }

  /** Drops all cells. They are stale once the sketch's space or a unit changes. */
  forget(): void {
    this.scope = { ...this.scope, names: new Map(), placements: undefined };
    [this.cells, this.declaring, this.definitions] = [[], [], new WeakMap()];
    for (const { source } of [...this.own.values()]) this.own.set(shapeNameOf(source)!.name, this.definitionAt(source));
  }

  private applySetting(source: SourceStatement, chosen: { space?: Space; unit?: LengthUnit }): void {
    const node = source.node!;
    try {
      const [space, unit] = [
        node.$type === 'SpaceSetting' && lowerSpace(node),
        node.$type === 'UnitSetting' && lowerUnit(node),
      ];
      const earlier = space ? (chosen.space ??= space) : (chosen.unit ??= unit as LengthUnit);
      if (earlier === (space || unit)) return;
      const message = `A line above says ${quoted(space ? `space ${earlier}d` : `unit ${earlier}`)}, and that holds for the whole file.`;
      throw new Rejection('bad-value', message, spanOf(node));
    } catch (thrown) {
      if (!(thrown instanceof Rejection)) throw thrown;
      this.faults.push([source, thrown]);
    }
  }

  private define(source: SourceStatement): void {
    const name = shapeNameOf(source)?.name;
    // A half-typed copy must not take the name from the original below it.
    if (name !== undefined && !this.own.get(name)?.source.node) this.own.set(name, this.definitionAt(source));
  }

  private definitionAt(source: SourceStatement): Definition {
    if (!this.definitions.has(source))
      this.definitions.set(source, { name: shapeNameOf(source)!.name, source, module: this });
    return this.definitions.get(source)!;
  }

  protected definitionOf(name: string): Definition | undefined {
    return this.own.get(name);
  }

  /** Takes the shapes of the files that it uses, by their paths, and declares its names. */
  link(
    used: readonly (readonly [string, FileModule])[],
    builtIn: FileModule | undefined,
    lostImport?: CellFailure,
  ): void {
    const offered = new Map<string, [string, Definition][]>();
    for (const [path, { own }] of used) for (const [name, definition] of own) append(offered, name, [path, definition]);
    const known = new Map<string, Definition | Rivals>();
    for (const [name, all] of offered) {
      known.set(
        name,
        all.every(([, each]) => each === all[0][1]) ? all[0][1] : listed(all.map(([path]) => quoted(path))),
      );
    }
    for (const [name, definition] of this.own) known.set(name, definition);
    const names = [...known.keys(), ...BUILT_IN_NAMES];
    const hasOtherShapes = names.join(' ') !== this.names.join(' ');
    Object.assign(this, { known, builtIn, lostImport }, hasOtherShapes && { names });

    const before = this.cells;
    this.updateCells();
    if (!hasOtherShapes && differInClaims(before, this.cells, ({ source }) => source)) return;
    const declaring = this.cells.filter(mayDeclare);
    if (
      !hasOtherShapes &&
      declaring.length === this.declaring.length &&
      declaring.every((cell, at) => cell === this.declaring[at])
    )
      return;
    this.declaring = declaring;
    declare(
      this.scope,
      declaring,
      new Map(),
      (word) => names.includes(word) || BUILT_IN_NAMES.includes(word.toLowerCase()),
    );
  }

  /** Statements that are still there keep their cells. */
  private updateCells(): void {
    const { statements } = this.file;
    const old = this.cells[0]?.frame.scope === this.scope ? this.cells : [];
    const frame = old[0]?.frame ?? { scope: this.scope };
    let [head, kept, tail, end] = [0, 0, statements.length, old.length];
    for (; head < tail && old[kept]?.source === statements[head]; head++)
      while (old[kept]?.source === statements[head]) kept++;
    for (; tail > head && end > kept && old[end - 1].source === statements[tail - 1]; tail--) {
      while (end > kept && old[end - 1].source === statements[tail - 1]) end--;
    }
    const spare = new Map<SourceStatement, Cell<Product>[]>();
    for (const cell of old.slice(kept, end)) append(spare, cell.source, cell);

    const cells = old.slice(0, kept);
    for (const source of statements.slice(head, tail)) {
      const moved = spare.get(source);
      if (moved) cells.push(...moved);
      else addCells(cells, source, frame);
    }
    this.cells = cells.concat(old.slice(end));
  }
}

const BUILT_IN_NAMES = Array.from(BUILT_IN_TEXT.matchAll(/^shape (\w+)/gm), ([, name]) => name);

/** It is parsed only for a sketch that has one of its shapes. */
export class BuiltInModule extends FileModule {
  constructor() {
    super(BUILT_IN_FILE);
  }

  loaded(): this {
    if (!this.file) {
      this.parse(BUILT_IN_TEXT, () => {});
      this.link([], this);
    }
    return this;
  }

  protected override definitionOf(name: string): Definition | undefined {
    return BUILT_IN_NAMES.includes(name) ? this.loaded().own.get(name) : undefined;
  }
}
