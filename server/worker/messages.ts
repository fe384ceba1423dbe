// What passes between the main thread, which talks to the editor, and the worker, which runs the engine.
import type { TextDocumentContentChangeEvent } from 'vscode-languageserver';
import type { Contents } from '../used-files';

export interface DocumentParams {
  readonly uri: string;
}

export type DocumentEvent = DocumentParams &
  (
    | { readonly type: 'open'; readonly version: number; readonly text: string }
    | { readonly type: 'change'; readonly version: number; readonly changes: TextDocumentContentChangeEvent[] }
    /** The files that it uses have changed. */
    | { readonly type: 'files'; readonly version: number; readonly contents: Contents }
    | { readonly type: 'close' }
  );

export type ToWorker =
  | DocumentEvent
  /** The main thread sets `interrupt[0]` to stop the running query. */
  | { readonly type: 'start'; readonly interrupt: Int32Array }
  | { readonly type: 'ask'; readonly method: string; readonly params: DocumentParams };

/** Each `ask` gets exactly one of these that is not `progress`, and nothing else gets any. */
export type FromWorker =
  | { readonly type: 'progress'; readonly message: string }
  | { readonly type: 'answer'; readonly value: unknown }
  | { readonly type: 'interrupted' }
  | { readonly type: 'failure'; readonly message: string };

export interface Thread {
  post(message: ToWorker): void;
  stop(): void;
}

/** Starts the worker, in Node or in a browser. */
export type StartThread = (receive: (message: FromWorker) => void, died: (reason: Error) => void) => Thread;

/** The reason with which a worker dies when its sketch does not fit in memory. */
export class OutOfMemory extends Error {}
