import type { SketchDocument, SketchSymbol } from '#language';
import { type DocumentSymbol, SymbolKind } from 'vscode-languageserver';
import { describeSymbol } from '../describe/symbol';
import type { Feature } from '../feature';

const ICONS: Partial<Record<SketchSymbol['kind'], SymbolKind>> = {
  point: SymbolKind.Variable,
  parameter: SymbolKind.Constant,
  label: SymbolKind.Key,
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

export const outline: Feature = {
  capabilities: { documentSymbolProvider: true },
  register({ connection, sketches }) {
    connection.onDocumentSymbol(async ({ textDocument }) => {
      const document = await sketches.read(textDocument.uri);
      return document.symbols().map((symbol) => toEntry(document, symbol));
    });
  },
};
