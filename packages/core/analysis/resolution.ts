import { Jacobian, ROW_COST } from '../solve/jacobian';
import { keepOrder } from '../solve/keep-order';
import { descendTo, type Goal, solveOnBranch } from '../solve/search';
import type { Layout } from '../system/layout';
import type { Rule } from '../system/rule';
import type { System } from '../system/system';
import type { Elimination } from '../witness/exact';
import { freedomsOf, type Linearisation } from '../witness/linearisation';
import { witnessBySubdivision } from '../witness/subdivision';
import { isOffBranch, JITTERS, lineariseAtWitness } from '../witness/witness';
import type { Work } from '../work';
import { solveAnywhere } from './anywhere';
import { type Finding, findingsOf, flaggedRows } from './blame';
import { branchWhereItHolds } from './branches';
import { type BrokenRows, brokenRows, failingFindings } from './broken';
import { compile } from './compile';
import { conclude, countOf, type Group, type Settled, type Verdict } from './conclusion';
import { evadedConflict, conflictIn } from './conflict';
import { type Failure, FailureSearch } from './failure';
import { witnessOracle } from './oracles';

/** For the search behind the first conflict. Each further one gets less, down to the least. */
const BRANCH_ALLOWANCE = 1e9;
const LEAST_BRANCH_ALLOWANCE = 3e5;
/** For one round of solving: some twenty steps where the factor is nearly dense. */
const SOLVING_ALLOWANCE = 5e10;
/** Newton's method needs no more steps than this, unless it crawls. */
const BRISK_STEPS = 8;
const MOST_MENDINGS = 2;
const MOST_GIVEN_UP_SINGLY = 2;

/** What the last version of the rules leaves to the next. It saves time, and changes no answer. */
interface Inheritance {
  readonly elimination: Elimination;
  readonly system?: System;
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
  private readonly jitters = [...JITTERS];
  private subdivided = false;
  private mendings = 0;
  private seed = 0;
  private readonly inForce = (rule: Rule): boolean => !this.leftOut.has(rule);

  constructor(
    layout: Layout,
    rules: readonly Rule[],
    private drawing: Float64Array,
    { elimination, system }: Inheritance,
    private readonly work: Work,
  ) {
    let settled: Settled | undefined;
    while (!settled) {
      system = compile(layout, this.leftOut.size ? rules.filter(this.inForce) : rules, this.drawing, work, system);
      settled = this.settle(system, elimination);
    }
    this.settled = settled;
  }

  /** One round. Nothing if a rule was left out, or the branch or the witness changed, so that another is needed. */
  private settle(system: System, elimination: Elimination): Settled | undefined {
    const { work, inForce, seed } = this;
    const [jitter] = this.jitters;
    const generic = lineariseAtWitness(system, work, { elimination, jitter, seed });
    if (!generic) return this.copeWithoutWitness(system);

    const basis = system.allRows();
    for (const row of generic.dependentRows) basis[row] = 0;
    const x = this.solveOrGiveUp(generic, basis);
    if (!x) return undefined;
    const evaded = this.insisted.size ? undefined : evadedConflict(system, x, basis, work);
    if (evaded) return this.leaveOutConflict(evaded);

    const broken = brokenRows(generic, x);
    if (this.redrawForWitness(generic, broken, x)) return undefined;
    const oracle = witnessOracle(system, x, work, {
      jitter,
      numeric: !generic.tangent.exact,
      elimination: elimination.second,
    });
    const findings = findingsOf(generic, oracle, inForce, work);
    if (this.reseedIfUnconfirmed(generic, findings)) return undefined;

    const flagged = flaggedRows(generic);
    for (const finding of failingFindings(generic, findings, broken, this.insisted)) {
      if (this.moveToBranchOf(finding, system, flagged, x)) return undefined;
      const { rule, equations, lost, reason } = finding;
      const index = system.indexOf(rule);
      const of = countOf(system, index);
      this.leaveOutConflict({ rule, equations: Math.min(equations || 1, of), of, ...reason() });
      // A dimension that is dependent whole has had no say in the witness or the solution.
      const hadSay = system.rowsOf(index).some((row) => basis[row] || system.isIncidence(row));
      if (hadSay || broken.get(rule)?.length !== lost) return undefined;
    }
    return conclude(
      { generic, findings: findings.filter(({ rule }) => inForce(rule)), basis, solution: x, inForce },
      oracle,
      work,
    );
  }

  /** Subdivision is tried once, and what it finds stands in for the drawing. Failing that, the incidences clash. */
  private copeWithoutWitness(system: System): undefined {
    const { work } = this;
    const positions = this.subdivided ? undefined : witnessBySubdivision(system, work);
    this.subdivided = true;
    if (positions) return void (this.drawing = positions);
    const rows = system.rowsWhere((row) => system.isIncidence(row));
    const miss = descendTo(system, system.start, { rows }, work);
    return this.leaveOutSmallest(new FailureSearch(system, rows, miss, true, work));
  }

  /** If the witness has strayed from the branch of the solution, the next one is sought closer to that. */
  private redrawForWitness(generic: Linearisation, broken: BrokenRows, x: Float64Array): boolean {
    const { system } = generic;
    const onIncidences = [...broken.values()].flat().every((row) => !system.isIncidence(row));
    if (!onIncidences || this.jitters.length === 1 || !isOffBranch(generic, x, this.work)) return false;
    this.jitters.shift();
    this.drawing = x.slice(0, system.layout.size);
    return true;
  }

  /** If the second prime disagrees, the witness was special by chance. */
  private reseedIfUnconfirmed({ tangent, dependentRows }: Linearisation, findings: readonly Finding[]): boolean {
    const confirmed = findings.reduce((total, { lost }) => total + lost, 0);
    if (!tangent.exact || confirmed >= dependentRows.length || this.seed) return false;
    this.seed++;
    return true;
  }

  /** Where each step is very dear, the rule that the drawing is furthest from is left undecided. */
  private solveOrGiveUp(generic: Linearisation, basis: Uint8Array): Float64Array | undefined {
    const { system } = generic;
    const outcome = this.work.within(SOLVING_ALLOWANCE, () => ({ x: this.solve(generic, basis) }));
    if (outcome) return outcome.x;
    const { residuals } = new Jacobian(system, basis, this.work).linearise(system.start);
    return this.giveUp(
      new FailureSearch(system, basis, { solved: false, x: system.start, residuals }, false, this.work),
    );
  }

  /** Nothing if there is no solution, for which a rule is then left out. */
  private solve(generic: Linearisation, basis: Uint8Array): Float64Array | undefined {
    const { work } = this;
    const { system } = generic;
    const wanted = this.insisted.size ? this.withInsisted(system, basis) : basis;
    const goal: Goal = { rows: basis, also: this.insisted.size ? { rows: wanted, size: system.size } : undefined };
    const direct = this.solveDirectly(generic, goal);
    const x = freedomsOf(generic) > 0 && !goal.also ? keepOrder(system, direct, basis, work) : direct;
    if (x) return x;

    const first = descendTo(system, system.start, goal, work);
    if (first.solved) return first.x;
    const local = new FailureSearch(system, wanted, first, false, work).local();
    if (local) return this.leaveOut(system, local, false);
    const attempt = this.undecided.length ? first : solveAnywhere(system, goal, work, first);
    if (attempt.solved) return attempt.x;
    return this.leaveOutSmallest(new FailureSearch(system, wanted, attempt, false, work));
  }

  /**
   * In a regular lattice the independent rows alone may be singular, and Newton's method crawls. The dependent ones then
   * show the way, if they hold.
   */
  private solveDirectly({ system, dependentRows }: Linearisation, goal: Goal): Float64Array | undefined {
    const { work } = this;
    const direct = (): Float64Array | undefined => solveOnBranch(system, system.start, goal, work);
    if (!dependentRows.length || goal.also) return direct();
    const patience =
      BRISK_STEPS * (system.fill.cost + 20 * system.fill.entries + 3 * ROW_COST * (system.rowCount + 30));
    const brisk = work.within(patience, () => ({ x: direct() }));
    if (brisk?.x) return brisk.x;
    const also = { rows: goal.rows.map((wanted) => 1 - wanted), size: system.size };
    const together = descendTo(system, system.start, { ...goal, also }, work);
    return together.solved ? together.x : brisk ? undefined : direct();
  }

  private withInsisted(system: System, basis: Uint8Array): Uint8Array {
    return system.rowsWhere((row) => basis[row] === 1 || this.insisted.has(system.ruleAt(row)));
  }

  private moveToBranchOf(
    { rule, reason }: Finding,
    system: System,
    flagged: ReadonlyMap<Rule, number[]>,
    x: Float64Array,
  ): boolean {
    const above = (): Rule[] => system.rules.filter((each) => each.order < rule.order && this.inForce(each));
    const allowance = Math.max(LEAST_BRANCH_ALLOWANCE, BRANCH_ALLOWANCE / (1 + this.conflicts.length) ** 2);
    const sought = { system, flagged, rule, because: reason().because, above };
    const positions = this.work.within(allowance, () => branchWhereItHolds(sought, x, this.work));
    if (!positions) return false;
    this.drawing = positions;
    const before = this.insisted.size;
    for (const each of [...above(), rule]) if (each === rule || flagged.has(each)) this.insisted.add(each);
    return this.insisted.size > before;
  }

  private leaveOut(system: System, failure: Failure, incidencesOnly: boolean): undefined {
    const conflict = conflictIn(system, failure, incidencesOnly, this.work);
    return conflict ? this.leaveOutConflict(conflict) : this.leaveOutUnsolvable(failure.group);
  }

  private leaveOutConflict(conflict: Verdict): undefined {
    this.conflicts.push(conflict);
    this.leftOut.add(conflict.rule);
    return undefined;
  }

  /** One wild value makes group after group fail. The third time that a rule is among them, it takes the blame itself. */
  private leaveOutUnsolvable(group: Group): undefined {
    const culprit =
      group.findLast((rule) => this.unsolvable.filter((each) => each.includes(rule)).length > 1) ?? group.at(-1)!;
    this.unsolvable.push([...group.filter((rule) => rule !== culprit), culprit]);
    this.leftOut.add(culprit);
    return undefined;
  }

  private leaveOutSmallest(search: FailureSearch): undefined {
    const { system, incidencesOnly } = search;
    const failure = this.undecided.length ? undefined : search.smallest();
    if (failure) return this.leaveOut(system, failure, incidencesOnly);
    if (search.mended && this.mendings++ < MOST_MENDINGS) return void (this.drawing = search.mended);
    return this.giveUp(search);
  }

  /** Without the last rule that is under strain the rest may be solved. If that does not help, without the later half. */
  private giveUp(search: FailureSearch): undefined {
    const { system, rows } = search;
    const strained = this.undecided.length < MOST_GIVEN_UP_SINGLY ? search.strained(0.1).slice(-1) : [];
    const wanted = system.rules.filter((_, i) => system.rowsOf(i).some((row) => rows[row]));
    const middle = wanted[wanted.length >> 1] ?? system.rules[0];
    for (const rule of strained.length ? strained : system.rules.filter(({ order }) => order >= middle.order)) {
      this.leftOut.add(rule);
      this.undecided.push(rule);
    }
    return undefined;
  }
}
