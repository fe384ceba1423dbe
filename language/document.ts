import type { Constraint, Entity, EntityKind, Inequality, Measurement, Sketch, StatementId, Status } from '#core';
import type { Place, Range } from './range';

export type LengthUnit = 'mm' | 'cm' | 'm' | 'in' | 'ft';

/** What a value measures. A plain number has no kind: it is a length or an angle, whichever is asked for. */
export type ValueKind = 'length' | 'angle';

/** A length in the file's unit, an angle in degrees, or a plain number. */
export interface Value {
  readonly value: number;
  readonly kind?: ValueKind;
}

export type ProblemCode = 'syntax' | 'unknown-name' | 'duplicate-name' | 'wrong-arguments' | 'bad-value' | 'too-large';

/** What is wrong with a line, which is therefore left out. A line has at most one problem. */
export interface Problem {
  readonly code: ProblemCode;
  readonly message: string;
  readonly range: Range;
  /** What was probably meant in place of the text in `range`. */
  readonly replacement?: string;
  /** An undeclared name that stands where a point may. */
  readonly missingPoint?: string;
  /** The earlier declaration or setting that this line clashes with. */
  readonly clashesWith?: Range;
  /** Lines that are left out too, with no problem of their own, because they use what this line declares. */
  readonly takesAlong: readonly number[];
}

export interface Expectation {
  readonly status: Status;
  /** The internal freedoms that `expect flexible N` asks for. */
  readonly freedoms?: number;
  readonly range: Range;
}

/** A declared name. */
export interface SketchSymbol {
  readonly name: string;
  readonly kind: EntityKind | 'parameter' | 'label';
  /** Where the name stands in its declaration. */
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
}

/** One declared entity: `point A, B` holds two. */
export interface EntityStatement {
  readonly type: 'entity';
  readonly entity: Entity;
  /** From its name to the end of its `near`. */
  readonly range: Range;
  readonly name: Range;
  /** All that follows the word `near`. */
  readonly near?: Range;
}

export interface ConstraintStatement {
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

export interface MeasurementStatement {
  readonly type: 'measurement';
  readonly measurement: Measurement;
  /** With its label, up to and including the `?`. */
  readonly range: Range;
  /** What is measured. */
  readonly subject: Range;
  readonly kind?: ValueKind;
}

export interface InequalityStatement {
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
  /** The text was too large to be read at all. The document then has one empty line, which holds the problem. */
  readonly refused: boolean;
  readonly expectations: readonly Expectation[];

  /** The id must be one of this document's sketch. An unchanged line keeps its ids across edits. */
  lineOf(id: StatementId): number;
  statement(id: StatementId): Statement;
  statementsOn(line: number): Statement[];

  symbol(name: string): SketchSymbol | undefined;
  /** In the order of the text. */
  symbols(): SketchSymbol[];
  /** Where the expression stands that gives a parameter its value. */
  definitionOf(parameter: string): Range | undefined;

  /** These three also see into lines that have a problem. */
  occurrenceAt(place: Place): Occurrence | undefined;
  occurrencesOn(line: number): Occurrence[];
  occurrencesOf(name: string): Occurrence[];
}
