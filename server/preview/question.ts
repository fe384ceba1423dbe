import type { AnswerTo, ParamsOf, Question } from '#draw';
import type { Current } from '../worker/current';
import { defineQuery, type Query } from '../worker/query';

/** A question is about the drawing that the page shows. Its ids and names mean nothing in another version. */
export function defineQuestion<Name extends Question>(
  name: Name,
  answer: (current: Current, params: ParamsOf<Name>) => AnswerTo<Name> | null,
  options?: { background: boolean },
): Query {
  const ifCurrent = (current: Current, params: ParamsOf<Name> & { uri: string; version: number }): unknown =>
    params.version === current.version ? answer(current, params) : null;
  return defineQuery(`gcs/drawing/${name}`, ifCurrent, options);
}
