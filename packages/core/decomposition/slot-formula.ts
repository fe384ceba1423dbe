import { Expr, gradientOf, inputsOf } from '../algebra/expr';
import { Tape } from '../algebra/tape';

/** Gives the symbol for a slot of the model. */
export type SlotSymbols = (slot: number) => Expr;

/** A formula whose inputs are slots of a model. Its tape gives the value, and then the derivative by each variable. */
export class SlotFormula {
  private knownTape?: Tape;

  /** Most quantities of a plan are never evaluated, so `compile` waits until one is. */
  constructor(
    readonly inputs: Int32Array,
    readonly variables: readonly number[],
    /** The slots that stand for 1 or -1. */
    readonly sides: readonly number[],
    private readonly compile: () => Tape,
  ) {}

  static of(
    write: (symbols: SlotSymbols) => Expr,
    isVariable: (slot: number) => boolean,
    isSide: (slot: number) => boolean,
  ): SlotFormula {
    const slots: number[] = [];
    const expr = write((slot) => Expr.input(slots.includes(slot) ? slots.indexOf(slot) : slots.push(slot) - 1));
    const used = inputsOf([expr]);
    const unknown = used.filter((input) => isVariable(slots[input]));
    return new SlotFormula(
      Int32Array.from(slots),
      unknown.map((input) => slots[input]),
      used.map((input) => slots[input]).filter(isSide),
      () => new Tape([expr, ...gradientOf(expr, unknown)], slots.length),
    );
  }

  get tape(): Tape {
    return (this.knownTape ??= this.compile());
  }

  /** The same formula on other slots. */
  movedTo(slotOf: (slot: number) => number): SlotFormula {
    return new SlotFormula(
      this.inputs.map(slotOf),
      this.variables.map(slotOf),
      this.sides.map(slotOf),
      () => this.tape,
    );
  }
}
