import type { TextEdit } from '#language';
import type { ClientCapabilities, WorkspaceEdit } from 'vscode-languageserver';
import type { About } from './worker/messages';
import type { Query } from './worker/query';

export interface Outcome {
  readonly edits: readonly TextEdit[];
  /** What the user could not tell from the edits, such as why there are none. */
  readonly message?: string;
}

/** A command that rewrites a sketch. Its arguments are the sketch's address and, for some, an object of details. */
export interface EditCommand {
  /** Names the edit in the editor's history, and the work while it lasts. */
  readonly title: string;
  /** Its method is the command's name. */
  readonly query: Query<never, Outcome>;
}

/** Where the editor can, it refuses the edits unless its text is still that `version`. */
export function workspaceEdit(
  { workspace }: ClientCapabilities,
  textDocument: About & { readonly version: number },
  edits: readonly TextEdit[],
): WorkspaceEdit {
  return workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument, edits: [...edits] }] }
    : { changes: { [textDocument.uri]: [...edits] } };
}
