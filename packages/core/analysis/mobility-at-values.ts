// Freedoms and rigid parts for the values as written. Special values can hold an entity still, or two together, while no
// rank changes: the midpoints of a parallelogram's two cranks keep their distance.
import { sharedEnds } from '#basics/list-diff';
import { sameLists } from '#basics/packed-lists';
import type { SparseRow } from '../algebra/float-echelon';
import { frameAround, Kinematics } from '../rigidity/kinematics';
import { type Mobility, mobilityOf, sameMobility } from '../rigidity/mobility';
import { Jacobian } from '../solve/jacobian';
import { isAbsolute, namesOf, type CompiledConstraint } from '../system/constraint';
import { System } from '../system/system';
import { SHARP } from '../tolerances';
import { freedomsOf, type Linearisation } from '../witness/linearisation';
import { anchorsOf, NumericRank } from '../witness/numeric';
import type { Work } from '../work';
import type { Settled } from './conclusion';
import type { CheckBudget } from './check-budget';
import { mayHoldMore } from './mobility-screen';

/** The ranks at another solution nearby. */
export function rankNearby(settled: Settled, seed: number, work: Work): NumericRank {
  return new NumericRank(settled.system, settled.nearby(seed, work), settled.basis, { tolerance: SHARP }, work);
}

const atWitness = new WeakMap<Linearisation, Mobility>();

/** Whether two exact witnesses have the very same rows, as they do after a change of values. */
function haveSameRows(
  { system: a, tangent: first }: Linearisation,
  { system: b, tangent: second }: Linearisation,
): boolean {
  if (
    !first.exact ||
    first.field !== second.field ||
    a.layout !== b.layout ||
    a.constraints.length !== b.constraints.length
  )
    return false;
  const isAlike = (constraint: CompiledConstraint, i: number): boolean =>
    a.templates[i] === b.templates[i] &&
    (constraint.calls === b.constraints[i].calls || namesOf(constraint).join() === namesOf(b.constraints[i]).join());
  return (
    a.constraints.every(isAlike) &&
    sameLists(a.owners, b.owners) &&
    sharedEnds(first.at, second.at).head === first.at.length
  );
}

/** What can move, and what moves together. It differs from the witness's only if two solutions agree on that. */
export function mobilityAtValues(settled: Settled, inquiry: CheckBudget, previous?: Settled): Mobility {
  const { system, x, linear, blurred } = settled;
  const { layout, constraints } = system;
  const { work } = inquiry;
  const frame = frameAround([{ layout, at: x }]);
  const total = Math.max(0, freedomsOf(linear));
  const at = ({ tangent }: Linearisation): Mobility =>
    mobilityOf(new Kinematics(layout, tangent, frame), system, total);
  const known = previous && haveSameRows(linear, previous.linear) ? atWitness.get(previous.linear) : undefined;
  const usual = known ? { ...known, kinematics: new Kinematics(layout, linear.tangent, frame) } : at(linear);
  atWitness.set(linear, usual);
  const mayDiffer = usual.dof.internal > 0 || (total > 0 && usual.twists.allowed.length > 0);
  const firstValue = constraints.findIndex(({ targets }) => targets.length);
  if (!mayDiffer || blurred || firstValue === constraints.findLastIndex(({ targets }) => targets.length)) return usual;
  const special = inquiry.attempt('special-values', undefined, () => {
    if (!mayHoldMore(settled, usual, work)) return undefined;
    const first = rankNearby(settled, 4, work);
    const found = first.x === x || first.dependentRows.length ? usual : at(first);
    return !sameMobility(found, usual) && sameMobility(found, at(rankNearby(settled, 5, work))) ? found : undefined;
  });
  return special.type === 'found' ? special.value : usual;
}

/**
 * A figure that is tied to the axes, and moves as a whole between stops, is a mechanism. So that motion counts as
 * internal, and not as placement.
 */
export function mobilityAgainstStops(
  settled: Settled,
  mobility: Mobility,
  stops: readonly CompiledConstraint[],
  work: Work,
): Mobility {
  const { system, x } = settled;
  const { layout, constraints } = system;
  if (!mobility.dof.placement || !stops.some(isAbsolute) || !constraints.some(isAbsolute)) return mobility;
  const { tangent } = mobility.kinematics.tangent.exact ? rankNearby(settled, 4, work) : mobility.kinematics;
  const meters = new System(layout, stops, tangent.at as Float64Array);
  const stopping = anchorsOf(new Jacobian(meters, meters.allRows(), work).linearise(meters.start));
  const anchors = (): SparseRow[] => [...tangent.anchors(), ...stopping];
  return mobilityOf(
    new Kinematics(layout, { ...tangent, anchors }, frameAround([{ layout, at: x }])),
    system,
    mobility.dof.total,
  );
}
