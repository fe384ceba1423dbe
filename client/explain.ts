import { commands, EventEmitter, type ExtensionContext, Uri, ViewColumn, window, workspace } from 'vscode';
import type { ExplainParams } from '../server/protocol';
import type { Server } from './server';

const page = Uri.parse('gcs-explanation:Explanation');

function atCursor(): ExplainParams | undefined {
  const editor = window.activeTextEditor;
  return editor && { uri: editor.document.uri.toString(), line: editor.selection.active.line };
}

/** Shows explanations in one read-only page beside the sketch. */
export function registerExplain(context: ExtensionContext, server: Server): void {
  const changed = new EventEmitter<Uri>();
  let shown = '';

  async function explain(subject = atCursor()): Promise<void> {
    const explanation = subject && (await server.request<string>('gcs/explain', subject));
    if (!explanation) return;
    shown = explanation;
    changed.fire(page);
    await window.showTextDocument(page, { viewColumn: ViewColumn.Beside, preserveFocus: true });
  }

  context.subscriptions.push(
    changed,
    workspace.registerTextDocumentContentProvider(page.scheme, {
      onDidChange: changed.event,
      provideTextDocumentContent: () => shown,
    }),
    commands.registerCommand('gcs.explain', explain),
  );
}
