import { decodeText } from '#basics/text';
import { FileSystemError, Uri, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';

/** Reads files for the server, which has no disk in a browser or a virtual workspace. */
export function serveFiles(client: BaseLanguageClient): void {
  client.onRequest('gcs/readFile', async ({ uri }: { uri: string }) => {
    try {
      return decodeText(await workspace.fs.readFile(Uri.parse(uri)));
    } catch (error) {
      const isMissing = error instanceof FileSystemError && error.code === 'FileNotFound';
      return { fault: isMissing ? 'there is no such file or folder' : 'it cannot be read' };
    }
  });
  client.onRequest('gcs/findSketches', async () =>
    (await workspace.findFiles('**/*.gcs', '**/node_modules/**')).map(String),
  );
}
