// The ranks at the drawing itself, which is all that most other solvers look at.
import { isArc } from '../catalog/entities';
import type { Constraint, Sketch } from '../sketch/sketch';
import { Layout } from '../system/layout';
import { constraintOf } from '../system/constraint';
import { drawingOf } from '../system/shapes';
import { System } from '../system/system';
import { BLURRED } from '../tolerances';
import { NumericRank } from '../witness/numeric';
import { Work } from '../work';
import type { Dependent } from './analysis';

export interface FirstOrder {
  readonly freedoms: number;
  /** Constraints and arcs whose gradients follow from those above them. One at a dead point is among them. */
  readonly dependent: readonly Pick<Dependent, 'id' | 'equations' | 'of'>[];
}

/** Every entity must be drawn, and the drawing meet the constraints. */
export function firstOrderOf({ space, entities, constraints }: Sketch, checkpoint?: () => void): FirstOrder {
  const layout = new Layout(space, entities);
  const arcs = entities
    .filter((entity) => isArc(entity) && !entity.implied)
    .map(({ id, name }): Constraint => ({ id, claim: { type: 'relation', word: 'arc', args: [name] } }));
  const all = [...arcs, ...constraints];
  const system = new System(
    layout,
    all.map(({ claim }, order) => constraintOf(claim, order, layout)),
    drawingOf(layout).positions,
  );
  const { dependentRows } = new NumericRank(
    system,
    system.start,
    system.allRows(),
    { tolerance: BLURRED },
    new Work(checkpoint),
  );
  const counts = new Map<number, number>();
  for (const row of dependentRows)
    counts.set(system.constraintOfRow[row], (counts.get(system.constraintOfRow[row]) ?? 0) + 1);
  return {
    freedoms: system.variableCount - layout.gauge - system.rowCount + dependentRows.length,
    dependent: [...counts].map(([constraint, equations]) => {
      const { forms, unknownCount } = system.templates[constraint];
      return { id: all[constraint].id, equations, of: forms.length - unknownCount };
    }),
  };
}
