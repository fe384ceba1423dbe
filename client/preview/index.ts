import {
  commands,
  type ExtensionContext,
  TabInputText,
  TabInputWebview,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import type { ToPage } from '#draw';
import type { Server } from '../server';
import { exportSketch, exportToFreeCad } from './export';
import { isSketch, PreviewPanel } from './panel';

const VIEW_TYPE = 'gcs.preview';

/** Sends the preview a message about a sketch. Does nothing, and gives false, unless it is showing that sketch. */
export type OfferToPreview = (sketch: Uri, news: ToPage) => boolean;

/** The one preview, which follows the active sketch, and the commands that export a drawing. */
export function registerPreview(context: ExtensionContext, server: Server): OfferToPreview {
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

  function show(sketch: Uri): void {
    // A webview that the editor failed to start can only be replaced.
    if (preview?.hasLoaded) return preview.reveal(sketch);
    const beside = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    adopt(window.createWebviewPanel(VIEW_TYPE, 'Preview', beside), sketch);
  }

  /** The preview opens by itself once per window, so that closing it lasts. Not if its tab is being restored. */
  let hasOpened = false;
  function showForFirstSketch(): void {
    const document = window.activeTextEditor?.document;
    const isPlainTab = window.tabGroups.activeTabGroup.activeTab?.input instanceof TabInputText;
    if (hasOpened || !isSketch(document) || !isPlainTab) return;
    hasOpened = true;
    const inputs = window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ input }) => input));
    const isThere =
      preview || inputs.some((input) => input instanceof TabInputWebview && input.viewType.endsWith(VIEW_TYPE));
    if (!isThere && workspace.getConfiguration('gcs').get('preview.openAutomatically')) show(document.uri);
  }

  const offer: OfferToPreview = (sketch, news) => preview?.offer(sketch, news) ?? false;

  command('gcs.showPreview', show);
  command(
    'gcs.exportSvg',
    (sketch) => offer(sketch, { type: 'export', format: 'svg' }) || exportSketch(server, sketch, 'svg'),
  );
  command('gcs.exportCut', (sketch) => exportSketch(server, sketch, 'cut'));
  command('gcs.exportFreeCad', (sketch) => exportToFreeCad(server, sketch));
  command('gcs.exportDxf', (sketch) => exportSketch(server, sketch, 'dxf'));

  context.subscriptions.push(
    { dispose: () => preview?.dispose() },
    window.onDidChangeActiveTextEditor(showForFirstSketch),
    // The first sketch is open before the extension is, and a new file becomes one when it is given its language.
    server.onAnalysed(showForFirstSketch),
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
  return offer;
}
