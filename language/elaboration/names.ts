// Declares the names of a scope, and finds what a name stands for.
import { append } from '#basics/collections';
import { nativeFormOf } from '../built-in';
import type { Expression } from '../generated/ast';
import { evaluateIndexes } from '../lowering/expression';
import { quoted } from '../phrases';
import { Rejection } from '../rejection';
import { type DeclaredName, declaredIn, type SourceStatement, withBody } from '../syntax/source-statement';
import { entityKindOf, isCatalogWord } from '../words';
import {
  Cell,
  cellOf,
  type Context,
  type NameEntry,
  CellFailure,
  type Family,
  type ScopeFrame,
  type Input,
  type Named,
  type Product,
  qualified,
  type Scope,
} from './model';

/** A declaration has a cell for each of its names, so that one may use another. */
export function addCells(cells: Cell<Product>[], source: SourceStatement, frame: ScopeFrame): void {
  const amount = source.node?.$type === 'Declaration' ? source.declares.length : 1;
  for (let item = 0; item < amount; item++) cells.push(new Cell(source, frame, item));
}

const isLoop = ({ node, body, text }: SourceStatement): boolean =>
  node ? node.$type === 'Loop' : body.length > 0 && !/^\s*shape\b/i.test(text);

const loopNames = new WeakMap<SourceStatement, DeclaredName[]>();

/** The names that a cell adds to its scope. Labels in a loop name nothing that could be used. */
export function namesOf({ source, item }: Cell): readonly DeclaredName[] {
  if (!isLoop(source)) return source.node && source.declares.length > 1 ? [source.declares[item]] : source.declares;
  if (!loopNames.has(source)) {
    const names = withBody(source).flatMap(({ declares }) => declares);
    loopNames.set(
      source,
      names.filter(({ kind }) => kind !== 'label'),
    );
  }
  return loopNames.get(source)!;
}

export function mayDeclare({ source }: Cell): boolean {
  return source.declares.length > 0 || source.body.length > 0 || source.node?.$type === 'Placement';
}

const declarers = new WeakMap<Cell, readonly Cell[]>();

/** A cell that computes a table from some cells. The old one is kept, with its value, if those are the same. */
function tableCell<Table>(
  cells: readonly Cell<Product>[],
  earlier: NameEntry | Cell<Table> | undefined,
  work: (context: Context) => Table,
): Cell<Table> {
  const known = earlier instanceof Cell ? declarers.get(earlier) : undefined;
  if (known?.length === cells.length && known.every((cell, index) => cell === cells[index]))
    return earlier as Cell<Table>;
  const table = cellOf(cells[0], work);
  declarers.set(table, cells);
  return table;
}

/** Fills a scope, which has its inputs already. The first sound declaration of a name wins. */
export function declare(
  scope: Scope,
  cells: readonly Cell<Product>[],
  inputs: ReadonlyMap<string, Named>,
  isShape: (word: string) => boolean,
): void {
  const names = new Map<string, NameEntry>(inputs);
  const families = new Map<string, Cell<Product>[]>();
  const doubtful: [string, Cell<Product>][] = [];
  for (const cell of cells) {
    const inLoop = isLoop(cell.source);
    for (const { name, kind, indexed } of namesOf(cell)) {
      const isKnown =
        kind === 'parameter' || kind === 'label' || entityKindOf(kind) || nativeFormOf(kind) || isShape(kind);
      // `fix A` declares nothing, and `pont A` or a half-typed copy must not take the name from the original.
      if (!isKnown && isCatalogWord(kind)) continue;
      if (indexed && kind === 'label') continue;
      if (indexed || inLoop) {
        if (names.has(name) || families.get(name)?.at(-1) === cell) continue;
        if (indexed) append(families, name, cell);
        else doubtful.push([name, cell]);
      } else if (!isKnown || !cell.source.node) doubtful.push([name, cell]);
      else if (!names.has(name) && !families.has(name)) {
        if (cell.source.fault) doubtful.push([name, cell]);
        else names.set(name, cell);
      }
    }
  }
  for (const [name, cell] of doubtful) {
    if (names.has(name) || families.has(name)) continue;
    if (isLoop(cell.source)) families.set(name, [cell]);
    else names.set(name, cell);
  }
  for (const [name, members] of families) {
    const work = (context: Context): Product => ({ named: familyOf(name, members, context) });
    names.set(name, tableCell(members, scope.names.get(name), work));
  }
  scope.names = names;

  const placing = cells.filter(({ source }) => holdsPlacement(source));
  scope.placements =
    placing.length > 0 ? tableCell(placing, scope.placements, (context) => placementsOf(placing, context)) : undefined;
}

function holdsPlacement(source: SourceStatement): boolean {
  return source.node?.$type === 'Placement' || (isLoop(source) && source.body.some(holdsPlacement));
}

/** Visits the cells, and in place of a loop its statements in each turn. A loop that has failed is visited itself. */
function inTurns(
  cells: readonly Cell<Product>[],
  context: Context,
  wanted: (cell: Cell) => boolean,
  visit: (cell: Cell<Product>) => void,
): void {
  for (const cell of cells) {
    if (!wanted(cell)) continue;
    const turns = isLoop(cell.source) ? context.outcomeOf(cell) : undefined;
    if (!turns || turns instanceof CellFailure) visit(cell);
    else inTurns(turns.cells!, context, wanted, visit);
  }
}

/** The expressions in the square brackets of the name that a cell declares. */
function indexesOf({ source: { node }, item }: Cell): readonly Expression[] {
  if (node?.$type === 'Declaration') return declaredIn(node)[item].indexes;
  return node?.$type === 'Parameter' ? node.indexes : [];
}

/** Evaluates something in another cell's scope and loop turn. Nothing if that fails: the other cell reports it. */
function inPlaceOf<Result>(cell: Cell, context: Context, work: (context: Context) => Result): Result | undefined {
  try {
    return work(context.at(cell));
  } catch (thrown) {
    if (thrown instanceof Rejection || thrown instanceof CellFailure) return undefined;
    throw thrown;
  }
}

function familyOf(name: string, members: readonly Cell<Product>[], context: Context): Family {
  const family = { type: 'family', name: qualified(context.cell.frame.scope, name), items: new Map() } as Family;
  let lost: Cell<Product> | undefined;
  const declaresIt = (cell: Cell): boolean => namesOf(cell).some((each) => each.name === name);
  inTurns(members, context, declaresIt, (cell) => {
    const indexes = inPlaceOf(cell, context, (there) => evaluateIndexes(indexesOf(cell), there));
    if (indexes?.length) insert(family, indexes, cell);
    else lost ??= cell;
  });
  if (lost && family.items.size === 0) context.valueOf(lost);
  return { ...family, lost };
}

function insert(family: Family, [index, ...rest]: readonly number[], cell: Cell<Product>): void {
  if (!family.items.has(index)) {
    const name = `${family.name}[${index}]`;
    family.items.set(index, rest.length === 0 ? cell : { type: 'family', name, items: new Map() });
  }
  const item = family.items.get(index)!;
  if (rest.length > 0 && !(item instanceof Cell)) insert(item as Family, rest, cell);
}

function placementsOf(cells: readonly Cell<Product>[], context: Context): Map<string, Cell<Product>> {
  const placements = new Map<string, Cell<Product>>();
  inTurns(
    cells,
    context,
    ({ source }) => holdsPlacement(source),
    (cell) => {
      const name = inPlaceOf(cell, context, placedName);
      if (name !== undefined && !placements.has(name)) placements.set(name, cell);
    },
  );
  return placements;
}

/** The name in a placement, with its indexes evaluated. It is not resolved, since that could need this very position. */
export function placedName(context: Context): string | undefined {
  const { source, frame } = context.cell;
  const use = source.node?.$type === 'Placement' ? source.node.subject.left : undefined;
  if (use?.$type !== 'Use') return undefined;
  const steps = use.steps.map((step) =>
    step.$type === 'Member' ? `.${step.target.$refText}` : indexText(evaluateIndexes(step.indexes, context)),
  );
  return qualified(frame.scope, use.target.$refText) + steps.join('');
}

export function indexText(indexes: readonly number[]): string {
  return indexes.map((index) => `[${index}]`).join('');
}

/** Which cell declares a name in the scope of the cell that asks. Only a file's scope ever changes. */
const entries: Input<Cell, NameEntry | undefined> = {
  ask: ({ source, item, frame }) => frame.scope.names.get(source.declares[item].name),
};

/** The name that the context's cell declares, as the text of the sketch refers to it. */
export function declaredName(context: Context): string {
  const { cell } = context;
  const { scope, turn } = cell.frame;
  const declared = cell.source.declares[cell.item];
  if (turn && !declared.indexed) {
    const replacement =
      declared.name +
      loopVariables(cell.frame)
        .map(({ variable }) => `[${variable}]`)
        .join('');
    const message = `Each turn of the loop would declare ${quoted(declared.name)} again. Give it an index: ${quoted(replacement)}.`;
    throw new Rejection('duplicate-name', message, declared, { replacement });
  }
  const indexes = declared.indexed ? evaluateIndexes(indexesOf(cell), context) : [];

  let first = context.read(entries, cell);
  if (declared.indexed && first instanceof Cell && first.work) {
    first = context.valueOf(first).named!;
    for (const index of indexes) if (!(first instanceof Cell)) first = (first as Family).items.get(index)!;
  }
  if (first === cell) return qualified(scope, declared.name) + indexText(indexes);
  const rejection = new Rejection(
    'duplicate-name',
    `${quoted(declared.name + indexText(indexes))} is already declared`,
    declared,
  );
  throw new CellFailure(rejection, cell, first instanceof Cell ? first : (scope.instance?.cell ?? cell));
}

/** The turns of the loops around a frame, the outermost first. */
export function loopVariables({ turn }: ScopeFrame): NonNullable<ScopeFrame['turn']>[] {
  return turn ? [...loopVariables(turn.loop.frame), turn] : [];
}
