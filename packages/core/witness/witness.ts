import { FIRST_FIELD, type PrimeField } from '../algebra/field';
import { advanced, Jacobian, ROW_COST } from '../solve/jacobian';
import { isSolution } from '../solve/errors';
import { keepsOrientation } from '../solve/form';
import { followDrawing } from '../solve/follow';
import { newton } from '../solve/newton';
import { descendTo } from '../solve/search';
import { jitterOf, nearbySolution } from '../solve/wander';
import { crowdingOf } from '../system/degeneracy';
import { mobilityOfDrawing } from '../system/scale';
import type { System } from '../system/system';
import type { RowTemplate } from '../system/template';
import { CLEAR } from '../tolerances';
import type { Work } from '../work';
import { carriedOver } from './carry';
import { rankAtWitness } from './deflation';
import { degreeOf } from './degree';
import { Elimination, exactWitness } from './exact';
import type { Linearisation } from './linearisation';
import { NumericRank } from './numeric';

/** How far from the drawing a witness is sought, as a share of each point's room. */
const JITTER = 0.06;
/** A witness is kept across edits only from so many rows on. A smaller one is quickly built again. */
const FEWEST_ROWS_CARRIED = 300;

export interface WitnessOptions {
  readonly field?: PrimeField;
  readonly elimination?: Elimination;
  /** Picks another exact witness. */
  readonly seed?: number;
  /** Do not look for an exact witness. */
  readonly numeric?: boolean;
}

/** The ranks that hold for almost all values, or nothing if no configuration is found that meets the incidences. */
export function lineariseAtWitness(
  system: System,
  work: Work,
  options: WitnessOptions = {},
): Linearisation | undefined {
  const { field = FIRST_FIELD, elimination = new Elimination(), seed = 0 } = options;
  work.spend(4 * ROW_COST * system.rowCount);
  const lasting = system.rowCount >= FEWEST_ROWS_CARRIED && !seed;
  const exactAt = (guide: Float64Array, lasts: boolean): Linearisation | undefined => {
    const witness = options.numeric ? undefined : exactWitness(system, guide, field, work, seed);
    if (lasting && lasts) elimination.witness = witness;
    return witness && elimination.linearise(witness, work);
  };
  const carried = lasting && elimination.witness && carriedOver(elimination.witness, system);
  if (carried) return elimination.linearise((elimination.witness = carried), work);

  const straight = hasLinearIncidences(system);
  const direct = straight ? exactAt(system.start, true) : undefined;
  if (direct) return direct;
  const rows = system.rowsWhere((row) => system.isIncidence(row));
  const near = projected(system, rows, work);
  const guide = near ?? followed(system, rows, work);
  return guide && ((straight ? undefined : exactAt(guide, guide === near)) ?? rankAtWitness(system, guide, work));
}

/** No point of a branch has a higher rank than its witness. If the solution `x` does, the witness is on another. */
export function isOffBranch(witness: Linearisation, x: Float64Array, work: Work): boolean {
  const { system, dependentRows } = witness;
  if (!dependentRows.length || hasLinearIncidences(system)) return false;
  const rows = new Uint8Array(system.rowCount);
  for (const dependent of dependentRows) for (const row of [dependent, ...witness.circuit(dependent)]) rows[row] = 1;
  return new NumericRank(system, x, rows, { tolerance: CLEAR }, work).dependentRows.length < dependentRows.length;
}

/** Linear incidences have one branch, and the same Jacobian everywhere. */
const hasLinearIncidences = (system: System): boolean =>
  system.distinctForms.every((form) => form.target !== undefined || isLinear(form));

function isLinear(form: RowTemplate): boolean {
  return (
    form.tape.rational &&
    form.template.exactTape(form, false) !== undefined &&
    degreeOf(form, form.variables, false) <= 1
  );
}

/** The drawing, jittered so that it is special in no way, and then moved onto the incidences. */
function projected(system: System, rows: Uint8Array, work: Work): Float64Array | undefined {
  const { start, layout } = system;
  const from = advanced(start, jitterOf(system, start, JITTER, 0));
  const x = newton(new Jacobian(system, rows, work, mobilityOfDrawing(system, rows)), from);
  const isFair = (state: Float64Array): boolean =>
    isSolution(system, state, rows) && keepsOrientation(system, start, state);
  const crowding = isFair(x) ? crowdingOf(layout, x) : Infinity;
  if (!crowding || (crowding < Infinity && crowding <= crowdingOf(layout, start, 1 + 4 * JITTER))) return x;
  // If two rows say the same, one of them as a double root, Newton's method slides until points coincide. Damping stops
  // that.
  const damped = descendTo(system, from, { rows }, work);
  if (damped && isFair(damped) && crowdingOf(layout, damped) < crowding) return damped;
  return crowding < Infinity ? x : undefined;
}

/** For a drawing that is far from meeting its incidences. */
function followed(system: System, rows: Uint8Array, work: Work): Float64Array | undefined {
  const end = followDrawing(system, rows, work);
  const x = end.type === 'arrived' ? end.x : descendTo(system, system.start, { rows }, work);
  return x && nearbySolution(system, x, rows, 0, work);
}
