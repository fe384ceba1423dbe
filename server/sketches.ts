import { Reader, type SketchDocument } from '#language';
import { type CancellationToken, type Connection, Emitter } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Scheduler } from './scheduler';
import { overtaken } from './withdrawn';
import type { About, News, StartThread } from './worker/messages';
import type { Query } from './worker/query';

/** How long the main thread reads before it looks at its messages. */
const SLICE_MS = 30;

class SliceOver extends Error {}

interface Open {
  readonly text: TextDocument;
  readonly reader: Reader;
  document?: SketchDocument;
}

function opening(text: TextDocument): News {
  return { type: 'open', uri: text.uri, version: text.version, text: text.getText() };
}

/**
 * The open sketches, as the main thread sees them. `read` tells what a text says, and never waits for the engine.
 * `ask` puts a query to the engine. Both reject, as `overtaken`, if the text changes before they are done.
 */
export class Sketches {
  private readonly open = new Map<string, Open>();
  private readonly news = new Emitter<News>();
  private readonly scheduler: Scheduler;
  readonly onNews = this.news.event;

  constructor(connection: Connection, startThread: StartThread) {
    this.scheduler = new Scheduler(startThread, () => [...this.open.values()].map(({ text }) => opening(text)));

    connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
      const opened = TextDocument.create(uri, languageId, version, text);
      this.open.set(uri, { text: opened, reader: new Reader() });
      this.announce(opening(opened));
    });
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges: changes }) => {
      const before = this.open.get(uri);
      if (!before) return;
      this.open.set(uri, { text: TextDocument.update(before.text, changes, version), reader: before.reader });
      this.announce({ type: 'change', uri, version, changes });
    });
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      this.open.delete(uri);
      this.announce({ type: 'close', uri });
    });
  }

  isAnalysed(uri: string): boolean {
    return this.scheduler.isAnalysed(uri);
  }

  versionOf(uri: string): number | undefined {
    return this.open.get(uri)?.text.version;
  }

  async ask<Params extends About, Answer>(
    query: Query<Params, Answer>,
    params: Params,
    token?: CancellationToken,
  ): Promise<Answer> {
    if (!this.open.has(params.uri)) throw overtaken();
    return this.scheduler.ask(query, params, token);
  }

  async read(uri: string): Promise<SketchDocument> {
    const sketch = this.open.get(uri);
    // The slices grow, so that a step which cannot be resumed fits into one in the end.
    for (let slice = SLICE_MS; sketch && sketch === this.open.get(uri); slice *= 1.2) {
      sketch.document ??= readFor(slice, sketch);
      if (sketch.document) return sketch.document;
      await new Promise((resume) => setTimeout(resume));
    }
    throw overtaken();
  }

  private announce(news: News): void {
    this.scheduler.tell(news);
    this.news.fire(news);
  }
}

function readFor(milliseconds: number, { reader, text }: Open): SketchDocument | undefined {
  const deadline = Date.now() + milliseconds;
  const checkpoint = (): void => {
    if (Date.now() > deadline) throw new SliceOver();
  };
  try {
    return reader.read(text.getText(), { checkpoint });
  } catch (error) {
    if (error instanceof SliceOver) return undefined;
    throw error;
  }
}
