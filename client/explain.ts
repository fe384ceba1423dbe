import { commands, type ExtensionContext, Uri, ViewColumn, type WebviewPanel, window } from 'vscode';
import type { Explained, ExplainParams } from '../server/protocol';
import type { OfferToPreview } from './preview';
import type { Server } from './server';
import { passagesOf, typeset } from './typeset';

function atCursor(): ExplainParams | undefined {
  const editor = window.activeTextEditor;
  if (editor?.document.languageId !== 'gcs') return void window.showInformationMessage('Open a sketch first.');
  return { uri: editor.document.uri.toString(), line: editor.selection.active.line };
}

/** Shows explanations and plans below the drawing, or if that is not in sight, in a page of their own. */
export function registerExplain(context: ExtensionContext, server: Server, offer: OfferToPreview): void {
  let panel: WebviewPanel | undefined;

  async function show(title: string, method: string, subject = atCursor()): Promise<void> {
    const answer = subject && (await server.request<string | Explained>(method, subject));
    if (!answer) return;
    const { reason, proof } = typeof answer === 'string' ? { reason: answer, proof: '' } : answer;
    const explanation = { title, passages: passagesOf(reason), proof: passagesOf(proof) };
    if (offer(Uri.parse(subject.uri), { type: 'explanation', explanation })) return;
    if (!panel) {
      const beside = { viewColumn: ViewColumn.Beside, preserveFocus: true };
      panel = window.createWebviewPanel('gcs.explanation', title, beside, { enableFindWidget: true });
      panel.onDidDispose(() => (panel = undefined));
    }
    panel.title = title;
    panel.webview.html = typeset(explanation);
    panel.reveal(undefined, true);
  }

  context.subscriptions.push(
    { dispose: () => panel?.dispose() },
    commands.registerCommand('gcs.explain', (subject?: ExplainParams) =>
      show('Explanation', 'gcs/explainInParts', subject),
    ),
    commands.registerCommand('gcs.showPlan', () => show('Construction Plan', 'gcs/plan')),
  );
}
