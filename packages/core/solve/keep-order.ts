import { isProper } from '../system/degeneracy';
import { forEachTie } from '../system/scale';
import type { System } from '../system/system';
import type { Work } from '../work';
import { Jacobian } from './jacobian';
import { follow, type Steering } from './newton';
import { SOLVED, worstError } from './tolerance';

/** A tie that has shrunk to this share of its drawn length is as good as lost. */
const CRUSHED = 1e-3;

/**
 * The shortest move can carry one point past another that is free to give way. If `shortest` has done so (or is no
 * solution), this solves again for the least relative change between related points, and returns the better of the two.
 */
export function keepOrder(
  system: System,
  shortest: Float64Array | undefined,
  rows: Uint8Array,
  work: Work,
): Float64Array | undefined {
  const faults = shortest ? disorderOf(system, shortest) : Infinity;
  if (!faults) return shortest;
  const x = follow(new Jacobian(system, rows, work), system.start, shapeKeeping(system));
  const polished = follow(new Jacobian(system, rows, work), x);
  const solved = worstError(system, polished, rows) <= SOLVED && isProper(system, polished, rows);
  return solved && disorderOf(system, polished) < faults ? polished : shortest;
}

/** How many ties now point backwards, and how many corners between consecutive segments turn the other way. */
function disorderOf(system: System, x: Float64Array): number {
  const { layout, start } = system;
  let faults = 0;
  forEachTie(system, (a, b) => {
    let along = 0;
    let drawn = 0;
    for (let i = 0; i < layout.space; i++) {
      along += (x[b + i] - x[a + i]) * (start[b + i] - start[a + i]);
      drawn += (start[b + i] - start[a + i]) ** 2;
    }
    if (along < 0 && layout.distance(x, a, b) ** 2 > CRUSHED ** 2 * drawn) faults++;
  });
  return layout.space === 3 ? faults : faults + flippedCorners(system, x);
}

function flippedCorners({ layout, start }: System, x: Float64Array): number {
  const sineAt = (state: Float64Array, corner: number, a: number, b: number): number =>
    ((state[a] - state[corner]) * (state[b + 1] - state[corner + 1]) -
      (state[a + 1] - state[corner + 1]) * (state[b] - state[corner])) /
    (layout.distance(state, a, corner) * layout.distance(state, b, corner));
  let count = 0;
  for (const corner of layout.bodies) {
    if (layout.usersOf(corner).length < 2) continue;
    const sides = layout.usersOf(corner).filter(({ entity }) => entity.kind === 'segment');
    if (sides.length !== 2) continue;
    const [a, b] = sides.map(({ points }) => points[points[0] === corner ? 1 : 0].offset);
    const drawn = sineAt(start, corner.offset, a, b);
    const solved = sineAt(x, corner.offset, a, b);
    if (Math.abs(drawn) > 0.05 && Math.abs(solved) > 1e-6 && drawn * solved < 0) count++;
  }
  return count;
}

function shapeKeeping(system: System): Steering {
  const { layout } = system;
  const lengthAt = (x: Float64Array, a: number, b: number): number =>
    Math.max(layout.distance(x, a, b), CRUSHED * layout.distance(system.start, a, b), 1e-6 * system.size);
  return {
    factor(jacobian, x) {
      const size = layout.sizeOf(x);
      jacobian.factor(1e-12, (cholesky) => {
        const { entries } = cholesky;
        forEachTie(system, (a, b) => {
          const stiffness = Math.min(1e-3, 1e-8 * (size / lengthAt(x, a, b)) ** 2);
          for (let i = 0; i < layout.space; i++) {
            entries[cholesky.indexOf(a + i, a + i)] += stiffness;
            entries[cholesky.indexOf(b + i, b + i)] += stiffness;
            entries[cholesky.indexOf(a + i, b + i)] -= stiffness;
          }
        });
      });
    },
    share(x, move) {
      let share = 1;
      forEachTie(system, (a, b) => {
        let along = 0;
        for (let i = 0; i < layout.space; i++) along += (x[b + i] - x[a + i]) * (move[b + i] - move[a + i]);
        const shrinking = -along / lengthAt(x, a, b) ** 2;
        // A tie that the move closes exactly is meant to close.
        if (Math.abs(shrinking - 1) > 1e-3 && shrinking * share > 0.5) share = 0.5 / shrinking;
      });
      return Math.max(share, 0.01);
    },
  };
}
