import { type Study, workingsOf } from '../study';

/** The rows of the whole sketch to build with: those that are independent, at the witness and for the values as written. */
export function independentRowsOf(study: Study): Uint8Array {
  const { system, basis, ids, blurred } = workingsOf(study).whole;
  if (!blurred) return basis;
  const spare = new Set(study.analysis.dependent.filter(({ equations, of }) => equations === of).map(({ id }) => id));
  return system.rowsWhere(
    (row) => basis[row] === 1 && (system.forms[row].implied || !spare.has(ids[system.constraintOfRow[row]])),
  );
}
