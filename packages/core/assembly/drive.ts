import type { StudyOptions } from '../engine';
import type { Study } from '../study';
import { Work } from '../work';
import { assembly } from './assembly';
import { type Sweep, sweepOf } from './sweep';

/** Runs one freedom of the assembly's reference through its range. Nothing if there is no such freedom. */
export function drive(study: Study, freedom: number, options: StudyOptions = {}): Sweep | undefined {
  const { reference } = assembly(study, options);
  return reference[freedom] && sweepOf(study, reference, freedom, new Work(options.checkpoint));
}
