import { floats } from '../algebra/field';
import type { SparseRow } from '../algebra/float-echelon';
import { range } from '../algebra/pool';
import { SmallEchelon } from '../algebra/small-echelon';
import { frameAround, Kinematics } from '../motion/kinematics';
import type { Body } from '../system/layout';
import type { Figure } from './figure';

const STILL = 1e-8;

/** The ways in which the constraints let a figure move as one body. */
export class Twists {
  private readonly kinematics: Kinematics;
  private readonly ownerOf: Body[];
  private readonly stopped: SmallEchelon<number>;

  constructor({ layout, x, anchors }: Figure) {
    const field = floats(STILL);
    const tangent = { exact: false, field, at: x, velocity: () => [], anchors: () => [...anchors] };
    this.kinematics = new Kinematics(layout, tangent, frameAround([{ layout, at: x }]));
    this.ownerOf = layout.bodies.flatMap((body) => new Array<Body>(body.size).fill(body));
    this.stopped = new SmallEchelon(field, this.kinematics.twistCount);
    for (const row of anchors) this.stop(row);
  }

  get count(): number {
    return this.kinematics.twistCount - this.stopped.rank;
  }

  canTurn(): boolean {
    const { space } = this.kinematics.layout;
    return this.stopped.kernel().some((twist) => twist.slice(space).some((rate) => Math.abs(rate) > STILL));
  }

  stopTurning(): void {
    const { twistCount, layout } = this.kinematics;
    for (let twist = layout.space; twist < twistCount; twist++)
      this.stopped.add(range(twistCount).map((each) => Number(each === twist)));
  }

  /** Whether a row would take one of these ways. */
  wouldStop(row: SparseRow): boolean {
    return this.stopped.reduced(this.ratesOf(row)).some((rate) => Math.abs(rate) > STILL);
  }

  stop(row: SparseRow): void {
    if (this.count) this.stopped.add(this.ratesOf(row));
  }

  private ratesOf({ columns, values }: SparseRow): number[] {
    const { kinematics, ownerOf } = this;
    const rates = columns.map((column) => ownerOf[column] && kinematics.twistRates(ownerOf[column], column));
    return range(kinematics.twistCount).map((twist) =>
      rates.reduce((total, each, i) => total + values[i] * (each?.[twist] ?? 0), 0),
    );
  }
}
