import type { TextEdit } from '#language';
import type { WorkspaceEdit } from 'vscode-languageserver';
import type { Abilities } from './abilities';
import type { DocumentParams } from './worker/messages';
import type { Query } from './worker/query';

export interface Rewrite {
  readonly edits: readonly TextEdit[];
  /** What the user could not tell from the edits, such as why there are none. */
  readonly message?: string;
}

/** A command that rewrites a sketch. Its arguments are the sketch's address and, for some, an object of details. */
export interface EditCommand {
  /** Names the edit in the editor's history, and the work while it lasts. */
  readonly title: string;
  /** Its method is the command's name. */
  readonly query: Query<never, Rewrite>;
}

export interface FileEdits extends DocumentParams {
  /** That of the text for which the edits were made. A file that is not open has none. */
  readonly version: number | undefined;
  readonly edits: readonly TextEdit[];
}

/** Where the editor can, it refuses the edits unless each text is still at its `version`. */
export function workspaceEdit({ versionedEdits }: Abilities, ...files: FileEdits[]): WorkspaceEdit {
  if (!versionedEdits) return { changes: Object.fromEntries(files.map(({ uri, edits }) => [uri, [...edits]])) };
  return {
    documentChanges: files.map(({ uri, version = null, edits }) => ({
      textDocument: { uri, version },
      edits: [...edits],
    })),
  };
}
