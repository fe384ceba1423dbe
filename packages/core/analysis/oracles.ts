import { SECOND_FIELD } from '../algebra/field';
import { ROW_COST } from '../solve/jacobian';
import type { System } from '../system/system';
import { lineariseAtWitness, type WitnessOptions } from '../witness/witness';
import type { Work } from '../work';
import { compilePart } from './compile';
import type { Oracle } from './reasons';
import { rankAtValues } from './values';

/** Where the whole has no exact witness, a part of more rules than this is unlikely to. */
const MOST_RULES_TRIED_EXACTLY = 24;

/** For almost all values, on the branch of `x`. It uses another prime than the first analysis, and so confirms that. */
export function witnessOracle(
  system: System,
  x: Float64Array,
  work: Work,
  { numeric, elimination, jitter }: WitnessOptions = {},
): Oracle {
  const field = SECOND_FIELD;
  return {
    withValues: false,
    linearise: (rules) =>
      lineariseAtWitness(compilePart(system, rules, x, work), work, {
        field,
        jitter,
        numeric: numeric && rules.length > MOST_RULES_TRIED_EXACTLY,
      }),
    lineariseAll: elimination && (() => lineariseAtWitness(system, work, { field, elimination })),
  };
}

/** For the values as written, near their solution `x`. */
export function valuesOracle(system: System, x: Float64Array, work: Work): Oracle {
  return {
    withValues: true,
    linearise: (rules) => {
      const part = system.restrictedTo(rules, x);
      work.spend(4 * ROW_COST * part.rowCount);
      return rankAtValues(part, part.start, part.allRows(), work).linear;
    },
  };
}
