// When the path from the drawing halts before it reaches the written values: which constraints stop it, and which to
// blame.
import { errorOf } from '../solve/errors';
import { type Arrival, followDrawing, type Stop, trackDrawing } from '../solve/follow';
import { largestOf, randomOn } from '../solve/jacobian';
import { searchBranches } from '../solve/search';
import { slackOf } from '../system/degeneracy';
import type { Body } from '../system/layout';
import { inOrder, type Rule } from '../system/rule';
import { extentsOf, movesValues } from '../system/scale';
import { isMostlyDrawn } from '../system/shapes';
import { System } from '../system/system';
import { BLURRED, MERGED } from '../tolerances';
import { NumericRank } from '../witness/numeric';
import type { Work } from '../work';
import { type Part, partOf, rulesOf, without } from './compile';
import { conflictByValues, widened } from './conflicts';
import { culpritOf, gradientOn, pushesOn, rulesBearing } from './influence';
import type { Inquiry } from './inquiry';
import { minimalSubset, withoutSpare } from './minimise';
import { equationsOf, impliedOf, witnessOracle } from './oracles';
import type { Fault } from './verdict';

/**
 * A fault on the drawn branch. If it is `final`, the written values shrink an entity exactly to nothing, and no other
 * branch is tried.
 */
export type Failure = Exclude<Fault, { type: 'undecided' }> & { readonly final?: boolean };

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
export function failuresOf(whole: Part, stop: Stop, inquiry: Inquiry): Failure[] | Arrival {
  const { system } = whole;
  const { work } = inquiry;
  const vanishes = vanishedAt(stop);
  const { t } = stop.places.at(-1)!;
  // A path that halts only at its very end has degenerated to meet the values, so the strain there says little of the
  // cause.
  const isPlain = stop.movesValues && isMostlyDrawn(system.layout) && (vanishes || t < ALL_BUT_THERE);
  const circuits = isPlain && !vanishes ? deadCircuitsOf(stop, work) : [];
  const strained = (least: number): Rule[] => rulesBearing(system, strainAt(stop), least);
  const likely = isPlain ? [circuits[0] ?? strained(vanishes ? 1e-6 : 1e-4), strained(1e-9)] : [];
  const bearing = likely.find((rules) => rules.some(({ targets }) => targets.length));
  const { rules, minimal } = bearing ? { rules: bearing, minimal: false } : failingGroup(whole, stop, inquiry);
  const group = partOf(whole, rules);
  if (!movesValues(group.system, group.rows)) return [clashOf(system, rules, minimal, vanishes, work)];

  // The last constraint is to blame, unless another shrinks an entity to nothing, or has a value so far from the drawing
  // that the rest fails even without the last.
  const odd = oddOneOf(system, rules);
  let blamed = pressedAlone(whole, rules.at(-1)!, inquiry);
  const other = vanishes ? userOf(vanishes, stop, rules) : !blamed.end && odd;
  if (other && other !== blamed.rule && blamed.end?.type !== 'conflict' && blamed.end?.type !== 'arrived') {
    const instead = pressedAlone(whole, other, inquiry);
    if (vanishes || instead.end) blamed = instead;
  }
  const { rule, end } = blamed;
  if (end?.type === 'arrived') return { ...end, path: [system.start, ...end.path!], tidied: 0 };
  if (end?.type === 'conflict') return [end];
  if ((end ?? stop).halt.type === 'gave-up') inquiry.leaveUnchecked('solution', rule);
  const final = vanishes && t > 1 - MERGED / 10;
  if (end) {
    const second = odd && odd !== rule && !vanishes ? pressedAlone(whole, odd, inquiry) : undefined;
    if (second?.end?.type === 'conflict') return [second.end];
    if (second?.end?.type === 'arrived') return { ...second.end, path: [system.start, ...second.end.path!], tidied: 0 };
    const reaches = [blamed, second].flatMap((each) =>
      each?.end?.type === 'stopped' ? { rule: each.rule, figure: each.end.places.at(-1)!.x } : [],
    );
    return [{ type: 'unsolvable', rule, because: rules.filter((each) => each !== rule), reaches, vanishes, final }];
  }

  // There are more faults than this one, so each is judged on its group alone.
  const first = impasseOf(group, rule, system, inquiry);
  const failures: Failure[] = [first.type === 'conflict' ? first : { ...first, vanishes, final }];
  for (const circuit of circuits.slice(1)) {
    if (failures.some((each) => circuit.includes(each.rule))) continue;
    const next = impasseOf(partOf(whole, circuit), circuit.at(-1)!, system, inquiry);
    if (next.type === 'unsolvable' && next.reaches.length) failures.push(next);
  }
  return failures;
}

/** Meets all other rules first, and then moves a rule's value. There is no `end` if the others fail without it. */
function pressedAlone(
  part: Part,
  rule: Rule,
  inquiry: Inquiry,
): { rule: Rule; end?: Arrival | Stop | (Failure & { type: 'conflict' }) } {
  const { system, rows } = part;
  const rest = followDrawing(system, without(part, rule).rows, inquiry.work);
  if (rest.type === 'stopped') return { rule };
  const conflict = conflictByValues(system, rule, rest.x, inquiry);
  if (conflict) return { rule, end: { type: 'conflict', ...conflict } };
  const end = trackDrawing(new System(system.layout, system.rules, rest.x, system.typical, system), rows, inquiry.work);
  return { rule, end: end.type === 'arrived' ? { ...end, path: [...(rest.path ?? []), ...end.path!] } : end };
}

/** Why a group cannot meet one of its constraints. The figures in the result are states of the `whole`. */
function impasseOf(group: Part, rule: Rule, whole: System, inquiry: Inquiry): Failure {
  const { end } = pressedAlone(group, rule, inquiry);
  if (end?.type === 'conflict') return end;
  const figure = end?.type === 'stopped' ? widened(group.system, end.places.at(-1)!.x, whole) : undefined;
  const because = group.system.rules.filter((each) => each !== rule);
  return { type: 'unsolvable', rule, because, reaches: figure ? [{ rule, figure }] : [] };
}

/** Whether some constraints have no solution on the drawn branch, or with `anyFigure` on any that a quick search finds. */
function failsAlone(whole: Part, rules: readonly Rule[], anyFigure: boolean, work: Work): boolean {
  if (!rules.length) return false;
  const part = partOf(whole, inOrder(rules));
  if (followDrawing(part.system, part.rows, work).type === 'arrived') return false;
  return !anyFigure || !searchBranches(part.system, part, QUICK_STARTS, work);
}

/**
 * A few incidences may clash on the drawn branch only, as `parallel` does for lines at a right angle. If the whole
 * fails on every branch, this finds the larger group that does so too.
 */
export function clashOnEveryFigure(whole: Part, clash: Failure, inquiry: Inquiry): Failure {
  const { work } = inquiry;
  const fails = (rules: readonly Rule[]): boolean => failsAlone(whole, rules, true, work);
  const larger = inquiry.attempt('reason', clash.rule, () => {
    if (fails([...clash.because, clash.rule])) return undefined;
    return fails(rulesOf(whole)) ? inOrder(minimalSubset(rulesOf(whole), fails)) : undefined;
  });
  return larger.type === 'found' ? clashOf(whole.system, larger.value, true, undefined, work) : clash;
}

/** The smallest group found that fails on its own. The rules that resist the last step are tried first. */
function failingGroup(whole: Part, stop: Stop, inquiry: Inquiry): { rules: readonly Rule[]; minimal: boolean } {
  const { system } = whole;
  const { work } = inquiry;
  const fails = (rules: readonly Rule[]): boolean => failsAlone(whole, rules, !isMostlyDrawn(system.layout), work);
  const wanted = new Set(rulesOf(whole));
  // An angle forbids its arms to have no length. That alone can make the incidences unsolvable, so such constraints are
  // suspects even if their rows are not being solved.
  const all = system.rules.filter(
    (rule, i) => wanted.has(rule) || system.templates[i].guards.some(({ strict }) => strict),
  );
  const strain = strainAt(stop);
  const suspects = [1e-2, 1e-5].map((least) => rulesBearing(system, strain, least));
  let known = suspects[0].length ? suspects[0] : all;
  const least = inquiry.attempt('reason', known.at(-1), () => {
    const local = suspects.find((rules, i) => rules.length < (suspects[i + 1] ?? all).length && fails(rules));
    known = local ?? all;
    return local === suspects[0] ? withoutSpare(local, fails) : minimalSubset(known, fails);
  });
  return least.type === 'found' && least.value.length
    ? { rules: inOrder(least.value), minimal: true }
    : { rules: known, minimal: false };
}

/**
 * The groups of constraints that are at a dead point where the path turned back. Those at the least-squares miss
 * follow, since they may be further faults.
 */
function deadCircuitsOf(stop: Stop, work: Work): Rule[][] {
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
      const rules = inOrder(new Set([...stress.keys()].map((each) => system.ruleAt(each))));
      // A dead point that has nothing to do with the values is no reason to stop.
      return i > 0 || [...stress.keys()].some((each) => pushes[each] > 0.1 * hardest) ? [rules] : [];
    });
  });
  return atStop.length ? [...atStop, ...atMiss] : [];
}

/** For each row, its share in what stops a path. */
function strainAt(stop: Stop): Float64Array {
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
function vanishedAt({ tracker: { system }, places }: Stop): Body | undefined {
  const { layout, start } = system;
  const shareOf = (body: Body): number => slackOf(body, layout, places.at(-1)!.x) / slackOf(body, layout, start);
  return layout.bodies.filter((body) => shareOf(body) < MERGED).sort((a, b) => shareOf(a) - shareOf(b))[0];
}

/** The gradient of an entity's size, at a place before the rows get singular. The Jacobian is left factored there. */
function shrinkingOf(body: Body, { tracker, places }: Stop): Float64Array {
  const { system } = tracker;
  const sizeAt = (x: Float64Array): number => slackOf(body, system.layout, x);
  const place = places.findLast(({ x }) => sizeAt(x) > 0.05 * sizeAt(system.start)) ?? places[0];
  tracker.factorAt(place);
  return gradientOn(system, [body], sizeAt, place.x);
}

/** The constraint of a group that does most to shrink an entity. */
function userOf(body: Body, stop: Stop, group: readonly Rule[]): Rule {
  const { system, jacobian } = stop.tracker;
  const pushes = pushesOn(jacobian, shrinkingOf(body, stop));
  return culpritOf(
    system,
    pushes.map((push, i) => (group.includes(system.rules[i]) ? push : -Infinity)),
  );
}

/** The one dimension of a group that is far from what is drawn, while the others are near. */
function oddOneOf(system: System, group: readonly Rule[]): Rule | undefined {
  const extents = extentsOf(system, system.start);
  const missOf = (index: number): number =>
    Math.max(...system.rowsOf(index).map((row) => errorOf(system, row, system.start, extents[index])));
  const [first, second] = group
    .map((rule) => ({ rule, miss: missOf(system.indexOf(rule)) }))
    .sort((a, b) => b.miss - a.miss);
  return first.rule.targets.length && first.miss > 5 * (second?.miss ?? 0) && isMostlyDrawn(system.layout)
    ? first.rule
    : undefined;
}

/** The conflict of incidences that cannot hold together. No value is at fault, so the last of them is blamed. */
function clashOf(
  system: System,
  group: readonly Rule[],
  minimal: boolean,
  collapses: Body | undefined,
  work: Work,
): Failure {
  const [rule, because] = [group.at(-1)!, group.slice(0, -1)];
  const of = equationsOf(system, rule) - impliedOf(system, rule);
  const equations = Math.min(of, Math.max(1, witnessOracle(system, system.start, work).decided(because, rule)));
  return { type: 'conflict', rule, equations, of, because, minimal, collapses };
}
