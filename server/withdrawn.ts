// The two harmless ways in which a request ends without an answer.
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';

export function overtaken(): Error {
  return new ResponseError(LSPErrorCodes.ContentModified, 'The sketch has changed.');
}

export function cancelled(): Error {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
}

export function isWithdrawn(error: unknown): boolean {
  const codes: number[] = [LSPErrorCodes.ContentModified, LSPErrorCodes.RequestCancelled];
  return error instanceof ResponseError && codes.includes(error.code);
}
