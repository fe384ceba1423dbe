import { type ExtensionContext, Uri, workspace } from 'vscode';
import { BaseLanguageClient, type MessageTransports } from 'vscode-languageclient';
import { BrowserMessageReader, BrowserMessageWriter } from 'vscode-languageclient/browser';
import type { EngineOrder, WorkerRole } from '../server/protocol';
import { clientOptions, start } from './extension';
import type { Job, Reply } from './import/job';

/** The library's own browser client keeps one worker for life, so it could not be restarted. */
class WorkerClient extends BaseLanguageClient {
  private readonly workers = new Map<WorkerRole, Worker>();

  constructor(private readonly script: string) {
    super('gcs', 'GCS', clientOptions);
  }

  protected async createMessageTransports(): Promise<MessageTransports> {
    const { port1: port, port2: farEnd } = new MessageChannel();
    const server = this.replaceWorker('server', farEnd);
    this.workers.get('engine')?.terminate();
    server.onmessage = ({ data: order, ports }: MessageEvent<EngineOrder>) => {
      if (order === 'stop') this.workers.get('engine')?.terminate();
      else this.replaceWorker('engine', ports[0]).onerror = ({ message }) => server.postMessage(message);
    };
    return { reader: new BrowserMessageReader(port), writer: new BrowserMessageWriter(port) };
  }

  private replaceWorker(role: WorkerRole, port: MessagePort): Worker {
    this.workers.get(role)?.terminate();
    const worker = new Worker(this.script, { name: role });
    worker.postMessage(role, [port]);
    this.workers.set(role, worker);
    return worker;
  }
}

/** The extension's own address need not be one that a worker can load, but its files can always be read. */
async function scriptAddress({ extensionUri }: ExtensionContext, path: string): Promise<string> {
  const bytes = await workspace.fs.readFile(Uri.joinPath(extensionUri, path));
  return URL.createObjectURL(new Blob([new TextDecoder().decode(bytes)], { type: 'text/javascript' }));
}

async function runImport(context: ExtensionContext, job: Job): Promise<Reply> {
  const script = await scriptAddress(context, 'dist/web/importer.js');
  const worker = new Worker(script);
  worker.postMessage(job);
  const reply = await new Promise<Reply>((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => resolve({ failure: message });
  });
  worker.terminate();
  URL.revokeObjectURL(script);
  return reply;
}

export async function activate(context: ExtensionContext): Promise<void> {
  const client = new WorkerClient(await scriptAddress(context, 'dist/web/server.js'));
  await start(context, client, (job) => runImport(context, job));
}
