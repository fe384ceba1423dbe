import {
  type Connection,
  DidChangeWatchedFilesNotification,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { diskOf } from './disk';
import { features } from './features';
import type { StartOptions } from './protocol';
import { watchSettings } from './settings';
import { Sketches } from './sketches';
import type { Disk } from './used-files';
import type { FromWorker, StartThread, ToWorker } from './worker/messages';
import { serveQueries } from './worker/serve';

/** What differs between Node and a browser. */
export interface Platform {
  readonly startThread: StartThread;
  readonly manual?: string;
  /** The address of the file with the built-in shapes. */
  readonly builtIn?: string;
  readonly localDisk?: (folders: readonly string[]) => Disk;
}

export function startServer(connection: Connection, { startThread, manual, localDisk, ...platform }: Platform): void {
  connection.onInitialize(({ capabilities: client, initializationOptions, workspaceFolders, rootUri }) => {
    const options: StartOptions = initializationOptions ?? {};
    const folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    const sketches = new Sketches(connection, startThread, diskOf(connection, options, localDisk?.(folders)));
    const builtIn = options.builtIn ?? platform.builtIn;
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: '**/*.gcs' }];
      connection.onInitialized(
        () => void connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }),
      );
    }
    const services = {
      connection,
      sketches,
      client,
      options,
      manual,
      builtIn,
      settings: watchSettings(connection, client),
    };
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
