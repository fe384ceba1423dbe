// The server in a browser. The same script is the server's own worker and, started again by that, the engine's.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import type { StartOptions } from '../protocol';
import { startServer, startWorker } from '../start';
import type { StartThread } from '../worker/messages';

const ENGINE = 'gcs-engine';

function threads({ script = location.href }: StartOptions): StartThread {
  // A worker's script must come from the page's origin, and an extension's does not. One that it imports need not.
  const loader = new Blob([`importScripts(${JSON.stringify(script)})`], { type: 'text/javascript' });
  const address = URL.createObjectURL(loader);
  return (receive, died) => {
    const worker = new Worker(address, { name: ENGINE });
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = ({ message }) => died(new Error(message));
    return { post: (message) => worker.postMessage(message), stop: () => worker.terminate() };
  };
}

if (self.name === ENGINE) {
  const receive = startWorker((message) => self.postMessage(message));
  self.onmessage = ({ data }) => receive(data);
} else {
  startServer(createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self)), { threads });
}
