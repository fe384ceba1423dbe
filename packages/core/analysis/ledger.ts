import type { CompiledConstraint } from '../system/constraint';
import type { Exclusion, Jump } from './verdict';

/**
 * The constraints that are left out, and the jumps to other figures, over the rounds of a resolution. A later round can show
 * that an earlier one was wrong. Each constraint is given one more try at most, so the rounds end.
 */
export class Ledger {
  faults: readonly Exclusion[] = [];
  readonly jumps: Jump[] = [];
  /** The constraints whose other figure has failed some line. */
  private readonly refused = new Set<CompiledConstraint>();
  private readonly retried = new Set<CompiledConstraint>();

  /** Each constraint may cause one jump. If it fails there too, it is at fault. */
  mayJump(constraint: CompiledConstraint): boolean {
    return !this.refused.has(constraint) && !this.jumps.some((jump) => jump.constraint === constraint);
  }

  /** Takes what a round has found. False if that undoes something, so that the round's figure does not count. */
  enter(found: readonly Exclusion[], jump?: Jump): boolean {
    // A figure other than the drawn one is worth showing only if all lines hold there.
    const flip = found.length ? this.jumps.findLastIndex(({ from }) => from) : -1;
    if (flip >= 0) {
      const [{ constraint: met }] = this.jumps.splice(flip);
      const own = found.filter(({ constraint }) => constraint === met);
      if (own.length) this.record(own);
      else this.refused.add(met);
      return false;
    }
    if (jump) this.jumps.push(jump);
    return this.record(found);
  }

  /** False if some constraint is to be tried again. */
  private record(found: readonly Exclusion[]): boolean {
    const gone = new Set(found.map(({ constraint }) => constraint));
    const restsOnGone = (fault: Exclusion): boolean =>
      'because' in fault && fault.because.some((each) => gone.has(each));
    // Its other figure may have failed only on a line that is left out now.
    const mayJumpNow = ({ constraint }: Exclusion): boolean =>
      this.refused.has(constraint) && gone.size > Number(gone.has(constraint));
    const all = [...this.faults, ...found];
    const excused = [...this.faults.filter(restsOnGone), ...all.filter(mayJumpNow)]
      .map(({ constraint }) => constraint)
      .filter((constraint) => !this.retried.has(constraint));
    for (const constraint of excused) {
      this.retried.add(constraint);
      this.refused.delete(constraint);
    }
    this.faults = all.filter(({ constraint }) => !excused.includes(constraint));
    return !excused.length;
  }
}
