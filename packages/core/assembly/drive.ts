import { figureOf } from '../completion/figure';
import type { StudyOptions } from '../engine';
import type { Study } from '../study';
import { Work } from '../work';
import { assembly } from './assembly';
import type { Freedom } from './joint';
import { Members } from './members';
import { driversOf } from './reference';
import { type Sweep, sweepOf } from './sweep';

/** For the other drivers, in multiplications. */
const ALLOWANCE = 2e8;

const known = new WeakMap<Study, readonly Freedom[]>();

/** What a mechanism can be driven by: the assembly's reference, and if that is one value, the others that could take its place. */
export function drivers(study: Study, options: StudyOptions = {}): readonly Freedom[] {
  const { reference, joints, closures, base = 0 } = assembly(study, options);
  if (study.analysis.dof.internal !== 1 || reference.length !== 1) return reference;
  if (!known.has(study)) {
    const work = new Work(options.checkpoint);
    const figure = figureOf(study, work);
    const others = work.within(ALLOWANCE, () =>
      driversOf(figure, new Members(figure), [...joints, ...closures], base, work),
    );
    const keyOf = ({ measure: { word, args } }: Freedom): string => `${word} ${args.toSorted()}`;
    const all = [...reference, ...(others ?? [])];
    known.set(
      study,
      all.filter((each, index) => all.findIndex((other) => keyOf(other) === keyOf(each)) === index),
    );
  }
  return known.get(study)!;
}

/** Runs one of the `drivers` through its range, while any other freedoms are held. Nothing if there is no such driver. */
export function drive(study: Study, driver: number, options: StudyOptions = {}): Sweep | undefined {
  const { reference } = assembly(study, options);
  const work = new Work(options.checkpoint);
  if (reference[driver]) return sweepOf(study, reference, driver, work);
  const other = drivers(study, options)[driver];
  return other && sweepOf(study, [other], 0, work);
}
