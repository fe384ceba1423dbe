// The lines that the analysis left out because the drawn figure cannot meet them. Another figure may.
import { compile } from '../analysis/compile';
import type { Component } from '../analysis/component';
import { Model } from '../decomposition/model';
import { Engine } from '../engine';
import type { BlockSearch } from '../roots/search';
import type { Entity, Shape } from '../sketch/sketch';
import { type Study, workingsOf } from '../study';
import type { CompiledConstraint } from '../system/constraint';
import { shapesOf } from '../system/shapes';
import type { System } from '../system/system';
import { lineariseAtWitness } from '../witness/witness';
import { Work } from '../work';
import { type Collector, type Ending, Passes } from './passes';
import type { Shortfall, Solution, SolutionsOptions } from './result';

export const UNSOLVED: Ending = { shortfall: { type: 'unsolved' } };

const leftOutOf = ({ resolution }: Component): CompiledConstraint[] =>
  resolution.faults.map(({ constraint }) => constraint);

const lacksEquations = (component: Component): boolean =>
  leftOutOf(component).some(({ order }) => order < component.constraints.length);

/** Every stop of a sketch, in force or left out. */
export const stopsOf = (study: Study): CompiledConstraint[] =>
  workingsOf(study).components.flatMap((component) => [
    ...component.stops,
    ...leftOutOf(component).filter(({ order }) => order >= component.constraints.length),
  ]);

/**
 * The sketch at a figure that meets all its equations, or else how the search for one ended. The ranks and freedoms
 * with the left-out lines are known only once there is such a figure, so the sketch is analysed again there.
 */
export function withAllEquations(study: Study, options: SolutionsOptions): Study | Ending {
  const { components, sketch, analysis } = workingsOf(study);
  if (!components.some(lacksEquations)) return study;
  const { checkpoint } = options;
  const shapes = new Map<string, Shape>(analysis.entities.map(({ name, shape }) => [name, shape]));
  let open: Ending | undefined;
  for (const component of components.filter(lacksEquations)) {
    const first = new FirstSolution(component, new Work(checkpoint));
    const ending = hasValues(first.model.system) ? new Passes(first, options).run() : UNSOLVED;
    if (first.solution) for (const [name, shape] of first.solution) shapes.set(name, shape);
    else if (ending.evidence || ending.shortfall?.type === 'stopped') return ending;
    else open = UNSOLVED;
  }
  if (open) return open;
  const entities = sketch.entities.map((entity) => drawnAs(entity, shapes.get(entity.name)!));
  const redrawn = new Engine().study({ ...sketch, entities }, { checkpoint });
  return workingsOf(redrawn).components.some(lacksEquations) ? UNSOLVED : redrawn;
}

/** The search takes its scales from the start, and could prove nothing with one that is not a number. */
const hasValues = (system: System): boolean =>
  system.forms.every((_, row) => Number.isFinite(system.residual(row, system.start)));

function drawnAs(entity: Entity, { points, radius }: Shape): Entity {
  return { ...entity, near: { points: entity.through.length ? [] : points, radius } };
}

/** Looks for any solution of all the equations of a component. */
class FirstSolution implements Collector {
  readonly model: Model;
  solution?: Solution;

  constructor({ layout, constraints, resolution }: Component, work: Work) {
    const system = compile(layout, constraints, resolution.settled.x.subarray(0, layout.size), work);
    this.model = new Model(system, system.start);
  }

  get count(): number {
    return this.solution ? 1 : 0;
  }

  /** A row that is wrongly kept or dropped leaves something free, which the search reports as a doubt. */
  basis(work: Work): Uint8Array {
    const { system } = this.model;
    const rows = system.allRows();
    for (const row of lineariseAtWitness(system, work)?.dependentRows ?? []) rows[row] = 0;
    return rows;
  }

  collect(search: BlockSearch): Shortfall | undefined {
    const [x] = search.solutions();
    if (!x) return undefined;
    this.solution = shapesOf(this.model.system.layout, this.model.restored(x));
    return { type: 'limit' };
  }
}
