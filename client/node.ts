import { Worker } from 'node:worker_threads';
import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { clientOptions, start } from './extension';
import type { RunImport } from './import/job';

export function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.ipc };
  const runImport: RunImport = (job) =>
    new Promise((resolve, reject) => {
      const thread = new Worker(context.asAbsolutePath('dist/importer.cjs'), { workerData: job });
      thread.once('message', resolve).once('error', reject);
    });
  return start(context, new LanguageClient('gcs', 'GCS', server, clientOptions), runImport);
}
