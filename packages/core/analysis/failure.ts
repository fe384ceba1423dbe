// When the path from the drawing halts before it reaches the written values: which constraints stop it, and which to
// blame.
import { type Arrival, followDrawing, type Halted, solveNearby, trackDrawing } from '../solve/follow';
import { searchBranches } from '../solve/search';
import type { LayoutEntity } from '../system/layout';
import { inOrder, type CompiledConstraint } from '../system/constraint';
import { movesValues } from '../system/scale';
import { isMostlyDrawn } from '../system/shapes';
import type { System } from '../system/system';
import { MERGED, STRAINED } from '../tolerances';
import type { Work } from '../work';
import { type MaskedSystem, maskedSubsystemOf, constraintsOf, without } from './compile';
import { conflictByValues, widened } from './conflicts';
import { constraintsBearing } from './influence';
import type { CheckBudget } from './check-budget';
import { minimalSubset, withoutSpare } from './minimise';
import { equationsOf, impliedOf, witnessOracle } from './oracles';
import { deadCircuitsOf, loneMoverOf, moversOf, oddOneOf, shrinkerOf, strainAt, vanishedAt } from './strain';
import type { Exclusion } from './verdict';

/**
 * A fault on the drawn branch. If it is `final`, the written values shrink an entity exactly to nothing, and no other
 * branch is tried.
 */
export type PathFailure = Exclude<Exclusion, { type: 'undecided' }> & { readonly final?: boolean };

/** The starts of each search for another branch while a failing group is pared down. */
const QUICK_STARTS = 8;
/** About how many paths it takes to settle the blame for one that has halted. */
const FURTHER_PATHS = 5;
/** A path that halts past this share of its way has as good as reached the written values. */
const ALL_BUT_THERE = 0.99;

/**
 * The fault that stops a figure, and any that lie beside it. If the only trouble was that the values moved together,
 * there is none, and the figure arrives after all.
 */
export function failuresOf(whole: MaskedSystem, stop: Halted, inquiry: CheckBudget): PathFailure[] | Arrival {
  const { system } = whole;
  const { work } = inquiry;
  const atOnce = impasseAtOnce(whole, stop, inquiry);
  if (atOnce) return [atOnce];
  const vanishes = vanishedAt(stop);
  const { t } = stop.places.at(-1)!;
  // A path that halts only at its very end has degenerated to meet the values, so the strain there says little of the
  // cause.
  const isPlain = stop.movesValues && isMostlyDrawn(system.layout) && (vanishes || t < ALL_BUT_THERE);
  const strained = (least: number): CompiledConstraint[] => constraintsBearing(system, strainAt(stop), least);
  const circuits = isPlain && !vanishes ? deadCircuitsOf(stop, work) : [];
  const likely = isPlain
    ? [circuits[0] ?? strained(vanishes ? STRAINED.faintly : STRAINED.plainly), strained(STRAINED.atAll)]
    : [];
  const strainedGroup = likely.find((constraints) => constraints.some(({ targets }) => targets.length));
  // The strain misleads if it leaves out the line that has taken the figure so far from the drawing.
  const isMisled = strainedGroup && lacksOddOne(strainedGroup, whole, work);
  const bearing = isMisled ? undefined : strainedGroup;
  const { constraints, minimal } = bearing
    ? { constraints: bearing, minimal: false }
    : failingGroup(whole, stop, inquiry);
  const group = maskedSubsystemOf(whole, constraints);
  if (!movesValues(group.system, group.rows)) return [clashOf(system, constraints, minimal, vanishes, work)];
  if (isMisled && vanishes) return [impasseOf(group, constraints.at(-1)!, system, inquiry)];

  // The last constraint is to blame, unless another shrinks an entity to nothing, or has a value so far from the drawing
  // that the rest fails even without the last.
  const odd = [oddOneOf(system, constraints)].find((each) => each?.targets.length);
  // Values that move together may get past a fold one at a time. To let go of a line that is met as drawn only lets the
  // figure swing over to another branch.
  const isFold = isPlain && stop.halt.type === 'turning';
  const movers = moversOf(system, constraints);
  const driven = (each: CompiledConstraint): ReturnType<typeof drivenLast> => {
    const found = drivenLast(whole, each, inquiry);
    return found.end?.type === 'arrived' && isFold && !movers.includes(each) ? { constraint: each } : found;
  };
  let blamed = driven(constraints.at(-1)!);
  const other = vanishes ? shrinkerOf(vanishes, stop, constraints) : !blamed.end && odd;
  if (other && other !== blamed.constraint && blamed.end?.type !== 'conflict' && blamed.end?.type !== 'arrived') {
    const instead = driven(other);
    if (vanishes || instead.end) blamed = instead;
  }
  const { constraint, end } = blamed;
  if (end?.type === 'arrived') return { ...end, path: [system.start, ...end.path!], tidied: 0 };
  if (end?.type === 'conflict') return [end];
  if ((end ?? stop).halt.type === 'gave-up') inquiry.leaveUnchecked('solution', constraint);
  const final = vanishes && t > 1 - MERGED / 10;
  if (end) {
    const second = odd && odd !== constraint && !vanishes ? driven(odd) : undefined;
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

/**
 * If just one value differs from the drawing, its path has shown how far it can go. Moving the blame to the last line of the
 * group takes several more paths, so where those are too dear, that value gets it.
 */
function impasseAtOnce(whole: MaskedSystem, stop: Halted, inquiry: CheckBudget): PathFailure | undefined {
  const { system } = whole;
  const constraint = isMostlyDrawn(system.layout) && stop.halt.type === 'turning' ? loneMoverOf(whole) : undefined;
  if (!constraint || inquiry.affords('reason', constraint, FURTHER_PATHS * stop.cost)) return undefined;
  const because = constraintsBearing(system, strainAt(stop), STRAINED.atAll).filter((each) => each !== constraint);
  return { type: 'unsolvable', constraint, because, reaches: [{ constraint, figure: stop.places.at(-1)!.x }] };
}

/** Whether a group holds near the drawing, and lacks the one constraint that does not. */
function lacksOddOne(group: readonly CompiledConstraint[], whole: MaskedSystem, work: Work): boolean {
  const odd = oddOneOf(whole.system, whole.system.constraints);
  if (!odd || group.includes(odd)) return false;
  const { system, rows } = maskedSubsystemOf(whole, group);
  return solveNearby(system, rows, system.start, work) !== undefined;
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
  const end = trackDrawing(system.startingAt(rest.x), rows, inquiry.work);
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

const arrivals = new WeakMap<MaskedSystem, Map<string, boolean>>();

/** Whether some constraints have no solution on the drawn branch, or with `anyFigure` on any that a quick search finds. */
function failsAlone(
  whole: MaskedSystem,
  constraints: readonly CompiledConstraint[],
  anyFigure: boolean,
  work: Work,
): boolean {
  if (!constraints.length) return false;
  const ordered = inOrder(constraints);
  const part = maskedSubsystemOf(whole, ordered);
  // Paring a group down asks about the same constraints again and again.
  const known = arrivals.get(whole) ?? arrivals.set(whole, new Map()).get(whole)!;
  const key = ordered.map(({ order }) => order).join();
  if (!known.has(key)) known.set(key, followDrawing(part.system, part.rows, work).type === 'arrived');
  return !known.get(key) && (!anyFigure || !searchBranches(part.system, part, QUICK_STARTS, work));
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
  const suspects = [STRAINED.heavily, STRAINED.plainly / 10].map((least) => constraintsBearing(system, strain, least));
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
