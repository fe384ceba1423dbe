import { commands, type ExtensionContext, OverviewRulerLane, Range, ThemeColor, window, workspace } from 'vscode';
import type { Range as Span } from 'vscode-languageclient';
import type { PartParams } from '../server/protocol';
import type { Server } from './server';

/** Marks the members of a rigid part, until the next click or keystroke. */
export function registerHighlight(context: ExtensionContext, server: Server): void {
  const mark = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor('editor.findMatchHighlightBackground'),
    border: '1px solid',
    borderColor: new ThemeColor('focusBorder'),
    borderRadius: '3px',
    overviewRulerColor: new ThemeColor('editorOverviewRuler.findMatchForeground'),
    overviewRulerLane: OverviewRulerLane.Center,
  });

  function show(uri: string, spans: readonly Span[]): void {
    const ranges = spans.map(({ start, end }) => new Range(start.line, start.character, end.line, end.character));
    for (const editor of window.visibleTextEditors) {
      if (editor.document.uri.toString() === uri) editor.setDecorations(mark, ranges);
    }
  }

  context.subscriptions.push(
    mark,
    commands.registerCommand('gcs.highlightPart', async (part: PartParams) => {
      show(part.uri, (await server.request<Span[]>('gcs/part', part)) ?? []);
    }),
    window.onDidChangeTextEditorSelection(({ textEditor }) => textEditor.setDecorations(mark, [])),
    workspace.onDidChangeTextDocument(({ document }) => show(document.uri.toString(), [])),
  );
}
