import type { Analysis } from '../analysis/analysis';
import { Engine } from '../engine';
import type { Claim, Shape } from '../sketch/sketch';
import type { Study } from '../study';
import { crossOf, difference, dotOf, lengthOf, unitOf } from '../system/coordinates';

export interface Shift {
  readonly name: string;
  readonly by: number;
}

/** What becomes of a sketch when some claims are written below it. The engine is asked afresh. */
export class Outcome {
  readonly study: Study;
  /** How many more constraints are dependent, singular or not met than before. */
  readonly faults: number;

  constructor(
    private readonly before: Study,
    claims: readonly Claim[],
    checkpoint?: () => void,
  ) {
    const { sketch } = before;
    const statements = [...sketch.entities, ...sketch.constraints, ...sketch.measurements];
    const firstId = statements.reduce((last, { id }) => Math.max(last, id), 0) + 1;
    const constraints = [...sketch.constraints, ...claims.map((claim, i) => ({ id: firstId + i, claim }))];
    this.study = new Engine().study({ ...sketch, constraints, measurements: [] }, { checkpoint });
    const known = new Set(faultsOf(before.analysis));
    this.faults = faultsOf(this.study.analysis).filter((fault) => !known.has(fault)).length;
  }

  left(aim: 'rigid' | 'fixed'): number {
    return this.study.analysis.dof[aim === 'fixed' ? 'total' : 'internal'];
  }

  /** The entity that moves farthest, of all or of those at some places in the sketch. A point wins a tie. */
  farthest(places: Iterable<number> = this.before.sketch.entities.keys()): Shift {
    let farthest = { name: '', by: -1 };
    for (const place of places) {
      const { name, through, kind } = this.before.sketch.entities[place];
      const [from, to] = [this.before, this.study].map(({ analysis }) => analysis.entities[place].shape);
      const by = through.length ? Math.abs((to.radius ?? 0) - (from.radius ?? 0)) : shiftOf(from, to);
      if (by > farthest.by * (kind === 'point' ? 1 : 1.01)) farthest = { name, by };
    }
    return farthest;
  }
}

function faultsOf({ dependent, singular, unsolvable, undecided }: Analysis): string[] {
  return [
    ...dependent.map(({ id, verdict }) => `${verdict} ${id}`),
    ...singular.map(({ id }) => `singular ${id}`),
    ...[...unsolvable.map(({ id }) => id), ...undecided].map((id) => `unmet ${id}`),
  ];
}

/** How far a point has moved, or how far the points that showed a free line or plane are now from it. */
function shiftOf(from: Shape, { points: [A, B, C] }: Shape): number {
  const offsets = from.points.map((point) => difference(point, A));
  if (!B) return lengthOf(offsets[0]);
  const axis = unitOf(C ? crossOf(difference(B, A), difference(C, A)) : difference(B, A));
  return Math.max(...offsets.map((offset) => (C ? Math.abs(dotOf(offset, axis)) : lengthOf(crossOf(offset, axis)))));
}
