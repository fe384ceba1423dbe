import { largestOf } from '../solve/jacobian';
import { type Attempt, type Goal, solveNear } from '../solve/search';
import { collapsedBody } from '../system/degeneracy';
import { nameOf, ownersOf } from '../system/layout';
import { namesOf, type Rule } from '../system/rule';
import type { System } from '../system/system';
import type { Work } from '../work';
import { solveAnywhere } from './anywhere';
import { minimalSubset } from './minimise';
import { inOrder } from './reasons';

/** Rules that cannot be met together, as far as a search can tell. */
export interface Failure {
  readonly group: readonly Rule[];
  /** None of them is spare. */
  readonly minimal: boolean;
  /** What shrinks to nothing when they are. */
  readonly collapses?: string;
}

const ALLOWANCE = 5e8;
/** While a group is pared down, so many starts will do. What is left is then searched in full. */
const QUICK_STARTS = 8;
/** A local fault is looked for among so many of the most strained rules. */
const LOCAL_SIZES = [6, 20];

/** Finds out why some rows cannot be met, from the nearest miss. It leaves its error on rules that pull against each other. */
export class FailureSearch {
  /** The drawing, with the last suspects that could be met after all put where they are. */
  mended?: Float64Array;
  /** For each rule, its largest error as a share of the largest of all. */
  private readonly strains: number[];

  constructor(
    readonly system: System,
    readonly rows: Uint8Array,
    { residuals = new Float64Array(system.rowCount) }: Attempt,
    readonly incidencesOnly: boolean,
    private readonly work: Work,
  ) {
    const { rules, firstRow } = system;
    const largest = largestOf(residuals) || 1;
    this.strains = rules.map((_, i) => largestOf(residuals.subarray(firstRow[i], firstRow[i + 1])) / largest);
  }

  /** A failing group among the few most strained rules. If there is one, no branch of the whole need be tried. */
  local(): Failure | undefined {
    const { system, strains } = this;
    const byStrain = [...strains.keys()].filter((i) => strains[i] > 1e-3).sort((a, b) => strains[b] - strains[a]);
    const sizes = LOCAL_SIZES.filter((size) => 2 * size <= system.rules.length);
    const suspects = sizes.map((size) => inOrder(byStrain.slice(0, size).map((i) => system.rules[i])));
    return this.work.within(ALLOWANCE / 10, () => {
      const candidates = suspects.find(this.failsQuickly);
      return candidates && this.confirmed(minimalSubset(candidates, this.failsQuickly), true);
    });
  }

  /** The smallest group found that fails on its own. Nothing if the work allowed does not find one. */
  smallest(): Failure | undefined {
    const { system, rows, work, failsQuickly, fails } = this;
    // An angle needs its arms, so incidences can fail for its sake.
    const all = system.rules.filter(
      (_, i) => system.rowsOf(i).some((row) => rows[row]) || system.templates[i].guards.some(({ strict }) => strict),
    );
    const strained = [0.1, 1e-3].map((share) => this.strained(share));
    const suspects = [...strained.filter(({ length }, i) => length < (strained[i + 1] ?? all).length), all];
    let wide: Failure | undefined;
    const least = work.within(ALLOWANCE, () => {
      const likely = suspects.find(failsQuickly);
      const quick = likely && this.confirmed(minimalSubset(likely, failsQuickly), true);
      if (quick) return quick;
      wide = suspects.reduce((found: Failure | undefined, rules) => found ?? this.confirmed(rules, false), undefined);
      return wide && this.confirmed(minimalSubset(wide.group, fails), true);
    });
    return least ?? wide;
  }

  strained(share: number): Rule[] {
    return this.system.rules.filter((_, i) => this.strains[i] > share);
  }

  private readonly failsQuickly = (rules: readonly Rule[]): boolean => this.fails(rules, QUICK_STARTS);

  private readonly fails = (rules: readonly Rule[], starts?: number): boolean => {
    const { part, goal } = this.problemOf(rules);
    return !solveNear(part, part.start, goal, this.work, starts).solved;
  };

  private confirmed(rules: readonly Rule[], minimal: boolean): Failure | undefined {
    if (!rules.length) return undefined;
    const { part, goal } = this.problemOf(rules);
    const { x, solved } = solveAnywhere(part, goal, this.work);
    if (!solved) return { group: part.rules, minimal, collapses: collapsedBody(part, x)?.entity.name };
    this.mended = this.system.start.slice(0, this.system.layout.size);
    part.layout.scatter(x, this.system.layout, this.mended);
    return undefined;
  }

  private problemOf(rules: readonly Rule[]): { part: System; goal: Goal } {
    const part = this.system.restrictedTo(inOrder(rules), this.system.start, atRisk(this.system, rules));
    return { part, goal: { rows: part.rowsWhere((row) => !this.incidencesOnly || part.isIncidence(row)) } };
  }
}

/** The entities that some rules could make collapse without naming them: those of which they move two points. */
function atRisk({ layout }: System, rules: readonly Rule[]): string[] {
  const points = new Set(rules.flatMap(namesOf).flatMap((name) => ownersOf(layout.body(name))));
  return [...points]
    .flatMap((point) => layout.usersOf(point))
    .filter((user) => user.points.filter((point) => points.has(point)).length > 1)
    .map(nameOf);
}
