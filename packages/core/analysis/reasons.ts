import { listAt, type Lists, transposed } from '#basics/pool';
import { type Rule } from '../system/rule';
import type { Linearisation } from '../witness/linearisation';
import type { Work } from '../work';
import { minimalSubset } from './minimise';

/** Analyses some rules on their own. Nothing if they cannot be met. */
export interface Oracle {
  /** The values as written count, and not just the incidences. */
  readonly withValues: boolean;
  linearise(rules: readonly Rule[]): Linearisation | undefined;
  /** All the rules, by an elimination that lives across edits. */
  readonly lineariseAll?: () => Linearisation | undefined;
}

export interface Reason {
  readonly because: readonly Rule[];
  readonly minimal: boolean;
}

/** What is asked of a reason: that it decides so many equations of a rule, or of those that the rule does not just imply. */
export interface Claimed {
  readonly rule: Rule;
  readonly equations: number;
  readonly ownOnly: boolean;
}

/** For paring down all the reasons of a sketch, and at least for each. */
const MINIMISING_ALLOWANCE = 1.5e8;
const LEAST_ALLOWANCE = 5e6;

export const inOrder = (rules: Iterable<Rule>): Rule[] => [...rules].sort((a, b) => a.order - b.order);

/** How many equations of a rule the others decide. A new incidence changes the witness, so both sides are analysed. */
export function decidedBy(oracle: Oracle, others: readonly Rule[], rule: Rule, ownOnly: boolean = false): number {
  const whole = oracle.linearise([...inOrder(others), rule]);
  if (!whole?.dependentRows.length) return 0;
  const { system, dependentRows } = whole;
  const own = dependentRows.filter((row) => system.ruleOfRow[row] === others.length);
  if (ownOnly) return own.filter((row) => !system.forms[row].implied).length;
  const sameWitness = !oracle.withValues && !system.rowsOf(others.length).some((row) => system.isIncidence(row));
  if (sameWitness || own.length === dependentRows.length) return own.length;
  return dependentRows.length - (oracle.linearise(inOrder(others))?.dependentRows.length ?? 0);
}

/** Finds, among the rules of one linearisation, sets that decide a rule on their own. */
export class Reasons {
  private readonly flagged: Set<Rule>;
  private rulesAt?: Lists;

  constructor(
    private readonly linear: Linearisation,
    private readonly oracle: Oracle,
    private readonly inForce: (rule: Rule) => boolean,
    private readonly work: Work,
  ) {
    const { system, dependentRows } = linear;
    this.flagged = new Set(dependentRows.map((row) => system.ruleAt(row)));
  }

  /**
   * Starts from the rows that combine to zero. They are not always the whole reason: other incidences may be what puts
   * them in a position to. Nothing if no rules above it decide that much, as far as `thorough` looks.
   */
  find(claimed: Claimed, circuit: readonly Rule[], thorough: boolean): Reason | undefined {
    const { rule, equations, ownOnly } = claimed;
    const decides = (rules: readonly Rule[]): boolean => decidedBy(this.oracle, rules, rule, ownOnly) >= equations;
    // Independent rows give a dependent one in just one way.
    const regular = !this.oracle.withValues && !this.linear.deadRows.size;
    const unique = !thorough && regular && !circuit.some((each) => this.flagged.has(each));
    for (const candidates of this.widening(rule, circuit, thorough)) {
      if (!decides(candidates)) continue;
      if (unique && candidates === circuit) return { because: inOrder(circuit), minimal: true };
      const allowance = Math.max(LEAST_ALLOWANCE, MINIMISING_ALLOWANCE / this.flagged.size);
      const least = this.work.within(allowance, () => minimalSubset(candidates, decides));
      return { because: inOrder(least ?? candidates), minimal: least !== undefined };
    }
    return undefined;
  }

  /** The circuit, then with ever more of the incidences round it, and last with all rules above. */
  private *widening(rule: Rule, circuit: readonly Rule[], thorough: boolean): Generator<readonly Rule[]> {
    yield circuit;
    const { system } = this.linear;
    const rulesAt = (this.rulesAt ??= transposed(system.owners, system.layout.bodies.length));
    const above = (each: Rule): boolean => each.order < rule.order && this.inForce(each);
    const shapes = (index: number): boolean => this.oracle.withValues || system.isIncidence(system.firstRow[index]);
    const taken = new Set(circuit);
    let frontier = [rule, ...circuit];
    for (let ring = 1, yielded = taken.size; frontier.length; ring++) {
      const bodies = new Set(frontier.flatMap((each) => [...listAt(system.owners, system.indexOf(each))]));
      const near = new Set([...bodies].flatMap((body) => [...listAt(rulesAt, body)]).filter(shapes));
      frontier = inOrder(
        [...near].map((index) => system.rules[index]).filter((each) => above(each) && !taken.has(each)),
      );
      for (const each of frontier) taken.add(each);
      const due = !frontier.length || (ring & (ring - 1)) === 0;
      if (!due || taken.size === yielded) continue;
      yielded = taken.size;
      yield [...taken];
    }
    const rest = thorough ? system.rules.filter((each) => above(each) && !taken.has(each)) : [];
    if (rest.length) yield [...taken, ...rest];
  }
}
