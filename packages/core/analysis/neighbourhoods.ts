import { listAt, type Lists, transposed } from '#basics/packed-lists';
import { inOrder, type CompiledConstraint } from '../system/constraint';
import type { System } from '../system/system';
import type { Oracle } from './oracles';

/** Yields the suspects, and then ever wider rings of the constraints that are near them and above the blamed one. */
type Neighbourhoods = (
  constraint: CompiledConstraint,
  suspects: readonly CompiledConstraint[],
  counts?: (constraint: CompiledConstraint) => boolean,
) => Generator<readonly CompiledConstraint[]>;

const constraintsByEntity = new WeakMap<System, Lists>();

/** The indexes of the constraints that touch an entity. */
export function constraintsAt(system: System, entity: number): number[] {
  if (!constraintsByEntity.has(system))
    constraintsByEntity.set(system, transposed(system.owners, system.layout.entities.length));
  return [...listAt(constraintsByEntity.get(system)!, entity)];
}

/** The constraints above one that speak only of what it speaks of, as a `midpoint` does for an `on` that repeats it. */
export function constraintsWithin(system: System, constraint: CompiledConstraint): CompiledConstraint[] {
  const own = system.indexOf(constraint);
  const entities = new Set(listAt(system.owners, own));
  const near = new Set([...entities].flatMap((entity) => constraintsAt(system, entity)));
  const within = [...near].filter(
    (index) => index < own && listAt(system.owners, index).every((each) => entities.has(each)),
  );
  return inOrder(within.map((index) => system.constraints[index]));
}

/**
 * The rows that combine to zero are not always the whole reason: nearby incidences may cause the special position in
 * which they do.
 */
export function neighbourhoodsOf({ system, withValues }: Oracle): Neighbourhoods {
  const shapes = (index: number): boolean => withValues || system.isIncidence(system.firstRow[index]);
  return function* (constraint, suspects, counts = () => true) {
    yield suspects;
    const taken = new Set(suspects);
    let frontier = [constraint, ...suspects];
    for (let ring = 1, yielded = taken.size; frontier.length; ring++) {
      const entities = new Set(frontier.flatMap((each) => [...listAt(system.owners, system.indexOf(each))]));
      const near = new Set([...entities].flatMap((entity) => constraintsAt(system, entity)).filter(shapes));
      frontier = inOrder(
        [...near]
          .map((index) => system.constraints[index])
          .filter((each) => each.order < constraint.order && !taken.has(each) && counts(each)),
      );
      for (const each of frontier) taken.add(each);
      const due = !frontier.length || (ring & (ring - 1)) === 0;
      if (!due || taken.size === yielded) continue;
      yielded = taken.size;
      yield [...taken];
    }
  };
}
