import { commands, type Diagnostic, type ExtensionContext, Uri, window } from 'vscode';

/** The pages of docs/ that are for those who write sketches. */
const PAGES = [
  { page: 'tutorial', label: 'Tutorial', detail: 'Ten minutes from an empty file to an exported part' },
  { page: 'language', label: 'Language', detail: 'Every entity, constraint and measure' },
  { page: 'shapes', label: 'Shapes', detail: 'Built-in shapes and your own, loops, and other files' },
  { page: 'diagnostics', label: 'Diagnostics', detail: 'What each error and warning means' },
  { page: 'drawing', label: 'Drawing', detail: 'The preview, SVG and DXF' },
  { page: 'importing', label: 'Importing', detail: "Sketches from other programs' files" },
  { page: 'editors', label: 'Editors', detail: 'Features, commands and settings' },
];

/** Makes a diagnostic's code open its section of the manual, typeset and without a network. */
export function linkToManual(diagnostic: Diagnostic): Diagnostic {
  const value = typeof diagnostic.code === 'object' ? diagnostic.code.value : diagnostic.code;
  if (value === undefined) return diagnostic;
  const target = Uri.from({ scheme: 'command', path: 'gcs.openManual', query: JSON.stringify(['diagnostics', value]) });
  return Object.assign(diagnostic, { code: { value, target } });
}

export function registerManual(context: ExtensionContext): void {
  context.subscriptions.push(
    commands.registerCommand('gcs.openManual', async (page?: string, fragment = '') => {
      page ??= (await window.showQuickPick(PAGES, { title: 'Open the Manual', matchOnDetail: true }))?.page;
      if (!page) return;
      const address = Uri.joinPath(context.extensionUri, 'docs', `${page}.md`).with({ fragment });
      await commands.executeCommand('markdown.showPreviewToSide', address);
    }),
  );
}
