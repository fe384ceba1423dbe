import type { Term } from '../sketch/sketch';
import type { Layout } from './layout';
import { type Rule, termRule } from './rule';
import { System } from './system';
import { type Windings, withWindings } from './turns';

/** The rule whose residual is the value of a term. A direction on its own stays between 0 and 360, whatever is written. */
export function meterRule(term: Term, order: number, layout: Layout, windings: Windings): Rule {
  const rule = { ...termRule(term, order, layout), reads: true };
  return term.type === 'measure' && rule.calls[0].entry.absolute ? rule : withWindings(rule, windings);
}

/** Reads a term as a figure moves. A direction is counted on through whole turns. */
export class Meter {
  readonly system: System;
  private readonly row: number;

  constructor(layout: Layout, rule: Rule, from: Float64Array) {
    this.system = new System(layout, [rule], from);
    this.row = this.system.rowCount - 1;
  }

  /** Its own state for some positions, which are less than half a turn on from an earlier one. */
  stateAt(x: Float64Array, earlier: Float64Array = this.system.start): Float64Array {
    const state = earlier.slice();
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
