// A row that depends on others to first order may follow from them, sit at a dead point, or be merely ill-conditioned.
// No tolerance can tell these apart, so each is put to a test.
import { FloatEchelon } from '../algebra/float-echelon';
import { worstError } from '../solve/errors';
import { advanced, largestOf } from '../solve/jacobian';
import { extentsOf } from '../system/scale';
import type { System } from '../system/system';
import { BLURRED, CLEAR, FLAT, ROUNDING, SHARP, UNBROKEN } from '../tolerances';
import type { Work } from '../work';
import { Circuit } from './circuit';
import { type DeflationEquation, NumericRank, type RankOptions } from './numeric';

/** Ranks that count the real motions, and no others. */
export interface Deflated {
  readonly rank: NumericRank;
  /** A dead point was of too high an order to be deflated. It is taken to cost one freedom, and may cost more. */
  readonly doubtful: boolean;
}

/** A solution of the independent equations some way off, and the seemingly dependent ones that no longer hold there. */
export interface TrialStep {
  readonly away: Float64Array;
  readonly broken: readonly number[];
}

/** A trial moves the unknown that goes farthest by this share of its room. */
const TRIAL_STEP = 0.1;
const MOST_TRIALS = 3;
/** An error below this share of what breaks an equation is rounding. */
const FAINT = 0.01;
/** Equations of this level are differences of differences, and too coarse to be differentiated again. */
const DEEPEST = 2;
const MOST_NEWTON_STEPS = 30;

/** How near to dependent a row may be at a solution, and yet be so at the true one. */
export const blurOf = (system: System, x: Float64Array, met: Uint8Array): number =>
  Math.min(CLEAR, Math.max(BLURRED, 30 * Math.sqrt(worstError(system, x, met))));

/** The first-order ranks of the active rows, at a solution of those that are `met`. */
export function looseRank(
  system: System,
  x: Float64Array,
  active: Uint8Array,
  work: Work,
  met: Uint8Array = active,
): NumericRank {
  return new NumericRank(system, x, active, { tolerance: blurOf(system, x, met) }, work);
}

/** Takes a step along a random motion. An equation that follows from the kept ones holds there too. */
export function trialFrom(rank: NumericRank, seed: number, work: Work): TrialStep {
  const { x, room, spare } = rank;
  const far = 1e-2 * largestOf(x, room.length);
  const noises = [...spare.keys()].map((index) => {
    const here = rank.residualOf(index, x);
    const noise = rank.equationOf(index).level < DEEPEST ? UNBROKEN.usual : UNBROKEN.deepest;
    return { index, here, noise: 2 * Math.abs(here) + noise * Math.max(rank.reachOf(index), far) };
  });
  let away = x;
  for (let count = 0; count < MOST_TRIALS; count++) {
    away = steppedFrom(rank, seed + 100 * count, work) ?? away;
    const shares = noises.map(({ index, here, noise }) => Math.abs(rank.residualOf(index, away) - here) / noise);
    const broken = noises.filter((_, i) => !(shares[i] <= 1)).map(({ index }) => index);
    // An error that grows with a high power of the step shows only faintly, unless the step is well aimed.
    if (broken.length || shares.every((share) => share < FAINT)) return { away, broken };
  }
  return { away, broken: [] };
}

function steppedFrom(rank: NumericRank, seed: number, work: Work): Float64Array | undefined {
  const motion = rank.motion(seed);
  const pace = largestOf(motion.map((value, i) => value / rank.room[i]));
  for (let step = TRIAL_STEP; pace && step > TRIAL_STEP / 50; step /= 3) {
    const away = settled(rank, advanced(rank.x, motion, step / pace), work);
    if (away) return away;
  }
  return undefined;
}

/** Newton's method on the kept equations, without eliminating again until that gets slow. */
function settled(rank: NumericRank, from: Float64Array, work: Work): Float64Array | undefined {
  const { system, room, options } = rank;
  const coarse = options.dead?.some(({ level }) => level === DEEPEST);
  const noise = (coarse ? 1e5 : 20) * ROUNDING * largestOf(from, room.length);
  let [x, at] = [from, rank];
  for (let count = 0, before = Infinity; count < MOST_NEWTON_STEPS; count++) {
    const move = at.correctionAt(x);
    const length = largestOf(move);
    if (!(largestOf(move.map((value, i) => value / room[i])) < TRIAL_STEP)) return undefined;
    x = advanced(x, move);
    if (length <= noise || (length > 0.5 * before && length < 1e3 * noise)) return x;
    if (length > 0.15 * before)
      at = new NumericRank(system, x, rank.active, { ...options, only: new Set(rank.kept) }, work);
    before = length;
  }
  return undefined;
}

/**
 * Adds the equations that say why the rank has dropped, solves again, and repeats until every motion that is left is real.
 * The state must be typical of its branch: where branches cross, this counts the motions that keep to the crossing.
 */
export function deflate(start: NumericRank, work: Work): Deflated {
  const { system, active } = start;
  const [deflated, excused] = [new Set<number>(), new Set<number>()];
  let [rank, doubtful] = [start, false];
  while (rank.spare.size) {
    const { away, broken: all } = trialFrom(rank, 1, work);
    const broken = all.filter((index) => !excused.has(index));
    if (!broken.length) break;
    const fresh = broken.filter((index) => !deflated.has(index) && rank.equationOf(index).level < DEEPEST);
    const added = deadEquationsOf(rank, fresh, work);
    const first = added.filter(({ source }) => source === added[0].source);
    const sharper =
      sharpened(rank, added, work) ?? (first.length < added.length ? sharpened(rank, first, work) : undefined);
    if (sharper) {
      for (const { source } of sharper.options.dead!) deflated.add(source);
      rank = sharper;
      continue;
    }
    const index = added[0]?.source ?? fresh[0] ?? broken[0];
    const { options, x } = rank;
    const independent = new Set([...(options.independent ?? []), index]);
    const error = Math.abs(rank.residualOf(index, away) - rank.residualOf(index, x));
    const gap = rank.spare.get(index)!.size;
    const mayBeIndependent = !deflated.has(index) && gap > 10 * SHARP && error < 30 * gap * rank.reachOf(index);
    const withIt = mayBeIndependent && new NumericRank(system, x, active, { ...options, independent }, work);
    if (withIt && isRegular(withIt, work)) rank = withIt;
    // With rounded values a redundant row is slightly off. It is excused if its distance from dependence accounts for
    // the error.
    else if (error < Math.min(SHARP, 30 * gap) * rank.reachOf(index) || index >= system.rowCount) excused.add(index);
    else if (fresh.length <= 1) {
      const lifted = new Map(options.lifted).set(index, {
        residual: system.residual(index, away),
        circuit: rank.circuit(index),
      });
      [rank, doubtful] = [new NumericRank(system, away, active, { ...options, independent, lifted }, work), true];
      excused.add(index);
    }
    deflated.add(index);
  }
  return { rank: doubtful ? rank : withRealMotions(rank, work), doubtful };
}

/** Noise can make a dead equation seem new. One that takes away a motion along which all rows hold is dropped. */
function withRealMotions(full: NumericRank, work: Work): NumericRank {
  const { system, x, active, options } = full;
  const kept = full.kept.flatMap((index) => options.dead?.[index - system.rowCount] ?? []);
  for (const suspect of kept.length > 1 ? kept : []) {
    const fewer = new NumericRank(
      system,
      x,
      active,
      { ...options, dead: kept.filter((each) => each !== suspect) },
      work,
    );
    if (fewer.kept.length >= full.kept.length) continue;
    const { away, broken } = trialFrom(fewer, 1, work);
    if (away !== x && !broken.length) return withRealMotions(fewer, work);
  }
  return full;
}

/** Newton's method comes to rest at once if the kept equations are independent. At a dead point it crawls or wanders. */
function isRegular(rank: NumericRank, work: Work): boolean {
  const { system, active, room, options } = rank;
  for (let count = 0, at = rank; count < 3; count++) {
    const move = at.correctionAt(at.x);
    if (largestOf(move.map((value, i) => value / room[i])) < BLURRED) return true;
    at = new NumericRank(system, advanced(at.x, move), active, options, work);
  }
  return false;
}

/**
 * The deflating equations of those circuits that remove a motion. If none does, those of the smallest circuit: they
 * depend on the others, and so make a circuit that can be deflated in turn.
 */
function deadEquationsOf(rank: NumericRank, sources: readonly number[], work: Work): DeflationEquation[] {
  const { system, options, x } = rank;
  const extents = extentsOf(system, x);
  const circuits = sources
    .map((source) => ({ source, members: [...rank.stressOf(source, 3 * options.tolerance).keys()] }))
    .map((each) => ({ ...each, equations: each.members.map((index) => rank.equationOf(index)) }))
    .map((each) => ({ ...each, level: Math.max(...each.equations.map(({ level }) => level)) }))
    .filter(({ level }) => level < DEEPEST)
    .sort((a, b) => a.level - b.level || a.members.length - b.members.length);
  const news = new FloatEchelon(system.fill.placeOf);
  const taking: DeflationEquation[] = [];
  let smallest: DeflationEquation[] = [];
  for (const { source, members, equations, level } of circuits) {
    if (level && taking.length) break;
    const rows = [...new Set(members.flatMap((index) => rank.rowsBehind(index)))].sort((a, b) => a - b);
    const extent = rows.map((row) => extents[system.constraintOfRow[row]]).sort((a, b) => a - b)[rows.length >> 1];
    const found = new Circuit(equations, extent, x, work)
      .deflate(Math.max(FLAT, 30 * rank.gapOf(source)), 30 * options.tolerance)
      .map((equation): DeflationEquation => ({ ...equation, source, rows, row: rows.at(-1)! }));
    if (!smallest.length) smallest = found;
    const takesMotion = ({ columns, gradientAt }: DeflationEquation): boolean =>
      news.keepIfClear(rank.remainderOf({ columns, values: gradientAt(x) }), 30 * options.tolerance);
    if (found.filter(takesMotion).length) taking.push(...found);
  }
  return taking.length ? taking : smallest;
}

/** The ranks with more dead equations, at their solution. Nothing if they cannot be met here. */
function sharpened(rank: NumericRank, added: readonly DeflationEquation[], work: Work): NumericRank | undefined {
  const { system, active, room, options } = rank;
  if (!added.length) return undefined;
  const more: RankOptions = { ...options, dead: [...(options.dead ?? []), ...added] };
  let next = new NumericRank(system, rank.x, active, more, work);
  for (let count = 0, before = TRIAL_STEP / 2; count < MOST_NEWTON_STEPS; count++) {
    const move = next.correctionAt(next.x);
    const share = largestOf(move.map((value, i) => value / room[i]));
    if (!(share < before) && share > BLURRED) return undefined;
    if (!(share < before)) break;
    before = Math.min(before, count ? 0.9 * share : 2 * share);
    if (share < 1e-11) break;
    next = new NumericRank(system, advanced(next.x, move), active, more, work);
    if (share < 1e-7) break;
  }
  const errorAt = (x: Float64Array): number => worstError(system, x, active);
  return errorAt(next.x) <= Math.max(10 * options.tolerance ** 2, 3 * errorAt(rank.x)) ? next : undefined;
}

/**
 * Drops the deflating equations that add no rank. One dead point makes other circuits singular too, and those would
 * take the blame.
 */
export function withoutSpareDeadPoints(full: NumericRank, work: Work): NumericRank {
  const { system, x, active, options } = full;
  const sources = [...new Set(options.dead?.map(({ source }) => source))];
  let rank = full;
  for (const source of sources.length > 1 ? sources.reverse() : []) {
    const idle = new Set([...(rank.options.idle ?? []), source]);
    const fewer = new NumericRank(system, x, active, { ...options, idle }, work);
    if (fewer.kept.length === full.kept.length) rank = fewer;
  }
  return rank;
}

/** The ranks at a witness. Incidences that are singular at every solution are deflated first, on their own. */
export function rankAtWitness(system: System, guide: Float64Array, work: Work): NumericRank {
  const incidences = system.rowsWhere((row) => system.isIncidence(row));
  const { x, options, deadRows } = withoutSpareDeadPoints(
    deflate(looseRank(system, guide, incidences, work), work).rank,
    work,
  );
  return new NumericRank(system, x, system.allRows(), deadRows.size ? options : { tolerance: SHARP }, work);
}
