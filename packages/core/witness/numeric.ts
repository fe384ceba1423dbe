import { floats } from '../algebra/field';
import { FloatEchelon, type Remainder, type SparseRow } from '../algebra/float-echelon';
import { Jacobian, largestOf } from '../solve/jacobian';
import { extentsOf } from '../system/scale';
import type { System } from '../system/system';
import type { Work } from '../work';
import { deadPointRows, type Stress } from './curvature';
import { absoluteRows, type DeadRow, type Linearisation, type Tangent } from './linearisation';

/** At a regular solution, found to the last digit, a row that is this near to the others depends on them. */
export const SHARP = 1e-8;
/** A dead point is found only to the root of that precision. */
export const BLURRED = 3e-5;

/** A dependence of no more rows than this is local. */
export const LOCAL_ROWS = 80;

export interface RankOptions {
  readonly tolerance: number;
  /** Tell dead points from dependence, by their curvature. */
  readonly findDead?: boolean;
  /** What another pass over some of the rows found about dead points. */
  readonly after?: NumericRank;
}

/** Ranks decided in floats, at one configuration. */
export class NumericRank implements Linearisation {
  readonly dependentRows: number[] = [];
  readonly deadRows = new Map<number, DeadRow & { readonly rows: readonly SparseRow[] }>();
  readonly idleCount: number;
  readonly echelon: FloatEchelon;
  readonly jacobian: Jacobian;
  private readonly remainders = new Map<number, Remainder>();
  /** For each kept row, the system's row that it is or stands in for. */
  private readonly sources: number[] = [];
  /** The rank at which each row was last tried for a dead point. */
  private readonly triedAt = new Map<number, number>();
  /** Random motions that the rows kept so far allow. */
  private readonly motions: Float64Array[] = [];
  private extents?: Float64Array;

  constructor(
    readonly system: System,
    readonly x: Float64Array,
    active: Uint8Array,
    private readonly options: RankOptions,
    private readonly work: Work,
  ) {
    this.jacobian = new Jacobian(system, active, work).linearise(x);
    this.idleCount = active.reduce((count, isActive) => count + 1 - isActive, 0);
    this.echelon = new FloatEchelon(system.fill.placeOf);
    system.rules.forEach((_, rule) => {
      if (!active[system.firstRow[rule]] && system.templates[rule].forms.length === 1) return;
      const before = this.echelon.work;
      const rows = system.rowsOf(rule).filter((row) => active[row]);
      const implied = rows.filter((row) => system.forms[row].implied);
      this.add(implied);
      this.add(rows.slice(implied.length));
      work.spend(4 * (this.echelon.work - before));
    });
    this.dependentRows.sort((a, b) => a - b);
    if (options.findDead) this.reconsider();
  }

  get tangent(): Tangent {
    const { jacobian, echelon } = this;
    return {
      exact: false,
      field: floats(this.options.tolerance > SHARP ? 1e-5 : 1e-7),
      at: this.x,
      velocity: (seed) => echelon.kernelVector(seed),
      anchors: () => [...anchorsOf(jacobian), ...[...this.deadRows.values()].flatMap(({ rows }) => rows)],
    };
  }

  circuit(row: number): number[] {
    const factors = this.echelon.combination(this.remainders.get(row)!);
    const least = this.options.tolerance * Math.max(1, largestOf(factors));
    const rows = this.sources.filter((_, kept) => Math.abs(factors[kept]) > least);
    return [...new Set(rows.flatMap((each) => [each, ...(this.deadRows.get(each)?.circuit ?? [])]))];
  }

  /** The factors with which a dependent or dead row and those before it add up to zero. */
  stressOf(row: number): Stress {
    const factors = this.echelon.combination(this.remainders.get(row)!);
    const largest = Math.max(1, largestOf(factors));
    const shares = this.sources.map((source, kept): [number, number] => [source, -factors[kept] / largest]);
    return new Map([[row, 1 / largest], ...shares.filter(([, share]) => Math.abs(share) > 1e-9)]);
  }

  /** How far a dependent or dead row is from being a combination of the others. */
  gapOf(row: number): number {
    return this.remainders.get(row)!.size;
  }

  /** Adds rows of one rule, the most independent first: which of them is left over must not depend on how the figure is turned. */
  private add(rows: number[]): void {
    const { echelon, jacobian, options } = this;
    const left = rows.filter((row) => !options.after?.deadRows.has(row));
    while (left.length) {
      const remainders = left.slice(0, 4).map((row) => echelon.reduce(jacobian.rowAt(row)));
      const best = remainders.reduce((most, { size }, i) => (size > remainders[most].size ? i : most), 0);
      const [row] = left.splice(best, 1);
      if (this.standsClear(remainders[best])) this.keep(remainders[best], row);
      else {
        this.remainders.set(row, remainders[best]);
        if (!options.findDead || !this.takeAsDead(row)) this.dependentRows.push(row);
      }
    }
    for (const row of rows) {
      const dead = options.after?.deadRows.get(row);
      if (dead && !this.keepDead(row, dead.circuit, dead.rows)) {
        this.remainders.set(row, echelon.reduce(dead.rows[0]));
        this.dependentRows.push(row);
      }
    }
  }

  /** A curvature that takes both signs may keep only one on the motions that later rows leave. */
  private reconsider(): void {
    const { dependentRows, echelon, triedAt } = this;
    for (let before = -1; before < echelon.rank;) {
      before = echelon.rank;
      for (const row of dependentRows.splice(0)) {
        if (triedAt.get(row) === echelon.rank || !this.takeAsDead(row)) dependentRows.push(row);
      }
    }
  }

  /** A large structure is often that weak in some direction by chance, so it has to be nearer to zero. */
  private standsClear(remainder: Remainder): boolean {
    if (remainder.size > this.options.tolerance) return true;
    return (
      remainder.size > 30 * SHARP &&
      this.echelon.combination(remainder).filter((factor) => Math.abs(factor) > 1e-3).length > LOCAL_ROWS
    );
  }

  private keep(remainder: Remainder, source: number): void {
    this.sources[this.echelon.keep(remainder)] = source;
    this.motions.length = 0;
  }

  private takeAsDead(row: number): boolean {
    const { system, echelon } = this;
    this.triedAt.set(row, echelon.rank);
    const stress = this.stressOf(row);
    if ([...stress].some(([each, share]) => this.deadRows.has(each) && Math.abs(share) > BLURRED)) return false;
    const extents = (this.extents ??= extentsOf(system, this.x));
    const stressed = [...stress]
      .filter(([, share]) => Math.abs(share) > 1e-3)
      .map(([each]) => extents[system.ruleOfRow[each]]);
    this.work.spend(20 * (system.variableCount + 50 * stress.size));
    const extent = stressed.sort((a, b) => a - b)[stressed.length >> 1];
    const rows = deadPointRows(this.jacobian, this.x, stress, extent, (seed) => this.motion(seed));
    return this.keepDead(row, this.circuit(row), rows);
  }

  private motion(seed: number): Float64Array {
    return (this.motions[seed] ??= this.echelon.kernelVector(seed));
  }

  private keepDead(row: number, circuit: readonly number[], rows: readonly SparseRow[]): boolean {
    const before = this.echelon.rank;
    const units = rows.map(({ columns, values }) => {
      const length = Math.sqrt(values.reduce((total, value) => total + value * value, 0));
      return { columns, values: values.map((value) => value / length) };
    });
    for (const unit of units) {
      const remainder = this.echelon.reduce(unit);
      if (remainder.size > BLURRED) this.keep(remainder, row);
    }
    const removes = this.echelon.rank - before;
    if (removes) this.deadRows.set(row, { circuit, removes, rows: units });
    return removes > 0;
  }
}

/** The active rows that change when the whole figure is moved or turned. */
export function anchorsOf(jacobian: Jacobian): SparseRow[] {
  const rows = absoluteRows(jacobian.system).filter((row) => jacobian.active[row]);
  return rows.map((row) => jacobian.rowAt(row));
}

/** The ranks at a witness. Incidences that are singular at every solution are found first, on their own. */
export function rankAtWitness(system: System, x: Float64Array, work: Work): NumericRank {
  const all = system.allRows();
  const incidences = system.rowsWhere((row) => system.isIncidence(row));
  const after = new NumericRank(system, x, incidences, { tolerance: BLURRED, findDead: true }, work);
  return new NumericRank(
    system,
    x,
    all,
    after.deadRows.size ? { tolerance: BLURRED, after } : { tolerance: SHARP },
    work,
  );
}
