import { isName, type SketchDocument } from '#language';
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Feature } from '../feature';

function objectionTo(newName: string, document: SketchDocument): string | undefined {
  if (!isName(newName)) return "A name starts with a letter or _, and goes on with letters, digits, _ and '.";
  const [taken] = document.occurrencesOf(newName);
  return taken && `\`${newName}\` is already used on line ${taken.range.start.line + 1}.`;
}

export const rename: Feature = {
  capabilities: { renameProvider: { prepareProvider: true } },
  register({ connection, sketches }) {
    connection.onPrepareRename(
      async ({ textDocument, position }) => (await sketches.read(textDocument.uri)).occurrenceAt(position)?.range,
    );
    connection.onRenameRequest(async ({ textDocument: { uri }, position, newName }) => {
      const document = await sketches.read(uri);
      const name = document.occurrenceAt(position)?.name;
      if (name === undefined || name === newName) return null;
      const objection = objectionTo(newName, document);
      if (objection) throw new ResponseError(LSPErrorCodes.RequestFailed, objection);
      return { changes: { [uri]: document.occurrencesOf(name).map(({ range }) => ({ range, newText: newName })) } };
    });
  },
};
