import {
  commands,
  Disposable,
  type FileRenameEvent,
  Range,
  type TextDocument,
  type TextEditor,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import type { Range as Span } from 'vscode-languageclient';
import type { PreviewDrawing, FromPage, ToPage } from '#draw';
import type { Server } from '../server';
import { exportSketch, fileNameOf, firstLineOf, saveTrace } from './export';
import { PAGE_OPTIONS, readPage } from './page';

export const isSketch = (document?: TextDocument): document is TextDocument => document?.languageId === 'gcs';

const toRange = ({ start, end }: Span): Range => new Range(start.line, start.character, end.line, end.character);

/** In milliseconds: if a drawing took longer than the first to come, the next is asked for only after the second. */
const [QUICK, PAUSE] = [150, 400];

type Message<Type extends FromPage['type']> = Extract<FromPage, { type: Type }>;

/** Keeps a webview supplied with the drawing and the cursor, and does in the editor what the page asks for. */
export class PreviewPanel {
  /** The page has run at least once. */
  hasLoaded = false;
  /** Counts the drawings asked for, so that one that comes late is not shown over a newer one. */
  private asked = 0;
  private isClosed = false;
  /** Milliseconds that the last drawing took to come. */
  private cost = 0;
  /** Ends when the last of the page's actions on the text has. */
  private acting: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly panel: WebviewPanel,
    public sketch: Uri,
    extension: Uri,
    private readonly server: Server,
  ) {
    const listeners = Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
      server.onAnalysed(({ uri }) => uri === this.sketch.toString() && this.refresh()),
      window.onDidChangeActiveTextEditor((editor) => isSketch(editor?.document) && this.follow(editor.document.uri)),
      // The editor may switch to the new name before it says that it has renamed the file.
      workspace.onWillRenameFiles((event) => {
        const to = this.addressAfter(event);
        if (to) this.send({ type: 'renaming', to: to.toString() });
      }),
      workspace.onDidRenameFiles((event) => {
        const to = this.addressAfter(event);
        if (!to) return;
        this.follow(to);
        void this.reopen();
      }),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.sendCursor(textEditor)),
    );
    panel.onDidDispose(() => {
      this.isClosed = true;
      listeners.dispose();
    });
    panel.iconPath = Uri.joinPath(extension, 'client', 'media', 'icon.svg');
    panel.title = `Preview ${fileNameOf(sketch)}`;
    panel.webview.options = PAGE_OPTIONS;
    void readPage(extension).then((page) => {
      if (!this.isClosed) panel.webview.html = page;
    });
  }

  reveal(sketch: Uri): void {
    this.panel.reveal(undefined, true);
    this.follow(sketch);
  }

  /** Sends the page a message about a sketch. Does nothing, and gives false, unless it is showing that sketch. */
  offer(sketch: Uri, news: ToPage): boolean {
    const isShown = this.hasLoaded && this.panel.visible && this.isShowing(sketch);
    if (isShown) this.send(news);
    return isShown;
  }

  dispose(): void {
    this.panel.dispose();
  }

  private follow(sketch: Uri): void {
    if (this.isShowing(sketch)) return;
    this.sketch = sketch;
    this.panel.title = `Preview ${fileNameOf(sketch)}`;
    void this.refresh();
  }

  /** Where the sketch goes, if it is among these files or in one of these folders. */
  private addressAfter({ files }: FileRenameEvent): Uri | undefined {
    const address = this.sketch.toString();
    const moved = files.find(({ oldUri }) => `${address}/`.startsWith(`${oldUri.toString()}/`));
    return moved && Uri.parse(moved.newUri.toString() + address.slice(moved.oldUri.toString().length));
  }

  private isShowing(uri: Uri): boolean {
    return uri.toString() === this.sketch.toString();
  }

  private get editor(): TextEditor | undefined {
    const editors = [window.activeTextEditor, ...window.visibleTextEditors];
    return editors.find((editor) => editor && this.isShowing(editor.document.uri));
  }

  private send(message: ToPage): void {
    if (!this.isClosed) void this.panel.webview.postMessage(message);
  }

  /** A hidden page is unloaded, and says `ready` when it is shown again. */
  private async refresh(): Promise<void> {
    if (this.isClosed || !this.panel.visible) return;
    const turn = ++this.asked;
    try {
      // A large drawing waits for a pause in the typing, or it would hold up the diagnostics of the next key.
      if (this.cost > QUICK) await new Promise((resume) => setTimeout(resume, PAUSE));
      if (turn !== this.asked) return;
      const began = Date.now();
      const drawing = await this.server.request<PreviewDrawing>('gcs/drawing', { uri: this.sketch.toString() });
      if (!drawing || turn !== this.asked) return;
      this.cost = Date.now() - began;
      this.sendCursor(this.editor);
      this.send({ type: 'drawing', drawing });
    } catch (error) {
      if (turn === this.asked)
        this.send({ type: 'failure', message: `The sketch could not be drawn. ${firstLineOf(error)}` });
    }
  }

  private sendCursor(editor: TextEditor | undefined): void {
    if (!editor || !this.isShowing(editor.document.uri)) return;
    const { line, character } = editor.selection.active;
    this.send({ type: 'cursor', place: { line, character } });
  }

  private async receive(message: FromPage): Promise<unknown> {
    const isOpen = workspace.textDocuments.some(({ uri }) => this.isShowing(uri));
    if (!isOpen) await this.reopen();
    switch (message.type) {
      case 'ready':
        this.hasLoaded = true;
        return this.refresh();
      case 'ask':
        return this.relay(message);
      case 'edit':
        return this.inTurn(() => this.edit(message));
      case 'reveal':
        return this.inTurn(() => this.moveCursor(message));
      case 'export':
        return exportSketch(this.server, this.sketch, message.format, message.view);
      case 'saveTrace':
        return saveTrace(this.sketch, message.csv);
      case 'undo':
      case 'redo':
        return this.inTurn(() => this.step(message.type));
    }
  }

  /** The editor works in its own time. A click's cursor that came after the next edit would undo a selection made since. */
  private inTurn(action: () => Promise<void>): Promise<void> {
    const done = this.acting.then(action);
    this.acting = Promise.allSettled([done]);
    return done;
  }

  /** Does nothing if the text has changed since the click. */
  private async moveCursor({ version, range }: Message<'reveal'>): Promise<void> {
    if ((await workspace.openTextDocument(this.sketch)).version !== version) return;
    const { start } = toRange(range);
    // The drawing keeps the keyboard: this click may be the first of two.
    await this.showText({ selection: new Range(start, start), preserveFocus: true });
  }

  private async step(command: 'undo' | 'redo'): Promise<void> {
    await this.showText({ preserveFocus: false });
    await commands.executeCommand(command);
    // The next key may be a tool's, and must not land in the text.
    this.panel.reveal(undefined, false);
  }

  /** The preview outlasts the sketch's tab, but the server knows only what is open. An unsaved sketch is gone for good. */
  private async reopen(): Promise<void> {
    const { sketch } = this;
    const [opened] = sketch.scheme === 'untitled' ? [] : await Promise.allSettled([workspace.openTextDocument(sketch)]);
    if (opened?.status !== 'fulfilled') this.send({ type: 'failure', message: `${fileNameOf(sketch)} is gone.` });
  }

  private async relay({ ticket, question, params }: Message<'ask'>): Promise<void> {
    try {
      this.send({ type: 'answer', ticket, answer: await this.server.request(`gcs/drawing/${question}`, params) });
    } catch (error) {
      this.send({ type: 'answer', ticket });
      this.send({ type: 'failure', message: firstLineOf(error) });
    }
  }

  /** Edits are made for one version of the text. If that is gone, or read-only, the drawing goes back to the text. */
  private async edit({ uri, version, edits }: Message<'edit'>): Promise<void> {
    const document = await workspace.openTextDocument(Uri.parse(uri));
    const edit = new WorkspaceEdit();
    for (const { range, newText } of edits) edit.replace(document.uri, toRange(range), newText);
    if (document.version !== version || !(await workspace.applyEdit(edit))) await this.refresh();
  }

  private showText(options: { selection?: Range; preserveFocus: boolean }): Thenable<TextEditor> {
    const elsewhere = this.panel.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
    return window.showTextDocument(this.sketch, { ...options, viewColumn: this.editor?.viewColumn ?? elsewhere });
  }
}
