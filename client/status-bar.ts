import { type ExtensionContext, StatusBarAlignment, window, workspace } from 'vscode';
import type { Analysed } from '../server/protocol';
import type { Server } from './server';

const ICONS = { fixed: 'pinned', rigid: 'lock', flexible: 'unlock' };

export function registerStatusBar(context: ExtensionContext, server: Server): void {
  const item = window.createStatusBarItem('status', StatusBarAlignment.Left);
  item.name = 'Sketch status';
  item.tooltip = 'Explain the sketch';
  const latest = new Map<string, Analysed>();

  function update(): void {
    const news = latest.get(window.activeTextEditor?.document.uri.toString() ?? '');
    if (!news) return item.hide();
    item.text = `$(${news.status ? ICONS[news.status] : 'error'}) ${news.summary}`;
    item.command = { title: 'Explain', command: 'gcs.explain', arguments: [{ uri: news.uri }] };
    item.show();
  }

  context.subscriptions.push(
    item,
    window.onDidChangeActiveTextEditor(update),
    server.onAnalysed((news) => {
      latest.set(news.uri, news);
      update();
    }),
    workspace.onDidCloseTextDocument(({ uri }) => {
      latest.delete(uri.toString());
      update();
    }),
  );
}
