import type { Claim, Term } from '../sketch/sketch';
import { dimension, measure, relation } from '../system/claims';
import type { LayoutEntity } from '../system/layout';
import { type CompiledConstraint, constraintOf } from '../system/constraint';
import type { System } from '../system/system';
import { CLEAR } from '../tolerances';
import { NumericRank } from '../witness/numeric';
import type { Work } from '../work';
import type { Verdict } from './verdict';

const AXES = ['x', 'y', 'z'];

const equation = (left: Term, right: Term): Claim => ({ type: 'equation', left, right });
const equidistant = (A: LayoutEntity, P: LayoutEntity, Q: LayoutEntity): Claim =>
  equation(measure('distance', [A, P]), measure('distance', [A, Q]));

/** What a constraint of several equations implies, and the language can say in fewer. The most natural come first. */
function consequencesOf({ calls: [{ entry, args }], targets }: CompiledConstraint, { layout }: System): Claim[] {
  const entities = args.map((name) => layout.entity(name));
  const [a, b, c] = entities;
  const axes = AXES.slice(0, layout.space);
  const level = (P: LayoutEntity, Q: LayoutEntity): Claim[] =>
    layout.space === 2
      ? [relation('horizontal', [P, Q]), relation('vertical', [P, Q])]
      : axes.map((axis) => dimension(measure(`d${axis}`, [P, Q]), 0));
  const halfway = (M: LayoutEntity, P: LayoutEntity, Q: LayoutEntity): Claim[] => [
    relation('collinear', [P, M, Q]),
    equidistant(M, P, Q),
    ...axes.map((axis) => equation(measure(`d${axis}`, [P, M]), measure(`d${axis}`, [M, Q]))),
  ];
  const roles = entry.takes.map(({ role }) => role).join(' ');
  if (entry.word === 'smooth') return [relation('tangent', [a, b])];
  if (entry.word === 'knot') return [relation('on', [a, b])];
  if (roles === 'point arc') return [relation('on', [a, b]), equidistant(a, b.points[1], b.points[2])];
  if (entry.word === 'symmetric' && c.declared.kind === 'point') return halfway(c, a, b);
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
    const base = entities.slice(0, entry.takes.length - 1);
    return entities.slice(base.length).map((each) => relation(entry.word, [...base, each]));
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

/** For a partly redundant constraint: constraints that take away just the freedoms that it does, if there are such. */
export function replacementClaims(
  { constraint, because, equations, of }: Verdict,
  system: System,
  x: Float64Array,
  work: Work,
): Claim[] | undefined {
  const chosen: Claim[] = [];
  const constraints = [...because];
  let needed = of - equations;
  const rankWith = (others: readonly CompiledConstraint[]): { rank: number; rows: number } => {
    const part = system.restrictedTo(others, x);
    const { echelon } = new NumericRank(part, part.start, part.allRows(), { tolerance: CLEAR }, work);
    return { rank: echelon.rank, rows: part.rowCount };
  };
  for (const claim of needed > 0 ? consequencesOf(constraint, system) : []) {
    const candidate = constraintOf(claim, constraint.order, system.layout);
    const [before, after] = [rankWith(constraints), rankWith([...constraints, candidate])];
    const gain = after.rank - before.rank;
    if (gain !== after.rows - before.rows || gain > needed) continue;
    constraints.push(candidate);
    chosen.push(claim);
    needed -= gain;
    if (!needed) return chosen;
  }
  return undefined;
}
