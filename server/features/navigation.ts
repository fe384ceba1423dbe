import type { Occurrence, SketchDocument } from '#language';
import { DocumentHighlightKind, type Location, type TextDocumentPositionParams } from 'vscode-languageserver';
import type { Feature } from '../feature';
import type { ReadSketch, Sketches } from '../sketches';
import { uriOf } from '../used-files';

export interface Namesakes extends ReadSketch {
  readonly occurrences: readonly Occurrence[];
}

function namesakesIn(document: SketchDocument, { name, key, isBuiltIn }: Occurrence): Occurrence[] {
  return document.occurrencesOf(name).filter((each) => each.key === key && each.isBuiltIn === isBuiltIn);
}

/** Where a name occurs, file by file. Only a shape and its members can be spoken of in another file than their own. */
export async function namesakesOf(occurrence: Occurrence, uri: string, sketches: Sketches): Promise<Namesakes[]> {
  const own = { uri, version: sketches.versionOf(uri), document: await sketches.read(uri) };
  const others = occurrence.isShared && !occurrence.isBuiltIn ? await sketches.othersWith(occurrence.name, uri) : [];
  return [own, ...others]
    .map((file) => ({ ...file, occurrences: namesakesIn(file.document, occurrence) }))
    .filter(({ occurrences }) => occurrences.length > 0);
}

/** Go to definition, find references, the marks on the name under the cursor, and the links to used files. */
export const navigation: Feature = {
  capabilities: {
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentLinkProvider: {},
  },
  register({ connection, sketches, builtIn }) {
    async function occurrenceAt({
      textDocument,
      position,
    }: TextDocumentPositionParams): Promise<[SketchDocument, Occurrence | undefined]> {
      const document = await sketches.read(textDocument.uri);
      return [document, document.occurrenceAt(position)];
    }

    connection.onDefinition(async (params): Promise<Location[]> => {
      const [document, occurrence] = await occurrenceAt(params);
      const { uri: here } = params.textDocument;
      const used = document.uses.find(({ range }) => range.start.line === params.position.line);
      const start = { line: 0, character: 0 };
      if (used) return [{ uri: used.file, range: { start, end: start } }];

      const declaration = document.declarationAt(params.position);
      const uri = declaration?.file && uriOf(declaration.file, here, builtIn);
      if (uri) return [{ uri, range: declaration.range }];
      const declarations = occurrence ? namesakesIn(document, occurrence).filter(({ declares }) => declares) : [];
      return declarations.map(({ range }) => ({ uri: here, range }));
    });
    connection.onReferences(async (params) => {
      const [, occurrence] = await occurrenceAt(params);
      const files = occurrence ? await namesakesOf(occurrence, params.textDocument.uri, sketches) : [];
      return files.flatMap(({ uri, occurrences }) =>
        occurrences
          .filter(({ declares }) => !declares || params.context.includeDeclaration)
          .map(({ range }) => ({ uri, range })),
      );
    });
    connection.onDocumentHighlight(async (params) => {
      const [document, occurrence] = await occurrenceAt(params);
      return (occurrence ? namesakesIn(document, occurrence) : []).map(({ range, declares }) => ({
        range,
        kind: declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      }));
    });
    connection.onDocumentLinks(async ({ textDocument }) =>
      (await sketches.read(textDocument.uri)).uses.map(({ file, range }) => ({ range, target: file })),
    );
  },
};
