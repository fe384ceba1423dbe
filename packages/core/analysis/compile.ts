import { advanced } from '../solve/jacobian';
import { solveNear } from '../solve/search';
import { jitterOf } from '../solve/wander';
import type { Layout } from '../system/layout';
import type { Rule } from '../system/rule';
import { System } from '../system/system';
import type { Work } from '../work';

const asksParallel = ({ calls }: Rule): boolean => calls.some(({ entry }) => entry.asks === 'parallel');

/** The system of some rules. Whether two lines in space are kept parallel is found by solving the other rules. */
export function compile(
  layout: Layout,
  rules: readonly Rule[],
  drawing: Float64Array,
  work: Work,
  earlier?: System,
): System {
  if (!rules.some(asksParallel)) return new System(layout, rules, drawing, drawing, earlier);
  const others = new System(
    layout,
    rules.filter((rule) => !asksParallel(rule)),
    drawing,
  );
  const jittered = advanced(others.start, jitterOf(others, others.start, 0.06, 0));
  return new System(layout, rules, drawing, solveNear(others, jittered, { rows: others.allRows() }, work).x);
}

/** Some rules of a system on their own, drawn at `x`. Lines that the whole keeps parallel may not be so in the part. */
export function compilePart(system: System, rules: readonly Rule[], x: Float64Array, work: Work): System {
  const part = system.restrictedTo(rules, x);
  return rules.some(asksParallel) ? compile(part.layout, rules, part.start, work) : part;
}
