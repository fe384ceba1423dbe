import type { ExitStatus } from '../exit';

/** The server starts when it is loaded, and ends the process itself. */
export default async function lsp(): Promise<ExitStatus> {
  await import('#server');
  return 0;
}
