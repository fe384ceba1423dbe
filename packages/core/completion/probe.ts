import type { SparseRow } from '../algebra/float-echelon';
import { Jacobian } from '../solve/jacobian';
import type { CompiledConstraint } from '../system/constraint';
import { System } from '../system/system';
import type { Work } from '../work';
import type { SolvedFigure } from './figure';

/** A constraint that is not in the sketch, evaluated at the solution. */
export interface Probe {
  /** Its rows of the Jacobian, scaled to length 1. */
  readonly rows: readonly SparseRow[];
  /** How many of the first rows are only implied, as parallelism is by a distance between lines. */
  readonly implied: number;
  /** For each row how far it is from being met: a length, or an angle in radians. */
  readonly residuals: readonly number[];
  readonly units: readonly string[];
  /** Whether its sides are the same in the drawing as at the solution. If not, adding it would flip the figure. */
  readonly asDrawn: boolean;
}

/** Evaluates many constraints at once. `context` are the constraints that decide their form, as a shared point does for a tangency. */
export function probe(
  figure: SolvedFigure,
  constraints: readonly CompiledConstraint[],
  work: Work,
  context: readonly CompiledConstraint[] = [],
): Probe[] {
  if (!constraints.length) return [];
  const system = new System(figure.layout, [...context, ...constraints], figure.x);
  const { start, firstRow, templates, forms } = system;
  const own = system.rowsWhere((row) => row >= firstRow[context.length]);
  const jacobian = new Jacobian(system, own, work).linearise(start);
  const drawn = system.stateAt(figure.drawing);
  return constraints.map((_, i) => {
    const constraint = context.length + i;
    const rows = system.rowsOf(constraint);
    const places = system.settingsOf(constraint);
    return {
      rows: rows.map((row) => figure.leverage.applied(jacobian.rowAt(row))),
      implied: rows.filter((row) => forms[row].implied).length,
      residuals: rows.map((row) => jacobian.residuals[row] / jacobian.weights[row]),
      units: rows.map((row) => forms[row].unit),
      asDrawn: templates[constraint].settings.every(
        ({ type }, k) => type !== 'side' || drawn[places[k]] === start[places[k]],
      ),
    };
  });
}
