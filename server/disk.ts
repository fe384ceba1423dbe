import type { Connection } from 'vscode-languageserver';
import type { StartOptions } from './protocol';
import type { Content, Disk } from './used-files';

/** In Node, `file:` addresses are read from disk. Anything else is asked of the client, if it is our extension. */
export function diskOf(connection: Connection, { ownClient }: StartOptions, local: Disk | undefined): Disk {
  return {
    async read(uri) {
      if (uri.startsWith('untitled:')) return { fault: 'this sketch is not saved yet, so it has no folder' };
      if (local && uri.startsWith('file:')) return local.read(uri);
      const unreadable = { fault: 'the editor does not give access to it' };
      return ownClient ? connection.sendRequest<Content>('gcs/readFile', { uri }).catch(() => unreadable) : unreadable;
    },
    list: async () => local?.list() ?? (ownClient ? connection.sendRequest<string[]>('gcs/findSketches') : []),
  };
}
