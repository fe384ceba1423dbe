// What the preview page, the editor that hosts it and the language server say to each other.
import type { Position, StatementId } from '#core';
import type { Place, Range, TextEdit } from '#language';
import type { Figure, Note, Pose } from '../figure/figure';
import type { View } from '../svg/document';
import type { ThemeName } from '../svg/theme';
import type { ToolUse, Forecast, ScrubRange, Offer } from './actions';

export type * from './actions';

/** The answer to `gcs/drawing`: one version of a sketch. */
export interface PreviewDrawing {
  readonly uri: string;
  readonly version: number;
  readonly figure: Figure;
  readonly summary: string;
  /** How many lines have an error, and so are not drawn. */
  readonly linesLeftOut: number;
}

/** What a tooltip says. */
export interface Description {
  readonly text: string;
  /** Names and code in it stand between backticks. */
  readonly detail?: string;
}

export interface Ghost extends Description {
  readonly note: Note;
}

export interface StatementInfo extends Description {
  readonly range: Range;
  /** The text of a dimension's value, where it has one that can be changed. */
  readonly value?: string;
}

/** The entities that are taken in hand, where they are taken, and the pose that is shown then. */
export interface Grip {
  readonly names: readonly string[];
  readonly at: Position;
  readonly from: Pose;
}

/** A measurement over a travel. */
export interface Series {
  readonly name: string;
  /** What follows a value: a degree sign, or a space and a unit of length. */
  readonly unit: string;
  /** One for each pose. Null where it has none. */
  readonly values: readonly (number | null)[];
  /** The least and the greatest, each with the pose that comes nearest to it. None for what goes round and round. */
  readonly extremes: readonly { readonly index: number; readonly text: string }[];
}

/** The positions that a mechanism passes through as one freedom is driven. */
export interface Travel {
  /** Each lists the same entities in the same order. */
  readonly poses: readonly Pose[];
  /** The value of the freedom in each pose, with its unit. */
  readonly readings: readonly string[];
  /** The driving value and each `= ?`. An angle counts on through whole turns. */
  readonly driver: Series;
  readonly measurements: readonly Series[];
  /** The index of the pose that the text describes. */
  readonly start: number;
  /** The last pose leads on to the first. Otherwise the mechanism stops at both ends. */
  readonly closed: boolean;
}

export interface SolutionPoses {
  readonly poses: readonly Pose[];
  /** It is proved that there is no other. */
  readonly complete: boolean;
}

/** Why a change was refused, or its edits, which are one step in the editor's history. */
export type Change = { readonly refusal: string } | { readonly edits: readonly TextEdit[] };

/**
 * Questions about a drawing. Each is the request `gcs/drawing/NAME`, with the drawing's `uri` and `version` added to
 * its parameters, and is answered with null once the text has changed.
 */
export interface Questions {
  /** The statements that the cursor is on. */
  at(params: { place: Place }): StatementId[];
  statement(params: { id: StatementId }): StatementInfo;
  ghosts(params: object): Ghost[];
  /** A drag goes on from where it was until another begins with a `grip`. One that `isBehind` wants asking again. */
  drag(params: { to: Position; grip?: Grip }): { pose: Pose; isBehind: boolean };
  /** A few words for each freedom that can be driven. */
  freedoms(params: object): string[];
  travel(params: { freedom: number }): Travel;
  solutions(params: object): SolutionPoses;
  keepPose(params: { pose: Pose }): Change;
  changeValue(params: { id: StatementId; value: string }): Change;
  acceptGhost(params: { index: number }): Change;
  /** `end` names the point at which a line ended, for the next one to start from. */
  draw(params: { drawn: ToolUse; construction: boolean }): Change & { readonly end?: string };
  offers(params: { names: readonly string[] }): Offer[];
  forecast(params: { names: readonly string[]; word: string; value?: string }): Forecast;
  acceptOffer(params: { names: readonly string[]; word: string; value?: string }): Change;
  /** With all that depends on them. */
  remove(params: { ids: readonly StatementId[] }): Change;
  toggleConstruction(params: { names: readonly string[] }): Change;
  leeway(params: { id: StatementId }): ScrubRange | { readonly refusal: string };
  /** The figure at another value of a dimension, unless that would flip or fail. */
  scrub(params: { id: StatementId; value: string }): Figure;
  /** The travel of a freedom as CSV, with the positions of these points. */
  trace(params: { freedom: number; points: readonly string[] }): string;
}

export type Question = keyof Questions;
export type ParamsOf<Name extends Question> = Parameters<Questions[Name]>[0];
export type AnswerTo<Name extends Question> = ReturnType<Questions[Name]>;

export type { Pose, View };

export type ExportFormat = 'svg' | 'dxf';

/** The request `gcs/export`, which is answered with an `Exported`. */
export interface ExportParams extends View {
  readonly uri: string;
  readonly format: ExportFormat;
  readonly title: string;
  readonly theme?: ThemeName;
  /** The outline alone, at true size. */
  readonly cut?: boolean;
}

export interface Exported {
  readonly content: string;
  readonly errors: number;
  /** What would spoil a cut. */
  readonly warnings?: readonly string[];
  /** Why there is no content. */
  readonly refusal?: string;
}

/** A paragraph, in which code stands between backticks, or lines that keep their columns. */
export interface Passage {
  readonly text: string;
  readonly isTable: boolean;
}

export interface TypesetExplanation {
  readonly title: string;
  readonly passages: readonly Passage[];
  /** The algebra behind it, which is folded away. */
  readonly proof: readonly Passage[];
}

export type FromPage =
  | { readonly type: 'ready' }
  | { readonly type: 'ask'; readonly ticket: number; readonly question: Question; readonly params: object }
  | { readonly type: 'edit'; readonly uri: string; readonly version: number; readonly edits: readonly TextEdit[] }
  | { readonly type: 'reveal'; readonly version: number; readonly range: Range }
  | { readonly type: 'export'; readonly format: ExportFormat | 'cut'; readonly view: View }
  | { readonly type: 'saveTrace'; readonly csv: string }
  | { readonly type: 'undo' | 'redo' };

export type ToPage =
  | { readonly type: 'drawing'; readonly drawing: PreviewDrawing }
  | { readonly type: 'failure'; readonly message: string }
  /** The page answers with its own `export`, which says what it shows. */
  | { readonly type: 'export'; readonly format: ExportFormat }
  | { readonly type: 'explanation'; readonly explanation: TypesetExplanation }
  | { readonly type: 'renaming'; readonly to: string }
  | { readonly type: 'cursor'; readonly place: Place }
  | { readonly type: 'answer'; readonly ticket: number; readonly answer?: unknown };
