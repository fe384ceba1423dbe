import { type ExtensionContext, Uri } from 'vscode';
import { BaseLanguageClient, type MessageTransports } from 'vscode-languageclient';
import { BrowserMessageReader, BrowserMessageWriter } from 'vscode-languageclient/browser';
import { clientOptions, start } from './extension';

/** The library's own browser client keeps one worker for life, so it could not be restarted. */
class WorkerClient extends BaseLanguageClient {
  private worker: Worker | undefined;

  constructor(private readonly script: string) {
    super('gcs', 'GCS', clientOptions({ script }));
  }

  protected async createMessageTransports(): Promise<MessageTransports> {
    this.worker?.terminate();
    this.worker = new Worker(this.script);
    return { reader: new BrowserMessageReader(this.worker), writer: new BrowserMessageWriter(this.worker) };
  }
}

export function activate(context: ExtensionContext): Promise<void> {
  return start(context, new WorkerClient(Uri.joinPath(context.extensionUri, 'dist/web/server.js').toString(true)));
}
