import type { Current } from './current';
import type { About } from './messages';

/** Tells whoever waits for long work how far it has come. */
export type Report = (message: string) => void;

/** A question about one sketch that needs the engine. It is answered in the worker, with plain data. */
export interface Query<Params extends About = never, Answer = unknown> {
  readonly method: string;
  /** Nobody waits for it, so it makes way for other queries. */
  readonly background: boolean;
  readonly answer: (current: Current, params: Params, report: Report) => Answer;
}

export function defineQuery<Params extends About, Answer>(
  method: string,
  answer: Query<Params, Answer>['answer'],
  { background = false } = {},
): Query<Params, Answer> {
  return { method, background, answer };
}
