import type { Diagnostic } from '#report';

/** 0: all is well. 1: a sketch has errors. 2: the call itself failed. */
export type ExitStatus = 0 | 1 | 2;

/** A call that cannot be carried out. Its message is all that the user sees. */
export class CallError extends Error {}

export function exitStatus(diagnostics: readonly Diagnostic[], strict = false): ExitStatus {
  return diagnostics.some(({ severity }) => severity === 'error' || (strict && severity === 'warning')) ? 1 : 0;
}
