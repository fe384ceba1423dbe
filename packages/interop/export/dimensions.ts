// Measures that are set to a value.
import type { Measure } from '#core';
import type { Expression } from '../model/expression';
import { Inexpressible } from '../model/entities';
import { claimOf, type ReducedSketch, type ReducedConstraint, step } from './reduced-sketch';
import { coincidence, oneLine } from './relations';

/** A point that lies on one of two lines, and the other line. */
export function acrossGap(plain: ReducedSketch, l: string, m: string): [string, string] {
  const [own, other] = plain.get(m).through.length > 0 ? [m, l] : [l, m];
  const [point] = plain.get(own).through;
  if (point) return [point, other];
  const [from, to] = plain.positionsOf(own);
  const axis = Number(Math.abs(to[1] - from[1]) > Math.abs(to[0] - from[0]));
  return [plain.point(from, (P) => [step('on', P, own), { ...step('xy'[axis], P), value: from[axis] }]), other];
}

/** The dimension comes last. A gap of nothing between round edges is a tangency, which is not said here. */
export function dimensionSteps(
  plain: ReducedSketch,
  measure: Measure,
  value: number,
  formula?: Expression,
): ReducedConstraint[] {
  const { word, args } = measure;
  const set = (name: string, ...on: string[]): ReducedConstraint => ({ word: name, args: on, value, formula });
  if (word === 'angle' || word === 'turn') {
    const lines = args.length === 3 ? [plain.segment(args[1], args[0]), plain.segment(args[1], args[2])] : args;
    return [{ ...set(word, ...lines), claim: claimOf({ word, args, value }) }];
  }
  if (word !== 'distance') return [set(word, ...args)];

  const rank = (name: string): number =>
    ['point', 'circle', 'line'].findIndex((role) => plain.is(name, role as 'point'));
  const [a, b] = args.toSorted((first, second) => rank(first) - rank(second));
  if (plain.is(a, 'line'))
    return value === 0 ? oneLine(plain, a, b) : [step('parallel', a, b), set(word, ...acrossGap(plain, a, b))];
  if (value !== 0) return [set(word, a, b)];
  if (!plain.is(a, 'point')) throw new Inexpressible();
  return plain.is(b, 'point') ? coincidence(a, b) : [step('on', a, b)];
}
