import { type CancellationToken, CancellationTokenSource, type Connection } from 'vscode-languageserver';
import type { ReportProgress } from './worker/query';

/** Work that ends sooner than this shows nothing, so that typing does not flicker. */
const UNNOTICED_MS = 400;

/** Runs `work`, and has the editor show `title` while it lasts. */
export async function withProgress<Result>(
  connection: Connection,
  { title, cancellable = false }: { title: string; cancellable?: boolean },
  work: (token: CancellationToken, report: ReportProgress) => Promise<Result>,
): Promise<Result> {
  const stop = new CancellationTokenSource();
  let shown: ReportProgress | undefined;
  const result = work(stop.token, (message) => shown?.(message));

  async function show(): Promise<void> {
    const progress = await connection.window.createWorkDoneProgress();
    progress.begin(title, undefined, undefined, cancellable);
    if (cancellable) progress.token.onCancellationRequested(() => stop.cancel());
    shown = (message) => progress.report(message);
    await Promise.allSettled([result]);
    shown = undefined;
    progress.done();
  }

  // An editor that refuses to show progress still wants the result.
  const timer = setTimeout(() => void Promise.allSettled([show()]), UNNOTICED_MS);
  try {
    return await result;
  } finally {
    clearTimeout(timer);
  }
}
