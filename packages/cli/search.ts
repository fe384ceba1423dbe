// The search for all solutions runs on a thread of its own, so that the main one can hear Ctrl-C and show progress.
import { join } from 'node:path';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { allSolutions, type SearchProgress, type Solutions, type Study } from '#core';
import { describeProgress } from '#report';
import { checkMemory } from './memory';
import { type SketchOptions, studyFile } from './sketch-file';

export interface SearchRequest {
  readonly path: string;
  readonly text: string;
  readonly set: SketchOptions['set'];
  readonly limit: number | undefined;
  readonly prove: boolean | undefined;
}

/** The cells of the memory that both threads share. */
const [STOP, FOUND, DONE, PATHS] = [0, 1, 2, 3];
const PER_MILLE = 1000;
const MS_BETWEEN_UPDATES = 200;

/** Ctrl-C ends the search with what it has found. A second one ends the process. */
export async function search(study: Study, request: SearchRequest): Promise<Solutions> {
  // Most lists are proved sooner than a thread has started and read the sketch.
  const quick = allSolutions(study, { quick: true, limit: request.limit });
  if (quick.complete) return quick;

  const shared = new Int32Array(new SharedArrayBuffer(4 * Int32Array.BYTES_PER_ELEMENT));
  const interrupt = (): void => void Atomics.store(shared, STOP, 1);
  process.once('SIGINT', interrupt);
  const timer = setInterval(() => {
    const progress = { found: shared[FOUND], done: shared[DONE] / PER_MILLE, paths: shared[PATHS] };
    showStatus(`Searching: ${describeProgress(progress)}. Ctrl-C stops and lists them.`);
  }, MS_BETWEEN_UPDATES);

  try {
    const start = `require(${JSON.stringify(join(__dirname, 'cli.cjs'))}).searchThread()`;
    const worker = new Worker(start, { eval: true, workerData: { ...request, shared } });
    return await new Promise((resolve, reject) => worker.once('message', resolve).once('error', reject));
  } finally {
    clearInterval(timer);
    process.off('SIGINT', interrupt);
    showStatus('');
  }
}

/** On a terminal, one line that is written over. */
function showStatus(text: string): void {
  const { stderr } = process;
  if (stderr.isTTY && process.env.TERM !== 'dumb') stderr.write(`\r${text.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
}

export function searchOnThisThread(): void {
  const { path, text, set, limit, prove, shared } = workerData as SearchRequest & { shared: Int32Array };
  const progress = ({ found, done, paths }: SearchProgress): void => {
    Atomics.store(shared, FOUND, found);
    Atomics.store(shared, DONE, done * PER_MILLE);
    Atomics.store(shared, PATHS, paths);
  };
  const stop = (): boolean => Atomics.load(shared, STOP) === 1;
  parentPort!.postMessage(
    allSolutions(studyFile(path, text, { set }).study, { limit, prove, stop, progress, checkpoint: checkMemory }),
  );
}
