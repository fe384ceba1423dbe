import type { Current } from './current';
import type { DocumentParams } from './messages';

/** Tells whoever waits for long work how far it has come. */
export type ReportProgress = (message: string) => void;

/** A question about one sketch that needs the engine. It is answered in the worker, with plain data. */
export interface Query<Params extends DocumentParams = never, Answer = unknown> {
  readonly method: string;
  /** Nobody waits for it, so it makes way for other queries. */
  readonly background: boolean;
  readonly answer: (current: Current, params: Params, report: ReportProgress) => Answer;
}

export function defineQuery<Params extends DocumentParams, Answer>(
  method: string,
  answer: Query<Params, Answer>['answer'],
  { background = false } = {},
): Query<Params, Answer> {
  return { method, background, answer };
}
