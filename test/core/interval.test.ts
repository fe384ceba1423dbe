import Fraction from 'fraction.js';
import { describe, expect, it } from 'vitest';
import { Expr, Op } from '../../packages/core/algebra/expr';
import {
  add,
  divide,
  EMPTY,
  exactly,
  factorWithin,
  type Interval,
  isEmpty,
  multiply,
  sqrt,
  subtract,
} from '../../packages/core/algebra/interval';
import { narrowed, rangeOf, slopesOf } from '../../packages/core/algebra/interval-tape';
import { Tape } from '../../packages/core/algebra/tape';
import { SlotFormula } from '../../packages/core/decomposition/slot-formula';
import { dice, seeds } from './sketches';

const holds = ({ lo, hi }: Interval, value: number): boolean => lo <= value && value <= hi;

/** The very number that a float is. */
function fractionOf(value: number): Fraction {
  let scale = 1n;
  for (; !Number.isInteger(value); value *= 2) scale *= 2n;
  return new Fraction(BigInt(value), scale);
}

describe('intervals', () => {
  it.each([
    ['sum', add, (a: Fraction, b: Fraction) => a.add(b)],
    ['difference', subtract, (a: Fraction, b: Fraction) => a.sub(b)],
    ['product', multiply, (a: Fraction, b: Fraction) => a.mul(b)],
    ['quotient', divide, (a: Fraction, b: Fraction) => a.div(b)],
  ])('hold the exact %s of two floats', (_, rounded, exact) => {
    const { random } = dice(1);
    for (let i = 0; i < 200; i++) {
      const [a, b] = [0, 1].map(() => Math.PI * random() * 10 ** Math.round(6 * random()));
      const { lo, hi } = rounded(exactly(a), exactly(b));
      const truth = exact(fractionOf(a), fractionOf(b));
      expect([fractionOf(lo).lte(truth), fractionOf(hi).gte(truth)]).toEqual([true, true]);
    }
  });

  it('hold the exact square root', () => {
    const { lo, hi } = sqrt(exactly(2));
    expect([lo, hi].map((end) => fractionOf(end).pow(2)!.compare(2))).toEqual([-1, 1]);
    expect(sqrt({ lo: -2, hi: -1 })).toBe(EMPTY);
  });

  it('see the gap in a quotient by an interval round zero', () => {
    expect(isEmpty(factorWithin({ lo: -0.9, hi: 0.9 }, exactly(1), { lo: -1, hi: 1 }))).toBe(true);
    expect(factorWithin({ lo: -0.9, hi: 5 }, exactly(1), { lo: -1, hi: 1 }).lo).toBeCloseTo(1);
  });
});

describe('a formula over a box', () => {
  const UNARY = [Op.Negate, Op.Sqrt, Op.Wrap, Op.Sin, Op.Cos, Op.Exp, Op.Log, Op.Sign];
  const BINARY = [Op.Add, Op.Subtract, Op.Multiply, Op.Divide, Op.Atan2, Op.Turn];

  function randomFormula(seed: number): { tape: Tape; inputs: Int32Array; variables: readonly number[] } {
    const { pick, below } = dice(seed);
    return SlotFormula.of(
      (symbols) => {
        const grow = (depth: number): Expr => {
          if (!depth) return symbols(below(3));
          if (!below(6)) return grow(depth - 1).squared();
          return below(3)
            ? Expr.of(pick(BINARY), grow(depth - 1), grow(depth - 1))
            : Expr.of(pick(UNARY), grow(depth - 1));
        };
        return grow(1 + (seed % 3));
      },
      () => true,
      () => false,
    );
  }

  it('holds every value and slope, and narrowing loses no point that has the wanted value', () => {
    let tried = 0;
    for (const seed of seeds(1500)) {
      const { tape, inputs, variables } = randomFormula(seed);
      const { random } = dice(-seed);
      const x = Float64Array.from(seeds(3), () => 4 * random());
      const box = [...x].map((value) => ({ lo: value - 5 * random() ** 4, hi: value + 5 * random() ** 4 }));
      const slopes = new Float64Array(variables.length);
      const value = tape.values(x, inputs, 0, slopes, 0);
      // Floats carry on from a root or logarithm that does not exist.
      if (![value, ...slopes].every(Number.isFinite) || isEmpty(rangeOf(tape, [...x].map(exactly), inputs))) continue;
      tried++;
      expect(holds(rangeOf(tape, box, inputs), value), `range ${seed}`).toBe(true);
      expect(
        slopesOf(tape, box, inputs)?.every((slope, i) => holds(slope, slopes[i])),
        `slopes ${seed}`,
      ).not.toBe(false);
      const narrow = narrowed(tape, box, inputs, rangeOf(tape, [...x].map(exactly), inputs));
      expect(narrow && [...inputs].every((slot, i) => holds(narrow[i], x[slot])), `narrowing ${seed}`).toBe(true);
    }
    expect(tried).toBeGreaterThan(1000);
  });

  it('narrows a point on a circle to the arc in the box', () => {
    const [x, y] = [Expr.input(0), Expr.input(1)];
    const tape = new Tape([x.squared().plus(y.squared()).sqrt()], 2);
    const box = [
      { lo: 3, hi: 100 },
      { lo: -1, hi: 100 },
    ];
    const [across, up] = narrowed(tape, box, Int32Array.of(0, 1), exactly(5))!;
    expect([across.hi, up.hi].map((end) => Number(end.toFixed(9)))).toEqual([5, 4]);
  });
});
