import { heldUnknowns } from '../motion/holding';
import { Jacobian, largestOf } from '../solve/jacobian';
import { follow } from '../solve/newton';
import { SOLVED, worstError } from '../solve/tolerance';
import { type Study, workingsOf } from '../study';
import { isProper } from '../system/degeneracy';
import { DEGREE, dimensionRule } from '../system/rule';
import { System } from '../system/system';
import type { Work } from '../work';
import type { Freedom } from './joint';

/** The states that a mechanism goes through one way, and why there are no more. */
export interface Run {
  readonly states: Float64Array[];
  end: 'open' | 'limit' | 'closed';
}

/** Some linkages come back to their start only after two turns of the crank. */
const MOST_TURNS = 2;
/** A stride is too long if the solution is farther from where it was expected than this share of the way. */
const SURPRISE = 0.35;
/** Shares of a step: the first stride, which finds the direction, and the least before a limit is declared. */
const FIRST_STRIDE = 1e-2;
const LEAST_STRIDE = 1e-5;

/** A sketch with its reference as constraints, one of which is driven while the others keep their values. */
export class Mechanism {
  readonly system: System;
  /** Where in a state the driven value is. */
  readonly driven: number;
  readonly isAngle: boolean;
  private readonly signed: boolean;
  private readonly jacobian: Jacobian;
  /** The rows whose unsigned measures must stay so. A driven angle may pass through 0 and 180. */
  private readonly guarded: Uint8Array;

  constructor(
    study: Study,
    reference: readonly Freedom[],
    freedom: number,
    private readonly work: Work,
  ) {
    const { system: solved, basis } = workingsOf(study).whole;
    const { layout, rules } = solved;
    const given = reference.map(({ measure, yields, value }, i) =>
      dimensionRule(measure, yields === 'angle' ? value * DEGREE : value, rules.length + i, layout),
    );
    const system = (this.system = new System(layout, [...rules, ...given], solved.start, solved.typical));
    const rule = rules.length + freedom;
    const row = system.firstRow[rule + 1] - 1;
    this.driven = system.inputs.items[system.inputs.start[rule] + system.forms[row].target!];
    this.isAngle = reference[freedom].yields === 'angle';
    this.signed = given[freedom].calls[0].entry.signed === true;

    const mobility = new Float64Array(system.variableCount).fill(1);
    for (const unknown of heldUnknowns(study)) mobility[unknown] = 0;
    const rows = system.rowsWhere((each) => each >= basis.length || basis[each] === 1);
    this.jacobian = new Jacobian(system, rows, work, mobility);
    this.guarded = system.rowsWhere((each) => !(this.isAngle && each === row));
  }

  /**
   * Adds a state to the run for each step of the driven value, up to `count` steps or two turns. Each is sought along the
   * way from the last two, which carries the mechanism straight through a crossing of branches.
   */
  proceed(run: Run, step: number, count: number = Infinity): void {
    const { system, driven, isAngle } = this;
    const { start } = system;
    const perTurn = Math.round((2 * Math.PI) / Math.abs(step));
    let [before, x] = [start, start];
    let stride = FIRST_STRIDE * step;
    for (let steps = 1; steps <= (isAngle ? MOST_TURNS * perTurn : count); steps++) {
      const goal = start[driven] + steps * step;
      const from = x;
      while (x[driven] !== goal) {
        const value = Math.abs(goal - x[driven]) < 1.5 * Math.abs(stride) ? goal : x[driven] + stride;
        const next = this.continued(before, x, value);
        if (next) [before, x, stride] = [x, next, Math.abs(stride) < Math.abs(step) ? 2 * stride : stride];
        else if (Math.abs((stride /= 4)) < LEAST_STRIDE * Math.abs(step)) {
          if (x !== from) run.states.push(x);
          run.end = 'limit';
          return;
        }
      }
      if (isAngle && steps % perTurn === 0 && this.apart(x, start) < 1e-4 * system.size) {
        run.end = 'closed';
        return;
      }
      run.states.push(x);
    }
  }

  /** The solution for another value, if there is one where the last two lead. */
  private continued(before: Float64Array, x: Float64Array, value: number): Float64Array | undefined {
    const { system, driven, jacobian } = this;
    if (value < 0 && !this.isAngle && !this.signed) return undefined;
    this.work.spend(200 * x.length);
    const ahead = x === before ? 0 : (value - x[driven]) / (x[driven] - before[driven]);
    const guess = x.map((each, i) => (i < system.variableCount ? each + ahead * (each - before[i]) : each));
    guess[driven] = value;
    const next = follow(jacobian, guess);
    const expected = ahead ? SURPRISE * this.apart(guess, x) + 1e-6 * system.size : system.size / 20;
    const solves = worstError(system, next, jacobian.active) <= 10 * SOLVED && isProper(system, next, this.guarded);
    return solves && this.apart(next, guess) <= expected ? next : undefined;
  }

  private apart(a: Float64Array, b: Float64Array): number {
    const differences = a.map((value, i) => value - b[i]);
    return largestOf(differences, this.system.layout.size);
  }
}
