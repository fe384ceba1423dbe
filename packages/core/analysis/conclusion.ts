import { worstError } from '../solve/errors';
import { nearbySolution } from '../solve/wander';
import { inOrder, type CompiledConstraint } from '../system/constraint';
import type { System } from '../system/system';
import { deflate, trialFrom } from '../witness/deflation';
import { freedomsOf, type Linearisation } from '../witness/linearisation';
import type { NumericRank } from '../witness/numeric';
import { type AtValues, rankAtValues, typicalRank } from '../witness/values';
import type { Work } from '../work';
import { confirmedWithin, type Dependence } from './blame';
import type { CheckBudget } from './check-budget';
import { type Oracle, valuesOracle } from './oracles';
import { type Redundancy, redundancyAtValues, redundancyAtWitness } from './redundancy';

/** Constraints that are at fault together. The last gets the blame. */
export type FaultGroup = readonly CompiledConstraint[];

/** The constraints that are in force, solved. */
export interface Settled extends Redundancy {
  readonly system: System;
  readonly x: Float64Array;
  /** The rows of the constraints in force, and those among them that are enough to hold the solution. */
  readonly active: Uint8Array;
  readonly basis: Uint8Array;
  readonly linear: Linearisation;
  readonly singular: readonly FaultGroup[];
  /** The solution is at a dead point or on a motion that only these values allow, so the basis is not independent. */
  readonly blurred: boolean;
  /** Another solution a short way off, or the solution itself if none is found. */
  nearby(seed: number, work: Work): Float64Array;
}

/** A figure in which every constraint in force holds, and what the witness says of those. */
export interface Solved {
  readonly generic: Linearisation;
  readonly findings: readonly Dependence[];
  readonly atWitness: Oracle;
  readonly basis: Uint8Array;
  readonly x: Float64Array;
  readonly inForce: (constraint: CompiledConstraint) => boolean;
  /** The ranks at the figure are not those at the witness. */
  readonly special: boolean;
}

/** The last stage: whether the values as written change what the witness says. */
export function conclude(
  { generic, findings, atWitness, basis, x, inForce, special }: Solved,
  inquiry: CheckBudget,
): Settled {
  const { system } = generic;
  const { work } = inquiry;
  const active = system.rowsWhere((row) => inForce(system.constraintAt(row)));
  const constraints = system.constraints.filter(inForce);
  const evidence = { constraints, inForce, generic: findings, atWitness, atValues: valuesOracle(system, x, work) };
  /** Whether each dependence at the witness holds without the constraints below it. */
  const areConfirmed = (): boolean =>
    (evidence.generic = confirmedWithin(generic, evidence.generic, atWitness, inquiry)).every(({ proof }) => proof);
  const usual = (rows: Uint8Array, blurred: boolean): Omit<Settled, keyof Redundancy> => {
    const nearby: Settled['nearby'] = (seed, own) => nearbySolution(system, x, rows, seed, own);
    return { system, x, active, basis: rows, linear: generic, singular: [], blurred, nearby };
  };
  const asAtWitness = (rows: Uint8Array, blurred: boolean): Settled => {
    const { lost, redundant } = redundancyAtWitness(evidence, inquiry);
    return { ...usual(rows, blurred), lost: withDeadRows(lost, generic), redundant };
  };
  if (!special && areConfirmed()) return asAtWitness(basis, false);

  const result = inquiry.attempt('special-values', undefined, (): Settled => {
    const values = rankAtValues(system, x, active, work);
    if (values.doubtful) inquiry.leaveUnchecked('dead-points');
    const linear = typicalRank(values, 1, work);
    const isUsual = values.regular && freedomsOf(linear) === freedomsOf(generic);
    const rows = isUsual || (values.regular && !special) ? independentRows(values.here) : active;
    if (isUsual && sameDependence(values.here, generic, active) && areConfirmed()) return asAtWitness(rows, false);
    const redundancy = redundancyAtValues(linear, evidence, inquiry);
    if (isUsual) return { ...usual(rows, false), ...redundancy };
    const nearby: Settled['nearby'] = (seed, own) => trialFrom(values.rank, seed, own).away;
    return {
      ...usual(rows, rows === active),
      x: sharpest(values, work),
      linear,
      singular: singularGroups(linear, generic),
      nearby,
      ...redundancy,
    };
  });
  return result.type === 'found' ? result.value : asAtWitness(basis, special);
}

function withDeadRows(
  lost: ReadonlyMap<CompiledConstraint, number>,
  { system, deadRows }: Linearisation,
): Map<CompiledConstraint, number> {
  const all = new Map(lost);
  for (const [row, { removes }] of deadRows)
    all.set(system.constraintAt(row), (all.get(system.constraintAt(row)) ?? 0) + 1 - removes);
  return all;
}

const independentRows = ({ active, spare }: NumericRank): Uint8Array =>
  active.map((each, row) => (spare.has(row) ? 0 : each));

/** Whether the two find as many dependent rows in each active constraint. */
function sameDependence(a: Linearisation, b: Linearisation, active: Uint8Array): boolean {
  const [first, second] = [a, b].map(({ system, dependentRows }) =>
    dependentRows.filter((row) => active[row]).map((row) => system.constraintOfRow[row]),
  );
  return first.length === second.length && first.every((constraint, i) => constraint === second[i]);
}

/** Newton's method finds a dead point to half the digits or fewer. Its deflated equations give all of them. */
function sharpest({ here, rank }: AtValues, work: Work): Float64Array {
  const { system, active, x } = here;
  const sharp = rank.options.dead ? deflate(here, work).rank.x : x;
  return worstError(system, sharp, active) <= Math.max(1e-12, worstError(system, x, active)) ? sharp : x;
}

/**
 * The groups at a dead point that the change of a value can spoil. One that incidences alone make is there for all values,
 * and needs no warning unless it leans on a dimension.
 */
function singularGroups(linear: NumericRank, generic: Linearisation): FaultGroup[] {
  const { system, deadRows } = linear;
  const always = new Set([...generic.deadRows.keys()].map((row) => system.constraintAt(row)));
  const groupOf = (rows: readonly number[]): FaultGroup =>
    inOrder(new Set(rows.map((row) => system.constraintAt(row))));
  const hasValue = (group: FaultGroup): boolean => group.some(({ targets }) => targets.length);
  return [...deadRows].flatMap(([row, { circuit }]) => {
    const [own, support] = [groupOf([row, ...circuit]), linear.supportOf(row)];
    if (hasValue(own) && !always.has(system.constraintAt(row))) return [own];
    return hasValue(groupOf(support)) ? [groupOf([row, ...circuit, ...support])] : [];
  });
}
