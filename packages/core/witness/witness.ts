import { FIRST_FIELD, type PrimeField } from '../algebra/field';
import { advanced, ROW_COST } from '../solve/jacobian';
import { descendTo, solveNear, solveOnBranch } from '../solve/search';
import { jitterOf, wander } from '../solve/wander';
import { crowdingOf } from '../system/degeneracy';
import type { System } from '../system/system';
import type { Form } from '../system/template';
import type { Work } from '../work';
import { carriedOver } from './carry';
import { degreeOf } from './degree';
import { Elimination, exactWitness } from './exact';
import type { Linearisation } from './linearisation';
import { NumericRank, rankAtWitness } from './numeric';

/** The first is the usual one. Where branches run close together it can reach another, and the next is tried. */
export const JITTERS = [0.06, 0.004, 0.0003];
/** A row that is this far from the others is independent, however imprecise the solution. */
const CLEARLY = 1e-3;
/** A smaller witness is quickly built again. */
const FEWEST_ROWS_CARRIED = 300;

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
  const { field = FIRST_FIELD, elimination = new Elimination(), jitter = JITTERS[0], seed = 0 } = options;
  work.spend(4 * ROW_COST * system.rowCount);
  const lasting = system.rowCount >= FEWEST_ROWS_CARRIED && jitter === JITTERS[0] && !seed;
  const exactAt = (guide: Float64Array, onDrawnBranch: boolean): Linearisation | undefined => {
    const witness = options.numeric ? undefined : exactWitness(system, guide, field, work, seed);
    if (lasting && onDrawnBranch) elimination.witness = witness;
    return witness && elimination.linearise(witness, work);
  };
  const carried = lasting && elimination.witness && carriedOver(elimination.witness, system);
  if (carried) return elimination.linearise((elimination.witness = carried), work);

  const straight = isStraight(system);
  const direct = straight ? exactAt(system.start, true) : undefined;
  if (direct) return direct;
  // The drawing is jittered so that it is special in no way, and then moved onto the incidences.
  const rows = system.rowsWhere((row) => system.isIncidence(row));
  const near = projected(system, advanced(system.start, jitterOf(system, system.start, jitter, 0)), rows, work);
  const guide = near ?? anywhereOn(system, rows, work);
  return guide && ((straight ? undefined : exactAt(guide, guide === near)) ?? rankAtWitness(system, guide, work));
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

/** Two rows that say the same, one of them as a double root, make Newton's method slide until points meet. Damping stops that. */
function projected(system: System, from: Float64Array, rows: Uint8Array, work: Work): Float64Array | undefined {
  const x = solveOnBranch(system, from, { rows }, work);
  const crowding = x && system.rowCount < FEWEST_ROWS_CARRIED ? crowdingOf(system.layout, x) : 0;
  if (!crowding) return x;
  const damped = descendTo(system, from, { rows }, work);
  return damped.solved && crowdingOf(system.layout, damped.x) < crowding ? damped.x : x;
}

function anywhereOn(system: System, rows: Uint8Array, work: Work): Float64Array | undefined {
  const { solved, x } = solveNear(system, system.start, { rows }, work);
  return solved ? wander(system, x, rows, 0, work) : undefined;
}
