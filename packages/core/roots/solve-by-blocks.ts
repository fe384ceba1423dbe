import { Decomposition } from '../decomposition/decompose';
import { Model } from '../decomposition/model';
import { solveFrom } from '../solve/search';
import type { System } from '../system/system';
import type { SearchResult, Work } from '../work';
import { BlockSearch } from './search';

const ALLOWANCE = 3e7;
/** So many solutions are compared for the one nearest to the drawing. */
const COMPARED = 32;

/**
 * A solution of some rows, block by block, for when Newton's method finds none. `none` is a proof that there is none
 * in which nothing collapses.
 *
 * @param basis The rows to solve, which should be independent.
 * @param active Those, and any dependent rows that must hold as well.
 */
export function solveByBlocks(
  system: System,
  basis: Uint8Array,
  active: Uint8Array,
  work: Work,
): SearchResult<Float64Array> {
  const found: Float64Array[] = [];
  const exhausted = work.within(ALLOWANCE, () => {
    const model = new Model(system, system.start);
    const search = new BlockSearch(
      new Decomposition(model, basis, active, work),
      { proof: ALLOWANCE / 2 },
      'go on',
      work,
    );
    for (const x of search.solutions()) if (found.push(model.restored(x)) === COMPARED) break;
    return !search.doubt;
  });
  if (!found.length) return { type: exhausted ? 'none' : 'gave-up' };
  const also = { rows: active, size: system.size };
  for (const x of nearestFirst(found, system.start, system.layout.size)) {
    const polished = solveFrom(system, system.stateAt(x), { rows: basis, also }, work);
    if (polished) return { type: 'found', value: polished };
  }
  return { type: 'gave-up' };
}

/** By the first `count` numbers of each state. */
export function nearestFirst(states: readonly Float64Array[], to: Float64Array, count: number): Float64Array[] {
  const distanceOf = (x: Float64Array): number =>
    x.subarray(0, count).reduce((total, value, i) => total + (value - to[i]) ** 2, 0);
  return states
    .map((x) => ({ x, distance: distanceOf(x) }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ x }) => x);
}
