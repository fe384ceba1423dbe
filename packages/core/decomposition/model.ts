import { append, range } from '#basics/collections';
import { listAt } from '#basics/pool';
import { Expr, ONE } from '../algebra/expr';
import { inputsRead } from '../algebra/interpret';
import type { Tape } from '../algebra/tape';
import { dot, minus, type Vector } from '../catalog/vector';
import type { Position } from '../sketch/sketch';
import { frameOf, lengthOf, moved, positionAt, unitOf } from '../system/coordinates';
import type { Body } from '../system/layout';
import { isAbsolute } from '../system/rule';
import type { System } from '../system/system';
import { Quantity, type Symbols } from './quantity';
import { type Upright, uprightOf } from './upright';

/** What a slot holds. A free line or plane has a `position` and a `direction`. */
export type SlotRole = 'coordinate' | 'radius' | 'position' | 'direction' | 'parameter' | 'side' | 'constant';

export interface Slot {
  readonly role: SlotRole;
  /** In the state that the model was made from. */
  readonly value: number;
  /** Present on a variable: the entity that it helps to place. */
  readonly body?: Body;
  /** Its own index, unless it is a part's copy of a variable of the sketch. */
  readonly original: number;
}

/** A quantity that is zero in every solution. */
export interface Equation {
  readonly quantity: Quantity;
  /**
   * `flat` normalises a free line or plane, which has more numbers than freedoms. `anchor` keeps a figure from moving
   * as a whole, and `boundary` passes on the shape of a solved part.
   */
  readonly source: 'rule' | 'flat' | 'anchor' | 'boundary';
  readonly rule?: number;
  readonly part?: Workpiece;
  /** It gives the distance between two points, and has no other variables. */
  readonly isDistance?: boolean;
  /** It does not survive when the figure is moved or turned. */
  readonly absolute?: boolean;
  /** What it was simplified from. */
  readonly written?: Equation;
}

/** What is built in one system of coordinates: the sketch, or a rigid part on copies of its variables. */
export interface Workpiece {
  /** For a part, the slot of each variable of the sketch that it has. */
  readonly slots?: ReadonlyMap<number, number>;
  readonly within?: Workpiece;
  /** For a part, the entities that join it to the rest. */
  readonly boundary: readonly Body[];
  /** Quantities that the anchors keep from being negative. */
  readonly orientation: Quantity[];
}

export const slotIn = (workpiece: Workpiece, variable: number): number => workpiece.slots?.get(variable) ?? variable;

/** A quantity of the sketch, moved to a part's copies of its variables. Nothing if the part lacks one. */
export function quantityIn(workpiece: Workpiece, quantity: Quantity): Quantity | undefined {
  const { slots } = workpiece;
  if (!slots) return quantity;
  return quantity.variables.every((slot) => slots.has(slot))
    ? quantity.movedTo((slot) => slotIn(workpiece, slot))
    : undefined;
}

export const constants = (position: Position): Vector => position.map((value) => Expr.constant(value));

/** A direction to which no drawing has a special relation. */
export const ODD: Position = [0.2817, -0.1943, 0.2356];

const readBy = new WeakMap<Tape, number[]>();

/**
 * A system as equations over _slots_: numbered values that are variables, signs or constants. The first slots are the
 * system's state, and the decomposition adds more.
 */
export class Model {
  readonly slots: Slot[];
  /** One for each row of the system. */
  readonly rows: readonly Equation[];
  readonly flatEquations: Equation[] = [];
  readonly space: number;
  /** The size of the figure. */
  readonly size: number;
  /** The state that it was made from, perhaps turned upright. */
  readonly state: Float64Array;
  readonly upright?: Upright;

  constructor(
    readonly system: System,
    private readonly drawn: Float64Array,
  ) {
    this.upright = uprightOf(system, drawn);
    const state = (this.state = this.upright?.turned(drawn) ?? drawn);
    this.space = system.layout.space;
    this.size = system.layout.sizeOf(state);
    this.slots = Array.from(state, (value, original) => ({ role: 'constant', value, original }));
    for (const body of system.layout.bodies) this.declare(body);
    system.rules.forEach((_, rule) => this.declareSettings(rule));
    this.rows = range(system.rowCount).map((row) => this.equationOfRow(row));
  }

  readonly isVariable = (slot: number): boolean => this.slots[slot].body !== undefined;
  readonly isSide = (slot: number): boolean => this.slots[slot].role === 'side';

  bodyOf(slot: number): Body {
    return this.slots[slot].body!;
  }

  add(role: SlotRole, value: number, body?: Body): number {
    return this.slots.push({ role, value, body, original: this.slots.length }) - 1;
  }

  copy(slot: number): number {
    return this.slots.push(this.slots[slot]) - 1;
  }

  /** `isVariable` is for a formula that reads the variables of a finished part. */
  quantity(write: (symbols: Symbols) => Expr, isVariable: (slot: number) => boolean = this.isVariable): Quantity {
    return Quantity.of(write, isVariable, this.isSide);
  }

  /** The symbols for the position of a point, or for the position or direction of a flat that starts at `offset`. */
  vector(symbols: Symbols, workpiece: Workpiece, offset: number): Vector {
    return range(this.space).map((i) => symbols(slotIn(workpiece, offset + i)));
  }

  valuesAt(offset: number): number[] {
    return range(this.space).map((i) => this.slots[offset + i].value);
  }

  /** Values of the variables as a state of the system: turned back, and with each free flat as large as it is drawn. */
  restored(values: Float64Array): Float64Array {
    const { space, drawn } = this;
    const x = this.upright?.turnedBack(values) ?? values.slice();
    for (const { type, offset } of this.system.layout.bodies) {
      if (type.unknowns !== 'flat') continue;
      const [now, before] = [x, drawn].map((state) => lengthOf(positionAt(state, offset + space, space)));
      for (let i = offset + space; i < offset + 2 * space; i++) x[i] *= before / now;
    }
    return x;
  }

  private declare(body: Body): void {
    const { unknowns } = body.type;
    if (unknowns === 'flat') return this.declareFlat(body);
    for (let slot = body.offset; slot < body.offset + body.size; slot++)
      this.slots[slot] = { ...this.slots[slot], body, role: unknowns === 'radius' ? 'radius' : 'coordinate' };
  }

  /**
   * Normalises a free line or plane: its direction has length 1, and its position is its point nearest to the present
   * one.
   */
  private declareFlat(body: Body): void {
    const { space, state } = this;
    const [position, direction] = [body.offset, body.offset + space];
    unitOf(positionAt(state, direction, space)).forEach((value, i) => {
      this.slots[position + i] = { ...this.slots[position + i], body, role: 'position' };
      this.slots[direction + i] = { value, body, role: 'direction', original: direction + i };
    });
    const vector = (symbols: Symbols, offset: number): Vector => range(space).map((i) => symbols(offset + i));
    const shift = (symbols: Symbols): Vector => minus(vector(symbols, position), constants(this.valuesAt(position)));
    const hold = (write: (symbols: Symbols) => Expr): void =>
      void this.flatEquations.push({ source: 'flat', quantity: this.quantity(write) });
    hold((symbols) => dot(vector(symbols, direction), vector(symbols, direction)).minus(ONE));
    if (body.type.endless === 'line') return hold((symbols) => dot(shift(symbols), vector(symbols, direction)));
    const height = this.add('position', 0, body);
    for (const i of range(space))
      hold((symbols) => shift(symbols)[i].minus(symbols(height).times(symbols(direction + i))));
  }

  private declareSettings(rule: number): void {
    const { system, slots, state } = this;
    const { settings, coordinateCount } = system.templates[rule];
    const inputs = listAt(system.inputs, rule);
    settings.forEach(({ type, tape }, k) => {
      const slot = inputs[coordinateCount + k];
      if (type === 'side') slots[slot] = { ...slots[slot], role: 'side' };
      if (type === 'unknown') slots[slot] = { ...slots[slot], role: 'parameter', body: this.bodyOf(inputs[0]) };
      if (type !== 'frame' || !tape) return;
      // A frame degenerates once its axis has turned by 90°, as it often has in other solutions. An oblique frame
      // avoids that.
      const axis = new Float64Array(3);
      tape.values(state, inputs, 0, axis, 0);
      frameOf(moved(unitOf([...axis]), ODD))
        .flat()
        .forEach((value, i) => (slots[slot + i] = { ...slots[slot + i], value }));
    });
  }

  private equationOfRow(row: number): Equation {
    const { system } = this;
    const { tape } = system.forms[row];
    const rule = system.ruleOfRow[row];
    const inputs = listAt(system.inputs, rule);
    if (!readBy.has(tape)) readBy.set(tape, inputsRead(tape));
    const read = readBy.get(tape)!.map((input) => inputs[input]);
    const quantity = new Quantity(inputs, [...listAt(system.columns, row)], read.filter(this.isSide), () => tape);
    return { quantity, source: 'rule', rule, absolute: isAbsolute(system.rules[rule]) };
  }
}

/** For each variable, the equations that it is in. */
export function byVariable(equations: Iterable<Equation>): Map<number, Equation[]> {
  const index = new Map<number, Equation[]>();
  for (const equation of equations) for (const slot of equation.quantity.variables) append(index, slot, equation);
  return index;
}
