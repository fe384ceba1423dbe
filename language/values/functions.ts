import { DEGREE } from '#basics/vector';
import type { Operator } from '#core';
import type { WordHelp } from '../words';
import { Real } from './real';

export interface MathFunction extends WordHelp {
  readonly word: Operator;
  /** The names of its arguments in the manual. A function with two takes any number from two up. */
  readonly takes: readonly string[];
  /** What it does to a dimension: keeps it, halves it, turns an angle into a ratio, or a ratio into an angle. */
  readonly effect: 'keeps' | 'root' | 'from angle' | 'to angle';
  /** Gives NaN outside its domain, which `needs` describes for the message. */
  readonly apply: (...args: Real[]) => Real;
  readonly needs?: string;
}

const RIGHT_ANGLE = Real.fraction(90);

// By Niven's theorem these are the only rational angles, up to symmetry, with a rational sine or tangent.
const SINES = new Map([0, 30, 90].map((degrees, index) => [degrees, index / 2]));
const TANGENTS = new Map([
  [0, 0],
  [45, 1],
  [90, NaN],
]);

/** The angle from -90 to 90 that differs from the given one by half turns, and whether by an odd number of them. */
function reduced(angle: Real): { degrees: number; flipped: boolean } {
  const halfTurns = Math.round(angle.value / 180);
  const degrees = angle.exact?.sub(BigInt(halfTurns) * 180n).valueOf() ?? angle.value - 180 * halfTurns;
  return { degrees, flipped: halfTurns % 2 !== 0 };
}

/** An odd function of an angle, exact where the table has its value. */
function circular(degrees: number, table: Map<number, number>, rough: (radians: number) => number): Real {
  const known = table.get(Math.abs(degrees));
  if (known === undefined) return Real.roughly(rough(degrees * DEGREE));
  return Number.isNaN(known) ? Real.roughly(NaN) : Real.fraction(Math.sign(degrees) * known * 2, 2);
}

function inverse({ value }: Real, table: Map<number, number>, rough: (ratio: number) => number): Real {
  const [degrees] = [...table].find(([, ratio]) => ratio === Math.abs(value)) ?? [];
  return degrees === undefined ? Real.roughly(rough(value) / DEGREE) : Real.fraction(Math.sign(value) * degrees);
}

function sine(angle: Real): Real {
  const { degrees, flipped } = reduced(angle);
  return circular(flipped ? -degrees : degrees, SINES, Math.sin);
}

const arcsine = (ratio: Real): Real => inverse(ratio, SINES, Math.asin);

const ofAngle = { takes: ['angle'], effect: 'from angle' } as const;
const ofRatio = { takes: ['ratio'], effect: 'to angle' } as const;
const WITHIN_ONE = 'a number from -1 to 1';

export const mathFunctions: readonly MathFunction[] = [
  {
    word: 'sqrt',
    help: 'The square root.',
    takes: ['x'],
    effect: 'root',
    needs: 'a number that is not negative',
    apply: (x) => x.toThe(Real.fraction(1, 2)),
  },
  {
    word: 'abs',
    help: 'The value without its sign.',
    takes: ['x'],
    effect: 'keeps',
    apply: (x) => (x.value < 0 ? x.negated() : x),
  },
  { ...ofAngle, word: 'sin', help: 'The sine. A bare angle is in degrees.', apply: sine },
  {
    ...ofAngle,
    word: 'cos',
    help: 'The cosine. A bare angle is in degrees.',
    apply: (angle) => sine(RIGHT_ANGLE.plus(angle.negated())),
  },
  {
    ...ofAngle,
    word: 'tan',
    help: 'The tangent of an angle. A bare angle is in degrees.',
    needs: 'an angle that is not a right angle',
    apply: (angle) => circular(reduced(angle).degrees, TANGENTS, Math.tan),
  },
  { ...ofRatio, word: 'asin', help: 'The angle with this sine, from -90 to 90.', needs: WITHIN_ONE, apply: arcsine },
  {
    ...ofRatio,
    word: 'acos',
    help: 'The angle with this cosine, from 0 to 180.',
    needs: WITHIN_ONE,
    apply: (ratio) => RIGHT_ANGLE.plus(arcsine(ratio).negated()),
  },
  {
    ...ofRatio,
    word: 'atan',
    help: 'The angle with this tangent, from -90 to 90.',
    apply: (ratio) => inverse(ratio, TANGENTS, Math.atan),
  },
  {
    word: 'min',
    help: 'The smallest of two or more values.',
    takes: ['a', 'b'],
    effect: 'keeps',
    apply: (a, b) => (b.value < a.value ? b : a),
  },
  {
    word: 'max',
    help: 'The largest of two or more values.',
    takes: ['a', 'b'],
    effect: 'keeps',
    apply: (a, b) => (b.value > a.value ? b : a),
  },
];

/** `floor` and `mod`. They take only constants, since the engine has no such operations. */
export interface CountingFunction extends WordHelp {
  readonly takes: readonly string[];
  readonly apply: (...args: Real[]) => Real;
}

function floor({ exact, value }: Real): Real {
  return Real.written(String(Math.abs(exact?.floor().valueOf() ?? Math.floor(value)))).times(
    Real.fraction(value < 0 ? -1 : 1),
  );
}

export const countingFunctions: readonly CountingFunction[] = [
  { word: 'floor', help: 'The largest whole number that is not above x.', takes: ['x'], apply: floor },
  {
    word: 'mod',
    help: 'What is left of a after dividing by n. `mod(i, n) + 1` is the index after i, going round.',
    takes: ['a', 'n'],
    apply: (a, n) => a.plus(floor(a.over(n)).times(n).negated()),
  },
];

/** The functions that give a position. */
export const positionFunctions: readonly (WordHelp & { readonly takes: readonly string[] })[] = [
  {
    word: 'polar',
    help: 'The position at that distance and in that direction from the origin.',
    takes: ['r', 'angle'],
  },
  { word: 'along', help: 'In `near`: a step of length 1 from P towards Q.', takes: ['P', 'Q'] },
  { word: 'across', help: 'In `near`: the same, turned a quarter counter-clockwise.', takes: ['P', 'Q'] },
];

/** The functions, and `pi`, which takes nothing. */
export const functions: readonly (WordHelp & { readonly takes: readonly string[] })[] = [
  ...mathFunctions,
  ...countingFunctions,
  ...positionFunctions,
  { word: 'pi', help: 'The number π.', takes: [] },
];

/** Whether a name means π, where the sketch does not declare it. */
export function isPi(name: string): boolean {
  return name === 'π' || name.toLowerCase() === 'pi';
}
