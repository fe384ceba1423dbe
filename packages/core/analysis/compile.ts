import { advanced, Jacobian } from '../solve/jacobian';
import { descend } from '../solve/descent';
import { jitterOf } from '../solve/wander';
import { type Layout, nameOf, ownersOf } from '../system/layout';
import { namesOf, type Rule } from '../system/rule';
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
  return new System(layout, rules, drawing, descend(new Jacobian(others, others.allRows(), work), jittered));
}

/**
 * Compiles some constraints of a system on their own, drawn at `x`. Lines that the whole keeps parallel may not be so
 * here.
 */
export function compilePart(system: System, rules: readonly Rule[], x: Float64Array, work: Work): System {
  const part = system.restrictedTo(rules, x);
  return rules.some(asksParallel) ? compile(part.layout, rules, part.start, work) : part;
}

/** A system, often cut from a larger one, and a mask of the rows that are to be solved. */
export interface Part {
  readonly system: System;
  readonly rows: Uint8Array;
}

export function partOf({ system, rows }: Part, rules: readonly Rule[], x: Float64Array = system.start): Part {
  const part = system.restrictedTo(rules, x, atRisk(system, rules));
  const firstRows = rules.map((rule) => system.firstRow[system.indexOf(rule)]);
  const isWanted = (row: number): boolean => {
    const [rule, { index, template }] = [part.ruleOfRow[row], part.forms[row]];
    // A constraint may have other equations here, as a tangency does without its shared point. Then all of them are
    // wanted.
    return (
      template.forms.length !== system.forms[firstRows[rule]].template.forms.length ||
      rows[firstRows[rule] + index] === 1
    );
  };
  return { system: part, rows: part.rowsWhere(isWanted) };
}

/** The entities that some rules could make collapse without naming them: those of which they move two points. */
function atRisk({ layout }: System, rules: readonly Rule[]): string[] {
  if (!layout.hasJoins) return [];
  const points = new Set(rules.flatMap(namesOf).flatMap((name) => ownersOf(layout.body(name))));
  return [...points]
    .flatMap((point) => layout.usersOf(point))
    .filter((user) => user.points.filter((point) => points.has(point)).length > 1)
    .map(nameOf);
}

/** The rules of which some row is wanted. */
export const rulesOf = ({ system, rows }: Part): Rule[] =>
  system.rules.filter((_, i) => rows.subarray(system.firstRow[i], system.firstRow[i + 1]).includes(1));

export function without({ system, rows }: Part, rule: Rule): Part {
  const index = system.indexOf(rule);
  return { system, rows: rows.slice().fill(0, system.firstRow[index], system.firstRow[index + 1]) };
}
