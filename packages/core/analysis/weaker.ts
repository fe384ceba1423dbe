import type { Claim, Term } from '../sketch/sketch';
import { dimension, measure, relation } from '../system/claims';
import type { Body } from '../system/layout';
import { type Rule, ruleOf } from '../system/rule';
import type { System } from '../system/system';
import { CLEAR } from '../tolerances';
import { NumericRank } from '../witness/numeric';
import type { Work } from '../work';
import type { Verdict } from './verdict';

const AXES = ['x', 'y', 'z'];

const equation = (left: Term, right: Term): Claim => ({ type: 'equation', left, right });
const equidistant = (A: Body, P: Body, Q: Body): Claim =>
  equation(measure('distance', [A, P]), measure('distance', [A, Q]));

/** What a constraint of several equations implies, and the language can say in fewer. The most natural come first. */
function consequencesOf({ calls: [{ entry, args }], targets }: Rule, { layout }: System): Claim[] {
  const bodies = args.map((name) => layout.body(name));
  const [a, b, c] = bodies;
  const axes = AXES.slice(0, layout.space);
  const level = (P: Body, Q: Body): Claim[] =>
    layout.space === 2
      ? [relation('horizontal', [P, Q]), relation('vertical', [P, Q])]
      : axes.map((axis) => dimension(measure(`d${axis}`, [P, Q]), 0));
  const halfway = (M: Body, P: Body, Q: Body): Claim[] => [
    relation('collinear', [P, M, Q]),
    equidistant(M, P, Q),
    ...axes.map((axis) => equation(measure(`d${axis}`, [P, M]), measure(`d${axis}`, [M, Q]))),
  ];
  const roles = entry.takes.map(({ role }) => role).join(' ');
  if (entry.word === 'smooth') return [relation('tangent', [a, b])];
  if (entry.word === 'knot') return [relation('on', [a, b])];
  if (roles === 'point arc') return [relation('on', [a, b]), equidistant(a, b.points[1], b.points[2])];
  if (entry.word === 'symmetric' && c.entity.kind === 'point') return halfway(c, a, b);
  if (entry.word === 'distance' && !roles.includes('point')) return [relation('parallel', [a, b])];
  if (entry.word === 'fix') return axes.map((axis, i) => dimension(measure(axis, [a]), targets[i]));
  if (entry.word === 'concentric') return level(a.points[0], b.points[0]);
  if (entry.word === 'midpoint') return c ? halfway(a, b, c) : halfway(a, b.points[0], b.points[1]);
  if (entry.word === 'symmetric')
    return [
      ...c.points.map((each) => equidistant(each, a, b)),
      equation(measure('distance', [a, c]), measure('distance', [b, c])),
    ];
  if (roles === 'point point') return level(a, b);
  if (entry.repeats) {
    const base = bodies.slice(0, entry.takes.length - 1);
    return bodies.slice(base.length).map((each) => relation(entry.word, [...base, each]));
  }
  if ((entry.word === 'collinear' && roles === 'line line') || (entry.word === 'on' && roles === 'line plane')) {
    return [
      relation('parallel', [a, b]),
      ...a.points.map((each) => relation('on', [each, b])),
      ...(roles === 'line line' ? b.points.map((each) => relation('on', [each, a])) : []),
    ];
  }
  return [];
}

/** For a partly redundant rule: constraints that take away just the freedoms that it does, if there are such. */
export function weakerClaims(
  { rule, because, equations, of }: Verdict,
  system: System,
  x: Float64Array,
  work: Work,
): Claim[] | undefined {
  const chosen: Claim[] = [];
  const rules = [...because];
  let needed = of - equations;
  const rankWith = (others: readonly Rule[]): { rank: number; rows: number } => {
    const part = system.restrictedTo(others, x);
    const { echelon } = new NumericRank(part, part.start, part.allRows(), { tolerance: CLEAR }, work);
    return { rank: echelon.rank, rows: part.rowCount };
  };
  for (const claim of needed > 0 ? consequencesOf(rule, system) : []) {
    const candidate = ruleOf(claim, rule.order, system.layout);
    const [before, after] = [rankWith(rules), rankWith([...rules, candidate])];
    const gain = after.rank - before.rank;
    if (gain !== after.rows - before.rows || gain > needed) continue;
    rules.push(candidate);
    chosen.push(claim);
    needed -= gain;
    if (!needed) return chosen;
  }
  return undefined;
}
