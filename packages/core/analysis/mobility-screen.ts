// Comparing all motions at the values with those at the witness takes a large sketch as long as all else. These tests tell
// cheaply that they will be the same.
import { frameAround, Kinematics } from '../rigidity/kinematics';
import { type Mobility, mobilityOf, sameMobility } from '../rigidity/mobility';
import { advanced, factoredAt } from '../solve/jacobian';
import { jitterOf, nearbySolution } from '../solve/wander';
import { isPoint, type LayoutEntity, nameOf } from '../system/layout';
import { forEachRelatedPair } from '../system/scale';
import { CLEAR, SHARP } from '../tolerances';
import type { Tangent } from '../witness/linearisation';
import { NumericRank } from '../witness/numeric';
import type { Work } from '../work';
import type { Settled } from './conclusion';

/** Up to so many moving entities are compared in every respect. */
const FEW = 90;

/** False if the values as written hold nothing that moves at the witness. */
export function mayHoldMore(settled: Settled, usual: Mobility, work: Work): boolean {
  const { entities } = settled.system.layout;
  const moving = entities.filter(({ index }) => usual.freedoms[index] > 0);
  if (moving.length <= FEW) return entities.length <= 2 * FEW || differsAmong(moving, settled, usual, work);
  // A symmetrical pose holds things still for an instant, so another is tried too.
  return holdsMore(settled, settled.x, usual, work) && holdsMore(settled, settled.nearby(4, work), usual, work);
}

/** The full comparison, on just the entities that move and their neighbours, which stand still. */
function differsAmong(moving: readonly LayoutEntity[], settled: Settled, usual: Mobility, work: Work): boolean {
  const { system, x, active } = settled;
  const { layout, owners } = system;
  const touches = (_: unknown, constraint: number): boolean => {
    for (let at = owners.start[constraint]; at < owners.start[constraint + 1]; at++)
      if (usual.freedoms[owners.items[at]]) return active[system.firstRow[constraint]] === 1;
    return false;
  };
  const part = system.restrictedTo(system.constraints.filter(touches), x, moving.map(nameOf));
  const held = part.layout.entities.filter((entity) => !usual.freedoms[layout.entity(nameOf(entity)).index]);
  const away = nearbySolution(part, part.start, part.allRows(), 4, work, held);
  const { tangent } = new NumericRank(part, away, part.allRows(), { tolerance: SHARP, held }, work);

  const { kinematics } = usual;
  const gathered = (values: ArrayLike<number>): Float64Array => part.layout.gather(layout, values);
  const atWitness: Tangent = {
    ...kinematics.tangent,
    at: gathered(kinematics.tangent.at),
    velocity: (seed) => gathered(kinematics.velocity(seed - 1)),
  };
  // Rows that hold every unknown allow no twist, so all freedoms count as internal.
  const pins = Array.from({ length: part.layout.size }, (_, column) => ({ columns: [column], values: [1] }));
  const frame = frameAround([{ layout: part.layout, at: part.start }]);
  const [first, second] = [atWitness, tangent].map((each) =>
    mobilityOf(new Kinematics(part.layout, { ...each, anchors: () => pins }, frame), part, usual.dof.total),
  );
  return !sameMobility(first, second);
}

/** Whether a point stays, or two related ones keep their distance, at the solution `x` but not at the witness. */
function holdsMore(
  { system, basis }: Settled,
  x: Float64Array,
  { kinematics, freedoms }: Mobility,
  work: Work,
): boolean {
  const { layout } = system;
  const { field, at } = kinematics;
  const jacobian = factoredAt(system, x, basis, work);
  const wish = jitterOf(system, x, 1, 4);
  const [move, usual] = [advanced(wish, jacobian.step(jacobian.times(wish))), kinematics.velocity(0)];
  const isStill = (offset: number): boolean =>
    Math.abs(move[offset]) + Math.abs(move[offset + 1]) < CLEAR ** 2 * Math.abs(wish[offset]);
  let holds = layout.entities.some((entity) => freedoms[entity.index] > 0 && isPoint(entity) && isStill(entity.offset));
  const moves = new Uint8Array(layout.size);
  for (let i = 0; i < freedoms.length; i++) if (freedoms[i] && layout.sizes[i]) moves[layout.offsets[i]] = 1;
  forEachRelatedPair(system, (a, b) => {
    if (holds || !(moves[a] || moves[b])) return;
    let rate = 0;
    let usualRate = 0;
    for (let i = 0; i < layout.space; i++) rate += (x[b + i] - x[a + i]) * (move[b + i] - move[a + i]);
    if (Math.abs(rate) >= 0.01 * CLEAR ** 2 * layout.distance(x, a, b) * Math.abs(wish[a])) return;
    for (let i = 0; i < layout.space; i++)
      usualRate = field.add(
        usualRate,
        field.multiply(field.subtract(at[b + i], at[a + i]), field.subtract(usual[b + i], usual[a + i])),
      );
    holds = !field.isZero(usualRate);
  });
  return holds;
}
