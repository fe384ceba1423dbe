import type { Range } from '#language';
import type { AnswerTo, Change, PreviewDrawing, FromPage, ParamsOf, Question, ToPage } from './protocol';

interface WebviewApi {
  postMessage(message: FromPage): void;
  getState(): unknown;
  setState(state: unknown): void;
}

declare function acquireVsCodeApi(): WebviewApi;

/** Milliseconds after which a drawing is no longer waited for. */
const TIMEOUT_MS = 20_000;

/** The editor round the page, and through it the language server. */
export class Host {
  private readonly api = acquireVsCodeApi();
  private readonly waiting = new Map<number, (answer: unknown) => void>();
  private readonly awaiting: (() => void)[] = [];
  private lastTicket = 0;
  private drawing: PreviewDrawing | undefined;

  listen(onNews: (news: Exclude<ToPage, { type: 'answer' }>) => void): void {
    window.addEventListener('message', ({ data: message }: MessageEvent<ToPage>) => {
      if (message.type === 'drawing') this.drawing = message.drawing;
      if (message.type === 'drawing' || message.type === 'failure')
        this.awaiting.splice(0).forEach((resume) => resume());
      if (message.type !== 'answer') return onNews(message);
      this.waiting.get(message.ticket)?.(message.answer);
      this.waiting.delete(message.ticket);
    });
    this.tell({ type: 'ready' });
  }

  tell(message: FromPage): void {
    this.api.postMessage(message);
  }

  /** Resolves to undefined when the answer would be about a drawing that is no longer the one shown. */
  async ask<Name extends Question>(question: Name, params: ParamsOf<Name>): Promise<AnswerTo<Name> | undefined> {
    const { drawing } = this;
    if (!drawing) return undefined;
    const ticket = ++this.lastTicket;
    const answered = new Promise((resolve) => this.waiting.set(ticket, resolve));
    this.tell({ type: 'ask', ticket, question, params: { ...params, uri: drawing.uri, version: drawing.version } });
    const answer = await answered;
    return drawing === this.drawing ? ((answer ?? undefined) as AnswerTo<Name> | undefined) : undefined;
  }

  /** Puts the editor's cursor on a statement of the drawing that is shown. */
  reveal(range: Range): void {
    if (this.drawing) this.tell({ type: 'reveal', version: this.drawing.version, range });
  }

  /** True when the text will change, so that a new drawing is on its way. */
  apply(change: Change | undefined): boolean {
    if (!change || !this.drawing || !('edits' in change) || change.edits.length === 0) return false;
    const { uri, version } = this.drawing;
    this.tell({ type: 'edit', uri, version, edits: change.edits });
    return true;
  }

  /**
   * Asks the server for an edit, applies it, and waits until it is drawn. If the text changed meanwhile, it asks again,
   * up to `tries` times in all. That is safe only for a request that refers to entities by name.
   */
  async change<Answer extends Change>(ask: () => Promise<Answer | undefined>, tries = 1): Promise<Answer | undefined> {
    const shown = this.drawing;
    const change = await ask();
    if (change) {
      if (this.apply(change)) await this.nextDrawing();
      return change;
    }
    if (tries <= 1) return undefined;
    if (this.drawing === shown) await this.nextDrawing();
    return this.drawing?.uri === shown?.uri ? this.change(ask, tries - 1) : undefined;
  }

  private nextDrawing(): Promise<void> {
    return new Promise((resume) => {
      this.awaiting.push(resume);
      window.setTimeout(resume, TIMEOUT_MS);
    });
  }

  /** What the editor keeps for the page while it is hidden, and across a restart. */
  get state(): unknown {
    return this.api.getState();
  }

  set state(state: unknown) {
    this.api.setState(state);
  }
}
