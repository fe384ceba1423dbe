import type { AnswerTo, ParamsOf, Question } from '#draw';
import type { Current } from '../worker/current';
import { defineQuery, type Query } from '../worker/query';

/** Defines a request of the preview page. It gets null once the text has changed, since its ids would be stale. */
export function defineQuestion<Name extends Question>(
  name: Name,
  answer: (current: Current, params: ParamsOf<Name>) => AnswerTo<Name> | null,
  options?: { background: boolean },
): Query {
  const ifCurrent = (current: Current, params: ParamsOf<Name> & { uri: string; version: number }): unknown =>
    params.version === current.version ? answer(current, params) : null;
  return defineQuery(`gcs/drawing/${name}`, ifCurrent, options);
}
