// Which constraints cause an event on a path, such as a flip or a halt.
import { type Jacobian, largestOf } from '../solve/jacobian';
import { type Body, ownersOf } from '../system/layout';
import type { Rule } from '../system/rule';
import type { System } from '../system/system';

/** The gradient of a function of some entities' unknowns, by differences. */
export function gradientOn(
  system: System,
  bodies: readonly Body[],
  gauge: (x: Float64Array) => number,
  x: Float64Array,
): Float64Array {
  const [gradient, moved] = [new Float64Array(system.variableCount), x.slice()];
  const [here, step] = [gauge(x), 1e-7 * system.layout.sizeOf(x)];
  for (const { offset, size } of new Set(bodies.flatMap(ownersOf))) {
    for (let i = offset; i < offset + size; i++) {
      moved[i] += step;
      gradient[i] = (gauge(moved) - here) / step;
      moved[i] = x[i];
    }
  }
  return gradient;
}

/** The rules with a row whose share is more than `least` of the largest. */
export function rulesBearing(system: System, shares: Float64Array, least: number): Rule[] {
  const largest = largestOf(shares);
  return system.rules.filter(
    (_, i) => largestOf(shares.subarray(system.firstRow[i], system.firstRow[i + 1])) > least * largest,
  );
}

/** For each rule, how much its change from the drawing brings a quantity down, at the place where the Jacobian is factored. */
export function pushesOn(jacobian: Jacobian, gradient: Float64Array): number[] {
  const { system, weights } = jacobian;
  const influence = jacobian.influenceOn(gradient);
  return system.rules.map((_, rule) =>
    system
      .rowsOf(rule)
      .reduce((total, row) => total + influence[row] * weights[row] * system.residual(row, system.start), 0),
  );
}

/** The rule that pushes most. A dimension goes before an incidence that does about as much, and a later line before an earlier. */
export function culpritOf({ rules }: System, pushes: readonly number[]): Rule {
  const weighted = pushes.map((push, i) => push * (rules[i].targets.length ? 2 : 1));
  const most = weighted.reduce((a, b) => Math.max(a, b));
  return rules[weighted.findLastIndex((push) => push >= most - 1e-3 * Math.abs(most))] ?? rules.at(-1)!;
}
