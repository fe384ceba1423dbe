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
import { NumericRank, rankAtWitness } from './numeric';

/** The first is the usual one. Where branches run close together it can reach another, and the next is tried. */
export const JITTERS = [0.06, 0.004, 0.0003];
/** A row that is this far from the others is independent, however imprecise the solution. */
const CLEARLY = 1e-3;

export interface WitnessOptions {
  readonly field?: PrimeField;
  readonly elimination?: Elimination;
  /** Picks another exact witness. */
  readonly seed?: number;
  /** Do not look for an exact witness. */
  readonly numeric?: boolean;
  /** How far from the drawing to look: one of `JITTERS`. */
  readonly jitter?: number;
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
    const witness = options.numeric ? undefined : exactWitness(system, guide, field, work, options.seed);
    return witness && elimination.linearise(witness, work);
  };
  const straight = isStraight(system);
  const direct = straight ? exactAt(system.start) : undefined;
  if (direct) return direct;
  const guide = projectedDrawing(system, options.jitter ?? JITTERS[0], work);
  return guide && ((straight ? undefined : exactAt(guide)) ?? rankAtWitness(system, guide, work));
}

/** No point of a branch has a higher rank than its witness. If the solution `x` does, the witness is on another. */
export function isOffBranch(witness: Linearisation, x: Float64Array, work: Work): boolean {
  const { system, dependentRows } = witness;
  if (!dependentRows.length || isStraight(system)) return false;
  const rows = new Uint8Array(system.rowCount);
  for (const dependent of dependentRows) for (const row of [dependent, ...witness.circuit(dependent)]) rows[row] = 1;
  return new NumericRank(system, x, rows, { tolerance: CLEARLY }, work).dependentRows.length < dependentRows.length;
}

/** Linear incidences have one branch, and the same Jacobian everywhere. */
const isStraight = (system: System): boolean =>
  system.distinctForms.every((form) => form.target !== undefined || isLinear(form));

function isLinear(form: Form): boolean {
  return (
    form.tape.rational &&
    form.template.exactTape(form, false) !== undefined &&
    degreeOf(form, form.variables, false) <= 1
  );
}

/** The drawing, jittered so that it is special in no way, and then moved onto the incidences. */
function projectedDrawing(system: System, jitter: number, work: Work): Float64Array | undefined {
  const rows = system.rowsWhere((row) => system.isIncidence(row));
  const jittered = advanced(system.start, jitterOf(system, system.start, jitter, 0));
  const near = solveOnBranch(system, jittered, { rows }, work);
  if (near) return near;
  const { solved, x } = solveNear(system, system.start, { rows }, work);
  return solved ? wander(system, x, rows, 0, work) : undefined;
}
