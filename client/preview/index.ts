import { commands, type ExtensionContext, Uri, ViewColumn, type WebviewPanel, window, workspace } from 'vscode';
import type { Server } from '../server';
import { exportSketch } from './export';
import { isSketch, PreviewPanel } from './panel';

const VIEW_TYPE = 'gcs.preview';

/** The one preview, which follows the active sketch, and the commands that export a drawing. */
export function registerPreview(context: ExtensionContext, server: Server): void {
  let preview: PreviewPanel | undefined;

  function adopt(panel: WebviewPanel, sketch: Uri): void {
    preview?.dispose();
    const adopted = (preview = new PreviewPanel(panel, sketch, context.extensionUri, server));
    panel.onDidDispose(() => (preview = preview === adopted ? undefined : preview));
  }

  /** A menu passes the file that it belongs to. The palette passes nothing. */
  function command(name: string, run: (sketch: Uri) => unknown): void {
    const disposable = commands.registerCommand(name, async (given?: unknown) => {
      const active = window.activeTextEditor?.document;
      const sketch = given instanceof Uri ? given : isSketch(active) ? active.uri : preview?.sketch;
      if (!sketch) return void window.showInformationMessage('Open a sketch first.');
      await workspace.openTextDocument(sketch);
      await run(sketch);
    });
    context.subscriptions.push(disposable);
  }

  command('gcs.showPreview', (sketch) => {
    // A webview that the editor failed to start can only be replaced.
    if (preview?.hasLoaded) return preview.reveal(sketch);
    const beside = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    adopt(window.createWebviewPanel(VIEW_TYPE, 'Preview', beside), sketch);
  });
  command('gcs.exportSvg', (sketch) => preview?.exportShown(sketch) || exportSketch(server, sketch, 'svg'));
  command('gcs.exportCut', (sketch) => exportSketch(server, sketch, 'cut'));
  command('gcs.exportDxf', (sketch) => exportSketch(server, sketch, 'dxf'));

  context.subscriptions.push(
    { dispose: () => preview?.dispose() },
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      async deserializeWebviewPanel(panel, state?: { uri?: string }) {
        try {
          adopt(panel, (await workspace.openTextDocument(Uri.parse(state?.uri ?? '', true))).uri);
        } catch {
          // Its sketch is gone.
          panel.dispose();
        }
      },
    }),
  );
}
