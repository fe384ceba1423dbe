import { type Connection, type ServerCapabilities, TextDocumentSyncKind } from 'vscode-languageserver';
import { features } from './features';
import type { StartOptions } from './protocol';
import { watchSettings } from './settings';
import { Sketches } from './sketches';
import type { FromWorker, StartThread, ToWorker } from './worker/messages';
import { serveQueries } from './worker/serve';

/** What differs between Node and a browser. */
export interface Platform {
  readonly startThread: StartThread;
  readonly manual?: string;
}

export function startServer(connection: Connection, { startThread, manual }: Platform): void {
  connection.onInitialize(({ capabilities: client, initializationOptions }) => {
    const options: StartOptions = initializationOptions ?? {};
    const sketches = new Sketches(connection, startThread);
    const services = { connection, sketches, client, options, manual, settings: watchSettings(connection, client) };
    const capabilities: ServerCapabilities = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    };
    for (const feature of features) {
      feature.register(services);
      Object.assign(capabilities, feature.capabilities);
    }
    return { capabilities, serverInfo: { name: 'gcs' } };
  });
  connection.listen();
}

export function startWorker(reply: (message: FromWorker) => void): (message: ToWorker) => void {
  const queries = features.flatMap((feature) => feature.queries ?? []);
  return serveQueries(queries, reply);
}
