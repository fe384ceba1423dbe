// Tells the solutions of the equations that are inside the stops from those that are not.
import { linkageOf } from '../analysis/inequalities';
import { Excursion } from '../solve/excursion';
import { ROW_COST, sumOfSquares } from '../solve/jacobian';
import { type Study, workingsOf } from '../study';
import { type CompiledConstraint, isAbsolute } from '../system/constraint';
import { Meter } from '../system/meter';
import type { System } from '../system/system';
import { HOLDS } from '../tolerances';
import type { Work } from '../work';
import { stopsOf } from './left-out';

/** The stops of a sketch that is fixed or rigid. */
export class Stops {
  private readonly system: System;
  /** Those that read the same wherever a solution may be placed. */
  private readonly ofShape: readonly CompiledConstraint[];
  private readonly ofPlacement: readonly CompiledConstraint[];

  constructor(private readonly study: Study) {
    this.system = workingsOf(study).whole.system;
    // A sketch that something holds counts as rigid only if the motions that are left to it change no stop.
    const isAdrift = !this.system.constraints.some(isAbsolute);
    const stops = stopsOf(study);
    this.ofPlacement = stops.filter((stop) => isAdrift && isAbsolute(stop));
    this.ofShape = stops.filter((stop) => !(isAdrift && isAbsolute(stop)));
  }

  /** A solution inside every stop, moved as a whole if need be. It is `unplaced` if no such move was found. */
  admit(solution: Float64Array, work: Work): Float64Array | 'outside' | 'unplaced' {
    if (!this.ofShape.every((stop) => this.isInside(stop, solution, work))) return 'outside';
    let x: Float64Array | undefined = solution;
    for (const [i, stop] of this.ofPlacement.entries())
      if (x && !this.isInside(stop, x, work)) x = this.movedInside(stop, x, this.ofPlacement.slice(0, i), work);
    return x ?? 'unplaced';
  }

  private isInside(stop: CompiledConstraint, x: Float64Array, work: Work): boolean {
    const { layout } = this.system;
    work.spend(20 * (ROW_COST + layout.size));
    const meter = this.meterOf(stop, x);
    const slack = meter.read(meter.system.start);
    return slack >= 0 || slack >= -HOLDS * layout.sizeOf(x) * Math.sqrt(sumOfSquares(meter.gradientAt(x, layout.size)));
  }

  private movedInside(
    stop: CompiledConstraint,
    from: Float64Array,
    walls: readonly CompiledConstraint[],
    work: Work,
  ): Float64Array | undefined {
    const { system } = this;
    const figure = { system, active: system.allRows(), x: from.subarray(0, system.layout.size) };
    const excursion = new Excursion(linkageOf(figure, walls, this.study.analysis, false), work);
    const meter = this.meterOf(stop, from);
    const x = excursion.wayUpTo(meter)?.at(-1) ?? excursion.extremesOf(meter).greatest.x;
    return [...walls, stop].every((each) => this.isInside(each, x, work)) ? x : undefined;
  }

  private meterOf(stop: CompiledConstraint, x: Float64Array): Meter {
    const { layout } = this.system;
    return new Meter(layout, stop, x.subarray(0, layout.size));
  }
}
