import type { CancellationToken } from 'vscode-languageserver';
import { cancelled, contentModified } from './errors';
import type { DocumentParams, FromWorker, DocumentEvent, StartThread, Thread } from './worker/messages';
import type { Query, ReportProgress } from './worker/query';

/** How long a cancelled job may take to stop, before its thread is killed and replaced. */
const GRACE_MS = 5000;

interface Job {
  readonly method: string;
  readonly background: boolean;
  readonly params: DocumentParams;
  readonly report?: ReportProgress;
  readonly resolve: (value: unknown) => void;
  readonly reject: (reason: Error) => void;
}

/**
 * Hands queries to the engine's thread, one at a time and the most urgent first. A query is only ever answered for
 * the text that was current when it was asked: an edit withdraws all that wait or run for that document.
 */
export class Scheduler {
  /** A browser may deny shared memory. Unwanted work then runs to its end, or until the watchdog ends it. */
  private readonly interrupt = new Int32Array(new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(4));
  private readonly jobs = new Set<Job>();
  /** Documents whose present text has killed a thread, and would kill the next. */
  private readonly fatal = new Map<string, Error>();
  /** Documents whose present text is analysed, so that further queries about it are quick. */
  private readonly analysed = new Set<string>();
  private thread: Thread | undefined;
  /** Stays set for a withdrawn job, until the thread has stopped working on it. */
  private running: Job | undefined;
  private watchdog: ReturnType<typeof setTimeout> | undefined;
  private lastEdited: string | undefined;

  constructor(
    private readonly startThread: StartThread,
    /** What a new thread must be told. */
    private readonly openDocuments: () => DocumentEvent[],
  ) {}

  isAnalysed(uri: string): boolean {
    return this.analysed.has(uri);
  }

  tell(news: DocumentEvent): void {
    this.lastEdited = news.uri;
    this.fatal.delete(news.uri);
    this.analysed.delete(news.uri);
    this.thread?.post(news);
    this.withdrawAll(news.uri, contentModified());
  }

  ask<Params extends DocumentParams, Answer>(
    { method, background }: Query<Params, Answer>,
    params: Params,
    token?: CancellationToken,
    report?: ReportProgress,
  ): Promise<Answer> {
    if (this.fatal.has(params.uri)) return Promise.reject(this.fatal.get(params.uri));
    return new Promise((resolve, reject) => {
      const job: Job = { method, background, params, report, resolve: (value) => resolve(value as Answer), reject };
      this.jobs.add(job);
      token?.onCancellationRequested(() => this.withdraw(job, cancelled()));
      if (!this.running) this.runNext();
      else if (this.urgency(job) > this.urgency(this.running)) Atomics.store(this.interrupt, 0, 1);
    });
  }

  /** What someone waits for goes before background work, and the sketch being typed in before a large one elsewhere. */
  private urgency({ background, params }: Job): number {
    return (background ? 0 : 2) + (params.uri === this.lastEdited ? 1 : 0);
  }

  private withdrawAll(uri: string, reason: Error): void {
    for (const job of this.jobs) if (job.params.uri === uri) this.withdraw(job, reason);
  }

  private withdraw(job: Job, reason: Error): void {
    if (!this.jobs.delete(job)) return;
    job.reject(reason);
    if (job !== this.running) return;
    Atomics.store(this.interrupt, 0, 1);
    this.watchdog = setTimeout(() => this.replaceThread(new Error('The engine did not stop.')), GRACE_MS);
  }

  private runNext(): void {
    for (const job of this.jobs) {
      if (!this.running || this.urgency(job) > this.urgency(this.running)) this.running = job;
    }
    if (!this.running) return;
    Atomics.store(this.interrupt, 0, 0);
    this.thread ??= this.newThread();
    this.thread.post({ type: 'ask', method: this.running.method, params: this.running.params });
  }

  private newThread(): Thread {
    const thread = this.startThread(
      (reply) => thread === this.thread && this.receive(reply),
      (reason) => thread === this.thread && this.replaceThread(reason),
    );
    thread.post({ type: 'start', interrupt: this.interrupt });
    for (const news of this.openDocuments()) thread.post(news);
    return thread;
  }

  private replaceThread(reason: Error): void {
    this.thread?.stop();
    this.thread = undefined;
    this.analysed.clear();
    this.finish(({ params: { uri }, reject }) => {
      this.fatal.set(uri, reason);
      reject(reason);
      this.withdrawAll(uri, reason);
    });
  }

  private receive(reply: FromWorker): void {
    if (reply.type === 'progress') return this.running?.report?.(reply.message);
    // A job that only made way for a more urgent one stays in the queue.
    if (reply.type === 'interrupted') return this.finish();
    this.finish((job) => {
      if (reply.type === 'failure') return job.reject(new Error(reply.message));
      this.analysed.add(job.params.uri);
      job.resolve(reply.value);
    });
  }

  private finish(settle?: (job: Job) => void): void {
    clearTimeout(this.watchdog);
    if (settle && this.running && this.jobs.delete(this.running)) settle(this.running);
    this.running = undefined;
    this.runNext();
  }
}
