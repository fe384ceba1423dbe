import type { Analysis } from './analysis/analysis';
import type { Component } from './analysis/component';
import type { Subsketch } from './analysis/partition';
import { idOf } from './analysis/statements';
import type { Sketch, StatementId } from './sketch/sketch';
import { Layout } from './system/layout';
import type { CompiledConstraint } from './system/constraint';
import { System } from './system/system';

/** A sketch and its analysis. It is also the handle for all that is worked out on demand. */
export interface Study {
  readonly sketch: Sketch;
  readonly analysis: Analysis;
}

/** All the constraints in force, of all components, as one system at its solution. */
export interface Whole {
  /** Its `start` is the solution. */
  readonly system: System;
  /** The rows that are enough to hold the solution. They are independent, unless the sketch is `blurred`. */
  readonly basis: Uint8Array;
  /** The solution is at a dead point, or on a motion that only these values allow. */
  readonly blurred: boolean;
  /** The statement of each constraint. */
  readonly ids: readonly StatementId[];
  /** The inequalities in force, and their statements. */
  readonly stops: readonly CompiledConstraint[];
  readonly stopIds: readonly StatementId[];
}

/** What the engine keeps behind a `Study`. */
export class Workings implements Study {
  private knownWhole?: Whole;
  private componentByName?: Map<string, Component>;

  constructor(
    readonly sketch: Sketch,
    readonly analysis: Analysis,
    readonly pieces: readonly Subsketch[],
    readonly components: readonly Component[],
  ) {}

  componentOf(name: string): Component | undefined {
    this.componentByName ??= new Map(
      this.components.flatMap((each) => each.layout.entities.map(({ declared }) => [declared.name, each] as const)),
    );
    return this.componentByName.get(name);
  }

  idOf(component: Component, constraint: CompiledConstraint): StatementId {
    return idOf(component, this.pieces[this.components.indexOf(component)], constraint);
  }

  get whole(): Whole {
    return (this.knownWhole ??= this.joined(this.components));
  }

  /** Some of the components as one system. */
  joined(components: readonly Component[]): Whole {
    const { space, entities } = this.sketch;
    const isAll = components.length === this.components.length;
    const layout = new Layout(space, isAll ? entities : components.flatMap(({ piece }) => piece.entities));
    const [positions, typical] = [new Float64Array(layout.size), new Float64Array(layout.size)];
    const constraints: CompiledConstraint[] = [];
    const ids: StatementId[] = [];
    const basis: number[] = [];
    const [stops, stopIds]: [CompiledConstraint[], StatementId[]] = [[], []];
    components.forEach((component, i) => {
      const piece = this.pieces[isAll ? i : this.components.indexOf(component)];
      stops.push(...component.stops);
      stopIds.push(...component.stops.map((constraint) => idOf(component, piece, constraint)));
      const { system, x, active, basis: own } = component.resolution.settled;
      system.layout.scatter(x, layout, positions);
      system.layout.scatter(system.typical, layout, typical);
      system.constraints.forEach((constraint, k) => {
        if (!active[system.firstRow[k]]) return;
        ids.push(idOf(component, piece, constraint));
        constraints.push({ ...constraint, order: constraints.length });
        for (const row of system.rowsOf(k)) basis.push(own[row]);
      });
    });
    const blurred = components.some(({ resolution }) => resolution.settled.blurred);
    return {
      system: new System(layout, constraints, positions, typical),
      basis: Uint8Array.from(basis),
      blurred,
      ids,
      stops,
      stopIds,
    };
  }
}

export const workingsOf = (study: Study): Workings => study as Workings;
