import type { Term } from '../sketch/sketch';
import type { Layout } from './layout';
import { type CompiledConstraint, termConstraint } from './constraint';
import { System } from './system';
import { type Windings, withWindings } from './turns';

/** The constraint whose residual is the value of a term. A direction on its own stays between 0 and 360, whatever is written. */
export function meterConstraint(term: Term, order: number, layout: Layout, windings: Windings): CompiledConstraint {
  const constraint = { ...termConstraint(term, order, layout), reads: true };
  return term.type === 'measure' && constraint.calls[0].entry.absolute
    ? constraint
    : withWindings(constraint, windings);
}

/** Reads a term as a figure moves. A direction is counted on through whole turns. */
export class Meter {
  readonly system: System;
  private readonly row: number;

  constructor(layout: Layout, constraint: CompiledConstraint, from: Float64Array) {
    this.system = new System(layout, [constraint], from);
    this.row = this.system.rowCount - 1;
  }

  /** Its own state for some positions, which are less than half a turn on from an earlier one. */
  stateAt(x: Float64Array, previous: Float64Array = this.system.start): Float64Array {
    const state = previous.slice();
    state.set(x.subarray(0, this.system.layout.size));
    this.system.refresh(state, true);
    return state;
  }

  /** Its states along a path. */
  along(path: readonly Float64Array[]): Float64Array[] {
    let state = this.system.start;
    return path.map((x) => (state = this.stateAt(x, state)));
  }

  read(state: Float64Array): number {
    return this.system.residual(this.row, state);
  }

  /** As a vector of so many unknowns. */
  gradientAt(x: Float64Array, length: number): Float64Array {
    const { system, row } = this;
    const { start, items } = system.columns;
    const [own, gradient] = [new Float64Array(start[row + 1] - start[row]), new Float64Array(length)];
    system.gradient(row, this.stateAt(x), own, 0);
    own.forEach((value, k) => (gradient[items[start[row] + k]] = value));
    return gradient;
  }
}
