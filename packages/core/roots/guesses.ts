import { randomStream } from '#basics/random';
import { around, exactly, type Interval, midOf } from '../algebra/interval';
import type { Work } from '../work';
import { type Box, Krawczyk } from './krawczyk';
import type { BlockProblem } from './problem';

const MOST_STARTS = 400;
const MOST_STEPS = 40;

/**
 * For a block that is too hard to search completely: the roots that Newton's method reaches from `first` and from
 * random starts. Each is proved to exist, but there may be others. The sides in the state are flipped at random.
 */
export function* guessedRoots(
  problem: BlockProblem,
  state: Interval[],
  first: readonly number[],
  size: number,
  work: Work,
): Generator<Box> {
  const { scales, sides, domains } = problem;
  const newton = new Krawczyk(problem, state, work);
  const random = randomStream(first.length);
  const reaches = domains.map(({ lo, hi }) => Math.min(size, (hi - lo) / 2));
  for (let start = 0; start < MOST_STARTS; start++) {
    const share = start ? Math.abs(random()) : 0;
    for (const side of sides) if (Math.abs(random()) < share / 2) state[side] = exactly(-state[side].lo);
    let x = first.map((value, i) => value + share * reaches[i] * random());
    for (let step = 0; step < MOST_STEPS; step++) {
      const move = newton.image(x.map(exactly))?.map((range, i) => midOf(range) - x[i]);
      if (!move) break;
      const length = Math.max(...move.map((each, i) => Math.abs(each) / reaches[i]));
      x = x.map((value, i) => value + move[i] * Math.min(1, 0.3 / length));
      if (length > 1e-11) continue;
      const root = newton.soleRootIn(x.map((value, i) => around(value, 1e-8 * scales[i])));
      if (root) yield root;
      break;
    }
  }
}
