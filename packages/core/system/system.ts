import { IntList, listAt, type Lists, sameLists } from '#basics/packed-lists';
import { countWhile } from '#basics/sorted';
import { type Fill, fillOf } from '../algebra/fill';
import { type BoundConstraints, boundConstraints } from './binding';
import { frameOf, TAU, wrapped } from './coordinates';
import { placeHiddenUnknowns } from './hidden-unknowns';
import type { Layout } from './layout';
import { goesRound, namesOf, type CompiledConstraint } from './constraint';
import { nestingsOf } from './nesting';
import type { RowTemplate, Template } from './template';

/** In a long list of points, so many neighbours at a time form a clique for the elimination order. */
const MOST_JOINED = 4;
/**
 * A constraint on more entities than this is not one clique, which would be dense, but one for each row and each run of
 * neighbours.
 */
const MOST_IN_CLIQUE = 40;
const AXIS = new Float64Array(3);
const TURNS = [0, -1, 1, -2, 2, -3, 3];

/**
 * Constraints compiled to rows of equations. A state is one array: the layout's unknowns, the constraints' hidden unknowns, and
 * then their settings (targets, sides and frames). So a state also says which branch it is on.
 */
export class System implements BoundConstraints {
  readonly variableCount: number;
  /** The state at the drawing. */
  readonly start: Float64Array;
  /** The size of the drawing. */
  readonly size: number;
  private knownReach?: number;

  // For each constraint:
  readonly templates: readonly Template[];
  readonly firstRow: Int32Array;
  /** Where in a state each input of its template is. */
  readonly inputs: Lists;
  readonly owners: Lists;

  // For each row:
  readonly forms: RowTemplate[] = [];
  readonly constraintOfRow: Int32Array;
  /** Its unknowns, in the order of its derivatives. */
  readonly columns: Lists;

  /** Each form that some row has, once. */
  readonly distinctForms: readonly RowTemplate[];

  /** The constraints with a direction whose whole turns count. */
  private readonly winding: number[] = [];
  private readonly nestings: ReadonlyMap<number, number>;
  private knownFill?: Fill;

  /**
   * `typical` is a configuration that is special only where the constraints make it so; it tells which lines are parallel.
   * `previous` is a system with mostly the same constraints. It saves time, and changes nothing.
   */
  constructor(
    readonly layout: Layout,
    readonly constraints: readonly CompiledConstraint[],
    drawing: Float64Array,
    readonly typical: Float64Array = drawing,
    previous?: System,
  ) {
    const { templates, owners } = boundConstraints(layout, constraints, typical, previous);
    [this.templates, this.owners] = [templates, owners];
    const inputStart = new Int32Array(constraints.length + 1);
    this.firstRow = new Int32Array(constraints.length + 1);
    let variableCount = layout.size;
    const distinct = new Set<Template>();
    for (let i = 0; i < constraints.length; i++) {
      const template = templates[i];
      if (!i || template !== templates[i - 1]) distinct.add(template);
      if (template.winds) this.winding.push(i);
      for (const form of template.forms) this.forms.push(form);
      inputStart[i + 1] = inputStart[i] + template.inputCount;
      this.firstRow[i + 1] = this.forms.length;
      variableCount += template.unknownCount;
    }
    this.variableCount = variableCount;
    this.distinctForms = [...distinct].flatMap(({ forms }) => forms);
    this.inputs = { start: inputStart, items: new Int32Array(inputStart[constraints.length]) };
    this.constraintOfRow = new Int32Array(this.forms.length);
    this.start = new Float64Array(this.placeInputs());
    this.columns = this.columnsOfRows();
    this.size = layout.sizeOf(drawing);
    for (let i = 0; i < constraints.length; i++) {
      const { targets } = constraints[i];
      const first = inputStart[i] + this.templates[i].coordinateCount;
      for (let k = 0; k < targets.length; k++) this.start[this.inputs.items[first + k]] = targets[k];
    }
    this.nestings = nestingsOf(this);
    this.start = this.stateAt(drawing);
    const isShort = (constraint: number): boolean =>
      owners.start[constraint + 1] - owners.start[constraint] <= MOST_IN_CLIQUE;
    const alike = previous?.layout === layout && sameLists(previous.owners, owners);
    if (
      alike &&
      templates.every(
        (each, i) =>
          each === previous.templates[i] || (isShort(i) && each.unknownCount === previous.templates[i].unknownCount),
      )
    )
      this.knownFill = previous.knownFill;
  }

  /**
   * How large the figure could get: the size of the drawing, plus the amount by which each length differs from the
   * drawn one.
   */
  get reach(): number {
    const missOf = (row: number): number => Math.abs(this.residual(row, this.start)) || 0;
    return (this.knownReach ??= this.forms.reduce(
      (sum, { unit }, row) => (unit === 'length' && !this.isIncidence(row) ? sum + missOf(row) : sum),
      this.size,
    ));
  }

  get rowCount(): number {
    return this.forms.length;
  }

  /** The elimination order, and the fill that it causes. */
  get fill(): Fill {
    return (this.knownFill ??= fillOf(...this.blocks()));
  }

  /** The constraints, and the entities that join points, as cliques of blocks of unknowns, and where each block starts. */
  blocks(): [cliques: Lists, blockStart: Int32Array] {
    const blockStart = new IntList(this.layout.entities.length + 1);
    const blockOf = new Int32Array(this.layout.entities.length);
    for (const { index, offset, size } of this.layout.entities) {
      blockOf[index] = blockStart.length;
      if (size) blockStart.push(offset);
    }
    const { owners } = this;
    const start = new IntList(this.constraints.length + 1);
    const items = new IntList(owners.items.length);
    start.push(0);
    for (let constraint = 0, unknown = this.layout.size; constraint < this.constraints.length; constraint++) {
      if (
        owners.start[constraint + 1] - owners.start[constraint] > MOST_IN_CLIQUE &&
        !this.templates[constraint].unknownCount
      ) {
        for (const clique of this.cliquesOfList(constraint)) {
          for (const entity of clique) items.push(blockOf[entity]);
          start.push(items.length);
        }
        continue;
      }
      for (let at = owners.start[constraint]; at < owners.start[constraint + 1]; at++)
        items.push(blockOf[owners.items[at]]);
      for (let k = 0; k < this.templates[constraint].unknownCount; k++) {
        items.push(blockStart.length);
        blockStart.push(unknown++);
      }
      start.push(items.length);
    }
    for (const { points } of this.layout.entities) {
      // A long curve ties only neighbours.
      for (let first = 0; first < points.length - 1; first += MOST_JOINED - 1) {
        for (const { index } of points.slice(first, first + MOST_JOINED)) items.push(blockOf[index]);
        start.push(items.length);
      }
    }
    blockStart.push(this.variableCount);
    return [{ start: start.view(), items: items.view() }, blockStart.view()];
  }

  private cliquesOfList(constraint: number): Iterable<number>[] {
    const entities = listAt(this.owners, constraint);
    const entityOf = (unknown: number): number => this.layout.ownerOf(unknown)!.index;
    return [
      ...this.rowsOf(constraint).map((row) => new Set(listAt(this.columns, row).map(entityOf))),
      ...Array.from(entities.subarray(MOST_JOINED - 1), (_, first) => entities.subarray(first, first + MOST_JOINED)),
    ];
  }

  residual(row: number, x: Float64Array): number {
    return this.forms[row].tape.value(x, this.inputs.items, this.inputs.start[this.constraintOfRow[row]]);
  }

  /** What a row's residual is small against, in a figure of this size. */
  scaleOf(row: number, x: Float64Array, size: number): number {
    const { unit, magnitude } = this.forms[row];
    if (magnitude) return magnitude.value(x, this.inputs.items, this.inputs.start[this.constraintOfRow[row]]) || 1e-27;
    return unit === 'length' ? size : 1;
  }

  /** Returns the residual, and writes the derivatives from `at` on. */
  gradient(row: number, x: Float64Array, into: Float64Array, at: number): number {
    return this.forms[row].tape.values(x, this.inputs.items, this.inputs.start[this.constraintOfRow[row]], into, at);
  }

  /** A mask of rows. */
  rowsWhere(test: (row: number) => boolean): Uint8Array {
    const mask = new Uint8Array(this.rowCount);
    for (let row = 0; row < mask.length; row++) mask[row] = test(row) ? 1 : 0;
    return mask;
  }

  allRows(): Uint8Array {
    return new Uint8Array(this.rowCount).fill(1);
  }

  /** The place of one of its constraints. They stand in the order of blame. */
  indexOf({ order }: CompiledConstraint): number {
    return Math.min(
      countWhile(this.constraints, (constraint) => constraint.order < order),
      this.constraints.length - 1,
    );
  }

  rowsOf(constraint: number): number[] {
    return this.templates[constraint].forms.map(({ index }) => this.firstRow[constraint] + index);
  }

  constraintAt(row: number): CompiledConstraint {
    return this.constraints[this.constraintOfRow[row]];
  }

  /** Where in a state each setting of a constraint is. */
  settingsOf(constraint: number): Int32Array {
    const { start, items } = this.inputs;
    return items.subarray(start[constraint] + this.templates[constraint].coordinateCount, start[constraint + 1]);
  }

  /** Where in a state the value of a dimension's row is. */
  targetOf(row: number): number {
    return this.inputs.items[this.inputs.start[this.constraintOfRow[row]] + this.forms[row].target!];
  }

  isIncidence(row: number): boolean {
    return this.forms[row].target === undefined;
  }

  /** Some of the constraints, on just the entities that they need and `also`, drawn at `x`. */
  restrictedTo(constraints: readonly CompiledConstraint[], x: Float64Array, also: readonly string[] = []): System {
    const names = [...also];
    for (const constraint of constraints) for (const name of namesOf(constraint)) names.push(name);
    const layout = this.layout.restrictedTo(names);
    return new System(layout, constraints, layout.gather(this.layout, x), layout.gather(this.layout, this.typical));
  }

  /** The state for some positions, with every side as they have it, except those for which `flip` says otherwise. */
  stateAt(positions: Float64Array, flip?: () => boolean): Float64Array {
    const x = this.start.slice();
    for (let i = 0; i < this.layout.size; i++) x[i] = positions[i];
    this.refresh(x, true, flip);
    for (const constraint of this.winding) this.chooseWindings(x, constraint);
    for (
      let constraint = 0;
      this.variableCount > this.layout.size && constraint < this.constraints.length;
      constraint++
    ) {
      const inputs = this.settingsOf(constraint);
      this.templates[constraint].settings.forEach(({ type, tape }, k) => {
        if (type === 'reach')
          x[inputs[k]] = tape!.value(x, this.inputs.items, this.inputs.start[constraint]) || this.size;
      });
      if (this.templates[constraint].unknownCount)
        placeHiddenUnknowns(this.templates[constraint], x, this.inputs.items, this.inputs.start[constraint]);
    }
    return x;
  }

  /** Brings frames and windings along after a move, and with `sides` reads the sides from the positions too. */
  refresh(x: Float64Array, sides: boolean, flip?: () => boolean): void {
    if (!sides && this.layout.space === 2 && !this.winding.length) return;
    for (let constraint = 0; constraint < this.constraints.length; constraint++)
      this.refreshConstraint(x, constraint, sides, flip);
  }

  refreshConstraint(x: Float64Array, constraint: number, sides: boolean, flip?: () => boolean): void {
    const { items, start } = this.inputs;
    const { settings, coordinateCount } = this.templates[constraint];
    for (let k = 0; k < settings.length; k++) {
      const { type, tape, nests } = settings[k];
      const at = items[start[constraint] + coordinateCount + k];
      if (type === 'frame' && tape) {
        tape.values(x, items, start[constraint], AXIS, 0);
        const frame = frameOf([AXIS[0], AXIS[1], AXIS[2]]);
        for (let i = 0; i < 6; i++) x[at + i] = frame[i < 3 ? 0 : 1][i % 3];
      } else if (type === 'winding') x[at] += wrapped(tape!.value(x, items, start[constraint]) - x[at]);
      else if (nests && this.nestings.has(at)) x[at] = this.nestings.get(at)!;
      else if (sides && type === 'side')
        x[at] = tape!.value(x, items, start[constraint]) < 0 !== (flip?.() ?? false) ? -1 : 1;
    }
  }

  sidesDiffer(a: Float64Array, b: Float64Array): boolean {
    return this.sidePlaces().some((at) => a[at] !== b[at]);
  }

  /** The same constraints, starting from one of this system's states. They keep its sides, even where they are not met. */
  startingAt(x: Float64Array): System {
    const system = new System(this.layout, this.constraints, x, this.typical, this);
    for (const at of this.sidePlaces()) system.start[at] = x[at];
    return system;
  }

  private sidePlaces(): number[] {
    return this.templates.flatMap(({ settings }, constraint) =>
      [...this.settingsOf(constraint)].filter((_, k) => settings[k].type === 'side'),
    );
  }

  /** A direction that no line sets is read with the whole turns that fit the drawing best, and the fewest of those. */
  private chooseWindings(x: Float64Array, constraint: number): void {
    const { settings } = this.templates[constraint];
    const directions = this.constraints[constraint].calls.filter(({ entry }) => goesRound(entry));
    const windings = settings.flatMap(({ type, tape }, k) =>
      type === 'winding' ? { at: this.settingsOf(constraint)[k], tape } : [],
    );
    const free = windings.flatMap(({ at, tape }, i) => {
      const { written } = directions[i];
      const drawn = tape!.value(x, this.inputs.items, this.inputs.start[constraint]);
      x[at] = written === undefined ? drawn : written + wrapped(drawn - written);
      return written === undefined ? at : [];
    });
    if (!free.length || this.constraints[constraint].reads) return;
    const row = this.firstRow[constraint + 1] - 1;
    // With two such directions, only a change of both may fit better, so pairs are tried.
    const [first, second = first] = free;
    const drawn = [x[first], x[second]];
    const errorWith = ([a, b]: number[]): number => {
      [x[second], x[first]] = [drawn[1] + TAU * b, drawn[0] + TAU * a];
      return Math.abs(this.residual(row, x));
    };
    const choices = TURNS.flatMap((a) => (free.length > 1 ? TURNS : [0]).map((b) => [a, b]));
    errorWith(choices.reduce((best, each) => (errorWith(each) < 0.9 * errorWith(best) - 1e-9 ? each : best)));
  }

  /** Gives every input of every constraint its place in a state. Returns the length of a state. */
  private placeInputs(): number {
    const { owners, inputs, layout } = this;
    let unknown = layout.size;
    let setting = this.variableCount;
    for (let constraint = 0, at = 0; constraint < this.constraints.length; constraint++) {
      for (let k = owners.start[constraint]; k < owners.start[constraint + 1]; k++) {
        const { offset, size } = layout.entities[owners.items[k]];
        for (let i = 0; i < size; i++) inputs.items[at++] = offset + i;
      }
      for (const { type } of this.templates[constraint].settings)
        inputs.items[at++] = type === 'unknown' ? unknown++ : setting++;
      for (let row = this.firstRow[constraint]; row < this.firstRow[constraint + 1]; row++)
        this.constraintOfRow[row] = constraint;
    }
    return setting;
  }

  private columnsOfRows(): Lists {
    const start = new Int32Array(this.rowCount + 1);
    const items = new IntList(this.inputs.items.length);
    for (let row = 0; row < this.rowCount; row++) {
      const first = this.inputs.start[this.constraintOfRow[row]];
      for (const input of this.forms[row].variables) items.push(this.inputs.items[first + input]);
      start[row + 1] = items.length;
    }
    return { start, items: items.view() };
  }
}
