// What a halted path and the drawing say about the constraints that stop it.
import { errorOf } from '../solve/errors';
import type { Halted } from '../solve/follow';
import { largestOf, randomOn } from '../solve/jacobian';
import { clearanceOf } from '../system/degeneracy';
import type { LayoutEntity } from '../system/layout';
import { inOrder, type CompiledConstraint } from '../system/constraint';
import { extentsOf } from '../system/scale';
import { isMostlyDrawn } from '../system/shapes';
import type { System } from '../system/system';
import { BLURRED, MERGED, PROJECTING, SOLVED } from '../tolerances';
import { NumericRank } from '../witness/numeric';
import type { Work } from '../work';
import type { MaskedSystem } from './compile';
import { culpritOf, gradientOn, pushesOn } from './influence';

/** Rows that are this near to dependent may be what stops a path. */
const NEARLY_DEAD = 0.01;

/**
 * The groups of constraints that are at a dead point where the path turned back. Those at the least-squares miss
 * follow, since they may be further faults.
 */
export function deadCircuitsOf(stop: Halted, work: Work): CompiledConstraint[][] {
  const {
    tracker: { system, jacobian },
    places,
    miss,
  } = stop;
  const strain = strainAt(stop);
  const pushes = strain.map((share, row) =>
    system.isIncidence(row) ? 0 : Math.abs(share * jacobian.weights[row] * system.residual(row, system.start)),
  );
  const hardest = largestOf(pushes);
  const [atStop, atMiss = []] = [places.at(-1)!.x, ...(miss ? [miss] : [])].map((x, i) => {
    const rank = new NumericRank(system, x, jacobian.active, { tolerance: NEARLY_DEAD }, work);
    return rank.dependentRows.flatMap((row) => {
      const stress = rank.stressOf(row, 10 * Math.max(rank.spare.get(row)!.size, BLURRED));
      const constraints = inOrder(new Set([...stress.keys()].map((each) => system.constraintAt(each))));
      // A dead point that has nothing to do with the values is no reason to stop.
      return i > 0 || [...stress.keys()].some((each) => pushes[each] > 0.1 * hardest) ? [constraints] : [];
    });
  });
  return atStop.length ? [...atStop, ...atMiss] : [];
}

/** For each row, its share in what stops a path. */
export function strainAt(stop: Halted): Float64Array {
  const { tracker, places } = stop;
  const { system, jacobian } = tracker;
  const vanishes = vanishedAt(stop);
  if (vanishes) return jacobian.influenceOn(shrinkingOf(vanishes, stop));
  tracker.factorAt(places.at(-1)!).factor(PROJECTING);
  const left = jacobian.weights.map((weight, row) =>
    jacobian.active[row] ? weight * system.residual(row, places.at(-1)!.x) : 0,
  );
  let strain = largestOf(left) ? left : randomOn(jacobian.active);
  for (let pass = 0; pass < 2; pass++) {
    const largest = largestOf(strain);
    strain = jacobian.unexplained(strain.map((value) => value / largest));
  }
  return strain;
}

/** The entity that has all but shrunk to nothing at a stop. */
export function vanishedAt({ tracker: { system }, places }: Halted): LayoutEntity | undefined {
  const { layout, start } = system;
  const shareOf = (entity: LayoutEntity): number =>
    clearanceOf(entity, layout, places.at(-1)!.x) / clearanceOf(entity, layout, start);
  return layout.entities.filter((entity) => shareOf(entity) < MERGED).sort((a, b) => shareOf(a) - shareOf(b))[0];
}

/** The gradient of an entity's size, at a place before the rows get singular. The Jacobian is left factored there. */
function shrinkingOf(entity: LayoutEntity, { tracker, places }: Halted): Float64Array {
  const { system } = tracker;
  const sizeAt = (x: Float64Array): number => clearanceOf(entity, system.layout, x);
  const place = places.findLast(({ x }) => sizeAt(x) > 0.05 * sizeAt(system.start)) ?? places[0];
  tracker.factorAt(place);
  return gradientOn(system, [entity], sizeAt, place.x);
}

/** The constraint of a group that does most to shrink an entity. */
export function shrinkerOf(
  entity: LayoutEntity,
  stop: Halted,
  group: readonly CompiledConstraint[],
): CompiledConstraint {
  const { system, jacobian } = stop.tracker;
  const pushes = pushesOn(jacobian, shrinkingOf(entity, stop));
  return culpritOf(
    system,
    pushes.map((push, i) => (group.includes(system.constraints[i]) ? push : -Infinity)),
  );
}

/** The one dimension that the drawing does not meet, if it meets all else. */
export function loneMoverOf({ system, rows }: MaskedSystem): CompiledConstraint | undefined {
  const unmet = [...rows.keys()].filter((row) => rows[row] && errorOf(system, row, system.start, system.size) > SOLVED);
  return unmet.length === 1 && !system.isIncidence(unmet[0]) ? system.constraintAt(unmet[0]) : undefined;
}

/** The constraints of a group that are far from what is drawn, as compared with the farthest. */
export function moversOf(system: System, group: readonly CompiledConstraint[]): CompiledConstraint[] {
  const extents = extentsOf(system, system.start);
  const misses = group.map((constraint) => {
    const index = system.indexOf(constraint);
    return Math.max(...system.rowsOf(index).map((row) => errorOf(system, row, system.start, extents[index])));
  });
  const most = misses.reduce((a, b) => Math.max(a, b), 0);
  return group.filter((_, i) => misses[i] > 0 && 5 * misses[i] >= most);
}

/** The one constraint of a group that is far from what is drawn, while the others are near. */
export function oddOneOf(system: System, group: readonly CompiledConstraint[]): CompiledConstraint | undefined {
  const movers = isMostlyDrawn(system.layout) ? moversOf(system, group) : [];
  return movers.length === 1 ? movers[0] : undefined;
}
