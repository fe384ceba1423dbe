import { IntPool, listAt, type Lists, sameLists } from '#basics/pool';
import { countWhile } from '#basics/sorted';
import { type Fill, fillOf } from '../algebra/fill';
import { type BoundRules, boundRules } from './binding';
import { frameOf, TAU, wrapped } from './coordinates';
import { placeHiddenUnknowns } from './hidden';
import type { Layout } from './layout';
import { goesRound, namesOf, type Rule } from './rule';
import type { Form, Template } from './template';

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
 * Rules compiled to rows of equations. A state is one array: the layout's unknowns, the rules' hidden unknowns, and
 * then their settings (targets, sides and frames). So a state also says which branch it is on.
 */
export class System implements BoundRules {
  readonly variableCount: number;
  /** The state at the drawing. */
  readonly start: Float64Array;
  /** The size of the drawing. */
  readonly size: number;
  private knownReach?: number;

  // For each rule:
  readonly templates: readonly Template[];
  readonly firstRow: Int32Array;
  /** Where in a state each input of its template is. */
  readonly inputs: Lists;
  readonly owners: Lists;

  // For each row:
  readonly forms: Form[] = [];
  readonly ruleOfRow: Int32Array;
  /** Its unknowns, in the order of its derivatives. */
  readonly columns: Lists;

  /** Each form that some row has, once. */
  readonly distinctForms: readonly Form[];

  /** The rules with a direction whose whole turns count. */
  private readonly winding: number[] = [];
  private knownFill?: Fill;

  /**
   * `typical` is a configuration that is special only where the rules make it so; it tells which lines are parallel.
   * `earlier` is a system with mostly the same rules. It saves time, and changes nothing.
   */
  constructor(
    readonly layout: Layout,
    readonly rules: readonly Rule[],
    drawing: Float64Array,
    readonly typical: Float64Array = drawing,
    earlier?: System,
  ) {
    const { templates, owners } = boundRules(layout, rules, typical, earlier);
    [this.templates, this.owners] = [templates, owners];
    const inputStart = new Int32Array(rules.length + 1);
    this.firstRow = new Int32Array(rules.length + 1);
    let variableCount = layout.size;
    const distinct = new Set<Template>();
    for (let i = 0; i < rules.length; i++) {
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
    this.inputs = { start: inputStart, items: new Int32Array(inputStart[rules.length]) };
    this.ruleOfRow = new Int32Array(this.forms.length);
    this.start = new Float64Array(this.placeInputs());
    this.columns = this.columnsOfRows();
    this.size = layout.sizeOf(drawing);
    for (let i = 0; i < rules.length; i++) {
      const { targets } = rules[i];
      const first = inputStart[i] + this.templates[i].coordinateCount;
      for (let k = 0; k < targets.length; k++) this.start[this.inputs.items[first + k]] = targets[k];
    }
    this.start = this.stateAt(drawing);
    const isShort = (rule: number): boolean => owners.start[rule + 1] - owners.start[rule] <= MOST_IN_CLIQUE;
    const alike = earlier?.layout === layout && sameLists(earlier.owners, owners);
    if (
      alike &&
      templates.every(
        (each, i) =>
          each === earlier.templates[i] || (isShort(i) && each.unknownCount === earlier.templates[i].unknownCount),
      )
    )
      this.knownFill = earlier.knownFill;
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

  /** The rules, and the entities that join points, as cliques of blocks of unknowns, and where each block starts. */
  blocks(): [cliques: Lists, blockStart: Int32Array] {
    const blockStart = new IntPool(this.layout.bodies.length + 1);
    const blockOf = new Int32Array(this.layout.bodies.length);
    for (const { index, offset, size } of this.layout.bodies) {
      blockOf[index] = blockStart.length;
      if (size) blockStart.push(offset);
    }
    const { owners } = this;
    const start = new IntPool(this.rules.length + 1);
    const items = new IntPool(owners.items.length);
    start.push(0);
    for (let rule = 0, unknown = this.layout.size; rule < this.rules.length; rule++) {
      if (owners.start[rule + 1] - owners.start[rule] > MOST_IN_CLIQUE && !this.templates[rule].unknownCount) {
        for (const clique of this.cliquesOfList(rule)) {
          for (const body of clique) items.push(blockOf[body]);
          start.push(items.length);
        }
        continue;
      }
      for (let at = owners.start[rule]; at < owners.start[rule + 1]; at++) items.push(blockOf[owners.items[at]]);
      for (let k = 0; k < this.templates[rule].unknownCount; k++) {
        items.push(blockStart.length);
        blockStart.push(unknown++);
      }
      start.push(items.length);
    }
    for (const { points } of this.layout.bodies) {
      // A long curve ties only neighbours.
      for (let first = 0; first < points.length - 1; first += MOST_JOINED - 1) {
        for (const { index } of points.slice(first, first + MOST_JOINED)) items.push(blockOf[index]);
        start.push(items.length);
      }
    }
    blockStart.push(this.variableCount);
    return [{ start: start.view(), items: items.view() }, blockStart.view()];
  }

  private cliquesOfList(rule: number): Iterable<number>[] {
    const bodies = listAt(this.owners, rule);
    const bodyOf = (unknown: number): number => this.layout.ownerOf(unknown)!.index;
    return [
      ...this.rowsOf(rule).map((row) => new Set(listAt(this.columns, row).map(bodyOf))),
      ...Array.from(bodies.subarray(MOST_JOINED - 1), (_, first) => bodies.subarray(first, first + MOST_JOINED)),
    ];
  }

  residual(row: number, x: Float64Array): number {
    return this.forms[row].tape.value(x, this.inputs.items, this.inputs.start[this.ruleOfRow[row]]);
  }

  /** What a row's residual is small against, in a figure of this size. */
  scaleOf(row: number, x: Float64Array, size: number): number {
    const { unit, magnitude } = this.forms[row];
    if (magnitude) return magnitude.value(x, this.inputs.items, this.inputs.start[this.ruleOfRow[row]]) || 1e-27;
    return unit === 'length' ? size : 1;
  }

  /** Returns the residual, and writes the derivatives from `at` on. */
  gradient(row: number, x: Float64Array, into: Float64Array, at: number): number {
    return this.forms[row].tape.values(x, this.inputs.items, this.inputs.start[this.ruleOfRow[row]], into, at);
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

  /** The place of one of its rules. They stand in the order of blame. */
  indexOf({ order }: Rule): number {
    return Math.min(
      countWhile(this.rules, (rule) => rule.order < order),
      this.rules.length - 1,
    );
  }

  rowsOf(rule: number): number[] {
    return this.templates[rule].forms.map(({ index }) => this.firstRow[rule] + index);
  }

  ruleAt(row: number): Rule {
    return this.rules[this.ruleOfRow[row]];
  }

  /** Where in a state each setting of a rule is. */
  settingsOf(rule: number): Int32Array {
    const { start, items } = this.inputs;
    return items.subarray(start[rule] + this.templates[rule].coordinateCount, start[rule + 1]);
  }

  /** Where in a state the value of a dimension's row is. */
  targetOf(row: number): number {
    return this.inputs.items[this.inputs.start[this.ruleOfRow[row]] + this.forms[row].target!];
  }

  isIncidence(row: number): boolean {
    return this.forms[row].target === undefined;
  }

  /** Some of the rules, on just the entities that they need and `also`, drawn at `x`. */
  restrictedTo(rules: readonly Rule[], x: Float64Array, also: readonly string[] = []): System {
    const names = [...also];
    for (const rule of rules) for (const name of namesOf(rule)) names.push(name);
    const layout = this.layout.restrictedTo(names);
    return new System(layout, rules, layout.gather(this.layout, x), layout.gather(this.layout, this.typical));
  }

  /** The state for some positions, with every side as they have it, except those for which `flip` says otherwise. */
  stateAt(positions: Float64Array, flip?: () => boolean): Float64Array {
    const x = this.start.slice();
    for (let i = 0; i < this.layout.size; i++) x[i] = positions[i];
    this.refresh(x, true, flip);
    for (const rule of this.winding) this.chooseWindings(x, rule);
    for (let rule = 0; this.variableCount > this.layout.size && rule < this.rules.length; rule++) {
      const inputs = this.settingsOf(rule);
      this.templates[rule].settings.forEach(({ type, tape }, k) => {
        if (type === 'reach') x[inputs[k]] = tape!.value(x, this.inputs.items, this.inputs.start[rule]) || this.size;
      });
      if (this.templates[rule].unknownCount)
        placeHiddenUnknowns(this.templates[rule], x, this.inputs.items, this.inputs.start[rule]);
    }
    return x;
  }

  /** Brings frames and windings along after a move, and with `sides` reads the sides from the positions too. */
  refresh(x: Float64Array, sides: boolean, flip?: () => boolean): void {
    if (!sides && this.layout.space === 2 && !this.winding.length) return;
    for (let rule = 0; rule < this.rules.length; rule++) this.refreshRule(x, rule, sides, flip);
  }

  refreshRule(x: Float64Array, rule: number, sides: boolean, flip?: () => boolean): void {
    const { items, start } = this.inputs;
    const { settings, coordinateCount } = this.templates[rule];
    for (let k = 0; k < settings.length; k++) {
      const { type, tape } = settings[k];
      const at = items[start[rule] + coordinateCount + k];
      if (type === 'frame' && tape) {
        tape.values(x, items, start[rule], AXIS, 0);
        const [first, second] = frameOf([AXIS[0], AXIS[1], AXIS[2]]);
        x.set(first, at);
        x.set(second, at + 3);
      } else if (type === 'winding') x[at] += wrapped(tape!.value(x, items, start[rule]) - x[at]);
      else if (sides && type === 'side')
        x[at] = tape!.value(x, items, start[rule]) < 0 !== (flip?.() ?? false) ? -1 : 1;
    }
  }

  sidesDiffer(a: Float64Array, b: Float64Array): boolean {
    return this.templates.some(({ settings }, rule) => {
      const inputs = this.settingsOf(rule);
      return settings.some(({ type }, k) => type === 'side' && a[inputs[k]] !== b[inputs[k]]);
    });
  }

  /** A direction that no line sets is read with the whole turns that fit the drawing best, and the fewest of those. */
  private chooseWindings(x: Float64Array, rule: number): void {
    const { settings } = this.templates[rule];
    const directions = this.rules[rule].calls.filter(({ entry }) => goesRound(entry));
    const windings = settings.flatMap(({ type, tape }, k) =>
      type === 'winding' ? { at: this.settingsOf(rule)[k], tape } : [],
    );
    const free = windings.flatMap(({ at, tape }, i) => {
      const { written } = directions[i];
      const drawn = tape!.value(x, this.inputs.items, this.inputs.start[rule]);
      x[at] = written === undefined ? drawn : written + wrapped(drawn - written);
      return written === undefined ? at : [];
    });
    if (!free.length || this.rules[rule].reads) return;
    const row = this.firstRow[rule + 1] - 1;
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

  /** Gives every input of every rule its place in a state. Returns the length of a state. */
  private placeInputs(): number {
    const { owners, inputs, layout } = this;
    let unknown = layout.size;
    let setting = this.variableCount;
    for (let rule = 0, at = 0; rule < this.rules.length; rule++) {
      for (let k = owners.start[rule]; k < owners.start[rule + 1]; k++) {
        const { offset, size } = layout.bodies[owners.items[k]];
        for (let i = 0; i < size; i++) inputs.items[at++] = offset + i;
      }
      for (const { type } of this.templates[rule].settings)
        inputs.items[at++] = type === 'unknown' ? unknown++ : setting++;
      for (let row = this.firstRow[rule]; row < this.firstRow[rule + 1]; row++) this.ruleOfRow[row] = rule;
    }
    return setting;
  }

  private columnsOfRows(): Lists {
    const start = new Int32Array(this.rowCount + 1);
    const items = new IntPool(this.inputs.items.length);
    for (let row = 0; row < this.rowCount; row++) {
      const first = this.inputs.start[this.ruleOfRow[row]];
      for (const input of this.forms[row].variables) items.push(this.inputs.items[first + input]);
      start[row + 1] = items.length;
    }
    return { start, items: items.view() };
  }
}
