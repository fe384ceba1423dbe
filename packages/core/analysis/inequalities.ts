// Inequalities. One that is a stop keeps the figure on its side; one that is expected is only checked.
import { heldUnknowns } from '../rigidity/holding';
import type { Mobility } from '../rigidity/mobility';
import { Excursion, type Extreme, type Linkage } from '../solve/excursion';
import { flipEventsAlong, featuresOf } from '../solve/form';
import { advanced, sumOfSquares } from '../solve/jacobian';
import { Tracker } from '../solve/tracker';
import { jitterOf } from '../solve/wander';
import { Meter } from '../system/meter';
import { inOrder, isAbsolute, type CompiledConstraint } from '../system/constraint';
import { isMostlyDrawn } from '../system/shapes';
import { System } from '../system/system';
import { HOLDS, STRAINED } from '../tolerances';
import type { Work } from '../work';
import { solveOnAnyBranch } from './branches';
import type { Settled } from './conclusion';
import { constraintsBearing } from './influence';
import type { CheckBudget } from './check-budget';
import type { Resolution } from './resolution';
import type { Exclusion, Jump, FeatureFlip } from './verdict';

type Freedoms = Pick<Mobility, 'dof' | 'parts'>;

/** A solved figure, ready to be moved within its stops. With `still`, its placement is held. */
export function linkageOf(
  { system, active, x }: Pick<Settled, 'system' | 'active' | 'x'>,
  stops: readonly CompiledConstraint[],
  freedoms: Freedoms,
  still: boolean,
): Linkage {
  const constraints = system.constraints.filter((_, i) => active[system.firstRow[i]]);
  const moving = new System(system.layout, [...constraints, ...stops], x, system.typical);
  const rows = moving.rowsWhere((row) => moving.constraintOfRow[row] < constraints.length);
  const walls = stops.map((_, i) => moving.firstRow[constraints.length + i + 1] - 1);
  if (!still || stops.some(isAbsolute)) return { system: moving, rows, walls, freedoms: freedoms.dof.total };
  const mobility = new Float64Array(moving.variableCount).fill(1);
  for (const unknown of heldUnknowns(moving, rows, freedoms)) mobility[unknown] = 0;
  return { system: moving, rows, walls, mobility, freedoms: freedoms.dof.internal };
}

/** How far below zero the slack of an inequality may be, and still count as met. */
function toleranceOf(meter: Meter, x: Float64Array): number {
  const { layout } = meter.system;
  return HOLDS * layout.sizeOf(x) * Math.sqrt(sumOfSquares(meter.gradientAt(x, layout.size)));
}

const isInside = (meter: Meter, x: Float64Array): boolean => meter.read(meter.stateAt(x)) >= -toleranceOf(meter, x);

/** Moves the figure along its freedoms until it is inside each stop. `kept` are those that it could be brought inside of. */
export function withinStops(
  resolution: Resolution,
  stops: readonly CompiledConstraint[],
  freedoms: Freedoms,
  inquiry: CheckBudget,
): Resolution & { kept: CompiledConstraint[] } {
  const { settled } = resolution;
  const { layout } = settled.system;
  const kept: CompiledConstraint[] = [];
  const [faults, overturns, jumps]: [Exclusion[], FeatureFlip[], Jump[]] = [
    [...resolution.faults],
    [...resolution.overturns],
    [...resolution.jumps],
  ];
  let { x } = settled;
  for (const constraint of stops) {
    const meter = new Meter(layout, constraint, x);
    const linkage = isInside(meter, x)
      ? undefined
      : linkageOf({ ...settled, x }, kept, freedoms, !isAbsolute(constraint));
    const entry =
      linkage && inquiry.attempt('solution', constraint, () => entryInto(linkage, meter, constraint, kept, inquiry));
    if (entry && entry.type !== 'found') faults.push({ type: 'undecided', constraint });
    else if (entry?.value.type === 'unsolvable') faults.push(entry.value);
    else {
      kept.push(constraint);
      if (!entry) continue;
      const { way, jump } = entry.value as Entry;
      const flips = jump ? [] : flipEventsAlong(linkage.system, featuresOf(linkage.system), way);
      const features = flips.map(({ feature }) => feature);
      if (features.length) overturns.push({ constraint, features });
      if (jump) jumps.push(jump);
      x = settled.system.stateAt(way.at(-1)!);
    }
  }
  return { settled: { ...settled, x }, faults, overturns, jumps, kept };
}

interface Entry {
  readonly type: 'entered';
  readonly way: readonly Float64Array[];
  readonly jump?: Jump;
}

function entryInto(
  linkage: Linkage,
  meter: Meter,
  constraint: CompiledConstraint,
  kept: readonly CompiledConstraint[],
  inquiry: CheckBudget,
): Entry | (Exclusion & { type: 'unsolvable' }) {
  const { system, rows } = linkage;
  const excursion = new Excursion(linkage, inquiry.work);
  const meters = [meter, ...kept.map((each) => new Meter(system.layout, each, system.start))];
  // An angle jumps by half a turn where its line shrinks through zero, and so can get past its stop.
  const accepts = (x: Float64Array): boolean => meters.every((each) => isInside(each, x));
  const way = excursion.wayUpTo(meter);
  if (way && accepts(way.at(-1)!)) return { type: 'entered', way };
  const { greatest } = excursion.extremesOf(meter);
  if (accepts(greatest.x)) return { type: 'entered', way: [system.start, greatest.x] };

  const because = inOrder([
    ...holdingBack(linkage, meter, greatest.x, inquiry.work),
    ...(greatest.halt.type === 'wall' ? [system.constraintAt(greatest.halt.row)] : []),
  ]);
  const other = inquiry.attempt('other-branches', constraint, () =>
    solveOnAnyBranch(system, { rows, accepts }, inquiry.work),
  );
  // After such a jump the greatest reading is no limit.
  const figure = way ? undefined : greatest.x;
  if (other.type !== 'found')
    return { type: 'unsolvable', constraint, because, reaches: figure ? [{ constraint, figure }] : [] };
  const from = isMostlyDrawn(system.layout) ? { because, figure, forces: false } : undefined;
  return { type: 'entered', way: [other.value], jump: { constraint, to: other.value, from } };
}

/** The constraints that keep a meter below zero, from a figure at which it is greatest. */
function holdingBack(linkage: Linkage, meter: Meter, x: Float64Array, work: Work): CompiledConstraint[] {
  const { system } = linkage;
  const jacobian = new Tracker(system, linkage, work).factorAt({ x, t: 0 });
  const bearingAt = (state: Float64Array): CompiledConstraint[] =>
    constraintsBearing(system, jacobian.influenceOn(meter.gradientAt(state, system.variableCount)), STRAINED.faintly);
  const bearing = new Set(bearingAt(x));
  const rows = system.rowsWhere((row) => linkage.rows[row] === 1 && bearing.has(system.constraintAt(row)));
  const loosened = { ...linkage, system: system.startingAt(x), rows, freedoms: Infinity };
  // A line bears no load where the meter is level in the direction that it holds, and yet may keep it from rising.
  const isEnough = !new Excursion(loosened, work).wayUpTo(meter);
  return isEnough ? [...bearing] : [...new Set([...bearing, ...bearingAt(advanced(x, jitterOf(system, x, 0.1, 0)))])];
}

/** The place where an expected inequality fails worst, if it fails anywhere in the motion. */
export function breachOf(linkage: Linkage, constraint: CompiledConstraint, inquiry: CheckBudget): Extreme | undefined {
  const { layout, start } = linkage.system;
  const meter = new Meter(layout, constraint, start);
  const result = inquiry.attempt('expectation', constraint, () =>
    new Excursion(linkage, inquiry.work).extremesOf(meter),
  );
  const here: Extreme = { value: meter.read(meter.system.start), x: start, halt: { type: 'gave-up' } };
  const least = result.type === 'found' ? result.value.least : here;
  if (least.value < -toleranceOf(meter, start)) return least;
  if (result.type === 'found' && !result.value.exhaustive) inquiry.leaveUnchecked('expectation', constraint);
  return undefined;
}
