import { append } from '#basics/collections';
import { listAt } from '#basics/packed-lists';
import { mix, awayFromZero } from '#basics/random';
import { floats } from '../algebra/field';
import { FloatEchelon, type Remainder, type SparseRow } from '../algebra/float-echelon';
import { Jacobian, largestOf, ROW_COST } from '../solve/jacobian';
import type { LayoutEntity } from '../system/layout';
import { columnScalesOf, holdingStill, roomOf } from '../system/scale';
import type { System } from '../system/system';
import { CLEAR, SHARP, STILL } from '../tolerances';
import type { Work } from '../work';
import type { NumericEquation } from './circuit';
import { absoluteRows, type DeadRow, type Linearisation, type Tangent } from './linearisation';

/** An equation that a dead point adds. It is numbered on from the system's rows. */
export interface DeflationEquation extends NumericEquation {
  /** The equation that was singular. */
  readonly source: number;
  /** All rows that have a part in it, and the last of them, which is the one to blame. */
  readonly rows: readonly number[];
  readonly row: number;
}

export interface RankOptions {
  readonly tolerance: number;
  readonly dead?: readonly DeflationEquation[];
  /** Equations that have proved to be independent, however near to the others they are. */
  readonly independent?: ReadonlySet<number>;
  /** Rows at a dead point of too high an order for deflation. The state is beside it, where they have these residuals. */
  readonly lifted?: ReadonlyMap<number, { readonly residual: number; readonly circuit: readonly number[] }>;
  /** The state is not the solution that was asked about, but one nearby. */
  readonly sampled?: boolean;
  /** The sources of dead equations that are to be left out. */
  readonly idle?: ReadonlySet<number>;
  /** Entities that are taken to stand still. */
  readonly held?: readonly LayoutEntity[];
  /** Keep these equations, and no others. */
  readonly only?: ReadonlySet<number>;
}

/** Ranks decided in floats, at one configuration. */
export class NumericRank implements Linearisation {
  readonly dependentRows: number[] = [];
  readonly deadRows = new Map<number, DeadRow & { readonly rows: SparseRow[] }>();
  readonly idleCount: number;
  /** In its columns, each unknown is divided by its leverage. */
  readonly echelon: FloatEchelon;
  readonly room: Float64Array;
  /** The independent equations, in order, and for each dependent one its remainder after elimination. */
  readonly kept: number[] = [];
  readonly spare = new Map<number, Remainder>();
  private readonly jacobian: Jacobian;
  private readonly leverage?: Float64Array;
  private readonly dead: readonly DeflationEquation[];
  /** The lengths of the gradients of the equations that dead points add. That of a row is 1. */
  private readonly lengths = new Map<number, number>();

  constructor(
    readonly system: System,
    readonly x: Float64Array,
    readonly active: Uint8Array,
    readonly options: RankOptions,
    private readonly work: Work,
  ) {
    this.room = roomOf(system, x);
    this.leverage = holdingStill(system, columnScalesOf(system, x, this.room), options.held);
    this.dead = options.dead ?? [];
    this.jacobian = new Jacobian(system, active, work, this.leverage).linearise(x);
    this.idleCount = active.reduce((count, isActive) => count + 1 - isActive, 0);
    this.echelon = new FloatEchelon(system.fill.placeOf);
    const deadOfConstraint = new Map<number, number[]>();
    this.dead.forEach(({ row, source }, i) => {
      if (!options.idle?.has(source)) append(deadOfConstraint, system.constraintOfRow[row], system.rowCount + i);
    });
    for (let constraint = 0; constraint < system.constraints.length; constraint++) {
      const [first, isSingle] = [system.firstRow[constraint], system.templates[constraint].forms.length === 1];
      if (isSingle && !active[first]) continue;
      const before = this.echelon.work;
      if (isSingle) this.keepIfClear(first, this.echelon.reduce(this.jacobian.rowAt(first)));
      else {
        const rows = system.rowsOf(constraint).filter((row) => active[row]);
        const implied = rows.filter((row) => system.forms[row].implied);
        this.add(implied);
        this.add(rows.slice(implied.length));
      }
      if (deadOfConstraint.size) for (const index of deadOfConstraint.get(constraint) ?? []) this.addDead(index);
      work.spend(4 * (this.echelon.work - before));
    }
    for (const index of this.spare.keys())
      if (index < system.rowCount && !this.deadRows.has(index)) this.dependentRows.push(index);
    for (const [row, { circuit }] of options.lifted ?? []) {
      if (!this.spare.has(row) && !this.deadRows.has(row)) this.deadRows.set(row, { circuit, removes: 1, rows: [] });
    }
    this.dependentRows.sort((a, b) => a - b);
  }

  get tangent(): Tangent {
    const anchors = (): SparseRow[] => [
      ...absoluteRows(this.system).flatMap((row) => (this.active[row] ? this.gradientOf(row) : [])),
      ...[...this.deadRows.values()].flatMap(({ rows }) => rows),
    ];
    return {
      exact: false,
      field: floats(this.options.tolerance > SHARP ? STILL.blurred : STILL.sharp),
      at: this.x,
      velocity: (seed) => this.inUnknowns(this.echelon.kernelVector(seed)),
      anchors,
    };
  }

  circuit(row: number): number[] {
    const members = [...this.stressOf(row, this.options.tolerance).keys()];
    return [...new Set(members.flatMap((index) => this.rowsBehind(index)))].filter((each) => each !== row);
  }

  /** For a row at a dead point, the other rows that already say some of what it says to second order. */
  supportOf(row: number): number[] {
    const { rowCount } = this.system;
    const decided = [...this.spare.keys()].filter((index) => this.dead[index - rowCount]?.row === row);
    return decided.flatMap((index) => [...this.stressOf(index, CLEAR).keys()].filter((each) => each < rowCount));
  }

  /** The rows of the system that an equation is or comes from. */
  rowsBehind(index: number): readonly number[] {
    const dead = this.dead[index - this.system.rowCount];
    return dead?.rows ?? [index];
  }

  /** The factors with which a spare equation and those before it add up to zero, but for any below `least`. The largest is 1. */
  stressOf(index: number, least: number): Map<number, number> {
    const factors = this.echelon.combination(this.spare.get(index)!);
    const shares = factors.map((factor, i) => factor * (this.lengths.get(this.kept[i]) ?? 1));
    const largest = Math.max(this.lengths.get(index) ?? 1, largestOf(shares));
    const stress = new Map<number, number>();
    shares.forEach((share, i) => Math.abs(share) > least * largest && stress.set(this.kept[i], -factors[i] / largest));
    return stress.set(index, 1 / largest);
  }

  /** How far a spare equation is from the kept ones, against its own gradient. */
  gapOf(index: number): number {
    return this.spare.get(index)!.size / (this.lengths.get(index) ?? 1);
  }

  equationOf(index: number): NumericEquation {
    const { system } = this;
    if (index >= system.rowCount) return this.dead[index - system.rowCount];
    const [columns, weight] = [[...listAt(system.columns, index)], this.jacobian.weights[index]];
    const into = new Float64Array(columns.length);
    const gradientAt = (x: Float64Array): number[] => {
      system.gradient(index, x, into, 0);
      const gradient: number[] = [];
      for (const value of into) gradient.push(weight * value);
      return gradient;
    };
    return { columns, level: 0, valueAt: (x) => this.residualOf(index, x), gradientAt };
  }

  /** An equation's value at another state, as a distance. */
  residualOf(index: number, x: Float64Array): number {
    const { system } = this;
    if (index >= system.rowCount) return this.dead[index - system.rowCount].valueAt(x);
    return (
      this.jacobian.weights[index] * (system.residual(index, x) - (this.options.lifted?.get(index)?.residual ?? 0))
    );
  }

  /** The length against which an equation's value is judged. */
  reachOf(index: number): number {
    const { columns } = this.equationOf(index);
    return columns.reduce((most, column) => Math.max(most, this.room[column] / (this.leverage?.[column] ?? 1)), 1e-300);
  }

  gradientOf(index: number): SparseRow {
    const equation = this.equationOf(index);
    return { columns: equation.columns, values: equation.gradientAt(this.x) };
  }

  /** What the kept equations leave of a gradient. */
  remainderOf({ columns, values }: SparseRow): Remainder {
    return this.echelon.reduce({
      columns,
      values: values.map((value, k) => value * (this.leverage?.[columns[k]] ?? 1)),
    });
  }

  /** A move that meets the kept equations from a state nearby, to first order. */
  correctionAt(x: Float64Array): Float64Array {
    this.work.spend(ROW_COST * (this.kept.length + 10));
    return this.inUnknowns(this.echelon.solve(this.kept.map((index) => -this.residualOf(index, x))));
  }

  /** A random move that the kept equations allow, in which each unknown goes about as far as it has room. */
  motion(seed: number): Float64Array {
    const { room, leverage } = this;
    const free = (column: number): number =>
      (awayFromZero(mix(seed, column)) * room[column]) / (leverage?.[column] ?? 1);
    return this.inUnknowns(this.echelon.kernelVectorWith(free));
  }

  /** A vector of the echelon's columns, as a move. */
  inUnknowns(vector: Float64Array): Float64Array {
    const { leverage } = this;
    return leverage ? vector.map((value, i) => value * leverage[i]) : vector;
  }

  /** Adds rows of one constraint, the most independent first: which of them is left over must not depend on how the figure is turned. */
  private add(rows: number[]): void {
    const { echelon, jacobian } = this;
    const left = [...rows];
    while (left.length) {
      const remainders = left.slice(0, 4).map((row) => echelon.reduce(jacobian.rowAt(row)));
      const best = remainders.reduce((most, { size }, i) => (size > remainders[most].size ? i : most), 0);
      this.keepIfClear(left.splice(best, 1)[0], remainders[best]);
    }
  }

  private addDead(index: number): void {
    const { row } = this.dead[index - this.system.rowCount];
    if (this.options.only?.has(index) === false) return;
    const gradient = this.gradientOf(index);
    this.lengths.set(index, Math.hypot(...gradient.values));
    if (!this.keepIfClear(index, this.remainderOf(gradient))) return;
    const known = this.deadRows.get(row) ?? { circuit: [], removes: this.spare.has(row) ? 0 : 1, rows: [] };
    const circuit = [...new Set([...known.circuit, ...this.rowsBehind(index)])].filter((each) => each !== row);
    this.deadRows.set(row, { circuit, removes: known.removes + 1, rows: [...known.rows, gradient] });
  }

  private keepIfClear(index: number, remainder: Remainder): boolean {
    const { tolerance, independent, only } = this.options;
    const least = (only ?? independent)?.has(index) ? SHARP / 10 : only ? Infinity : tolerance;
    const clear = remainder.size > least;
    if (clear) this.kept[this.echelon.keep(remainder)] = index;
    else this.spare.set(index, remainder);
    return clear;
  }
}

/** The active rows that change when the whole figure is moved or turned. */
export function anchorsOf(jacobian: Jacobian): SparseRow[] {
  const rows = absoluteRows(jacobian.system).filter((row) => jacobian.active[row]);
  return rows.map((row) => jacobian.rowAt(row));
}
