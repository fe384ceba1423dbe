import { type CancellationToken, CancellationTokenSource, type Connection } from 'vscode-languageserver';

/** Work that ends sooner than this shows nothing, so that typing does not flicker. */
const UNNOTICED_MS = 400;

/** Runs `work`, and has the editor show `title` while it lasts. */
export async function withProgress<Result>(
  connection: Connection,
  { title, cancellable = false }: { title: string; cancellable?: boolean },
  work: (token: CancellationToken) => Promise<Result>,
): Promise<Result> {
  const stop = new CancellationTokenSource();
  const result = work(stop.token);

  async function show(): Promise<void> {
    const progress = await connection.window.createWorkDoneProgress();
    progress.begin(title, undefined, undefined, cancellable);
    if (cancellable) progress.token.onCancellationRequested(() => stop.cancel());
    await Promise.allSettled([result]);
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
