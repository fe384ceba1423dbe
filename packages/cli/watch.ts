// Runs a command again whenever a file that it read is saved. It polls, because the system's change events do not
// arrive on a network drive or in a container.
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { CallError, type ExitStatus } from './exit';
import { sketchesAt, STANDARD_INPUT } from './files';
import { complain, remark } from './output';

const PAUSE_MS = 150;

/** The result of `attempt` or its error, as text to compare, so that a file that comes or goes counts as changed. */
function outcomeOf(attempt: () => unknown): string {
  try {
    return String(attempt());
  } catch (error) {
    return String(error);
  }
}

function stampOf(path: string): string {
  return outcomeOf(() => {
    const { ino, size, ctimeMs } = statSync(path);
    return [path, ino, size, ctimeMs];
  });
}

/** Runs until the process is stopped. `run` must call `onUse` before it reads a used file, to have that watched too. */
export async function watch(
  paths: readonly string[],
  run: (onUse: (path: string) => void) => Promise<ExitStatus>,
): Promise<never> {
  if (paths.includes(STANDARD_INPUT)) throw new CallError('--watch needs a file, not standard input.');
  const stampOfAll = (): string => paths.map((path) => outcomeOf(() => sketchesAt(path).map(stampOf))).join();
  for (;;) {
    const [stamp, used] = [stampOfAll(), new Map<string, string>()];
    if (process.stdout.isTTY) console.clear();
    await run((path) => used.has(path) || used.set(path, stampOf(path))).catch((error: unknown) => {
      if (!(error instanceof CallError)) throw error;
      complain(error.message);
    });
    remark('Watching for changes. Ctrl-C stops.');
    do await sleep(PAUSE_MS);
    while (stampOfAll() === stamp && [...used].every(([path, known]) => stampOf(path) === known));
  }
}
