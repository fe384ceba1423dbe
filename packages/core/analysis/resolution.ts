import { keepOrder } from '../solve/keep-order';
import { type Attempt, type Goal, solveNear, solveOnBranch } from '../solve/search';
import { holds } from '../solve/tolerance';
import type { Layout } from '../system/layout';
import { isDirection, type Rule } from '../system/rule';
import type { System } from '../system/system';
import type { Elimination } from '../witness/exact';
import { freedomsOf, type Linearisation } from '../witness/linearisation';
import { lineariseAtWitness } from '../witness/witness';
import type { Work } from '../work';
import { circuitRules, type Finding, findingsOf, flaggedRows } from './blame';
import { compile } from './compile';
import { findFailure } from './failure';
import { valuesOracle, witnessOracle } from './oracles';
import { decidedBy, inOrder, type Oracle, type Reason } from './reasons';
import { isWeak, rankAtValues, sameDependence, sharpened } from './values';

export interface Verdict extends Reason {
  readonly rule: Rule;
  readonly equations: number;
  readonly of: number;
  readonly forTheseValues?: boolean;
  readonly collapses?: string;
}

/** A group of rules at fault. The last gets the blame. */
export type Group = readonly Rule[];

/** The rules that are in force, solved. */
export interface Settled {
  readonly system: System;
  readonly x: Float64Array;
  /** The rows of the rules in force, and those among them that are enough to hold the solution. */
  readonly active: Uint8Array;
  readonly basis: Uint8Array;
  readonly linear: Linearisation;
  /** For each rule, how many of its rows are dependent. */
  readonly lost: ReadonlyMap<Rule, number>;
  readonly redundant: readonly Verdict[];
  readonly singular: readonly Group[];
  /** The solution is at a dead point or on a motion that only these values allow, and so known to fewer digits. */
  readonly blurred: boolean;
}

/** Takes one connected set of rules to a solution, leaving out, in the order of blame, those that cannot be met. */
export class Resolution {
  readonly conflicts: Verdict[] = [];
  readonly unsolvable: Group[] = [];
  readonly undecided: Rule[] = [];
  readonly settled: Settled;
  private readonly leftOut = new Set<Rule>();
  /** Dependent rules that hold on the branch that `drawing` has been moved to for their sake. */
  private readonly insisted = new Set<Rule>();
  private readonly inForce = (rule: Rule): boolean => !this.leftOut.has(rule);

  constructor(
    layout: Layout,
    rules: readonly Rule[],
    private drawing: Float64Array,
    elimination: Elimination,
    private readonly work: Work,
  ) {
    let settled: Settled | undefined;
    while (!settled)
      settled = this.settle(compile(layout, rules.filter(this.inForce), this.drawing, work), elimination);
    this.settled = settled;
  }

  /** Nothing if a rule was left out or the branch changed in a way that needs another round. */
  private settle(system: System, elimination: Elimination): Settled | undefined {
    const { work } = this;
    const generic = lineariseAtWitness(system, work, { elimination });
    if (!generic) {
      const rows = system.rowsWhere((row) => system.isIncidence(row));
      return this.leaveOutFailure(system, rows, solveNear(system, system.start, { rows }, work), true);
    }
    const basis = system.rowsWhere(() => true);
    for (const row of generic.dependentRows) basis[row] = 0;
    const attempt = this.solve(generic, basis);
    if (!attempt.solved) return this.leaveOutFailure(system, this.withInsisted(system, basis), attempt, false);

    const { x } = attempt;
    const oracle = witnessOracle(system, x, work);
    const findings = findingsOf(generic, oracle, this.inForce, work);
    const size = system.layout.sizeOf(x);
    const broken = new Map(
      [...flaggedRows(generic)].filter(([, rows]) => !rows.every((row) => holds(system, row, x, size))),
    );
    for (const finding of this.failing(generic, findings, broken)) {
      if (this.moveToBranchOf(finding, generic, x)) return undefined;
      const { rule, equations, lost, reason } = finding;
      const index = system.rules.indexOf(rule);
      const of = countOf(system, index);
      this.conflicts.push({ rule, equations: Math.min(equations || 1, of), of, ...reason() });
      this.leftOut.add(rule);
      // A dimension that is dependent whole has had no say in the witness or the solution.
      if (
        broken.get(rule)?.length !== lost ||
        system.rowsOf(index).some((row) => basis[row] || system.isIncidence(row))
      )
        return undefined;
    }
    return this.conclude(
      generic,
      findings.filter(({ rule }) => this.inForce(rule)),
      basis,
      x,
    );
  }

  private solve(generic: Linearisation, basis: Uint8Array): Attempt {
    const { system } = generic;
    const goal: Goal = {
      rows: basis,
      also: this.insisted.size ? { rows: this.withInsisted(system, basis), size: system.size } : undefined,
    };
    const direct = solveOnBranch(system, system.start, goal, this.work);
    const x = freedomsOf(generic) > 0 && !goal.also ? keepOrder(system, direct, basis, this.work) : direct;
    return x ? { solved: true, x } : solveNear(system, system.start, goal, this.work);
  }

  private withInsisted(system: System, basis: Uint8Array): Uint8Array {
    return system.rowsWhere((row) => basis[row] === 1 || this.insisted.has(system.rules[system.ruleOfRow[row]]));
  }

  /** The findings to blame for the rows that do not hold. Such a row may stand in the reason, above the rule at fault. */
  private failing(
    generic: Linearisation,
    findings: readonly Finding[],
    broken: ReadonlyMap<Rule, number[]>,
  ): Finding[] {
    const blamed = new Set(findings.map(({ rule }) => rule));
    const unclaimed = new Set([...broken.keys()].filter((rule) => !blamed.has(rule) && !this.insisted.has(rule)));
    const failing = findings.filter(({ rule, reason }) => {
      if (broken.has(rule)) return !this.insisted.has(rule);
      return unclaimed.size > 0 && reason().because.filter((each) => unclaimed.delete(each)).length > 0;
    });
    for (const rule of unclaimed) {
      const rows = broken.get(rule)!;
      failing.push({
        rule,
        equations: rows.length,
        lost: rows.length,
        reason: () => ({ because: circuitRules(generic, rows, rule), minimal: false }),
      });
    }
    return failing.sort((a, b) => a.rule.order - b.rule.order);
  }

  /** Looks for a branch on which a dependent rule holds: for its reason alone, and if there is one, for all above it. */
  private moveToBranchOf({ rule, reason }: Finding, generic: Linearisation, x: Float64Array): boolean {
    const { system } = generic;
    const flagged = flaggedRows(generic);
    const positions = x.slice(0, system.layout.size);
    const above = system.rules.filter((each) => each.order < rule.order && this.inForce(each));
    const { because } = reason();
    for (const others of because.length < above.length ? [because, above] : [above]) {
      const part = system.restrictedTo([...others, rule], positions);
      const dependent = (row: number): boolean =>
        flagged
          .get(part.rules[part.ruleOfRow[row]])
          ?.some((each) => system.forms[each].index === part.forms[row].index) ?? false;
      const also = { rows: part.rowsWhere(dependent), size: system.layout.sizeOf(x) };
      const attempt = solveNear(part, part.start, { rows: also.rows.map((each) => 1 - each), also }, this.work);
      if (!attempt.solved) return false;
      part.layout.scatter(attempt.x, system.layout, positions);
    }
    this.drawing = positions;
    const before = this.insisted.size;
    for (const each of [...above, rule]) if (each === rule || flagged.has(each)) this.insisted.add(each);
    return this.insisted.size > before;
  }

  private leaveOutFailure(system: System, rows: Uint8Array, miss: Attempt, incidencesOnly: boolean): undefined {
    const failure = findFailure(system, rows, miss, incidencesOnly, this.work);
    if (!failure) {
      // Without the later half the rest may still be solved.
      const rules = system.rules.filter((_, i) => system.rowsOf(i).some((row) => rows[row]));
      const from = rules[rules.length >> 1] ?? system.rules[0];
      for (const rule of system.rules)
        if (rule.order >= from.order) this.leftOut.add(this.undecided[this.undecided.push(rule) - 1]);
      return undefined;
    }
    const { group, collapses } = failure;
    const [rule, because] = [group[group.length - 1], group.slice(0, -1)];
    const of = countOf(system, system.rules.indexOf(rule));
    const decided = decidedBy(witnessOracle(system, system.start, this.work), because, rule);
    // Incidences that clash have no value to blame.
    const valueless = incidencesOnly || group.every(({ targets }) => !targets.length);
    if (decided > 0 || valueless)
      this.conflicts.push({
        rule,
        equations: Math.min(of, Math.max(decided, 1)),
        of,
        because,
        minimal: true,
        collapses,
      });
    else this.unsolvable.push(group);
    this.leftOut.add(rule);
    return undefined;
  }

  /** Every rule in force holds. What is left is to see whether the values as written change the picture. */
  private conclude(
    generic: Linearisation,
    findings: readonly Finding[],
    basis: Uint8Array,
    solution: Float64Array,
  ): Settled {
    const { work } = this;
    const { system } = generic;
    const active = system.rowsWhere((row) => this.inForce(system.rules[system.ruleOfRow[row]]));
    const blurred = isWeak(system, solution, basis, work);
    const x = blurred ? sharpened(system, solution, active, work) : solution;
    const atWitness = witnessOracle(system, x, work);
    const usual = { system, x, active, basis, blurred, linear: generic, singular: [] };
    if (!blurred) return { ...usual, ...this.verdicts(generic, findings, atWitness) };

    const { linear, singular: deadRows } = rankAtValues(system, x, active, work);
    const ruleOf = (row: number): Rule => system.rules[system.ruleOfRow[row]];
    const everywhere = new Set([...generic.deadRows.keys()].map(ruleOf));
    const singular = [...deadRows]
      .map(([row, circuit]) => inOrder(new Set([row, ...circuit].map(ruleOf))))
      .filter((group) => !group.some((rule) => everywhere.has(rule)) && group.some(({ targets }) => targets.length));
    const removed = ({ deadRows: dead }: Linearisation): number =>
      [...dead.values()].reduce((total, { removes }) => total + removes - 1, 0);
    // No values can give a higher rank than the witness: where floats claim so, they are wrong.
    const credible = linear.dependentRows.length >= generic.dependentRows.filter((row) => active[row]).length;
    if (!credible || (sameDependence(linear, generic, active) && removed(linear) <= removed(generic))) {
      return { ...usual, singular, ...this.verdicts(generic, findings, atWitness) };
    }
    const atValues = valuesOracle(system, x, work);
    const { lost, redundant } = this.verdicts(linear, findingsOf(linear, atValues, this.inForce, work), atValues);
    const special = redundant.map((each) => ({
      ...each,
      forTheseValues: decidedBy(atWitness, each.because, each.rule) < each.equations,
    }));
    return { ...usual, basis: active, linear, singular, lost, redundant: special };
  }

  /** The parallelism that a distance between lines brings along never makes a direction redundant. */
  private verdicts(
    linear: Linearisation,
    findings: readonly Finding[],
    oracle: Oracle,
  ): Pick<Settled, 'lost' | 'redundant'> {
    const { system } = linear;
    const indexOf = new Map(findings.length ? system.rules.map((rule, i) => [rule, i]) : []);
    const isGap = (rule: Rule): boolean => system.templates[indexOf.get(rule)!].forms[0].implied;
    let withoutGaps: Map<Rule, Finding> | undefined;
    const reported = findings.flatMap((finding) => {
      if (!finding.equations) return [];
      if (!isDirection(finding.rule) || !finding.reason().because.some(isGap)) return finding;
      if (!withoutGaps) {
        const plain = oracle.linearise(system.rules.filter((rule) => this.inForce(rule) && !isGap(rule)));
        withoutGaps = new Map(
          (plain ? findingsOf(plain, oracle, this.inForce, this.work) : []).map((each) => [each.rule, each]),
        );
      }
      return withoutGaps.get(finding.rule) ?? [];
    });
    return {
      lost: new Map(findings.map(({ rule, lost }) => [rule, lost])),
      redundant: reported.map(({ rule, equations, reason }) => {
        const of = countOf(system, indexOf.get(rule)!);
        // An incidence can also make rows above it dependent.
        return { rule, equations: Math.min(equations, of), of, ...reason() };
      }),
    };
  }
}

/** A rule's equations as the user counts them. */
function countOf({ templates }: System, rule: number): number {
  return templates[rule].forms.filter(({ implied }) => !implied).length - templates[rule].unknownCount;
}
