import { commands, type Diagnostic, DiagnosticSeverity, type ExtensionContext, Uri, window } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import type { StartOptions } from '../server/protocol';
import { registerExamples } from './examples';
import { registerExplain } from './explain';
import { serveFiles } from './files';
import { registerHighlight } from './highlight';
import { registerImport } from './import';
import type { RunImport } from './import/job';
import { linkToManual, registerManual } from './manual';
import { registerPreview } from './preview';
import { Server } from './server';
import { registerStatusBar } from './status-bar';

let builtIn: string | undefined;

/** A sketch is loose for most of its life. A wavy line under each name would look like so many errors. */
function calmed(diagnostic: Diagnostic): Diagnostic {
  if (diagnostic.severity === DiagnosticSeverity.Information) diagnostic.severity = DiagnosticSeverity.Hint;
  return diagnostic;
}

/** The part of the client's set-up that is the same on the desktop and in a browser. */
export const clientOptions: LanguageClientOptions = {
  documentSelector: [{ language: 'gcs' }],
  initializationOptions: (): StartOptions => ({ ownClient: true, builtIn }),
  markdown: { isTrusted: { enabledCommands: ['gcs.explain'] } },
  middleware: {
    // The server's commands take the sketch's address. From the palette they come without one.
    executeCommand: (command, args, next) =>
      next(command, args.length > 0 ? args : [window.activeTextEditor?.document.uri.toString()]),
    // The old side of a diff is not the user's to mend.
    handleDiagnostics: (uri, diagnostics, next) =>
      next(uri, uri.scheme === 'git' ? [] : diagnostics.map(linkToManual).map(calmed)),
  },
};

export async function start(
  context: ExtensionContext,
  client: BaseLanguageClient,
  runImport: RunImport,
): Promise<void> {
  builtIn = Uri.joinPath(context.extensionUri, 'syntaxes/built-in.gcs').toString();
  const server = new Server(client);
  serveFiles(client);
  context.subscriptions.push(
    client,
    server,
    commands.registerCommand('gcs.restartServer', () => server.restart()),
  );
  registerExamples(context);
  registerExplain(context, server, registerPreview(context, server));
  registerHighlight(context, server);
  registerImport(context, runImport);
  registerManual(context);
  registerStatusBar(context, server);
  await client.start();
}
