import type { SparseRow } from '../algebra/float-echelon';
import { Jacobian } from '../solve/jacobian';
import type { Rule } from '../system/rule';
import { System } from '../system/system';
import type { Work } from '../work';
import type { Figure } from './figure';

/** A rule that is not in the sketch, as it would stand at the solution. */
export interface Probe {
  /** Of length 1. */
  readonly rows: readonly SparseRow[];
  /** How many of the first rows only come along, as parallelism does with a gap. */
  readonly implied: number;
  /** For each row how far it is from being met: a length, or an angle in radians. */
  readonly residuals: readonly number[];
  readonly units: readonly string[];
  /** The solver reads sides from the drawing. False if it would find another one there. */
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
