import type { StatementId } from '#core';
import type { Range, TextEdit } from '#language';
import type { DiagnosticCode, Severity } from './schema';

export interface Related {
  /** The address of another file. */
  readonly file?: string;
  readonly range: Range;
  readonly message: string;
}

/** A finding in words. A message is plain text, in which `backticks` enclose pieces of a sketch. */
export interface Diagnostic {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly message: string;
  readonly range: Range;
  readonly related: readonly Related[];
  /** The statement that it is about, unless its line was left out of the sketch. */
  readonly id?: StatementId;
  /** Its line stands for several statements, and some of those are needed, so the line cannot just be removed. */
  readonly isPartial?: boolean;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
  /** The one that an editor may apply without asking which. */
  readonly preferred?: boolean;
}
