import { range } from '#basics/collections';
import { listAt } from '#basics/packed-lists';
import { type Interval, midOf, widthOf } from '../algebra/interval';
import type { BlockSchedule } from '../decomposition/decompose';
import { type Workpiece, slotIn } from '../decomposition/model';
import type { SlotFormula } from '../decomposition/slot-formula';
import { ROW_COST } from '../solve/jacobian';
import { frameOf } from '../system/coordinates';
import { extentsOf } from '../system/scale';
import { HOLDS, SOLVED } from '../tolerances';
import type { Work } from '../work';

/**
 * Tests a root against the constraints as written. The blocks solve weaker equations, without signs and orientations.
 * They also omit the rows that are dependent on the drawn branch, which may fail on another.
 */
export class Checks {
  private readonly extents: Float64Array;
  private readonly identity: Int32Array;
  private readonly gradient: Float64Array;

  constructor(
    private readonly schedule: BlockSchedule,
    private readonly work: Work,
  ) {
    const { model } = schedule;
    const { system } = model;
    this.extents = extentsOf(system, model.state);
    const most = system.templates.reduce((count, { inputCount }) => Math.max(count, inputCount), 3);
    this.identity = Int32Array.from(range(most));
    this.gradient = new Float64Array(most);
  }

  /** Whether a constraint can hold somewhere in the state's box, to `share` of the usual tolerance. */
  allows(constraint: number, workpiece: Workpiece, state: readonly Interval[], share: number): boolean {
    const { gradient, identity } = this;
    const { model, basis, active } = this.schedule;
    const { system } = model;
    const ranges = Array.from(listAt(system.inputs, constraint), (slot) => state[slotIn(workpiece, slot)]);
    const x = this.withOwnSettings(constraint, ranges);
    return system.rowsOf(constraint).every((row) => {
      if (!active[row]) return true;
      this.work.spend(4 * ROW_COST);
      const { tape, variables, unit } = system.forms[row];
      const residual = Math.abs(tape.values(x, identity, 0, gradient, 0));
      const blur = variables.reduce((total, input, i) => total + Math.abs(gradient[i]) * widthOf(ranges[input]), 0);
      const [tolerance, length] = basis[row] ? [SOLVED, this.extents[constraint]] : [HOLDS, model.size];
      const slope = unit === 'other' ? Math.hypot(...gradient.subarray(0, variables.length)) : 1;
      const perLength = unit === 'other' ? Math.max(slope * length, 1e-3 * Math.min(1, length * length)) : length;
      return residual <= share * tolerance * (unit === 'angle' ? 1 : perLength) + blur;
    });
  }

  meets({ tape, inputs }: SlotFormula, state: readonly Interval[]): boolean {
    this.work.spend(2 * ROW_COST);
    const x = Float64Array.from(inputs, (slot) => midOf(state[slot]));
    return tape.value(x, Int32Array.from(x.keys()), 0) >= 0;
  }

  /** The middles of a constraint's inputs, with the sides and frames that go with those positions. */
  private withOwnSettings(constraint: number, ranges: readonly Interval[]): Float64Array {
    const { gradient: axis, identity } = this;
    const { settings, coordinateCount } = this.schedule.model.system.templates[constraint];
    const x = new Float64Array(ranges.map(midOf));
    settings.forEach(({ type, tape }, k) => {
      if (type === 'side') x[coordinateCount + k] = tape!.value(x, identity, 0) < 0 ? -1 : 1;
      if (type !== 'frame' || !tape) return;
      tape.values(x, identity, 0, axis, 0);
      x.set(frameOf([axis[0], axis[1], axis[2]]).flat(), coordinateCount + k);
    });
    return x;
  }
}
