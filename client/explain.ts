import { commands, type ExtensionContext, ViewColumn, type WebviewPanel, window } from 'vscode';
import type { ExplainParams } from '../server/protocol';
import type { Server } from './server';
import { typeset } from './typeset';

function atCursor(): ExplainParams | undefined {
  const editor = window.activeTextEditor;
  if (editor?.document.languageId !== 'gcs') return void window.showInformationMessage('Open a sketch first.');
  return { uri: editor.document.uri.toString(), line: editor.selection.active.line };
}

/** Shows explanations and plans in one page beside the sketch. */
export function registerExplain(context: ExtensionContext, server: Server): void {
  let panel: WebviewPanel | undefined;

  async function show(title: string, method: string, subject = atCursor()): Promise<void> {
    const text = subject && (await server.request<string>(method, subject));
    if (!text) return;
    if (!panel) {
      const beside = { viewColumn: ViewColumn.Beside, preserveFocus: true };
      panel = window.createWebviewPanel('gcs.explanation', title, beside, { enableFindWidget: true });
      panel.onDidDispose(() => (panel = undefined));
    }
    panel.title = title;
    panel.webview.html = typeset(text);
    panel.reveal(undefined, true);
  }

  context.subscriptions.push(
    { dispose: () => panel?.dispose() },
    commands.registerCommand('gcs.explain', (subject?: ExplainParams) => show('Explanation', 'gcs/explain', subject)),
    commands.registerCommand('gcs.showPlan', () => show('Construction Plan', 'gcs/plan')),
  );
}
