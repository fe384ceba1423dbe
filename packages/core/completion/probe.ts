import type { SparseRow } from '../algebra/float-echelon';
import { Jacobian } from '../solve/jacobian';
import type { Rule } from '../system/rule';
import { System } from '../system/system';
import type { Work } from '../work';
import type { Figure } from './figure';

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

/** Evaluates many rules at once. `context` are the rules that decide their form, as a shared point does for a tangency. */
export function probe(figure: Figure, rules: readonly Rule[], work: Work, context: readonly Rule[] = []): Probe[] {
  if (!rules.length) return [];
  const system = new System(figure.layout, [...context, ...rules], figure.x);
  const { start, firstRow, templates, forms } = system;
  const own = system.rowsWhere((row) => row >= firstRow[context.length]);
  const jacobian = new Jacobian(system, own, work).linearise(start);
  const drawn = system.stateAt(figure.drawing);
  return rules.map((_, i) => {
    const rule = context.length + i;
    const rows = system.rowsOf(rule);
    const places = system.settingsOf(rule);
    return {
      rows: rows.map((row) => jacobian.rowAt(row)),
      implied: rows.filter((row) => forms[row].implied).length,
      residuals: rows.map((row) => jacobian.residuals[row] / jacobian.weights[row]),
      units: rows.map((row) => forms[row].unit),
      asDrawn: templates[rule].settings.every(
        ({ type }, k) => type !== 'side' || drawn[places[k]] === start[places[k]],
      ),
    };
  });
}
