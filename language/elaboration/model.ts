// The data of elaboration, which runs the loops and expands the shapes of a syntax tree without changing it.
import type { Clauses, Constraint, Entity, EntityKind, Inequality, Measurement, Shape, Space, Status } from '#core';
import type { LengthUnit, Premise, ValueKind } from '../document';
import type { Expression, Use } from '../generated/ast';
import type { Span } from '../range';
import type { Rejection } from '../rejection';
import type { SourceStatement } from '../syntax/source-statement';
import type { Quantity } from '../values/quantity';

/** Anything that a cell may depend on. */
export interface Input<Key, Answer> {
  ask(key: Key): Answer;
}

/**
 * One piece of work: a statement in one turn of its loops and one instance of its shape, one entity's position, or a
 * table. Like a cell of a spreadsheet, it keeps its value for as long as what it read stays the same.
 */
export class Cell<Value = unknown> {
  value: Value | CellFailure | undefined = undefined;
  /** The ambiguities that were met while it was worked out. */
  doubts: readonly CellAmbiguity[] | undefined = undefined;
  /** Its dependencies, as flat triples of input, key and answer. */
  reads: unknown[] | undefined = undefined;
  /** The last pass in which its value was brought up to date. */
  settledIn = 0;
  /** The last attempt that began work on it. */
  begunIn = 0;
  /** The last round in which it was postponed, as a fillet is until all edges are known. */
  postponedIn = 0;

  constructor(
    readonly source: SourceStatement,
    readonly frame: ScopeFrame,
    /** The index of its name among those that the statement declares. */
    readonly item: number,
    /** Computes a position or a table. A cell without it elaborates its statement. */
    readonly work?: (context: Context) => Value,
  ) {}
}

/** Why a cell has no value. A cell that needs another's value fails with the same object, and is not blamed. */
export class CellFailure {
  constructor(
    readonly rejection: Rejection,
    readonly cell: Cell,
    /** The earlier declaration of a name that is declared twice. */
    readonly clashesWith?: Cell,
  ) {}
}

/** Where a statement is elaborated: in a scope, and there in one turn of each loop around it. */
export interface ScopeFrame {
  readonly scope: Scope;
  readonly turn?: { readonly loop: Cell; readonly variable: string; readonly value: number };
}

/** A file, or one instance of a shape. */
export interface Scope {
  readonly module: Module;
  /** The unit of its bare lengths. A built-in shape takes that of its user. */
  readonly unit: LengthUnit;
  readonly instance?: Instance;
  names: ReadonlyMap<string, NameEntry>;
  /** The placements that stand in it, by the name of what they draw. */
  placements?: Cell<ReadonlyMap<string, Cell<Product>>>;
}

/** What a file offers to the shapes that it defines. */
export interface Module {
  readonly address: string;
  readonly scope: Scope;
  /** By the word that a declaration starts with: its own shapes, those of the files that it uses, the built-in ones. */
  readonly shapes: Input<string, Definition | Rivals | undefined>;
  /**
   * For the message about an unknown shape: the names of the known ones, or the failure of a `use` that may have had
   * it.
   */
  readonly shapeNamesOrFailure: Input<void, readonly string[] | CellFailure>;
}

export interface Definition {
  readonly name: string;
  readonly source: SourceStatement;
  readonly module: Module;
}

/** Stands for a name that several used files define. It lists their paths, ready for the message. */
export type Rivals = string;

export interface Instance {
  /** Its full name, such as `wall.window[2]`. */
  readonly name: string;
  readonly definition: Definition;
  /** The declaration that makes it. For a specimen, the definition. */
  readonly cell: Cell;
  readonly construction: boolean;
  /** The argument for each input, by its name. */
  readonly written: ReadonlyMap<string, Expression>;
  /** A specimen is no part of the sketch. It tries a shape on made-up arguments. */
  readonly specimen?: { readonly guessesValues: boolean };
}

/** What a name stands for. */
export type Named = NamedValue | NamedEntity | Compound | Family | { readonly type: 'label' };

/** A name's meaning, or the cell that works it out. */
export type NameEntry = Named | Cell<Product>;

export interface NamedValue {
  readonly type: 'value';
  readonly quantity: Quantity;
}

/** An entity. Its position is a separate cell, so that a fault in its `near` does not undeclare it. */
export interface NamedEntity {
  readonly type: 'entity';
  readonly name: string;
  readonly kind: EntityKind;
  readonly through: readonly NamedEntity[];
  readonly clauses?: Clauses;
  readonly construction: boolean;
  /** It is a guide only because its instance is one, so that instance's own fillets and offsets still follow it. */
  readonly isInGuide?: boolean;
  readonly near: Cell<Shape | undefined> | undefined;
  /** For a copied arc: other constraints already keep its ends equally far from its centre. */
  readonly implied?: boolean;
  /** For a fillet or a chamfer: the corner that it cuts off. */
  readonly corner?: NamedEntity;
  /** For a fillet: the radius that it is given, which it may not be drawn with. */
  readonly radius?: number;
  /** A cache: `emitted` is its statement, which is kept while its position is still `drawnAs`. */
  drawnAs?: Shape;
  emitted?: Emitted;
}

/** An instance of a shape, or a copy of one. */
export interface Compound {
  readonly type: 'compound';
  readonly name: string;
  readonly shape: string;
  /** The unit of its parameters. */
  readonly unit: LengthUnit;
  readonly members: ReadonlyMap<string, NameEntry>;
  /** The members that it was given, and did not make. */
  readonly inputs: ReadonlySet<string>;
}

/** All that share a name and differ in an index. */
export interface Family {
  readonly type: 'family';
  readonly name: string;
  readonly items: Map<number, NameEntry>;
  /** A declaration whose index could not be evaluated. A missing item fails with it, and is not reported again. */
  readonly lost?: Cell<Product>;
}

/** A statement of the sketch, and the cell that it comes from. */
export type Emitted = {
  readonly cell: Cell;
  readonly kind?: ValueKind;
  /** For a list such as `equal(a, b, c)`: the argument that this constraint is for. */
  readonly argument?: Expression;
  /** For a dimension of a built-in shape: the argument that gives its value. */
  readonly written?: Expression;
  /** The last version that it was part of. */
  seenIn?: number;
} & (
  | { readonly type: 'entity'; statement: Entity }
  | { readonly type: 'constraint'; statement: Constraint }
  | { readonly type: 'measurement'; statement: Measurement }
  | { readonly type: 'inequality'; statement: Inequality }
);

/** A part of a line that has two readings, with the text that says each one plainly. */
export interface CellAmbiguity {
  readonly span: Span;
  readonly message: string;
  readonly readings: readonly string[];
  /** The readings differ in their unit. */
  isUnit?: boolean;
  /** Both readings say the same if the sketch puts all these points on this line or plane. */
  unlessOn?: { readonly flat: string; readonly points: readonly string[] };
}

/** The result of elaborating one statement. */
export interface Product {
  readonly named?: Named;
  readonly entities?: readonly NamedEntity[];
  readonly claims?: readonly Emitted[];
  /** The statements of an instance, or of all turns of a loop. */
  readonly cells?: readonly Cell<Product>[];
  readonly instance?: Instance;
  readonly expectation?: { readonly status: Status; readonly freedoms?: number };
  readonly premise?: Premise;
  readonly placement?: { readonly name: string; readonly near: Shape };
}

/** The edges that meet at a point, for fillets and offsets. Entities that are declared as guides do not count. */
export interface Junction {
  /** The curves that end there, other than fillets and chamfers. */
  readonly edges: readonly NamedEntity[];
  /** The declaration of each edge. */
  readonly cells: readonly Cell[];
  /** Pairs of those edges that a constraint says are tangent or in line. */
  readonly smooth: readonly (readonly [NamedEntity, NamedEntity])[];
  readonly cut: NamedEntity | undefined;
}

/** All that the work of a cell may know. Whatever it reads through this is noted as an input. */
export interface Context {
  readonly cell: Cell;
  readonly space: Space;
  /** The unit of bare lengths here, and that of the sketch. */
  readonly unit: LengthUnit;
  readonly sketchUnit: LengthUnit;
  readonly text: string;
  /** Set while a constant is evaluated: what to call it in the error for a measure, such as "An index". */
  constantPlace: string | undefined;
  readonly doubts: CellAmbiguity[];
  read<Key, Answer>(input: Input<Key, Answer>, key: Key): Answer;
  /** @throws Failure */
  valueOf<Value>(cell: Cell<Value>): Value;
  /** The same, but a failure is handed back. */
  outcomeOf<Value>(cell: Cell<Value>): Value | CellFailure;
  /** Nothing if the first name is not declared. */
  resolve(use: Use): Named | undefined;
  lookUp(name: string): Named | undefined;
  /** This and the next look only at the declaring word, so they also work when that line is at fault. */
  isParameter(name: string): boolean;
  isPoint(name: string): boolean;
  /** Postpones the cell until all edges are known, and for an offset all fillets too. */
  junctionAt(point: NamedEntity, asker: 'corner' | 'offset'): Junction;
  newId(): number;
  /** A context that resolves names as another cell would. Its reads still count for the current cell. */
  at(cell: Cell): Context;
}

export function cellOf<Value>({ source, frame, item }: Cell, work: (context: Context) => Value): Cell<Value> {
  return new Cell(source, frame, item, work);
}

/** The cell that a cell is a part of: its loop, or else the declaration of its instance. */
export function parentOf({ frame }: Cell): Cell | undefined {
  return frame.turn?.loop ?? frame.scope.instance?.cell;
}

/** The full name of something that is declared in a scope: `top` in the instance `plate` is `plate.top`. */
export function qualified({ instance }: Scope, name: string): string {
  if (!instance) return name;
  return name === instance.definition.name ? instance.name : `${instance.name}.${name}`;
}
