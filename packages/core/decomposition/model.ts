import { append, range } from '#basics/collections';
import { listAt } from '#basics/packed-lists';
import { norm, normalised, plus } from '#basics/vector';
import { Expr, ONE } from '../algebra/expr';
import { inputsRead } from '../algebra/interpret';
import type { Tape } from '../algebra/tape';
import { dot, minus, type ExprVector } from '../catalog/vector';
import type { Position } from '../sketch/sketch';
import { frameOf, positionAt } from '../system/coordinates';
import type { LayoutEntity } from '../system/layout';
import { isAbsolute } from '../system/constraint';
import type { System } from '../system/system';
import { SlotFormula, type SlotSymbols } from './slot-formula';
import { type Upright, uprightOf } from './upright';

/** What a slot holds. A free line or plane has a `position` and a `direction`. */
export type SlotRole = 'coordinate' | 'radius' | 'position' | 'direction' | 'parameter' | 'side' | 'constant';

export interface Slot {
  readonly role: SlotRole;
  /** In the state that the model was made from. */
  readonly value: number;
  /** Present on a variable: the entity that it helps to place. */
  readonly entity?: LayoutEntity;
  /** Its own index, unless it is a part's copy of a variable of the sketch. */
  readonly original: number;
}

/** A quantity that is zero in every solution. */
export interface SlotEquation {
  readonly quantity: SlotFormula;
  /**
   * `flat` normalises a free line or plane, which has more numbers than freedoms. `anchor` keeps a figure from moving
   * as a whole, and `boundary` passes on the shape of a solved part.
   */
  readonly source: 'constraint' | 'flat' | 'anchor' | 'boundary';
  readonly constraint?: number;
  readonly part?: Workpiece;
  /** It gives the distance between two points, and has no other variables. */
  readonly isDistance?: boolean;
  /** It does not survive when the figure is moved or turned. */
  readonly absolute?: boolean;
  /** What it was simplified from. */
  readonly written?: SlotEquation;
}

/** What is built in one system of coordinates: the sketch, or a rigid part on copies of its variables. */
export interface Workpiece {
  /** For a part, the slot of each variable of the sketch that it has. */
  readonly slots?: ReadonlyMap<number, number>;
  readonly within?: Workpiece;
  /** For a part, the entities that join it to the rest. */
  readonly boundary: readonly LayoutEntity[];
  /** Quantities that the anchors keep from being negative. */
  readonly orientation: SlotFormula[];
}

export const slotIn = (workpiece: Workpiece, variable: number): number => workpiece.slots?.get(variable) ?? variable;

/** A quantity of the sketch, moved to a part's copies of its variables. Nothing if the part lacks one. */
export function quantityIn(workpiece: Workpiece, quantity: SlotFormula): SlotFormula | undefined {
  const { slots } = workpiece;
  if (!slots) return quantity;
  return quantity.variables.every((slot) => slots.has(slot))
    ? quantity.movedTo((slot) => slotIn(workpiece, slot))
    : undefined;
}

export const constants = (position: Position): ExprVector => position.map((value) => Expr.constant(value));

/** A direction to which no drawing has a special relation. */
export const OBLIQUE: Position = [0.2817, -0.1943, 0.2356];

const readBy = new WeakMap<Tape, number[]>();

/**
 * A system as equations over _slots_: numbered values that are variables, signs or constants. The first slots are the
 * system's state, and the decomposition adds more.
 */
export class Model {
  readonly slots: Slot[];
  /** One for each row of the system. */
  readonly rows: readonly SlotEquation[];
  readonly flatEquations: SlotEquation[] = [];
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
    for (const entity of system.layout.entities) this.declare(entity);
    system.constraints.forEach((_, constraint) => this.declareSettings(constraint));
    this.rows = range(system.rowCount).map((row) => this.equationOfRow(row));
  }

  readonly isVariable = (slot: number): boolean => this.slots[slot].entity !== undefined;
  readonly isSide = (slot: number): boolean => this.slots[slot].role === 'side';

  entityOf(slot: number): LayoutEntity {
    return this.slots[slot].entity!;
  }

  add(role: SlotRole, value: number, entity?: LayoutEntity): number {
    return this.slots.push({ role, value, entity, original: this.slots.length }) - 1;
  }

  copy(slot: number): number {
    return this.slots.push(this.slots[slot]) - 1;
  }

  /** `isVariable` is for a formula that reads the variables of a finished part. */
  quantity(
    write: (symbols: SlotSymbols) => Expr,
    isVariable: (slot: number) => boolean = this.isVariable,
  ): SlotFormula {
    return SlotFormula.of(write, isVariable, this.isSide);
  }

  /** The symbols for the position of a point, or for the position or direction of a flat that starts at `offset`. */
  vector(symbols: SlotSymbols, workpiece: Workpiece, offset: number): ExprVector {
    return range(this.space).map((i) => symbols(slotIn(workpiece, offset + i)));
  }

  valuesAt(offset: number): number[] {
    return range(this.space).map((i) => this.slots[offset + i].value);
  }

  /** Values of the variables as a state of the system: turned back, and with each free flat as large as it is drawn. */
  restored(values: Float64Array): Float64Array {
    const { space, drawn } = this;
    const x = this.upright?.turnedBack(values) ?? values.slice();
    for (const { type, offset } of this.system.layout.entities) {
      if (type.unknowns !== 'flat') continue;
      const [now, before] = [x, drawn].map((state) => norm(positionAt(state, offset + space, space)));
      for (let i = offset + space; i < offset + 2 * space; i++) x[i] *= before / now;
    }
    return x;
  }

  private declare(entity: LayoutEntity): void {
    const { unknowns } = entity.type;
    if (unknowns === 'flat') return this.declareFlat(entity);
    for (let slot = entity.offset; slot < entity.offset + entity.size; slot++)
      this.slots[slot] = { ...this.slots[slot], entity, role: unknowns === 'radius' ? 'radius' : 'coordinate' };
  }

  /**
   * Normalises a free line or plane: its direction has length 1, and its position is its point nearest to the present
   * one.
   */
  private declareFlat(entity: LayoutEntity): void {
    const { space, state } = this;
    const [position, direction] = [entity.offset, entity.offset + space];
    normalised(positionAt(state, direction, space)).forEach((value, i) => {
      this.slots[position + i] = { ...this.slots[position + i], entity, role: 'position' };
      this.slots[direction + i] = { value, entity, role: 'direction', original: direction + i };
    });
    const vector = (symbols: SlotSymbols, offset: number): ExprVector => range(space).map((i) => symbols(offset + i));
    const shift = (symbols: SlotSymbols): ExprVector =>
      minus(vector(symbols, position), constants(this.valuesAt(position)));
    const hold = (write: (symbols: SlotSymbols) => Expr): void =>
      void this.flatEquations.push({ source: 'flat', quantity: this.quantity(write) });
    hold((symbols) => dot(vector(symbols, direction), vector(symbols, direction)).minus(ONE));
    if (entity.type.endless === 'line') return hold((symbols) => dot(shift(symbols), vector(symbols, direction)));
    const height = this.add('position', 0, entity);
    for (const i of range(space))
      hold((symbols) => shift(symbols)[i].minus(symbols(height).times(symbols(direction + i))));
  }

  private declareSettings(constraint: number): void {
    const { system, slots, state } = this;
    const { settings, coordinateCount } = system.templates[constraint];
    const inputs = listAt(system.inputs, constraint);
    settings.forEach(({ type, tape }, k) => {
      const slot = inputs[coordinateCount + k];
      if (type === 'side') slots[slot] = { ...slots[slot], role: 'side' };
      if (type === 'unknown') slots[slot] = { ...slots[slot], role: 'parameter', entity: this.entityOf(inputs[0]) };
      if (type !== 'frame' || !tape) return;
      // A frame degenerates once its axis has turned by 90°, as it often has in other solutions. An oblique frame
      // avoids that.
      const axis = new Float64Array(3);
      tape.values(state, inputs, 0, axis, 0);
      frameOf(plus(normalised([...axis]), OBLIQUE))
        .flat()
        .forEach((value, i) => (slots[slot + i] = { ...slots[slot + i], value }));
    });
  }

  private equationOfRow(row: number): SlotEquation {
    const { system } = this;
    const { tape } = system.forms[row];
    const constraint = system.constraintOfRow[row];
    const inputs = listAt(system.inputs, constraint);
    if (!readBy.has(tape)) readBy.set(tape, inputsRead(tape));
    const read = readBy.get(tape)!.map((input) => inputs[input]);
    const quantity = new SlotFormula(inputs, [...listAt(system.columns, row)], read.filter(this.isSide), () => tape);
    return { quantity, source: 'constraint', constraint, absolute: isAbsolute(system.constraints[constraint]) };
  }
}

/** For each variable, the equations that it is in. */
export function byVariable(equations: Iterable<SlotEquation>): Map<number, SlotEquation[]> {
  const index = new Map<number, SlotEquation[]>();
  for (const equation of equations) for (const slot of equation.quantity.variables) append(index, slot, equation);
  return index;
}
