import {
  type Connection,
  DidChangeWatchedFilesNotification,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { abilitiesOf } from './abilities';
import { diskOf } from './disk';
import type { Services } from './feature';
import { features } from './features';
import type { StartOptions } from './protocol';
import { SettingsWatcher } from './settings';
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
  connection.onInitialize(({ capabilities: declared, initializationOptions, workspaceFolders, rootUri }) => {
    const client = abilitiesOf(declared ?? {});
    const options: StartOptions = initializationOptions ?? {};
    const folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    const sketches = new Sketches(connection, startThread, diskOf(connection, options, localDisk?.(folders)));
    const builtIn = options.builtIn ?? platform.builtIn;
    const settings = new SettingsWatcher(connection, client);
    connection.onInitialized(() => {
      settings.start();
      if (!client.watchesFiles) return;
      const watchers = [{ globPattern: '**/*.gcs' }];
      void Promise.allSettled([connection.client.register(DidChangeWatchedFilesNotification.type, { watchers })]);
    });
    const services: Services = {
      connection,
      sketches,
      client,
      options,
      manual,
      builtIn,
      settings: () => settings.current(),
    };
    const capabilities: ServerCapabilities = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    };
    for (const feature of features) {
      feature.register(services);
      const own = feature.capabilities;
      Object.assign(capabilities, typeof own === 'function' ? own(client) : own);
    }
    return { capabilities, serverInfo: { name: 'gcs' } };
  });
  connection.listen();
}

export function startWorker(reply: (message: FromWorker) => void): (message: ToWorker) => void {
  const queries = features.flatMap((feature) => feature.queries ?? []);
  return serveQueries(queries, reply);
}
