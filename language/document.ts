// What the other layers see of a text: its sketch, its problems, and where each statement and name stands.
import type {
  Constraint,
  Entity,
  EntityKind,
  Inequality,
  Measurement,
  Shape,
  Sketch,
  StatementId,
  Status,
} from '#core';
import type { ShapeForm } from './built-in';
import type { Place, Range, TextEdit } from './range';

export type LengthUnit = 'mm' | 'cm' | 'm' | 'in' | 'ft';

/** What a value measures. A plain number has no kind: it is a length or an angle, whichever is asked for. */
export type ValueKind = 'length' | 'angle';

/** A length in the file's unit, an angle in degrees, or a plain number. */
export interface Value {
  readonly value: number;
  readonly kind?: ValueKind;
}

export type ProblemCode = 'syntax' | 'unknown-name' | 'duplicate-name' | 'wrong-arguments' | 'bad-value' | 'too-large';

/** What is wrong with a line, which is therefore left out, or at least the part at fault. A line has at most one. */
export interface Problem {
  readonly code: ProblemCode;
  readonly message: string;
  readonly range: Range;
  /** What was probably meant in place of the text in `range`. */
  readonly replacement?: string;
  /** For a statement that is broken over several lines: the edit that joins them. */
  readonly joined?: TextEdit;
  /** An undeclared name that stands where a point may. */
  readonly missingPoint?: string;
  /** The earlier declaration or setting that this line clashes with. */
  readonly clashesWith?: Range;
  /** For a fault that shows in an instance: the lines of its shapes that lead to it, the outermost first. */
  readonly trail?: readonly Excerpt[];
  /** Lines that are left out too, with no problem of their own, because they use what this line declares. */
  readonly takesAlong: readonly number[];
}

/** A part of a line that can be read in two ways. The last of `readings` is the one that is used. */
export interface Ambiguity {
  readonly message: string;
  readonly range: Range;
  /** Texts for the range, each of which says one reading plainly. */
  readonly readings: readonly string[];
}

/** A piece of a line, here or in another file. */
export interface Excerpt {
  /** The address of another file. */
  readonly file?: string;
  readonly range: Range;
  readonly text: string;
}

export interface Expectation {
  readonly status: Status;
  /** The internal freedoms that `expect flexible N` asks for. */
  readonly freedoms?: number;
  readonly range: Range;
}

/** An offset chooses its constraints from the drawing. This tells whether the choice still holds in a solved figure. */
export interface Premise {
  readonly name: string;
  /** It follows a chain that does not close, so another drawing of the same chain may put it on the other side. */
  readonly isOpen: boolean;
  /** The entities that it declares. */
  readonly made: readonly string[];
  /** What the figure calls for that the drawing did not, in words. */
  changeIn(shapeOf: (entity: string) => Shape): string | undefined;
}

/** A declared name. */
export interface SketchSymbol {
  readonly name: string;
  /** A `list` is all that share a name and differ in an index. */
  readonly kind: EntityKind | 'parameter' | 'label' | 'instance' | 'list';
  /** The word that an instance or a list is declared with. */
  readonly declaredAs?: string;
  /** Where the name stands in its declaration. For a member, that of its instance. */
  readonly range: Range;
  /** The statement that it names. Absent for a parameter, and when the line is left out. */
  readonly id?: StatementId;
  /** A parameter's value. Absent when the line is left out. */
  readonly value?: Value;
}

/** A name in the text, whether or not anything declares it. */
export interface Occurrence {
  readonly name: string;
  readonly range: Range;
  readonly declares: boolean;
  /** The same for all occurrences that refer to one declaration, in any file. */
  readonly key: string;
  /** Its full name for `symbol`, such as `plate.top`. Absent inside a shape, or where an index is not a literal. */
  readonly path?: string;
  /** It names a shape, which has a namespace of its own. */
  readonly isShape?: boolean;
  /** It is a shape or stands in one, so that other files may speak of it. */
  readonly isShared?: boolean;
  /** The language gives it, so it cannot be renamed. */
  readonly isBuiltIn?: boolean;
}

/** A name that may be written at some place, with the word that it is declared with. */
export interface VisibleName {
  readonly name: string;
  readonly kind: string;
  readonly indexed: boolean;
}

/** A shape that a declaration may start with. */
export interface KnownShape extends ShapeForm {
  /** Where the file itself defines it: its name, and its lines. */
  readonly definition?: { readonly name: Range; readonly whole: Range };
}

/** One instance of a shape as a sketch of its own, with the entities that are passed to it left unconstrained. */
export interface Subsystem {
  readonly sketch: Sketch;
  /** The entities that it is given. */
  readonly given: readonly Entity[];
  /** It is a specimen, and some of its inputs had no default, so their values are made up. */
  readonly guessesValues: boolean;
  /** The text has no instance of the shape, so this one is made on made-up arguments. */
  readonly isSpecimen: boolean;
}

/** One level of the nested instances that a statement comes from. */
export interface Enclosure {
  /** The instance. */
  readonly name: string;
  readonly shape: string;
  /** The same for all instances of one shape. */
  readonly key: string;
  readonly isBuiltIn: boolean;
  readonly isGivenValues: boolean;
  /** The line of the shape that the statement comes from. */
  readonly line: Excerpt;
}

/** How a statement was generated: by a loop, by an instance of a shape, or by a list of arguments. */
export interface Origin {
  /** The instance that the line makes. */
  readonly instance?: string;
  /** The turn of the loops around the line, as in `i = 3`. */
  readonly turn?: string;
  /** The outermost first. */
  readonly shapes: readonly Enclosure[];
  /** The user wrote it, as against a built-in shape. */
  readonly isWritten: boolean;
  /** It is the dimension that an argument of a built-in shape gives. */
  readonly isSize: boolean;
  /** For a list such as `equal(a, b, c)`: the argument that this constraint is for. */
  readonly argument?: Range;
}

/** The ranges of a statement that comes from an instance are those of the instance's declaration. */
interface Placed {
  readonly origin?: Origin;
}

/** One declared entity: `point A, B` holds two. */
export interface EntityStatement extends Placed {
  readonly type: 'entity';
  readonly entity: Entity;
  /** From its name to the end of its `near`. */
  readonly range: Range;
  readonly name: Range;
  /** All that follows the word `near`, in its declaration or in the placement that draws it. */
  readonly near?: Range;
  /** Its position is computed, or comes from a loop or shape, so it has no plain coordinates that could be rewritten. */
  readonly isDerived?: boolean;
}

export interface ConstraintStatement extends Placed {
  readonly type: 'constraint';
  readonly constraint: Constraint;
  /** With its label, without a `;` or a comment. */
  readonly range: Range;
  /** Without its label. */
  readonly claim: Range;
  /** The side of an equation that holds no measure, or the position given to `fix`. */
  readonly value?: Range;
  /** The other side, where there is a `value`. */
  readonly subject?: Range;
  /** The parameter's name, when the value is nothing but that. */
  readonly parameter?: string;
  readonly kind?: ValueKind;
}

export interface MeasurementStatement extends Placed {
  readonly type: 'measurement';
  readonly measurement: Measurement;
  /** With its label, up to and including the `?`. */
  readonly range: Range;
  /** What is measured. */
  readonly subject: Range;
  readonly kind?: ValueKind;
}

export interface InequalityStatement extends Placed {
  readonly type: 'inequality';
  readonly inequality: Inequality;
  /** With its label or its `expect`. */
  readonly range: Range;
  /** The side that holds no measure, if there is one. */
  readonly value?: Range;
  readonly kind?: ValueKind;
}

export type Statement = EntityStatement | ConstraintStatement | MeasurementStatement | InequalityStatement;

/** One version of a text, and what it means. It never changes. Lines count from 0. */
export interface SketchDocument {
  readonly text: string;
  /** Without their line ends. After a last line end comes an empty line. */
  readonly lines: readonly string[];
  /** The line end that the text uses. */
  readonly eol: string;
  readonly unit: LengthUnit;
  /** All lines that are not left out. */
  readonly sketch: Sketch;
  readonly problems: readonly Problem[];
  readonly ambiguities: readonly Ambiguity[];
  /** The text was too large to be read at all. The document then has one empty line, which holds the problem. */
  readonly refused: boolean;
  readonly expectations: readonly Expectation[];
  readonly premises: readonly Premise[];

  /**
   * The id must be one of this document's sketch. An unchanged line keeps its ids across edits.
   * What comes from an instance is on the line that makes the instance.
   */
  lineOf(id: StatementId): number;
  statement(id: StatementId): Statement;
  statementsOn(line: number): Statement[];
  /** The same, without the cost of describing all that a loop makes. */
  idsOn(line: number): StatementId[];

  /** By a name, or by a reference such as `plate.top` or `P[2]`. */
  symbol(name: string): SketchSymbol | undefined;
  /** In the order of the text. */
  symbols(): SketchSymbol[];
  /** Where the expression stands that gives a parameter its value. */
  definitionOf(parameter: string): Range | undefined;

  /** This and the next two also work on lines that have a problem. */
  occurrenceAt(place: Place): Occurrence | undefined;
  occurrencesOn(line: number): Occurrence[];
  occurrencesOf(name: string): Occurrence[];
  /** Where the name is declared that occurs at a place, in whichever file. */
  declarationAt(place: Place): Excerpt | undefined;
  /** The names that a line may use, or with an `owner`, such as `['plate', 'top']`, the members of that. */
  candidatesOn(line: number, owner?: readonly string[]): VisibleName[];

  /** The lines of each block, the outer ones first. */
  readonly blocks: readonly { readonly first: number; readonly last: number; readonly closed: boolean }[];
  /** The files that it uses itself, each with the place of its path. */
  readonly uses: readonly { readonly file: string; readonly range: Range }[];
  shapes(): KnownShape[];
  /** For a shape that the file defines, unless the definition is at fault. */
  subsystemOf(shape: string): Subsystem | undefined;
  /** A view in which the statements from one of the file's shapes are located in its definition, not at its instances. */
  within(key: string): SketchDocument;
  /** Reads another text in its place, with the same files around it and the same overrides. */
  reread(text: string, options?: ReadOptions): SketchDocument;
}

/** How to get at the files that a sketch uses. An address is whatever tells files apart, such as a path or a URI. */
export interface Files {
  /** The address of the sketch itself. */
  readonly address: string;
  /** The address of a relative path, as seen from a file. */
  resolve(path: string, from: string): string;
  /** A file's text, or why there is none: "there is no such file". */
  read(address: string): string | { readonly fault: string };
}

export interface ReadOptions {
  /** Called often. It may throw to cancel, and the next read goes on from there. */
  readonly checkpoint?: () => void;
  /** Expressions, by the name of the parameter whose value they replace. They are added to the reader's own. */
  readonly overrides?: ReadonlyMap<string, string>;
}
