// When the path from the drawing halts before it reaches the written values: which constraints stop it, and which to
// blame.
import { errorOf } from '../solve/errors';
import { type Arrival, followDrawing, type Halted, trackDrawing } from '../solve/follow';
import { largestOf, randomOn } from '../solve/jacobian';
import { searchBranches } from '../solve/search';
import { clearanceOf } from '../system/degeneracy';
import type { LayoutEntity } from '../system/layout';
import { inOrder, type CompiledConstraint } from '../system/constraint';
import { extentsOf, movesValues } from '../system/scale';
import { isMostlyDrawn } from '../system/shapes';
import { System } from '../system/system';
import { BLURRED, MERGED } from '../tolerances';
import { NumericRank } from '../witness/numeric';
import type { Work } from '../work';
import { type MaskedSystem, maskedSubsystemOf, constraintsOf, without } from './compile';
import { conflictByValues, widened } from './conflicts';
import { culpritOf, gradientOn, pushesOn, constraintsBearing } from './influence';
import type { CheckBudget } from './check-budget';
import { minimalSubset, withoutSpare } from './minimise';
import { equationsOf, impliedOf, witnessOracle } from './oracles';
import type { Exclusion } from './verdict';

/**
 * A fault on the drawn branch. If it is `final`, the written values shrink an entity exactly to nothing, and no other
 * branch is tried.
 */
export type PathFailure = Exclude<Exclusion, { type: 'undecided' }> & { readonly final?: boolean };

/** The starts of each search for another branch while a failing group is pared down. */
const QUICK_STARTS = 8;
/** Rows that are this near to dependent may be what stops a path. */
const NEARLY_DEAD = 0.01;
/** A path that halts past this share of its way has as good as reached the written values. */
const ALL_BUT_THERE = 0.99;

/**
 * The fault that stops a figure, and any that lie beside it. If the only trouble was that the values moved together,
 * there is none, and the figure arrives after all.
 */
export function failuresOf(whole: MaskedSystem, stop: Halted, inquiry: CheckBudget): PathFailure[] | Arrival {
  const { system } = whole;
  const { work } = inquiry;
  const vanishes = vanishedAt(stop);
  const { t } = stop.places.at(-1)!;
  // A path that halts only at its very end has degenerated to meet the values, so the strain there says little of the
  // cause.
  const isPlain = stop.movesValues && isMostlyDrawn(system.layout) && (vanishes || t < ALL_BUT_THERE);
  const circuits = isPlain && !vanishes ? deadCircuitsOf(stop, work) : [];
  const strained = (least: number): CompiledConstraint[] => constraintsBearing(system, strainAt(stop), least);
  const likely = isPlain ? [circuits[0] ?? strained(vanishes ? 1e-6 : 1e-4), strained(1e-9)] : [];
  const bearing = likely.find((constraints) => constraints.some(({ targets }) => targets.length));
  const { constraints, minimal } = bearing
    ? { constraints: bearing, minimal: false }
    : failingGroup(whole, stop, inquiry);
  const group = maskedSubsystemOf(whole, constraints);
  if (!movesValues(group.system, group.rows)) return [clashOf(system, constraints, minimal, vanishes, work)];

  // The last constraint is to blame, unless another shrinks an entity to nothing, or has a value so far from the drawing
  // that the rest fails even without the last.
  const odd = oddOneOf(system, constraints);
  let blamed = drivenLast(whole, constraints.at(-1)!, inquiry);
  const other = vanishes ? shrinkerOf(vanishes, stop, constraints) : !blamed.end && odd;
  if (other && other !== blamed.constraint && blamed.end?.type !== 'conflict' && blamed.end?.type !== 'arrived') {
    const instead = drivenLast(whole, other, inquiry);
    if (vanishes || instead.end) blamed = instead;
  }
  const { constraint, end } = blamed;
  if (end?.type === 'arrived') return { ...end, path: [system.start, ...end.path!], tidied: 0 };
  if (end?.type === 'conflict') return [end];
  if ((end ?? stop).halt.type === 'gave-up') inquiry.leaveUnchecked('solution', constraint);
  const final = vanishes && t > 1 - MERGED / 10;
  if (end) {
    const second = odd && odd !== constraint && !vanishes ? drivenLast(whole, odd, inquiry) : undefined;
    if (second?.end?.type === 'conflict') return [second.end];
    if (second?.end?.type === 'arrived') return { ...second.end, path: [system.start, ...second.end.path!], tidied: 0 };
    const reaches = [blamed, second].flatMap((each) =>
      each?.end?.type === 'stopped' ? { constraint: each.constraint, figure: each.end.places.at(-1)!.x } : [],
    );
    return [
      {
        type: 'unsolvable',
        constraint,
        because: constraints.filter((each) => each !== constraint),
        reaches,
        vanishes,
        final,
      },
    ];
  }

  // There are more faults than this one, so each is judged on its group alone.
  const first = impasseOf(group, constraint, system, inquiry);
  const failures: PathFailure[] = [first.type === 'conflict' ? first : { ...first, vanishes, final }];
  for (const circuit of circuits.slice(1)) {
    if (failures.some((each) => circuit.includes(each.constraint))) continue;
    const next = impasseOf(maskedSubsystemOf(whole, circuit), circuit.at(-1)!, system, inquiry);
    if (next.type === 'unsolvable' && next.reaches.length) failures.push(next);
  }
  return failures;
}

/** Meets all other constraints first, and then moves a constraint's value. There is no `end` if the others fail without it. */
function drivenLast(
  part: MaskedSystem,
  constraint: CompiledConstraint,
  inquiry: CheckBudget,
): { constraint: CompiledConstraint; end?: Arrival | Halted | (PathFailure & { type: 'conflict' }) } {
  const { system, rows } = part;
  const rest = followDrawing(system, without(part, constraint).rows, inquiry.work);
  if (rest.type === 'stopped') return { constraint };
  const conflict = conflictByValues(system, constraint, rest.x, inquiry);
  if (conflict) return { constraint, end: { type: 'conflict', ...conflict } };
  const end = trackDrawing(
    new System(system.layout, system.constraints, rest.x, system.typical, system),
    rows,
    inquiry.work,
  );
  return { constraint, end: end.type === 'arrived' ? { ...end, path: [...(rest.path ?? []), ...end.path!] } : end };
}

/** Why a group cannot meet one of its constraints. The figures in the result are states of the `whole`. */
function impasseOf(
  group: MaskedSystem,
  constraint: CompiledConstraint,
  whole: System,
  inquiry: CheckBudget,
): PathFailure {
  const { end } = drivenLast(group, constraint, inquiry);
  if (end?.type === 'conflict') return end;
  const figure = end?.type === 'stopped' ? widened(group.system, end.places.at(-1)!.x, whole) : undefined;
  const because = group.system.constraints.filter((each) => each !== constraint);
  return { type: 'unsolvable', constraint, because, reaches: figure ? [{ constraint, figure }] : [] };
}

/** Whether some constraints have no solution on the drawn branch, or with `anyFigure` on any that a quick search finds. */
function failsAlone(
  whole: MaskedSystem,
  constraints: readonly CompiledConstraint[],
  anyFigure: boolean,
  work: Work,
): boolean {
  if (!constraints.length) return false;
  const part = maskedSubsystemOf(whole, inOrder(constraints));
  if (followDrawing(part.system, part.rows, work).type === 'arrived') return false;
  return !anyFigure || !searchBranches(part.system, part, QUICK_STARTS, work);
}

/**
 * A few incidences may clash on the drawn branch only, as `parallel` does for lines at a right angle. If the whole
 * fails on every branch, this finds the larger group that does so too.
 */
export function clashOnEveryFigure(whole: MaskedSystem, clash: PathFailure, inquiry: CheckBudget): PathFailure {
  const { work } = inquiry;
  const fails = (constraints: readonly CompiledConstraint[]): boolean => failsAlone(whole, constraints, true, work);
  const larger = inquiry.attempt('reason', clash.constraint, () => {
    if (fails([...clash.because, clash.constraint])) return undefined;
    return fails(constraintsOf(whole)) ? inOrder(minimalSubset(constraintsOf(whole), fails)) : undefined;
  });
  return larger.type === 'found' ? clashOf(whole.system, larger.value, true, undefined, work) : clash;
}

/** The smallest group found that fails on its own. The constraints that resist the last step are tried first. */
function failingGroup(
  whole: MaskedSystem,
  stop: Halted,
  inquiry: CheckBudget,
): { constraints: readonly CompiledConstraint[]; minimal: boolean } {
  const { system } = whole;
  const { work } = inquiry;
  const fails = (constraints: readonly CompiledConstraint[]): boolean =>
    failsAlone(whole, constraints, !isMostlyDrawn(system.layout), work);
  const wanted = new Set(constraintsOf(whole));
  // An angle forbids its arms to have no length. That alone can make the incidences unsolvable, so such constraints are
  // suspects even if their rows are not being solved.
  const all = system.constraints.filter(
    (constraint, i) => wanted.has(constraint) || system.templates[i].guards.some(({ strict }) => strict),
  );
  const strain = strainAt(stop);
  const suspects = [1e-2, 1e-5].map((least) => constraintsBearing(system, strain, least));
  let known = suspects[0].length ? suspects[0] : all;
  const least = inquiry.attempt('reason', known.at(-1), () => {
    const local = suspects.find(
      (constraints, i) => constraints.length < (suspects[i + 1] ?? all).length && fails(constraints),
    );
    known = local ?? all;
    return local === suspects[0] ? withoutSpare(local, fails) : minimalSubset(known, fails);
  });
  return least.type === 'found' && least.value.length
    ? { constraints: inOrder(least.value), minimal: true }
    : { constraints: known, minimal: false };
}

/**
 * The groups of constraints that are at a dead point where the path turned back. Those at the least-squares miss
 * follow, since they may be further faults.
 */
function deadCircuitsOf(stop: Halted, work: Work): CompiledConstraint[][] {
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
function strainAt(stop: Halted): Float64Array {
  const { tracker, places } = stop;
  const { system, jacobian } = tracker;
  const vanishes = vanishedAt(stop);
  if (vanishes) return jacobian.influenceOn(shrinkingOf(vanishes, stop));
  tracker.factorAt(places.at(-1)!).factor(1e-9);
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
function vanishedAt({ tracker: { system }, places }: Halted): LayoutEntity | undefined {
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
function shrinkerOf(entity: LayoutEntity, stop: Halted, group: readonly CompiledConstraint[]): CompiledConstraint {
  const { system, jacobian } = stop.tracker;
  const pushes = pushesOn(jacobian, shrinkingOf(entity, stop));
  return culpritOf(
    system,
    pushes.map((push, i) => (group.includes(system.constraints[i]) ? push : -Infinity)),
  );
}

/** The one dimension of a group that is far from what is drawn, while the others are near. */
function oddOneOf(system: System, group: readonly CompiledConstraint[]): CompiledConstraint | undefined {
  const extents = extentsOf(system, system.start);
  const missOf = (index: number): number =>
    Math.max(...system.rowsOf(index).map((row) => errorOf(system, row, system.start, extents[index])));
  const [first, second] = group
    .map((constraint) => ({ constraint, miss: missOf(system.indexOf(constraint)) }))
    .sort((a, b) => b.miss - a.miss);
  return first.constraint.targets.length && first.miss > 5 * (second?.miss ?? 0) && isMostlyDrawn(system.layout)
    ? first.constraint
    : undefined;
}

/** The conflict of incidences that cannot hold together. No value is at fault, so the last of them is blamed. */
function clashOf(
  system: System,
  group: readonly CompiledConstraint[],
  minimal: boolean,
  collapses: LayoutEntity | undefined,
  work: Work,
): PathFailure {
  const [constraint, because] = [group.at(-1)!, group.slice(0, -1)];
  const of = equationsOf(system, constraint) - impliedOf(system, constraint);
  const equations = Math.min(of, Math.max(1, witnessOracle(system, system.start, work).decided(because, constraint)));
  return { type: 'conflict', constraint, equations, of, because, minimal, collapses };
}
