import type { StudyOptions } from '../engine';
import type { Study } from '../study';
import { complete } from './complete';
import type { Suggestion } from './suggestion';

export function suggest(study: Study, most: number, options: StudyOptions = {}): Suggestion[] {
  return complete(study, { aim: 'rigid', ...options }).suggestions.slice(0, most);
}
