import { commands, type ExtensionContext, type QuickPickItem, Uri, window, workspace } from 'vscode';

/** Filled in by the build: in a browser an extension cannot list its own folders. */
declare const EXAMPLE_FILES: readonly string[];

interface Example extends QuickPickItem {
  readonly text: string;
}

async function readExample(context: ExtensionContext, file: string): Promise<Example> {
  const bytes = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'examples', file));
  const text = new TextDecoder().decode(bytes);
  const name = file.replace(/\.gcs$/, '').replaceAll('-', ' ');
  return { label: name[0].toUpperCase() + name.slice(1), detail: /^\/\/ (.*)/.exec(text)?.[1], text };
}

export function registerExamples(context: ExtensionContext): void {
  context.subscriptions.push(
    commands.registerCommand('gcs.newFromExample', async () => {
      const examples = Promise.all(EXAMPLE_FILES.map((file) => readExample(context, file)));
      const chosen = await window.showQuickPick(examples, { title: 'New Sketch from Example', matchOnDetail: true });
      if (!chosen) return;
      // Open it in a text editor's column. The active column may be the preview's, which must stay in sight.
      const editor = window.activeTextEditor ?? window.visibleTextEditors.find(({ viewColumn }) => viewColumn);
      const sketch = await workspace.openTextDocument({ language: 'gcs', content: chosen.text });
      await window.showTextDocument(sketch, editor?.viewColumn);
    }),
  );
}
