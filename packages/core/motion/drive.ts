import type { Measure, Shape } from '../sketch/sketch';
import { Jacobian, largestOf } from '../solve/jacobian';
import { follow } from '../solve/newton';
import { SOLVED, worstError } from '../solve/tolerance';
import { type Study, workingsOf } from '../study';
import { isProper } from '../system/degeneracy';
import { DEGREE, dimensionRule } from '../system/rule';
import { shapesOf } from '../system/shapes';
import { System } from '../system/system';
import { Work } from '../work';
import { heldUnknowns } from './holding';

/** One freedom of a mechanism, run through its range. */
export interface Sweep {
  /** What is driven. */
  readonly measure: Measure;
  /** By ascending value, in the sketch's units. An angle counts on past 180 and below 0. */
  readonly frames: readonly { readonly value: number; readonly shapes: ReadonlyMap<string, Shape> }[];
  /** The frame that is the sketch as solved. */
  readonly start: number;
  /** The last frame leads back to the first, as with a crank. */
  readonly closed: boolean;
  /** For the low and the high end: the mechanism stops there. Otherwise only the sweep does. */
  readonly limits: readonly [boolean, boolean];
}

const ANGLE_STEP = 3 * DEGREE;
/** Lengths are followed for the size of the sketch each way, in so many steps. */
const LENGTH_STEPS = 60;
/** Some linkages come back to their start only after two turns of the crank. */
const MOST_TURNS = 2;
const ALLOWANCE = 1.5e9;

interface Run {
  readonly states: Float64Array[];
  end: 'open' | 'limit' | 'closed';
}

/** Drives one of some measures, which together place a flexible sketch, while the others keep their values. */
export function sweepOf(study: Study, reference: readonly Measure[], freedom: number, checkpoint?: () => void): Sweep {
  const { system: solved, basis } = workingsOf(study).whole;
  const { layout } = solved;
  const withValues = (values: readonly number[]): System => {
    const extra = reference.map((measure, i) =>
      dimensionRule(measure, values[i] ?? 0, solved.rules.length + i, layout),
    );
    return new System(layout, [...solved.rules, ...extra], solved.start, solved.typical);
  };
  const rowOf = ({ firstRow }: System, index: number): number => firstRow[solved.rules.length + index + 1] - 1;
  const meter = withValues([]);
  const values = reference.map((_, i) => meter.residual(rowOf(meter, i), meter.start));
  const system = withValues(values);
  const rule = solved.rules.length + freedom;
  const target = system.inputs.items[system.inputs.start[rule] + system.forms[rowOf(system, freedom)].target!];
  const isAngle = system.rules[rule].calls[0].entry.yields === 'angle';

  const work = new Work(checkpoint);
  const mobility = new Float64Array(system.variableCount).fill(1);
  for (const unknown of heldUnknowns(study)) mobility[unknown] = 0;
  const jacobian = new Jacobian(
    system,
    system.rowsWhere((row) => row >= basis.length || basis[row] === 1),
    work,
    mobility,
  );
  const runOf = (sign: number): Run => {
    const run: Run = { states: [], end: 'open' };
    work.within(ALLOWANCE, () =>
      proceed(run, jacobian, target, sign * (isAngle ? ANGLE_STEP : system.size / LENGTH_STEPS), isAngle),
    );
    return run;
  };
  const up = runOf(1);
  const down = up.end === 'closed' ? { states: [], end: 'closed' } : runOf(-1);
  const states = [...down.states.reverse(), system.start, ...up.states];
  return {
    measure: reference[freedom],
    frames: states.map((x) => ({ value: x[target] / (isAngle ? DEGREE : 1), shapes: shapesOf(layout, x) })),
    start: down.states.length,
    closed: up.end === 'closed',
    limits: [down.end === 'limit', up.end === 'limit'],
  };
}

/** Each step starts from a continuation of the last, which carries the mechanism straight through a crossing of branches. */
function proceed(run: Run, jacobian: Jacobian, target: number, step: number, isAngle: boolean): void {
  const { system, active } = jacobian;
  const { start, layout, size, variableCount } = system;
  const apart = (a: Float64Array, b: Float64Array): number =>
    largestOf(
      a.map((value, i) => value - b[i]),
      layout.size,
    );
  const perTurn = Math.round((2 * Math.PI) / ANGLE_STEP);
  let [before, x] = [start, start];
  for (let count = 1; count <= (isAngle ? MOST_TURNS * perTurn : LENGTH_STEPS); count++) {
    const goal = start[target] + count * step;
    const from = x;
    for (let stride = step; x[target] !== goal;) {
      const value = Math.abs(goal - x[target]) < 1.5 * Math.abs(stride) ? goal : x[target] + stride;
      const ahead = x === before ? 0 : Math.min(2, (value - x[target]) / (x[target] - before[target]));
      const guess = x.map((each, i) =>
        i === target ? value : i < variableCount ? each + ahead * (each - before[i]) : each,
      );
      const next = follow(jacobian, guess);
      if (
        worstError(system, next, active) <= 10 * SOLVED &&
        isProper(system, next, active) &&
        apart(next, guess) < size / 20
      )
        [before, x] = [x, next];
      else if (Math.abs((stride /= 2)) < 1e-4 * Math.abs(step)) {
        if (x !== from) run.states.push(x);
        return void (run.end = 'limit');
      }
    }
    if (isAngle && count % perTurn === 0 && apart(x, start) < 1e-4 * size) return void (run.end = 'closed');
    run.states.push(x);
  }
}
