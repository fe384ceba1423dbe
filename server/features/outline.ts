import type { KnownShape, SketchDocument, SketchSymbol } from '#language';
import { type DocumentSymbol, type SymbolInformation, SymbolKind } from 'vscode-languageserver';
import type { Abilities } from '../abilities';
import { describeSymbol } from '../describe/symbol';
import type { Feature } from '../feature';

const ICONS: Record<string, SymbolKind | undefined> = {
  point: SymbolKind.Variable,
  parameter: SymbolKind.Constant,
  label: SymbolKind.Key,
  instance: SymbolKind.Object,
  list: SymbolKind.Array,
};

function toEntry(document: SketchDocument, symbol: SketchSymbol): DocumentSymbol {
  return {
    name: symbol.name,
    detail: describeSymbol(document, symbol),
    kind: ICONS[symbol.kind] ?? SymbolKind.Field,
    range: symbol.id === undefined ? symbol.range : document.statement(symbol.id).range,
    selectionRange: symbol.range,
  };
}

function shapeEntry(document: SketchDocument, { word, takes, definition }: KnownShape): DocumentSymbol | [] {
  if (!definition) return [];
  const { name, whole } = definition;
  const kinds = new Map(document.candidatesOn(whole.start.line + 1).map(({ name, kind }) => [name, kind]));
  const children: DocumentSymbol[] = [];
  for (let line = whole.start.line + 1; line <= whole.end.line; line++) {
    for (const { name, range, declares } of document.occurrencesOn(line)) {
      const detail = declares && kinds.get(name);
      if (detail && kinds.delete(name))
        children.push({ name, detail, kind: ICONS[detail] ?? SymbolKind.Field, range, selectionRange: range });
    }
  }
  const detail = `shape(${takes.map(({ name }) => name).join(', ')})`;
  return { name: word, detail, kind: SymbolKind.Class, range: whole, selectionRange: name, children };
}

const withKnownKinds = (entry: DocumentSymbol, client: Abilities): DocumentSymbol => ({
  ...entry,
  kind: client.symbolKind(entry.kind),
  children: entry.children?.map((child) => withKnownKinds(child, client)),
});

function flattened(entries: readonly DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return entries.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}

/** The outline, and the blocks that can be folded. */
export const outline: Feature = {
  capabilities: { documentSymbolProvider: true, foldingRangeProvider: true },
  register({ connection, sketches, client }) {
    connection.onDocumentSymbol(async ({ textDocument }) => {
      const document = await sketches.read(textDocument.uri);
      const shapes = document.shapes().flatMap((shape) => shapeEntry(document, shape));
      const entries = [...shapes, ...document.symbols().map((symbol) => toEntry(document, symbol))]
        .sort((a, b) => a.range.start.line - b.range.start.line)
        .map((entry) => withKnownKinds(entry, client));
      return client.nestedSymbols ? entries : flattened(entries, textDocument.uri);
    });
    connection.onFoldingRanges(async ({ textDocument }) => {
      const { blocks, lines } = await sketches.read(textDocument.uri);
      const folds = blocks.map(({ first, last }) => ({
        startLine: first,
        endLine: /^\s*}/.test(lines[last]) ? last - 1 : last,
      }));
      // An editor that is given ranges no longer looks for the markers itself.
      const open: number[] = [];
      lines.forEach((text, line) => {
        const marker = /^\s*(?:\/\/|#)\s*(end)?region\b/.exec(text);
        if (marker && !marker[1]) open.push(line);
        else if (marker && open.length > 0) folds.push({ startLine: open.pop()!, endLine: line });
      });
      return folds.filter(({ startLine, endLine }) => endLine > startLine);
    });
  },
};
