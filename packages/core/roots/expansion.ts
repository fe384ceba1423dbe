import { type Expr, Op } from '../algebra/expr';
import { type Arithmetic, interpret, isBinary } from '../algebra/interpret';
import { holdsZero, isEmpty } from '../algebra/interval';

import type { SlotFormula } from '../decomposition/slot-formula';
import type { Work } from '../work';
import { letterOf, type Monomial, Polynomial } from './polynomial';
import { applied, constantOf, given, inverse, times, type Fingerprinted } from './fingerprint';

interface Ratio {
  readonly top: Polynomial;
  readonly bottom: Polynomial;
}

/** An angle, up to half turns, as a vector along it. Its `size` is known when it does not depend on the unknowns. */
interface Heading {
  readonly x: Polynomial;
  readonly y: Polynomial;
  readonly size?: Fingerprinted;
}

/** `undefined` is a formula that is neither a ratio of polynomials nor an angle. */
type Value = Ratio | Heading | undefined;

/** A square root that has been made an unknown of its own. */
interface SquareRoot {
  readonly letter: Monomial;
  readonly value: Polynomial;
  readonly definition: Polynomial;
}

/** About what it costs to multiply two terms, in multiplications of floats. */
export const TERM_COST = 150;
const MOST_TERMS = 3000;
const MOST_TURNS = 6;

const { ONE, ZERO } = Polynomial;
const whole = (top: Polynomial): Ratio => ({ top, bottom: ONE });
const isHeading = (value: Ratio | Heading): value is Heading => 'x' in value;
const numberOf = (value: Ratio | Heading): Fingerprinted | undefined =>
  isHeading(value) ? value.size : value.bottom === ONE ? value.top.value : undefined;
const fromNumber = (value: Fingerprinted | undefined): Ratio | undefined =>
  value && Number.isFinite(value.hi - value.lo) && !isEmpty(value) ? whole(Polynomial.constant(value)) : undefined;

/** Turns formulas with lengths and angles into polynomials that are zero wherever the formulas are, and perhaps elsewhere. */
export class Expansion implements Arithmetic<Value> {
  private readonly roots = new Map<string, SquareRoot>();

  /** `slotValue` may use the first `letterCount` letters. */
  constructor(
    private readonly slotValue: (slot: number) => Polynomial,
    private readonly letterCount: number,
    private readonly work: Work,
  ) {}

  vanishing(quantity: SlotFormula): Polynomial | undefined {
    const value = this.valueOf(quantity);
    return value && (isHeading(value) ? value.y : value.top);
  }

  /** The quantity itself, if it is a polynomial. */
  equalTo(quantity: SlotFormula): Polynomial | undefined {
    const value = this.valueOf(quantity);
    return value && !isHeading(value) && value.bottom === ONE ? value.top : undefined;
  }

  /** The square roots that some polynomials need. */
  rootsIn(polynomials: readonly Polynomial[]): SquareRoot[] {
    const letters = new Set(polynomials.flatMap((each) => each.letters));
    return [...this.roots.values()].reverse().filter(({ letter, definition }) => {
      if (letters.has(letter)) for (const each of definition.letters) letters.add(each);
      return letters.has(letter);
    });
  }

  constant(constant: Expr): Value {
    return fromNumber(constantOf(constant));
  }

  apply(op: Op, left: Value, other: Value): Value {
    const right = isBinary(op) ? other : left;
    if (!left || !right) return undefined;
    if (!isHeading(left) && !isHeading(right)) return this.onRatios(op, left, right);
    const [a, b] = [left, right].map((value) => (isHeading(value) ? fromNumber(value.size) : value));
    const number = a && b && this.onRatios(op, a, b);
    const heading = this.onHeadings(op, left, right);
    return heading ? { ...heading, size: number && numberOf(number) } : number;
  }

  private valueOf({ tape, inputs }: SlotFormula): Value {
    this.work.spend(4 * TERM_COST * tape.firstLength);
    const values = Array.from(inputs, (slot): Value => whole(this.slotValue(slot)));
    return interpret(tape, values, this)[tape.outputs[0]];
  }

  private onRatios(op: Op, a: Ratio, b: Ratio): Value {
    const cost = (a.top.terms.size + a.bottom.terms.size) * (b.top.terms.size + b.bottom.terms.size);
    if (cost > MOST_TERMS) return undefined;
    this.work.spend(TERM_COST * cost);
    const [first, second] = [numberOf(a), numberOf(b)];
    switch (op) {
      case Op.Add:
      case Op.Subtract: {
        const combined = (p: Polynomial, q: Polynomial): Polynomial => (op === Op.Add ? p.plus(q) : p.minus(q));
        if (a.bottom === b.bottom) return { top: combined(a.top, b.top), bottom: a.bottom };
        return { top: combined(a.top.times(b.bottom), b.top.times(a.bottom)), bottom: a.bottom.times(b.bottom) };
      }
      case Op.Multiply:
        return { top: a.top.times(b.top), bottom: a.bottom.times(b.bottom) };
      case Op.Divide:
        if (second) return holdsZero(second) ? undefined : { top: a.top.scaled(inverse(second)), bottom: a.bottom };
        return { top: a.top.times(b.bottom), bottom: a.bottom.times(b.top) };
      case Op.Negate:
        return { top: ZERO.minus(a.top), bottom: a.bottom };
      case Op.Atan2:
      case Op.Turn:
        return {
          y: a.top.times(b.bottom),
          x: b.top.times(a.bottom),
          size: first && second && applied(op, first, second),
        };
      default:
        if (first) return fromNumber(applied(op, first));
        return op === Op.Sqrt && a.bottom === ONE ? whole(this.rootOf(a.top)) : undefined;
    }
  }

  private onHeadings(op: Op, left: Ratio | Heading, right: Ratio | Heading): Heading | undefined {
    if (op === Op.Multiply) return isHeading(left) ? multiple(left, right) : multiple(right as Heading, left);
    const [a, b] = [headingOf(left), headingOf(right)];
    if (!a || !b || a.x.terms.size * b.x.terms.size > MOST_TERMS) return undefined;
    if (op === Op.Wrap) return a;
    if (op === Op.Negate) return mirrored(a);
    return op === Op.Add ? composed(a, b) : op === Op.Subtract ? composed(a, mirrored(b)) : undefined;
  }

  private rootOf(square: Polynomial): Polynomial {
    const key = [...square.terms]
      .map(([monomial, { fingerprint }]) => monomial + fingerprint)
      .sort()
      .join();
    if (!this.roots.has(key)) {
      const letter = letterOf(this.letterCount + this.roots.size);
      const unit = given(Math.sqrt(square.largest));
      const unknown = Polynomial.unknown(letter);
      const definition = square.scaled(inverse(times(unit, unit))).minus(unknown.times(unknown));
      this.roots.set(key, { letter, value: unknown.scaled(unit), definition });
    }
    return this.roots.get(key)!.value;
  }
}

function headingOf(value: Ratio | Heading): Heading | undefined {
  if (isHeading(value)) return value;
  const angle = numberOf(value);
  return angle && { x: Polynomial.constant(applied(Op.Cos, angle)), y: Polynomial.constant(applied(Op.Sin, angle)) };
}

const mirrored = ({ x, y }: Heading): Heading => ({ x, y: ZERO.minus(y) });

const composed = (a: Heading, b: Heading): Heading => ({
  x: a.x.times(b.x).minus(a.y.times(b.y)),
  y: a.y.times(b.x).plus(a.x.times(b.y)),
});

function multiple(angle: Heading, by: Ratio | Heading): Heading | undefined {
  const factor = isHeading(by) ? undefined : numberOf(by);
  const count = factor && Math.round(factor.lo);
  if (!count || Math.abs(count) > MOST_TURNS || given(count).fingerprint !== factor.fingerprint) return undefined;
  let total = angle;
  for (let i = 1; i < Math.abs(count); i++) {
    if (total.x.terms.size * angle.x.terms.size > MOST_TERMS) return undefined;
    total = composed(total, angle);
  }
  return count < 0 ? mirrored(total) : total;
}
