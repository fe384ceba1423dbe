import { TextDocument } from 'vscode-languageserver-textdocument';
import { LiveSketch } from './current';
import type { DocumentParams, FromWorker, ToWorker } from './messages';
import type { Query } from './query';

const MS_BETWEEN_REPORTS = 200;

class Interrupted extends Error {}

/** The worker's side. Returns what it does with each message from the main thread. */
export function serveQueries(
  queries: readonly Query[],
  reply: (message: FromWorker) => void,
): (message: ToWorker) => void {
  const byMethod = new Map(queries.map((query) => [query.method, query]));
  const sketches = new Map<string, LiveSketch>();
  let interrupt: Int32Array;

  function checkpoint(): void {
    if (Atomics.load(interrupt, 0) !== 0) throw new Interrupted();
  }

  let reportedAt = 0;
  function report(message: string): void {
    if (Date.now() - reportedAt < MS_BETWEEN_REPORTS) return;
    reportedAt = Date.now();
    reply({ type: 'progress', message });
  }

  function answer(method: string, params: DocumentParams): FromWorker {
    try {
      const current = sketches.get(params.uri)!.current();
      return { type: 'answer', value: byMethod.get(method)!.answer(current, params as never, report) };
    } catch (error) {
      if (error instanceof Interrupted) return { type: 'interrupted' };
      return { type: 'failure', message: error instanceof Error ? (error.stack ?? error.message) : String(error) };
    }
  }

  return (message) => {
    switch (message.type) {
      case 'start':
        interrupt = message.interrupt;
        break;
      case 'open': {
        const text = TextDocument.create(message.uri, 'gcs', message.version, message.text);
        sketches.set(message.uri, new LiveSketch(text, checkpoint));
        break;
      }
      case 'change':
        sketches.get(message.uri)!.change(message.changes, message.version);
        break;
      case 'files':
        sketches.get(message.uri)!.use(message.contents);
        break;
      case 'close':
        sketches.delete(message.uri);
        break;
      case 'ask':
        reply(answer(message.method, message.params));
    }
  };
}
