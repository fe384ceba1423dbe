import { listAt, type Lists, transposed } from '#basics/pool';
import { inOrder, type Rule } from '../system/rule';
import type { System } from '../system/system';
import type { Oracle } from './oracles';

/** Yields the suspects, and then ever wider rings of the constraints that are near them and above the blamed one. */
type Neighbourhoods = (
  rule: Rule,
  suspects: readonly Rule[],
  counts?: (rule: Rule) => boolean,
) => Generator<readonly Rule[]>;

const rulesByBody = new WeakMap<System, Lists>();

/** The indexes of the rules that touch an entity. */
export function rulesAt(system: System, body: number): number[] {
  if (!rulesByBody.has(system)) rulesByBody.set(system, transposed(system.owners, system.layout.bodies.length));
  return [...listAt(rulesByBody.get(system)!, body)];
}

/**
 * The rows that combine to zero are not always the whole reason: nearby incidences may cause the special position in
 * which they do.
 */
export function neighbourhoodsOf({ system, withValues }: Oracle): Neighbourhoods {
  const shapes = (index: number): boolean => withValues || system.isIncidence(system.firstRow[index]);
  return function* (rule, suspects, counts = () => true) {
    yield suspects;
    const taken = new Set(suspects);
    let frontier = [rule, ...suspects];
    for (let ring = 1, yielded = taken.size; frontier.length; ring++) {
      const bodies = new Set(frontier.flatMap((each) => [...listAt(system.owners, system.indexOf(each))]));
      const near = new Set([...bodies].flatMap((body) => rulesAt(system, body)).filter(shapes));
      frontier = inOrder(
        [...near]
          .map((index) => system.rules[index])
          .filter((each) => each.order < rule.order && !taken.has(each) && counts(each)),
      );
      for (const each of frontier) taken.add(each);
      const due = !frontier.length || (ring & (ring - 1)) === 0;
      if (!due || taken.size === yielded) continue;
      yielded = taken.size;
      yield [...taken];
    }
  };
}
