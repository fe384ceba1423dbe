import { CommanderError } from 'commander';
import { CallError, type ExitStatus } from './exit';
import { isOutOfMemory } from './memory';
import { complain } from './output';
import { type Actions, createProgram } from './program';
import { hintForArguments } from './usage-hints';

function finish(status: ExitStatus): void {
  process.exitCode = status;
}

function fail(error: unknown): void {
  // Commander has printed its own messages, and throws also after --help and --version.
  if (error instanceof CommanderError) return finish(error.exitCode === 0 ? 0 : 2);
  if (isOutOfMemory(error)) {
    complain(`${error.message} [too-large]`);
    return finish(1);
  }
  if (error instanceof CallError) complain(error.message);
  else {
    complain('this is a fault in gcs, not in your sketch. Please report it, with the sketch if you can.');
    console.error(error);
  }
  finish(2);
}

async function run(loaded: Actions): Promise<void> {
  const slip = hintForArguments(process.argv.slice(2));
  if (slip) throw new CallError(slip);
  await createProgram(finish, loaded).parseAsync();
}

/** What launch.ts starts. */
export function main(loaded: Actions = {}): void {
  // In `gcs solve big.gcs | head` the reader leaves early, which is no failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') fail(new CallError(`cannot write the output: ${error.message}.`));
    process.exit();
  });
  run(loaded).catch(fail);
}

/** What the thread of search.ts starts. */
export async function searchThread(): Promise<void> {
  (await import('./search')).searchOnThisThread();
}
