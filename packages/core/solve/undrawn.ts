import { mix, randomStream, spread } from '#basics/random';
import { FloatEchelon } from '../algebra/float-echelon';
import { crowdingOf, isNondegenerate } from '../system/degeneracy';
import { type LayoutEntity, isPoint, type Layout } from '../system/layout';
import type { CompiledConstraint } from '../system/constraint';
import { type Drawing, drawingOf } from '../system/shapes';
import { System } from '../system/system';
import { BLURRED } from '../tolerances';
import type { Work } from '../work';
import { descend } from './levenberg-marquardt';
import { Jacobian, sumOfSquares } from './jacobian';

const MOST_STARTS = 16;
const CONSTRAINTS_IN_ALL_STARTS = 4000;
const MOST_IN_GRAPH = 600;

/** The drawing, with whatever has no `near` put where it best meets the constraints while the rest stays as drawn. */
export function completeDrawing(
  layout: Layout,
  constraints: readonly CompiledConstraint[],
  work: Work,
  { positions, undrawn }: Drawing = drawingOf(layout),
): Float64Array {
  if (!undrawn.length) return positions;
  const loose = new Set(undrawn);
  const starts = Math.max(1, Math.min(MOST_STARTS, Math.floor(CONSTRAINTS_IN_ALL_STARTS / constraints.length)));
  const system = new System(layout, constraints, thrown(layout, constraints, positions, loose, 0));
  const rows = system.allRows();
  const mobility = new Float64Array(system.variableCount).fill(1, layout.size);
  for (const { offset, size } of undrawn) mobility.fill(1, offset, offset + size);
  let best = { x: system.start, cost: Infinity, folds: Infinity };
  for (let seed = 0; seed < starts; seed++) {
    const guess = thrown(layout, constraints, positions, loose, seed);
    if (seed % 2 === 0) spreadByDistances(layout, constraints, guess, loose, seed, work);
    const jacobian = new Jacobian(system, rows, work, mobility);
    const x = descend(jacobian, system.stateAt(guess), true);
    const error = isNondegenerate(system, x, rows) ? Math.sqrt(sumOfSquares(jacobian.residuals)) : Infinity;
    const cost = error < 1e-9 * system.size ? 0 : error;
    // Of exact solutions, the one with the fewest coincident points and dependent rows is most likely meant.
    const folds = crowdingOf(layout, x) + (cost || starts === 1 ? 0 : dependentCountOf(jacobian, work));
    if (cost < 0.99 * best.cost || (!cost && folds < best.folds)) best = { x, cost, folds };
    if (!best.cost && !best.folds) break;
  }
  return best.x.slice(0, layout.size);
}

function dependentCountOf(jacobian: Jacobian, work: Work): number {
  const { fill, rowCount } = jacobian.system;
  const echelon = new FloatEchelon(fill.placeOf);
  for (let row = 0; row < rowCount; row++) echelon.keepIfClear(jacobian.rowAt(row), BLURRED);
  work.spend(4 * echelon.work);
  return rowCount - echelon.rank;
}

/**
 * Random positions for what is not drawn, seeded by name: around the drawn points, and at the scale of the given
 * lengths.
 */
function thrown(
  layout: Layout,
  constraints: readonly CompiledConstraint[],
  drawn: Float64Array,
  loose: Set<LayoutEntity>,
  seed: number,
): Float64Array {
  const { space } = layout;
  const anchors = layout.entities.filter((entity) => entity.size > 1 && !loose.has(entity));
  const centre = [0, 1, 2].map((i) =>
    anchors.reduce((total, { offset }) => total + (drawn[offset + i] ?? 0) / anchors.length, 0),
  );
  const lengths = [
    ...constraints
      .filter(({ calls }) => calls[0].entry.yields !== 'angle')
      .flatMap(({ targets }) => targets.map(Math.abs)),
    ...anchors.map(({ offset }) => layout.distance(drawn, offset, anchors[0].offset)),
  ]
    .filter((length) => length > 0)
    .sort((a, b) => a - b);
  const scale = lengths[lengths.length >> 1] ?? 10;
  const x = drawn.slice();
  for (const { offset, size, hash } of loose) {
    for (let i = 0; i < size; i++) {
      const random = scale * spread(mix(mix(hash, i), seed));
      x[offset + i] = size === 1 ? (scale + Math.abs(random)) / 4 : i < space ? centre[i] + random : random;
    }
  }
  return x;
}

/** Stress layout (Zheng, Pawar and Goodman 2018): points keep about the length of the shortest chain of bars between them. */
function spreadByDistances(
  layout: Layout,
  constraints: readonly CompiledConstraint[],
  x: Float64Array,
  loose: Set<LayoutEntity>,
  seed: number,
  work: Work,
): void {
  const points = layout.entities.filter(isPoint);
  const count = points.length;
  if (count < 5 || count > MOST_IN_GRAPH) return;
  const numberOf = new Map(points.map((point, i) => [point, i]));
  const paths = new Float64Array(count * count).fill(Infinity);
  for (const { calls, targets } of constraints) {
    const { entry, args } = calls[0];
    const ends = args.flatMap((name) =>
      isPoint(layout.entity(name)) ? [layout.entity(name)] : layout.entity(name).points,
    );
    if (calls.length > 1 || entry.yields !== 'length' || entry.signed || ends.length !== 2 || !(targets[0] > 0))
      continue;
    const [a, b] = ends.map((end) => numberOf.get(end)!);
    paths[a * count + b] = paths[b * count + a] = targets[0];
  }
  work.spend(count ** 3);
  for (let via = 0; via < count; via++) {
    for (let a = 0; a < count; a++) {
      const first = paths[a * count + via];
      if (first === Infinity) continue;
      for (let b = 0; b < count; b++)
        paths[a * count + b] = Math.min(paths[a * count + b], first + paths[via * count + b]);
    }
  }
  const known = paths.filter((length) => length < Infinity).sort();
  const random = randomStream(seed);
  const pick = (): number => Math.floor(((random() + 1) / 2) * count);
  for (let rate = known[known.length - 1] ** 2; rate > 0.05 * known[0] ** 2; rate *= 0.7) {
    work.spend(10 * count * count);
    for (let left = count * count; left > 0; left--) {
      const [a, b] = [pick(), pick()];
      const wanted = paths[a * count + b];
      if (a === b || wanted === Infinity || !loose.has(points[a])) continue;
      const [own, other] = [points[a].offset, points[b].offset];
      const pull = (Math.min(rate / wanted ** 2, 1) * (1 - wanted / (layout.distance(x, own, other) || wanted))) / 2;
      for (let i = 0; i < layout.space; i++) x[own + i] += pull * (x[other + i] - x[own + i]);
    }
  }
}
