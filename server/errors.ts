// The ways in which a request ends without an answer, through no fault of the server's.
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { NotOpen } from './protocol';

export const contentModified = (): Error => new ResponseError(LSPErrorCodes.ContentModified, 'The sketch has changed.');

export const cancelled = (): Error => new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');

export const failed = (message: string): Error => new ResponseError(LSPErrorCodes.RequestFailed, message);

export const notOpen = (uri: string): Error =>
  new ResponseError<NotOpen>(LSPErrorCodes.RequestFailed, `${uri} is not open.`, 'not-open');

export const isContentModified = (error: unknown): boolean =>
  error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;

export const isCancelled = (error: unknown): boolean =>
  error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled;

/** Whether it is one of those above. */
export const isExpected = (error: unknown): boolean => error instanceof ResponseError;
