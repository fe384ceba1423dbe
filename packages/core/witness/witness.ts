import { FIRST_FIELD, type PrimeField } from '../algebra/field';
import { advanced, ROW_COST } from '../solve/jacobian';
import { solveNear, solveOnBranch } from '../solve/search';
import { jitterOf, wander } from '../solve/wander';
import type { System } from '../system/system';
import type { Form } from '../system/template';
import type { Work } from '../work';
import { degreeOf } from './degree';
import { Elimination, exactWitness } from './exact';
import type { Linearisation } from './linearisation';
import { rankAtWitness } from './numeric';

export interface WitnessOptions {
  readonly field?: PrimeField;
  readonly elimination?: Elimination;
}

/** The ranks that hold for almost all values, or nothing if no configuration is found that meets the incidences. */
export function lineariseAtWitness(
  system: System,
  work: Work,
  options: WitnessOptions = {},
): Linearisation | undefined {
  const { field = FIRST_FIELD, elimination = new Elimination() } = options;
  work.spend(4 * ROW_COST * system.rowCount);
  const exactAt = (guide: Float64Array): Linearisation | undefined => {
    const witness = exactWitness(system, guide, field, work);
    return witness && elimination.linearise(witness, work);
  };
  // Linear incidences have one branch, and the same Jacobian everywhere.
  const straight = [...new Set(system.forms)].every((form) => form.target !== undefined || isLinear(form));
  const direct = straight ? exactAt(system.start) : undefined;
  if (direct) return direct;
  const guide = projectedDrawing(system, work);
  return guide && ((straight ? undefined : exactAt(guide)) ?? rankAtWitness(system, guide, work));
}

function isLinear(form: Form): boolean {
  return (
    form.tape.rational &&
    form.template.exactTape(form, false) !== undefined &&
    degreeOf(form, form.variables, false) <= 1
  );
}

/** The drawing, jittered so that it is special in no way, and then moved onto the incidences. */
function projectedDrawing(system: System, work: Work): Float64Array | undefined {
  const rows = system.rowsWhere((row) => system.isIncidence(row));
  const jittered = advanced(system.start, jitterOf(system, system.start, 0.06, 0));
  const near = solveOnBranch(system, jittered, { rows }, work);
  if (near) return near;
  const { solved, x } = solveNear(system, system.start, { rows }, work);
  return solved ? wander(system, x, rows, 0, work) : undefined;
}
