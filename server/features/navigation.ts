import type { Occurrence } from '#language';
import { DocumentHighlightKind, type Location, type TextDocumentPositionParams } from 'vscode-languageserver';
import type { Feature } from '../feature';

/** Go to definition, find references, and the marks on the name under the cursor. */
export const navigation: Feature = {
  capabilities: { definitionProvider: true, referencesProvider: true, documentHighlightProvider: true },
  register({ connection, sketches }) {
    async function namesakes({ textDocument, position }: TextDocumentPositionParams): Promise<Occurrence[]> {
      const document = await sketches.read(textDocument.uri);
      const name = document.occurrenceAt(position)?.name;
      return name === undefined ? [] : document.occurrencesOf(name);
    }

    async function locate(
      params: TextDocumentPositionParams,
      wanted: (found: Occurrence) => boolean,
    ): Promise<Location[]> {
      return (await namesakes(params)).filter(wanted).map(({ range }) => ({ uri: params.textDocument.uri, range }));
    }

    connection.onDefinition((params) => locate(params, ({ declares }) => declares));
    connection.onReferences((params) =>
      locate(params, ({ declares }) => !declares || params.context.includeDeclaration),
    );
    connection.onDocumentHighlight(async (params) =>
      (await namesakes(params)).map(({ range, declares }) => ({
        range,
        kind: declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      })),
    );
  },
};
