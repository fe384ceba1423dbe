import { commands, type Diagnostic, type ExtensionContext, Uri } from 'vscode';

/** Makes a diagnostic's code open its section of the manual, typeset and without a network. */
export function linkToManual(diagnostic: Diagnostic): Diagnostic {
  const value = typeof diagnostic.code === 'object' ? diagnostic.code.value : diagnostic.code;
  if (value === undefined) return diagnostic;
  const target = Uri.from({ scheme: 'command', path: 'gcs.openManual', query: JSON.stringify(['diagnostics', value]) });
  return Object.assign(diagnostic, { code: { value, target } });
}

export function registerManual(context: ExtensionContext): void {
  context.subscriptions.push(
    commands.registerCommand('gcs.openManual', (page: string, fragment = '') => {
      const address = Uri.joinPath(context.extensionUri, 'docs', `${page}.md`).with({ fragment });
      return commands.executeCommand('markdown.showPreviewToSide', address);
    }),
  );
}
