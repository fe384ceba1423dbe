import type { StudyOptions } from '../engine';
import { type Sweep, sweepOf } from '../motion/drive';
import type { Study } from '../study';
import { assembly } from './assembly';

/** Runs one freedom of the assembly's reference through its range. Nothing if there is no such freedom. */
export function drive(study: Study, freedom: number, options: StudyOptions = {}): Sweep | undefined {
  const measures = assembly(study, options).reference.map(({ measure }) => measure);
  return measures[freedom] && sweepOf(study, measures, freedom, options.checkpoint);
}
