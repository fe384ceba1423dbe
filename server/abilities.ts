// The one place that reads a client's capabilities. What it does not declare, it is taken not to have.
import { type ClientCapabilities, CompletionItemKind, MarkupKind, SymbolKind } from 'vscode-languageserver';

export interface Abilities {
  /** It takes edits that the server sends of its own accord. */
  readonly appliesEdits: boolean;
  /** It refuses an edit that was made for another version of the text. */
  readonly versionedEdits: boolean;
  readonly givesSettings: boolean;
  /** It notifies the server when settings change, once the server has registered for that. */
  readonly watchesSettings: boolean;
  readonly watchesFiles: boolean;
  readonly refreshesLenses: boolean;
  readonly refreshesHints: boolean;
  readonly preparesRename: boolean;
  /** A code action may carry its edit. Otherwise each must be a command. */
  readonly actionLiterals: boolean;
  readonly nestedSymbols: boolean;
  readonly snippets: boolean;
  readonly markdownIn: { readonly hover: boolean; readonly completion: boolean; readonly signature: boolean };
  /** The kind itself, or one that the client knows. */
  symbolKind(kind: SymbolKind): SymbolKind;
  completionKind(kind: CompletionItemKind): CompletionItemKind;
}

export function abilitiesOf({ workspace, textDocument }: ClientCapabilities): Abilities {
  const { codeAction, completion, documentSymbol, hover, rename, signatureHelp } = textDocument ?? {};
  const hasMarkdown = (formats: readonly MarkupKind[] = []): boolean => formats.includes(MarkupKind.Markdown);
  return {
    appliesEdits: !!workspace?.applyEdit,
    versionedEdits: !!workspace?.workspaceEdit?.documentChanges,
    givesSettings: !!workspace?.configuration,
    watchesSettings: !!workspace?.didChangeConfiguration?.dynamicRegistration,
    watchesFiles: !!workspace?.didChangeWatchedFiles?.dynamicRegistration,
    refreshesLenses: !!workspace?.codeLens?.refreshSupport,
    refreshesHints: !!workspace?.inlayHint?.refreshSupport,
    preparesRename: !!rename?.prepareSupport,
    actionLiterals: !!codeAction?.codeActionLiteralSupport,
    nestedSymbols: !!documentSymbol?.hierarchicalDocumentSymbolSupport,
    snippets: !!completion?.completionItem?.snippetSupport,
    markdownIn: {
      hover: hasMarkdown(hover?.contentFormat),
      completion: hasMarkdown(completion?.completionItem?.documentationFormat),
      signature: hasMarkdown(signatureHelp?.signatureInformation?.documentationFormat),
    },
    // By LSP, a client that lists its kinds copes with unknown ones. Any other knows only those of LSP's first version.
    symbolKind: (kind) =>
      documentSymbol?.symbolKind?.valueSet || kind <= SymbolKind.Array ? kind : SymbolKind.Variable,
    completionKind: (kind) =>
      completion?.completionItemKind?.valueSet || kind <= CompletionItemKind.Reference
        ? kind
        : CompletionItemKind.Value,
  };
}
