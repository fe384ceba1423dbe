// Particular values can add a dependence that the witness lacks: a real motion, a dead point, or a crossing of branches.
import { listAt, placesByItem } from '#basics/packed-lists';
import { FloatEchelon } from '../algebra/float-echelon';
import { descend } from '../solve/levenberg-marquardt';
import { worstError } from '../solve/errors';
import { advanced, factoredAt, Jacobian, largestOf, randomOn, sumOfSquares } from '../solve/jacobian';
import { newton } from '../solve/newton';
import { allowedJitter } from '../solve/wander';
import { crowdingOf, isNondegenerate } from '../system/degeneracy';
import { columnScalesOf } from '../system/scale';
import type { System } from '../system/system';
import { BLURRED, CLEAR, FAINT_DAMPING, SHARP, SOLVED } from '../tolerances';
import type { Work } from '../work';
import { blurOf, deflate, type Deflated, looseRank, trialFrom, withoutSpareDeadPoints } from './deflation';
import { NumericRank } from './numeric';

/** The ranks for the values as written, on the branch through a solution that has the most freedoms. */
export interface AtValues extends Deflated {
  /** The first-order ranks at the solution itself. */
  readonly here: NumericRank;
  /** Those are the true ranks: the solution is on one branch, and at no dead point. */
  readonly regular: boolean;
}

const MOST_SAMPLES = 6;
const MOST_REPEATS = 2;
/** Later samples go farther: near a special solution, a row can have too small a part in a circuit to be seen. */
const SAMPLE_STEP = 0.15;
/** Only the first steps are damped. That keeps a sample from sliding far, but would crawl near a dead point. */
const DAMPED_STEPS = 7;

export function rankAtValues(system: System, x: Float64Array, active: Uint8Array, work: Work): AtValues {
  const here = looseRank(system, x, active, work);
  if (!here.spare.size || !trialFrom(here, 1, work).broken.length)
    return { here, rank: here, regular: true, doubtful: false };

  let best: Deflated | undefined;
  const seen = new Set<string>();
  for (let seed = 1, repeats = 0; seed <= MOST_SAMPLES && repeats < MOST_REPEATS; seed++) {
    const sample = sampleNear(system, x, active, seed, work);
    if (!sample) {
      repeats++;
      continue;
    }
    const first = new NumericRank(
      system,
      sample,
      active,
      { tolerance: blurOf(system, sample, active), sampled: true },
      work,
    );
    // Samples whose rows depend on each other alike are likely to be on one branch.
    const kind = first.dependentRows.map((row) => system.constraintOfRow[row]).join();
    if (seen.has(kind)) repeats++;
    if (!best || best.doubtful || first.kept.length < best.rank.kept.length)
      best = betterOf(best, deflate(first, work));
    // A solution that is no more special than its neighbours can stand for them, and is known to more digits.
    const isTypical = first.kept.length === here.kept.length;
    if (isTypical && best!.doubtful && !seen.has(kind)) best = betterOf(best, deflate(here, work));
    seen.add(kind);
    // No branch has more freedoms than this.
    if (best!.rank.kept.length <= here.kept.length + 1 && !best!.doubtful) break;
  }
  return { here, ...(best ?? deflate(here, work)), regular: false };
}

function betterOf(known: Deflated | undefined, found: Deflated): Deflated {
  if (!known || known.doubtful !== found.doubtful) return known && found.doubtful ? known : found;
  return found.rank.kept.length < known.rank.kept.length ? found : known;
}

/** The solution that is nearest to a random state close by. Most such lie on the largest branch. */
export function sampleNear(
  system: System,
  x: Float64Array,
  active: Uint8Array,
  seed: number,
  work: Work,
): Float64Array | undefined {
  const { layout } = system;
  const jacobian = new Jacobian(system, active, work, columnScalesOf(system, x));
  const near = descend(
    jacobian,
    advanced(x, allowedJitter(jacobian, x, SAMPLE_STEP * Math.min(seed, 3), seed)),
    false,
    DAMPED_STEPS,
  );
  const sample = newton(jacobian, near);
  const met = worstError(system, sample, active) <= Math.max(SOLVED, 10 * worstError(system, x, active));
  return met && isNondegenerate(system, sample, active) && crowdingOf(layout, sample) <= crowdingOf(layout, x)
    ? sample
    : undefined;
}

/** Another solution on the same branch, and the ranks there. */
export function typicalRank(deflated: Deflated, seed: number, work: Work): NumericRank {
  const rank = withoutSpareDeadPoints(deflated.rank, work);
  const { system, active, options } = rank;
  const { away } = trialFrom(rank, seed, work);
  const typical = new NumericRank(system, away, active, options, work);
  return typical.kept.length === rank.kept.length ? typical : rank;
}

/** The share that a damped solve leaves unexplained in a direction with this singular value. */
const leftBy = (singularValue: number): number => FAINT_DAMPING / (FAINT_DAMPING + singularValue ** 2);
/** A large structure is often weak in some direction by chance. Over more rows than this it has to be nearer to singular. */
const LOCAL_ROWS = 80;

/** Whether some combination of rows that are independent at a witness all but vanishes at a solution. It mostly costs one factorisation. */
export function isNearlySingular(system: System, x: Float64Array, rows: Uint8Array, work: Work): boolean {
  const jacobian = factoredAt(system, x, rows, work);
  let stress = jacobian.unexplained(randomOn(rows));
  for (let count = 0; count < 3; count++) {
    if (largestOf(stress) < 1e-3 * leftBy(BLURRED)) return false;
    const length = Math.sqrt(sumOfSquares(stress));
    stress = jacobian.unexplained(stress).map((value) => value / length);
  }
  const largest = largestOf(stress);
  const isLocal = (): boolean => stress.filter((value) => Math.abs(value) > 1e-3 * largest).length <= LOCAL_ROWS;
  const left = Math.sqrt(sumOfSquares(stress));
  return left > leftBy(BLURRED) && (isLocal() || (left > leftBy(30 * SHARP) && hasSpareRow(jacobian, work)));
}

/**
 * A slender structure is weak as a whole, and yet each of its rows stands clear of the others. Blame needs the order of the
 * file, which can make an elimination very slow, but for this any order does.
 */
function hasSpareRow(jacobian: Jacobian, work: Work): boolean {
  const { system, active } = jacobian;
  const { placeOf } = system.fill;
  const firstPlaces = Int32Array.from(active, (_, row) =>
    listAt(system.columns, row).reduce((first, column) => Math.min(first, placeOf[column]), placeOf.length),
  );
  const echelon = new FloatEchelon(placeOf);
  return placesByItem(firstPlaces, placeOf.length + 1).items.some((row) => {
    const before = echelon.work;
    const isSpare = active[row] === 1 && !echelon.keepIfClear(jacobian.rowAt(row), CLEAR);
    work.spend(4 * (echelon.work - before));
    return isSpare;
  });
}
