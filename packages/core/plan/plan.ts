import type { StudyOptions } from '../engine';
import { type Study, workingsOf } from '../study';
import type { Plan } from './outline';

/** One block for the whole sketch. */
export function plan(study: Study, options: StudyOptions = {}): Plan {
  options.checkpoint?.();
  const { system, ids } = workingsOf(study).whole;
  const free = study.analysis.dof.total;
  const unknowns = system.variableCount - system.layout.gauge - free;
  const places = system.layout.bodies.filter(({ size }) => size).map(({ entity }) => entity.name);
  const step = {
    places,
    only: new Map(),
    using: ids,
    usingParts: [],
    unknowns,
    free,
    loci: [],
    rulerAndCompass: false,
  };
  return { largestBlock: unknowns, rulerAndCompass: false, coarse: true, steps: [step], parts: [] };
}
