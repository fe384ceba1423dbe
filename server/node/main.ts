// The server in Node. The same script is the main thread and, started again by that, the worker.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parentPort, Worker } from 'node:worker_threads';
import {
  createConnection,
  IPCMessageReader,
  IPCMessageWriter,
  type MessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { lifecycle } from '../lifecycle';
import { startServer, startWorker } from '../start';
import { OutOfMemory, type StartThread } from '../worker/messages';
import { localDisk } from './disk';

const startThread: StartThread = (receive, died) => {
  // A roomy young generation: an edit makes much short-lived garbage, and collecting it often is what one would feel.
  const worker = new Worker(__filename, { resourceLimits: { maxYoungGenerationSizeMb: 128 } });
  worker.on('message', receive);
  worker.on('error', (error: NodeJS.ErrnoException) =>
    died(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? new OutOfMemory(error.message) : error),
  );
  return { post: (message) => worker.postMessage(message), stop: () => void worker.terminate() };
};

if (parentPort) {
  const port = parentPort;
  const receive = startWorker((message) => port.postMessage(message));
  port.on('message', receive);
} else {
  // VS Code talks over Node's own channel, and every other editor over the standard streams.
  const overChannel = process.argv.includes('--node-ipc');
  const writer = overChannel ? new IPCMessageWriter(process) : new StreamMessageWriter(process.stdout);
  // vscode-languageserver exits when the input ends only if it is given the stream itself, and not a reader of it.
  const reader = overChannel ? new IPCMessageReader(process) : (process.stdin as unknown as MessageReader);
  const connection = createConnection(reader, writer, { messageStrategy: lifecycle(writer) });
  const manual = pathToFileURL(join(__dirname, '../docs/diagnostics.md')).href;
  const builtIn = pathToFileURL(join(__dirname, '../syntaxes/built-in.gcs')).href;
  startServer(connection, { startThread, manual, builtIn, localDisk });
}
