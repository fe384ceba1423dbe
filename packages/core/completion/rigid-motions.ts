import { range } from '#basics/collections';
import type { SparseRow } from '../algebra/float-echelon';
import { SmallEchelon } from '../algebra/small-echelon';
import { type Kinematics, twistKinematics } from '../rigidity/kinematics';
import type { SolvedFigure } from './figure';
import type { Leverage } from './leverage';

const STILL = 1e-8;

/** The rigid motions of the whole figure that its constraints allow. */
export class RigidMotions {
  private readonly kinematics: Kinematics;
  private readonly leverage: Leverage;
  private readonly stopped: SmallEchelon<number>;

  constructor({ layout, x, anchors, leverage }: SolvedFigure) {
    this.leverage = leverage;
    this.kinematics = twistKinematics(layout, x, anchors, STILL);
    this.stopped = new SmallEchelon(this.kinematics.field, this.kinematics.twistCount);
    for (const row of anchors) this.stop(leverage.applied(row));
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

  /** Whether a row would stop one of these motions. */
  wouldStop(row: SparseRow): boolean {
    return this.stopped
      .reduced(this.kinematics.ratesOfRow(this.leverage.undone(row)))
      .some((rate) => Math.abs(rate) > STILL);
  }

  stop(row: SparseRow): void {
    if (this.count) this.stopped.add(this.kinematics.ratesOfRow(this.leverage.undone(row)));
  }
}
