// The server in a browser. The same script is the server's worker and the engine's: its first message says which.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { lifecycle } from '../lifecycle';
import type { EngineOrder, WorkerRole } from '../protocol';
import { startServer, startWorker } from '../start';
import type { StartThread } from '../worker/messages';

/** VS Code does not let an extension's worker start another, so the client does it. */
const startThread: StartThread = (receive, died) => {
  const { port1: port, port2: farEnd } = new MessageChannel();
  port.onmessage = ({ data }) => receive(data);
  self.onmessage = ({ data: failure }: MessageEvent<string>) => died(new Error(failure));
  self.postMessage('start' satisfies EngineOrder, { transfer: [farEnd] });
  return { post: (message) => port.postMessage(message), stop: () => self.postMessage('stop' satisfies EngineOrder) };
};

self.onmessage = ({ data: role, ports: [port] }: MessageEvent<WorkerRole>) => {
  if (role === 'server') {
    const writer = new BrowserMessageWriter(port);
    const connection = createConnection(new BrowserMessageReader(port), writer, { messageStrategy: lifecycle(writer) });
    startServer(connection, { startThread });
  } else {
    const receive = startWorker((message) => port.postMessage(message));
    port.onmessage = ({ data }) => receive(data);
  }
};
