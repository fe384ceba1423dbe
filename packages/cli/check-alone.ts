// The entry of a bundle with `gcs check` alone. That runs far more often than the other commands, and should not wait
// for their code to be compiled.
import check from './commands/check';
import { main as run } from './main';

export const main = (): void => run({ check });
