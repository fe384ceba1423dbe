import { SECOND_FIELD } from '../algebra/field';
import { errorOf } from '../solve/errors';
import { ROW_COST } from '../solve/jacobian';
import { inOrder, type CompiledConstraint, constraintOf } from '../system/constraint';
import { constraintsGivingForm } from '../system/contacts';
import { extentsOf } from '../system/scale';
import type { System } from '../system/system';
import { blurOf, looseRank } from '../witness/deflation';
import { flaggedRows, freedomsOf, type Linearisation } from '../witness/linearisation';
import { NumericRank } from '../witness/numeric';
import { rankAtValues, sampleNear } from '../witness/values';
import { lineariseAtWitness, type WitnessOptions } from '../witness/witness';
import type { Work } from '../work';
import { compilePart } from './compile';

/** What some constraints do on their own. */
interface Count {
  /** The freedoms that they take. */
  readonly removed: number;
  /** They are at no dead point, and no branches cross there. */
  readonly isPlain: boolean;
  /** Their dependent rows by constraint. Absent if there are some and it is not plain, as they then do not tell the whole story. */
  readonly flagged?: ReadonlyMap<CompiledConstraint, readonly number[]>;
  /** The constraints whose rows combine to give this one's dependent rows. */
  circuitOf(constraint: CompiledConstraint): CompiledConstraint[];
}

/** How many of a constraint's equations some others decide: probably, and at most. It costs a small part of a count. */
interface Estimate {
  readonly likely: number;
  readonly most: number;
}

const keyOf = (constraints: readonly CompiledConstraint[]): string =>
  constraints.map(({ order, targets }) => (targets.length ? order : -1 - order)).join();

/** Counts what any set of a system's constraints does on its own. Blame and reasons are both defined by these counts. */
export class Oracle {
  private readonly known = new Map<string, Count | undefined>();
  private readonly estimates = new Map<string, Estimate>();

  constructor(
    readonly system: System,
    /** The values as written count, and not just the incidences. */
    readonly withValues: boolean,
    readonly linearise: (constraints: readonly CompiledConstraint[]) => Linearisation | undefined,
    private readonly estimateFor?: (others: readonly CompiledConstraint[], constraint: CompiledConstraint) => Estimate,
  ) {}

  /** Nothing if it has no quicker way than counting. */
  estimate(others: readonly CompiledConstraint[], constraint: CompiledConstraint): Estimate | undefined {
    if (!this.estimateFor) return undefined;
    const ordered = inOrder(others);
    const key = keyOf([...ordered, constraint]);
    if (!this.estimates.has(key)) this.estimates.set(key, this.estimateFor(ordered, constraint));
    return this.estimates.get(key);
  }

  /**
   * Whether the others decide so many of a constraint's equations. Where they have one branch, the estimate can deny it.
   * That saves counting with the constraint, which is often at a dead point.
   */
  decides(others: readonly CompiledConstraint[], constraint: CompiledConstraint, equations: number): boolean {
    const isPlain = this.estimateFor && this.count(others)?.isPlain;
    if (isPlain && this.estimate(others, constraint)!.most < equations) return false;
    return this.decided(others, constraint) >= equations;
  }

  /** Nothing if they cannot be met. */
  count(constraints: readonly CompiledConstraint[]): Count | undefined {
    const ordered = inOrder(constraints);
    const key = keyOf(ordered);
    if (!this.known.has(key)) this.known.set(key, ordered.length ? countOf(this.linearise(ordered)) : NOTHING);
    return this.known.get(key);
  }

  /** How many of a constraint's equations take no freedom after the others. It is negative for one that makes a dead point. */
  lost(others: readonly CompiledConstraint[], constraint: CompiledConstraint): number {
    return this.lostAfter(others, others, constraint, 0);
  }

  /**
   * The same without implied equations, such as the parallelism of a distance between two lines. Those are never
   * reported.
   */
  decided(others: readonly CompiledConstraint[], constraint: CompiledConstraint): number {
    const parallel = parallelismOf(this.system, constraint);
    return parallel
      ? this.lostAfter([...others, parallel], others, constraint, impliedOf(this.system, constraint))
      : this.lost(others, constraint);
  }

  private lostAfter(
    previous: readonly CompiledConstraint[],
    others: readonly CompiledConstraint[],
    constraint: CompiledConstraint,
    implied: number,
  ): number {
    const after = this.count([...others, constraint]);
    if (!after || after.flagged?.size === 0) return 0;
    const own = after.flagged?.size === 1 && !implied && after.flagged.get(constraint);
    // Without a constraint that decides their equations the others have other rows, which may be dependent themselves.
    if (own && !constraintsGivingForm([...others, constraint]).includes(constraint)) return own.length;
    const before = this.count(previous);
    return before ? equationsOf(this.system, constraint) - implied - (after.removed - before.removed) : 0;
  }

  /** How many of a constraint's implied equations the others decide. */
  decidedParallel(others: readonly CompiledConstraint[], constraint: CompiledConstraint): number {
    return impliedOf(this.system, constraint) && this.lost(others, constraint) - this.decided(others, constraint);
  }
}

const NOTHING: Count = { removed: 0, isPlain: true, flagged: new Map(), circuitOf: () => [] };

function countOf(linear: Linearisation | undefined): Count | undefined {
  if (!linear) return undefined;
  const { system, dependentRows, deadRows } = linear;
  const removed = system.layout.size - system.layout.gauge - freedomsOf(linear);
  const isPlain = !deadRows.size && !(linear instanceof NumericRank && linear.options.sampled);
  if (!deadRows.size && !dependentRows.length) return { ...NOTHING, removed, isPlain };
  const flagged = flaggedRows(linear);
  const circuitOf = (constraint: CompiledConstraint): CompiledConstraint[] => {
    const rows = flagged.get(constraint)?.flatMap((row) => linear.circuit(row)) ?? [];
    return inOrder(new Set(rows.map((row) => system.constraintAt(row)))).filter((each) => each !== constraint);
  };
  return { removed, isPlain, flagged: isPlain ? flagged : undefined, circuitOf };
}

/** How many freedoms a constraint takes when it is independent. */
export function equationsOf(system: System, constraint: CompiledConstraint): number {
  const { forms, unknownCount } = system.templates[system.indexOf(constraint)];
  return forms.length - unknownCount;
}

/** How many of those are implied, as the parallelism of a distance between two lines is. */
export const impliedOf = (system: System, constraint: CompiledConstraint): number =>
  system.templates[system.indexOf(constraint)].forms.filter(({ implied }) => implied).length;

function parallelismOf(system: System, constraint: CompiledConstraint): CompiledConstraint | undefined {
  if (!impliedOf(system, constraint) || constraint.calls.length > 1 || !constraint.targets.length) return undefined;
  return constraintOf(
    { type: 'relation', word: 'parallel', args: constraint.calls[0].args },
    constraint.order,
    system.layout,
  );
}

/** For almost all values, on the branch of `x`. It uses another prime than the first analysis, and so confirms that. */
export function witnessOracle(
  system: System,
  x: Float64Array,
  work: Work,
  { numeric, elimination }: WitnessOptions = {},
): Oracle {
  return new Oracle(system, false, (constraints) =>
    constraints.length === system.constraints.length &&
    elimination &&
    constraints.every((constraint, i) => constraint === system.constraints[i])
      ? lineariseAtWitness(system, work, { field: SECOND_FIELD, elimination, numeric })
      : lineariseAtWitness(compilePart(system, constraints, x, work), work, { field: SECOND_FIELD, numeric }),
  );
}

/** For the values as written, at their solution `x`. */
export function valuesOracle(system: System, x: Float64Array, work: Work): Oracle {
  const linearise = (constraints: readonly CompiledConstraint[]): Linearisation => {
    const part = compilePart(system, constraints, x, work);
    work.spend(4 * ROW_COST * part.rowCount);
    return rankAtValues(part, part.start, part.allRows(), work).rank;
  };
  /** Moves to another solution of the others. A row that they decide still holds there, or is at least dependent. */
  const estimate = (others: readonly CompiledConstraint[], constraint: CompiledConstraint): Estimate => {
    const part = compilePart(system, [...others, constraint], x, work);
    const own = part.rowsOf(others.length).filter((row) => !part.forms[row].implied);
    const met = part.rowsWhere((row) => row < own[0]);
    const sample = sampleNear(part, part.start, met, 1, work);
    if (!sample) return { likely: 0, most: own.length };
    const [extent, blur] = [extentsOf(part, sample)[others.length], blurOf(part, sample, met)];
    const errors = own.map((row) => errorOf(part, row, sample, extent));
    const holding = errors.filter((error) => error < blur / 3).length;
    const most = own.length - Number(errors.some((error) => error > 10 * blur));
    if (own.length === 1 || holding === own.length) return { likely: holding, most };
    const { spare } = looseRank(part, sample, part.allRows(), work, met);
    return { likely: own.filter((row) => spare.has(row)).length, most };
  };
  return new Oracle(system, true, linearise, estimate);
}
