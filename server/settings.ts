import type { ClientCapabilities, Connection } from 'vscode-languageserver';

/** The `gcs` section of the editor's settings. What is not set is on. */
export interface Settings {
  readonly lenses?: { readonly summary?: boolean; readonly parts?: boolean; readonly suggestions?: boolean };
  readonly hints?: { readonly measurements?: boolean; readonly parameters?: boolean };
}

export function watchSettings(connection: Connection, { workspace }: ClientCapabilities): () => Settings {
  let settings: Settings = {};
  connection.onDidChangeConfiguration((change) => {
    settings = change.settings?.gcs ?? {};
    const refreshes = [
      workspace?.codeLens?.refreshSupport && connection.sendRequest('workspace/codeLens/refresh'),
      workspace?.inlayHint?.refreshSupport && connection.languages.inlayHint.refresh(),
    ];
    void Promise.allSettled(refreshes);
  });
  return () => settings;
}
