import { SECOND_FIELD } from '../algebra/field';
import { errorOf } from '../solve/errors';
import { ROW_COST } from '../solve/jacobian';
import { inOrder, type Rule, ruleOf } from '../system/rule';
import { extentsOf } from '../system/scale';
import type { System } from '../system/system';
import { blurOf, looseRank } from '../witness/deflation';
import { flaggedRows, freedomsOf, type Linearisation } from '../witness/linearisation';
import { NumericRank } from '../witness/numeric';
import { rankAtValues, sampleNear } from '../witness/values';
import { lineariseAtWitness, type WitnessOptions } from '../witness/witness';
import type { Work } from '../work';
import { compilePart } from './compile';

/** What some rules do on their own. */
interface Count {
  /** The freedoms that they take. */
  readonly removed: number;
  /** Their dependent rows by rule. Absent at a dead point or a crossing, where those do not tell the whole story. */
  readonly flagged?: ReadonlyMap<Rule, readonly number[]>;
  /** The constraints whose rows combine to give this one's dependent rows. */
  circuitOf(rule: Rule): Rule[];
}

/** Counts what any set of a system's rules does on its own. Blame and reasons are both defined by these counts. */
export class Oracle {
  private readonly known = new Map<string, Count | undefined>();

  constructor(
    readonly system: System,
    /** The values as written count, and not just the incidences. */
    readonly withValues: boolean,
    readonly linearise: (rules: readonly Rule[]) => Linearisation | undefined,
    /** What `decided` most likely is, at a small part of the cost. */
    readonly guess?: (others: readonly Rule[], rule: Rule) => number,
  ) {}

  /** Nothing if they cannot be met. */
  count(rules: readonly Rule[]): Count | undefined {
    const ordered = inOrder(rules);
    const key = ordered.map(({ order, targets }) => (targets.length ? order : -1 - order)).join();
    if (!this.known.has(key)) this.known.set(key, ordered.length ? countOf(this.linearise(ordered)) : NOTHING);
    return this.known.get(key);
  }

  /** How many of a rule's equations take no freedom after the others. It is negative for one that makes a dead point. */
  lost(others: readonly Rule[], rule: Rule): number {
    return this.lostAfter(others, others, rule, 0);
  }

  /**
   * The same without implied equations, such as the parallelism of a distance between two lines. Those are never
   * reported.
   */
  decided(others: readonly Rule[], rule: Rule): number {
    const parallel = parallelismOf(this.system, rule);
    return parallel
      ? this.lostAfter([...others, parallel], others, rule, impliedOf(this.system, rule))
      : this.lost(others, rule);
  }

  private lostAfter(earlier: readonly Rule[], others: readonly Rule[], rule: Rule, implied: number): number {
    const after = this.count([...others, rule]);
    if (!after || after.flagged?.size === 0) return 0;
    const own = after.flagged?.size === 1 && !implied && after.flagged.get(rule);
    if (own) return own.length;
    const before = this.count(earlier);
    return before ? equationsOf(this.system, rule) - implied - (after.removed - before.removed) : 0;
  }

  /** How many of a constraint's implied equations the others decide. */
  decidedParallel(others: readonly Rule[], rule: Rule): number {
    return impliedOf(this.system, rule) && this.lost(others, rule) - this.decided(others, rule);
  }
}

const NOTHING: Count = { removed: 0, flagged: new Map(), circuitOf: () => [] };

function countOf(linear: Linearisation | undefined): Count | undefined {
  if (!linear) return undefined;
  const { system, dependentRows, deadRows } = linear;
  const removed = system.layout.size - system.layout.gauge - freedomsOf(linear);
  const isPlain = !deadRows.size && !(linear instanceof NumericRank && linear.options.sampled);
  if (!deadRows.size && !dependentRows.length) return { ...NOTHING, removed };
  const flagged = flaggedRows(linear);
  const circuitOf = (rule: Rule): Rule[] => {
    const rows = flagged.get(rule)?.flatMap((row) => linear.circuit(row)) ?? [];
    return inOrder(new Set(rows.map((row) => system.ruleAt(row)))).filter((each) => each !== rule);
  };
  return { removed, flagged: isPlain ? flagged : undefined, circuitOf };
}

/** How many freedoms a rule takes when it is independent. */
export function equationsOf(system: System, rule: Rule): number {
  const { forms, unknownCount } = system.templates[system.indexOf(rule)];
  return forms.length - unknownCount;
}

/** How many of those are implied, as the parallelism of a distance between two lines is. */
export const impliedOf = (system: System, rule: Rule): number =>
  system.templates[system.indexOf(rule)].forms.filter(({ implied }) => implied).length;

function parallelismOf(system: System, rule: Rule): Rule | undefined {
  if (!impliedOf(system, rule) || rule.calls.length > 1 || !rule.targets.length) return undefined;
  return ruleOf({ type: 'relation', word: 'parallel', args: rule.calls[0].args }, rule.order, system.layout);
}

/** For almost all values, on the branch of `x`. It uses another prime than the first analysis, and so confirms that. */
export function witnessOracle(
  system: System,
  x: Float64Array,
  work: Work,
  { numeric, elimination }: WitnessOptions = {},
): Oracle {
  return new Oracle(system, false, (rules) =>
    rules.length === system.rules.length && elimination && rules.every((rule, i) => rule === system.rules[i])
      ? lineariseAtWitness(system, work, { field: SECOND_FIELD, elimination, numeric })
      : lineariseAtWitness(compilePart(system, rules, x, work), work, { field: SECOND_FIELD, numeric }),
  );
}

/** For the values as written, at their solution `x`. */
export function valuesOracle(system: System, x: Float64Array, work: Work): Oracle {
  const linearise = (rules: readonly Rule[]): Linearisation => {
    const part = compilePart(system, rules, x, work);
    work.spend(4 * ROW_COST * part.rowCount);
    return rankAtValues(part, part.start, part.allRows(), work).rank;
  };
  /** Moves to another solution of the others. A row that they decide still holds there, or is at least dependent. */
  const guess = (others: readonly Rule[], rule: Rule): number => {
    const part = compilePart(system, [...inOrder(others), rule], x, work);
    const own = part.rowsOf(others.length).filter((row) => !part.forms[row].implied);
    const met = part.rowsWhere((row) => row < own[0]);
    const sample = sampleNear(part, part.start, met, 1, work);
    if (!sample) return 0;
    const extent = extentsOf(part, sample)[others.length];
    const holding = own.filter((row) => errorOf(part, row, sample, extent) < blurOf(part, sample, met) / 3).length;
    if (own.length === 1 || holding === own.length) return holding;
    const { spare } = looseRank(part, sample, part.allRows(), work, met);
    return own.filter((row) => spare.has(row)).length;
  };
  return new Oracle(system, true, linearise, guess);
}
