import type { StudyOptions } from '../engine';
import type { Study } from '../study';
import type { Assembly } from './joint';

export function assembly({ analysis: { parts } }: Study, _options: StudyOptions = {}): Assembly {
  return { parts, joints: [], closures: [], unjoined: [], reference: [] };
}
