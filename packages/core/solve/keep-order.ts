import { difference, dotOf, lengthOf, positionAt } from '../system/coordinates';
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
  if (layout.space === 3) return faults;
  for (const corner of layout.bodies) {
    const ends = layout.usersOf(corner).filter(({ entity }) => entity.kind === 'segment');
    if (ends.length !== 2) continue;
    const [a, b] = ends.map(({ points }) => points.find((point) => point !== corner)!.offset);
    const [drawn, solved] = [start, x].map((state) => {
      const [u, v] = [a, b].map((end) => difference(positionAt(state, end, 2), positionAt(state, corner.offset, 2)));
      return dotOf([-u[1], u[0]], v) / (lengthOf(u) * lengthOf(v));
    });
    if (Math.abs(drawn) > 0.05 && Math.abs(solved) > 1e-6 && drawn * solved < 0) faults++;
  }
  return faults;
}

function shapeKeeping(system: System): Steering {
  const { layout } = system;
  const lengthAt = (x: Float64Array, a: number, b: number): number =>
    Math.max(layout.distance(x, a, b), CRUSHED * layout.distance(system.start, a, b), 1e-6 * system.size);
  return {
    factor(jacobian, x) {
      const size = layout.sizeOf(x);
      jacobian.factor(1e-12, (cholesky) =>
        forEachTie(system, (a, b) => {
          const stiffness = Math.min(1e-3, 1e-8 * (size / lengthAt(x, a, b)) ** 2);
          for (let i = 0; i < layout.space; i++) {
            cholesky.entries[cholesky.indexOf(a + i, a + i)] += stiffness;
            cholesky.entries[cholesky.indexOf(b + i, b + i)] += stiffness;
            cholesky.entries[cholesky.indexOf(a + i, b + i)] -= stiffness;
          }
        }),
      );
    },
    share(x, move) {
      let share = 1;
      forEachTie(system, (a, b) => {
        const tie = difference(positionAt(x, b, layout.space), positionAt(x, a, layout.space));
        const change = difference(positionAt(move, b, layout.space), positionAt(move, a, layout.space));
        const shrinking = -dotOf(tie, change) / lengthAt(x, a, b) ** 2;
        // A tie that the move closes exactly is meant to close.
        if (Math.abs(shrinking - 1) > 1e-3 && shrinking * share > 0.5) share = 0.5 / shrinking;
      });
      return Math.max(share, 0.01);
    },
  };
}
