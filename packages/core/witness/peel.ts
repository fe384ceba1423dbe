import { range } from '#basics/collections';
import { listAt, placeIn } from '#basics/packed-lists';
import { floats } from '../algebra/field';
import { FloatEchelon } from '../algebra/float-echelon';
import { rankOf } from '../algebra/small-echelon';
import { OpenRows } from '../decomposition/incidence';
import { Jacobian, ROW_COST } from '../solve/jacobian';
import { type LayoutEntity, isPoint } from '../system/layout';
import type { System } from '../system/system';
import { REGULAR } from '../tolerances';
import type { Work } from '../work';
import { degreeOf } from './degree';

/** Gives some unknowns the values that make some rows hold, once every other unknown of those rows has its value. */
export interface ConstructionStep {
  /** `linear` in the unknowns, or one row that is a `quadric` in them. */
  readonly type: 'linear' | 'quadric';
  readonly variables: readonly number[];
  readonly rows: readonly number[];
  /** First put the point of a free line or plane on a point that lies in it. */
  readonly pin?: { readonly flat: number; readonly point: number };
}

const REGULAR_FLOATS = floats(REGULAR);
const LARGEST_LINEAR_CORE = 160;
const run = (from: number, count: number): number[] => range(count).map((i) => from + i);

/**
 * Finds an order of construction for the incidences by peeling: an entity whose remaining rows place it without a choice
 * of branch can be built last. Each step has to be regular at `guide`, a configuration that meets the incidences; by the
 * implicit function theorem the construction then covers the branch that the guide is on.
 */
export class Peeling {
  /** Some dependent rows were set aside, so another choice of them might succeed where this one fails. */
  hadChoice = false;
  private readonly steps: ConstructionStep[] = [];
  private readonly rows: OpenRows;
  private readonly jacobian: Jacobian;
  private readonly pending: EntityQueue;
  private readonly curved: EntityQueue;

  constructor(
    private readonly system: System,
    guide: Float64Array,
    private readonly squaredRadii: boolean,
    /** Points, by offset, whose quadric turned out to have branches. */
    private readonly barred: ReadonlySet<number>,
    private readonly work: Work,
  ) {
    const incidences = system.rowsWhere((row) => system.isIncidence(row));
    work.spend(10 * ROW_COST * system.rowCount);
    this.rows = new OpenRows(system.columns, system.variableCount, incidences.slice());
    this.jacobian = new Jacobian(system, incidences, work).linearise(guide);
    this.pending = new EntityQueue(system.layout.entities.length);
    this.curved = new EntityQueue(system.layout.entities.length);
    for (const entity of system.layout.entities.toReversed()) if (entity.size) this.pending.add(entity);
  }

  /** The steps in building order. Rows that are in none should follow from the others. `reorder` picks which those are. */
  plan(reorder: (rows: number[]) => number[]): ConstructionStep[] | undefined {
    for (let setAside = false; ; setAside = true) {
      this.peelAll();
      const core = this.rows.open.includes(1) ? range(this.rows.open.length).filter((row) => this.rows.open[row]) : [];
      if (!core.length || (setAside && this.takeLinearCore(core))) return this.steps.reverse();
      if (setAside) return undefined;
      const echelon = new FloatEchelon(this.system.fill.placeOf);
      for (const row of reorder(core)) if (!echelon.keepIfClear(this.jacobian.rowAt(row), REGULAR)) this.close(row);
      this.hadChoice = echelon.rank < core.length;
      this.work.spend(4 * echelon.work);
    }
  }

  private peelAll(): void {
    do {
      for (let entity; (entity = this.pending.take());) {
        if (!this.peelLinear(entity) && isPoint(entity)) this.curved.add(entity);
      }
    } while (this.peelQuadric());
  }

  private isLoaded({ offset, size }: LayoutEntity): boolean {
    for (let i = 0; i < size; i++) if (this.rows.load[offset + i]) return true;
    return false;
  }

  private peelLinear(entity: LayoutEntity): boolean {
    const { offset, size } = entity;
    const { space } = this.system.layout;
    if (!this.isLoaded(entity)) return false;
    for (let i = 0; i < size; i++) if (this.rows.load[offset + i] === 1 && this.takeSingle(offset + i)) return true;
    if (size === 1) return false;
    if (this.takeLinear(run(offset, space))) return true;
    return size > space && (this.takeLinear(run(offset + space, space)) || this.takePinned(entity));
  }

  private peelQuadric(): boolean {
    for (let entity; (entity = this.curved.take());) {
      if (!this.isLoaded(entity)) continue;
      const variables = run(entity.offset, entity.size);
      const rows = this.openRows(variables, 1);
      if (!rows || this.barred.has(entity.offset) || this.degree(rows[0], variables) !== 2) continue;
      if (this.isRegular(rows, variables)) return this.take({ type: 'quadric', variables, rows });
    }
    return false;
  }

  /** `takeLinear` for an unknown that one open row holds, which is how most steps of a large sketch are. */
  private takeSingle(variable: number): boolean {
    const { columns, forms } = this.system;
    const variables = [variable];
    const row = this.rows.firstOn(variable);
    const [form, at] = [forms[row], placeIn(columns, row, variable)];
    if (!(Math.abs(this.jacobian.values[at]) > REGULAR)) return false;
    const isLinear = degreeOf(form, [form.variables[at - columns.start[row]]], this.squaredRadii) <= 1;
    return isLinear && this.take({ type: 'linear', variables, rows: [row] });
  }

  private takeLinear(variables: number[]): boolean {
    const rows = this.openRows(variables, variables.length);
    if (!rows || rows.some((row) => this.degree(row, variables) > 1)) return false;
    return this.isRegular(rows, variables) && this.take({ type: 'linear', variables, rows });
  }

  private takePinned({ offset, size, type }: LayoutEntity): boolean {
    const { system } = this;
    const { space } = system.layout;
    const rows = this.openRows(run(offset, size), type.endless === 'line' ? 2 * space - 2 : space);
    const variables = run(offset + space, space);
    if (!rows || rows.some((row) => this.degree(row, variables) > 1)) return false;
    if (!this.isRegular(rows, run(offset, size))) return false;
    for (const constraint of new Set(rows.map((row) => system.constraintOfRow[row]))) {
      const [{ entry, args }] = system.constraints[constraint].calls;
      const point = system.layout.entity(args[0]);
      const own = system.rowsOf(constraint);
      if (entry.word !== 'on' || !isPoint(point) || !own.every((row) => this.rows.open[row])) continue;
      own.forEach((row) => this.close(row));
      const rest = rows.filter((row) => !own.includes(row));
      return this.take({ type: 'linear', variables, rows: rest, pin: { flat: offset, point: point.offset } });
    }
    return false;
  }

  private takeLinearCore(rows: number[]): boolean {
    const variables = [...new Set(rows.flatMap((row) => [...listAt(this.system.columns, row)]))];
    if (variables.length > LARGEST_LINEAR_CORE || rows.some((row) => this.degree(row, variables) > 1)) return false;
    return this.take({ type: 'linear', variables, rows });
  }

  private take(step: ConstructionStep): true {
    this.steps.push(step);
    for (const row of step.rows) this.close(row);
    return true;
  }

  private close(row: number): void {
    this.rows.close(row, (unknown) => {
      const owner = this.system.layout.ownerOf(unknown);
      if (owner) this.pending.add(owner);
    });
  }

  /** The open rows that hold any of the unknowns, if there are from one to `most`. */
  private openRows(variables: number[], most: number): number[] | undefined {
    if (variables.some((variable) => this.rows.load[variable] > most)) return undefined;
    const rows = this.rows.on(variables);
    return rows.length && rows.length <= most ? rows : undefined;
  }

  private degree(row: number, variables: number[]): number {
    const form = this.system.forms[row];
    const { start, items } = this.system.columns;
    return degreeOf(
      form,
      form.variables.filter((_, k) => variables.includes(items[start[row] + k])),
      this.squaredRadii,
    );
  }

  private isRegular(rows: number[], variables: number[]): boolean {
    const { system, jacobian } = this;
    const block = rows.map((row) =>
      variables.map((variable) => jacobian.values[placeIn(system.columns, row, variable)] ?? 0),
    );
    return rankOf(REGULAR_FLOATS, block) === rows.length;
  }
}

/** First in, first out, and each entity at most once. */
class EntityQueue {
  private readonly entities: LayoutEntity[] = [];
  private readonly waiting: Uint8Array;
  private taken = 0;

  constructor(count: number) {
    this.waiting = new Uint8Array(count);
  }

  add(entity: LayoutEntity): void {
    if (!this.waiting[entity.index]) this.entities.push(entity);
    this.waiting[entity.index] = 1;
  }

  take(): LayoutEntity | undefined {
    if (this.taken === this.entities.length) return undefined;
    const entity = this.entities[this.taken++];
    this.waiting[entity.index] = 0;
    return entity;
  }
}
