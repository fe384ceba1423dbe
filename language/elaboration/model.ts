// What elaboration works on. It runs the loops and writes out the shapes of a syntax tree, which it never changes.
import type { Clauses, Constraint, Entity, EntityKind, Inequality, Measurement, Shape, Space, Status } from '#core';
import type { LengthUnit, ValueKind } from '../document';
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
  value: Value | Failure | undefined = undefined;
  /** What had two readings on the way to its value. */
  doubts: readonly Doubt[] | undefined = undefined;
  /** An input, a key and the answer, for each thing that it read. */
  reads: unknown[] | undefined = undefined;
  /** The last pass in which its value was brought up to date. */
  settledIn = 0;
  /** The last attempt that began work on it. */
  begunIn = 0;
  /** The last round in which it had to wait for a survey. */
  postponedIn = 0;

  constructor(
    readonly source: SourceStatement,
    readonly frame: Frame,
    /** Which of the names that the statement declares it is about. */
    readonly item: number,
    /** Without this, it elaborates its statement. */
    readonly work?: (context: Context) => Value,
  ) {}
}

/** Why a cell has no value. A cell that needs another's value fails with the same object, and is not blamed. */
export class Failure {
  constructor(
    readonly rejection: Rejection,
    readonly cell: Cell,
    /** The earlier declaration of a name that is declared twice. */
    readonly clashesWith?: Cell,
  ) {}
}

/** Where a statement is elaborated: in a scope, and there in one turn of each loop around it. */
export interface Frame {
  readonly scope: Scope;
  readonly turn?: { readonly loop: Cell; readonly variable: string; readonly value: number };
}

/** A file, or one instance of a shape. */
export interface Scope {
  readonly module: Module;
  /** The unit of its bare lengths. A built-in shape takes that of its user. */
  readonly unit: LengthUnit;
  readonly instance?: Instance;
  names: ReadonlyMap<string, Entry>;
  /** The placements that stand in it, by the name of what they draw. */
  placements?: Cell<ReadonlyMap<string, Cell<Product>>>;
}

/** What a file offers to the shapes that it defines. */
export interface Module {
  readonly address: string;
  readonly scope: Scope;
  /** By the word that a declaration starts with: its own shapes, those of the files that it uses, the built-in ones. */
  readonly shapes: Input<string, Definition | Rivals | undefined>;
  /** What is to be said of a shape that is not among them: the names that are, or a `use` that failed. */
  readonly otherwise: Input<void, readonly string[] | Failure>;
}

export interface Definition {
  readonly name: string;
  readonly source: SourceStatement;
  readonly module: Module;
}

/** The paths of several used files that define a shape of one name. */
export type Rivals = string;

export interface Instance {
  /** As a reference in the text of the sketch. */
  readonly name: string;
  readonly definition: Definition;
  /** The declaration that makes it. For a specimen, the definition. */
  readonly cell: Cell;
  readonly construction: boolean;
  /** What is written for each input. */
  readonly written: ReadonlyMap<string, Expression>;
  /** A specimen is no part of the sketch. It tries a shape on made-up arguments. */
  readonly specimen?: { readonly guessesValues: boolean };
}

/** What a name stands for. */
export type Named = NamedValue | Geometry | Compound | Family | { readonly type: 'label' };

/** A name's meaning, or the cell that works it out. */
export type Entry = Named | Cell<Product>;

export interface NamedValue {
  readonly type: 'value';
  readonly quantity: Quantity;
}

/** An entity. Its position is a cell of its own, so that it stays declared whatever becomes of its `near`. */
export interface Geometry {
  readonly type: 'entity';
  readonly name: string;
  readonly kind: EntityKind;
  readonly through: readonly Geometry[];
  readonly clauses?: Clauses;
  readonly construction: boolean;
  readonly near: Cell<Shape | undefined> | undefined;
  /** For an arc whose ends are kept equally far from its centre by the constraints that come with it. */
  readonly implied?: boolean;
  /** For a fillet or a chamfer: the corner that it cuts off. */
  readonly corner?: Geometry;
  /** For a fillet: the radius that it is given, which it may not be drawn with. */
  readonly radius?: number;
  /** Its statement, and the position that that was made with. */
  drawnAs?: Shape;
  emitted?: Emitted;
}

/** An instance of a shape, or a copy of one. */
export interface Compound {
  readonly type: 'compound';
  readonly name: string;
  readonly shape: string;
  /** That of its parameters. */
  readonly unit: LengthUnit;
  readonly members: ReadonlyMap<string, Entry>;
  /** The members that it was given, and did not make. */
  readonly inputs: ReadonlySet<string>;
}

/** All that share a name and differ in an index. */
export interface Family {
  readonly type: 'family';
  readonly name: string;
  readonly items: Map<number, Entry>;
  /** A declaration that failed before its index was known. */
  readonly lost?: Cell<Product>;
}

/** A statement of the sketch, and the cell that it comes from. */
export type Emitted = {
  readonly cell: Cell;
  readonly kind?: ValueKind;
  /** Where it is one of several that a list of arguments stands for: the argument that adds it. */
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
export interface Doubt {
  readonly span: Span;
  readonly message: string;
  readonly readings: readonly string[];
  /** The readings differ in their unit. */
  isUnit?: boolean;
  /** Both readings say the same if the sketch puts all these points on this line or plane. */
  unlessOn?: { readonly flat: string; readonly points: readonly string[] };
}

/** What a statement comes to. */
export interface Product {
  readonly named?: Named;
  readonly entities?: readonly Geometry[];
  readonly claims?: readonly Emitted[];
  /** The statements of an instance, or of all turns of a loop. */
  readonly cells?: readonly Cell<Product>[];
  readonly instance?: Instance;
  readonly expectation?: { readonly status: Status; readonly freedoms?: number };
  readonly placement?: { readonly name: string; readonly near: Shape };
}

/** What the sketch has at a point, apart from guides. */
export interface Junction {
  /** The curves that end there, other than fillets and chamfers. */
  readonly edges: readonly Geometry[];
  /** The declaration of each edge. */
  readonly cells: readonly Cell[];
  /** Pairs of those edges that a constraint says are tangent or in line. */
  readonly smooth: readonly (readonly [Geometry, Geometry])[];
  readonly cut: Geometry | undefined;
}

/** All that the work of a cell may know. Whatever it reads through this is noted as an input. */
export interface Context {
  readonly cell: Cell;
  readonly space: Space;
  /** The unit of bare lengths here, and that of the sketch. */
  readonly unit: LengthUnit;
  readonly sketchUnit: LengthUnit;
  readonly text: string;
  /** Where no measure may stand: what a message calls that place. */
  constantPlace: string | undefined;
  readonly doubts: Doubt[];
  read<Key, Answer>(input: Input<Key, Answer>, key: Key): Answer;
  /** @throws Failure */
  valueOf<Value>(cell: Cell<Value>): Value;
  /** The same, but a failure is handed back. */
  outcomeOf<Value>(cell: Cell<Value>): Value | Failure;
  /** Nothing if the first name is not declared. */
  resolve(use: Use): Named | undefined;
  lookUp(name: string): Named | undefined;
  /** These two go by how a name is declared, and so do not depend on its line being sound. */
  isParameter(name: string): boolean;
  isPoint(name: string): boolean;
  /** This waits until all that can be is elaborated: for an offset, also the fillets. */
  junctionAt(point: Geometry, asker: 'corner' | 'offset'): Junction;
  newId(): number;
  /** The same work, going on in the place of another cell. */
  at(cell: Cell): Context;
}

export function cellOf<Value>({ source, frame, item }: Cell, work: (context: Context) => Value): Cell<Value> {
  return new Cell(source, frame, item, work);
}

/** The cell that a cell is a part of: its loop, or else the declaration of its instance. */
export function parentOf({ frame }: Cell): Cell | undefined {
  return frame.turn?.loop ?? frame.scope.instance?.cell;
}

/** A name that is declared in a scope, as the text of the sketch refers to it. */
export function qualified({ instance }: Scope, name: string): string {
  if (!instance) return name;
  return name === instance.definition.name ? instance.name : `${instance.name}.${name}`;
}
