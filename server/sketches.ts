import { readDocument, Reader, type SketchDocument } from '#language';
import { type CancellationToken, type Connection, Emitter } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Scheduler } from './scheduler';
import { addressOf, type Content, type Contents, type Disk, fetchUsed, filesFor } from './used-files';
import { notOpen, contentModified } from './errors';
import type { DocumentParams, DocumentEvent, StartThread } from './worker/messages';
import type { Query, ReportProgress } from './worker/query';

/** How long the main thread reads before it looks at its messages. */
const SLICE_MS = 30;

class SliceOver extends Error {}

interface Open {
  readonly text: TextDocument;
  readonly reader: Reader;
  document?: SketchDocument;
}

export interface ReadSketch extends DocumentParams {
  /** A file that is not open has none. */
  readonly version: number | undefined;
  readonly document: SketchDocument;
}

function opening(text: TextDocument): DocumentEvent {
  return { type: 'open', uri: text.uri, version: text.version, text: text.getText() };
}

/**
 * The open sketches, as the main thread sees them. `read` tells what a text says, and never waits for the engine.
 * `ask` puts a query to the engine. Both reject, as `overtaken`, if the text changes before they are done.
 */
export class Sketches {
  private readonly open = new Map<string, Open>();
  /** The files that each open sketch uses, and the fetching of a newer state of them. */
  private readonly used = new Map<string, Contents>();
  private readonly fetching = new Map<string, Promise<void>>();
  private readonly news = new Emitter<DocumentEvent>();
  private readonly scheduler: Scheduler;
  readonly onDocumentEvent = this.news.event;

  constructor(
    connection: Connection,
    startThread: StartThread,
    private readonly disk: Disk,
  ) {
    this.scheduler = new Scheduler(startThread, () =>
      [...this.open.values()].flatMap(({ text }) => [opening(text), this.filesNews(text)]),
    );

    connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
      const opened = TextDocument.create(uri, languageId, version, text);
      this.open.set(uri, {
        text: opened,
        reader: new Reader({ files: filesFor(uri, () => this.used.get(uri) ?? {}) }),
      });
      this.used.delete(uri);
      this.followChangeOf(uri);
      this.announce(opening(opened));
    });
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges: changes }) => {
      const before = this.open.get(uri);
      if (!before) return;
      this.open.set(uri, { text: TextDocument.update(before.text, changes, version), reader: before.reader });
      this.followChangeOf(uri);
      this.announce({ type: 'change', uri, version, changes });
    });
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      this.open.delete(uri);
      this.used.delete(uri);
      this.followChangeOf(uri);
      this.announce({ type: 'close', uri });
    });
    connection.onDidChangeWatchedFiles(({ changes }) => changes.forEach(({ uri }) => this.followChangeOf(uri)));
  }

  isAnalysed(uri: string): boolean {
    return this.scheduler.isAnalysed(uri);
  }

  versionOf(uri: string): number | undefined {
    return this.open.get(uri)?.text.version;
  }

  async ask<Params extends DocumentParams, Answer>(
    query: Query<Params, Answer>,
    params: Params,
    token?: CancellationToken,
    report?: ReportProgress,
  ): Promise<Answer> {
    const version = this.versionOf(params.uri);
    if (version === undefined) throw notOpen(params.uri);
    while (this.fetching.has(params.uri)) await this.fetching.get(params.uri);
    if (version !== this.versionOf(params.uri)) throw contentModified();
    return this.scheduler.ask(query, params, token, report);
  }

  async read(uri: string): Promise<SketchDocument> {
    const version = this.versionOf(uri);
    if (version === undefined) throw notOpen(uri);
    while (this.fetching.has(uri)) await this.fetching.get(uri);
    const sketch = version === this.versionOf(uri) ? this.open.get(uri) : undefined;
    // The slices grow, so that a step which cannot be resumed fits into one in the end.
    for (let slice = SLICE_MS; sketch && sketch === this.open.get(uri); slice *= 1.2) {
      sketch.document ??= readFor(slice, sketch);
      if (sketch.document) return sketch.document;
      await new Promise((resume) => setTimeout(resume));
    }
    throw contentModified();
  }

  /** The other sketches, open, used or in the workspace, in whose text a name stands. */
  async othersWith(name: string, except: string): Promise<ReadSketch[]> {
    const uris = [...(await this.disk.list()), ...Object.keys(this.used.get(except) ?? {}), ...this.open.keys()];
    const byAddress = new Map(uris.map((uri) => [addressOf(uri), uri]));
    byAddress.delete(addressOf(except));
    const found = [];
    for (const uri of byAddress.values()) {
      const version = this.versionOf(uri);
      const text = await this.contentOf(uri);
      if (typeof text !== 'string' || !text.includes(name)) continue;
      const contents = await fetchUsed(uri, text, (address) => this.contentOf(address));
      found.push({ uri, version, document: readDocument(text, { files: filesFor(uri, () => contents) }) });
    }
    return found;
  }

  /** What is typed counts before it is saved. */
  private async contentOf(uri: string): Promise<Content> {
    const open = [...this.open].find(([each]) => addressOf(each) === addressOf(uri));
    return open ? open[1].text.getText() : this.disk.read(uri);
  }

  /** After a change to a file, fetches the used files again: for that file, and for each open sketch that uses it. */
  private followChangeOf(changed: string): void {
    for (const [uri, { text }] of this.open) {
      const mayUse = uri === changed && (this.used.has(uri) || text.getText().includes('"'));
      if (mayUse || this.fetching.has(uri) || addressOf(changed) in (this.used.get(uri) ?? {})) this.fetch(text);
    }
  }

  private fetch(text: TextDocument): void {
    const { uri } = text;
    const fetching = fetchUsed(uri, text.getText(), (address) => this.contentOf(address)).then((contents) => {
      if (this.fetching.get(uri) !== fetching) return;
      this.fetching.delete(uri);
      const sketch = this.open.get(uri);
      if (!sketch || JSON.stringify(contents) === JSON.stringify(this.used.get(uri) ?? {})) return;
      this.used.set(uri, contents);
      this.open.set(uri, { text: sketch.text, reader: sketch.reader });
      this.announce(this.filesNews(sketch.text));
    });
    this.fetching.set(uri, fetching);
  }

  private filesNews({ uri, version }: TextDocument): DocumentEvent {
    return { type: 'files', uri, version, contents: this.used.get(uri) ?? {} };
  }

  private announce(news: DocumentEvent): void {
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
