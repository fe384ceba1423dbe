// Relations, such as `symmetric` and `tangent`, in the constraints that FreeCAD has.
import { endsOf, type Relation, type Tangency } from '#core';
import { Inexpressible } from '../model/entities';
import { distanceBetween, minus, turnBetween } from '../model/vector';
import { claimOf, type ReducedSketch, type ReducedConstraint, step } from './reduced-sketch';

export function coincidence(P: string, Q: string): ReducedConstraint[] {
  const parts = (): ReducedConstraint[] => [step('horizontal', P, Q), step('vertical', P, Q)];
  return P === Q ? [] : [{ ...step('coincident', P, Q), parts }];
}

/** FreeCAD's symmetry has no solution for two points that lie together, so those are made to coincide. */
export function halfway(plain: ReducedSketch, M: string, P: string, Q: string): ReducedConstraint[] {
  if (plain.lieTogether(P, Q)) return [...coincidence(M, P), ...coincidence(M, Q)];
  const parts = (): ReducedConstraint[] => [
    step('on', M, plain.segment(P, Q)),
    step('equal', plain.segment(P, M), plain.segment(M, Q)),
  ];
  return [{ ...step('midpoint', M, P, Q), parts }];
}

/** A point that stays halfway between two. */
export function middleOf(plain: ReducedSketch, P: string, Q: string): string {
  if (P === Q) return P;
  if (plain.lieTogether(P, Q)) throw new Inexpressible();
  return plain.point(
    plain.at(P).map((value, axis) => (value + plain.at(Q)[axis]) / 2),
    (M) => [step('midpoint', M, P, Q)],
  );
}

function mirrored(plain: ReducedSketch, P: string, Q: string, line: string): ReducedConstraint[] {
  if (plain.lieTogether(P, Q)) return [...coincidence(P, Q), step('on', P, line)];
  const parts = (): ReducedConstraint[] => [
    step('perpendicular', plain.segment(P, Q), line),
    step('on', middleOf(plain, P, Q), line),
  ];
  return [{ ...step('symmetric', P, Q, line), parts }];
}

export function oneLine(plain: ReducedSketch, l: string, m: string): ReducedConstraint[] {
  const ends = [
    [m, l],
    [l, m],
  ].flatMap(([own, other]) => plain.get(own).through.map((end) => step('on', end, other)));
  return [{ ...step('collinear', l, m), parts: () => [step('parallel', l, m), ...ends] }];
}

function inLine(plain: ReducedSketch, points: readonly string[]): ReducedConstraint[] {
  const farthestFrom = (P: string): string =>
    points.reduce((a, b) =>
      distanceBetween(plain.at(P), plain.at(b)) > distanceBetween(plain.at(P), plain.at(a)) ? b : a,
    );
  const first = farthestFrom(points[0]);
  const second = farthestFrom(first);
  const line = plain.segment(first, second);
  return points.filter((point) => point !== first && point !== second).map((point) => step('on', point, line));
}

/** Q is P, turned about O by as much as it is now. */
function turned(plain: ReducedSketch, P: string, O: string, Q: string): ReducedConstraint[] {
  if (plain.lieTogether(P, O)) return coincidence(Q, O);
  const spokes = [P, Q].map((end) => plain.segment(O, end));
  const value = Number(turnBetween(minus(plain.at(P), plain.at(O)), minus(plain.at(Q), plain.at(O))).toFixed(11));
  const claim = claimOf({ ...step('turn', P, O, Q), value });
  return [
    step('equal', ...spokes),
    value % 180 === 90 ? step('perpendicular', ...spokes) : { ...step('turn', ...spokes), value, claim },
  ];
}

/** `joints` are the points at which a tangency already joins two ends. */
export function tangency(
  plain: ReducedSketch,
  { edges, points, concentric, at }: Tangency,
  joints: Set<string>,
): ReducedConstraint[] {
  if (concentric) return [step('equal', ...edges)];
  // Where a tangency is told a point on a spline, FreeCAD itself keeps the point there.
  const on = (T: string, edge: string): ReducedConstraint => ({
    ...step('on', T, edge),
    ...(plain.is(edge, 'curve') && { role: 'given' }),
  });
  if (at)
    return [
      step(
        'tangent',
        ...edges,
        plain.point(at, (T) => edges.map((edge) => on(T, edge))),
      ),
    ];
  if (!points) return [step('tangent', ...edges)];
  const [P] = points;
  if (!joints.has(P) && edges.every((edge) => plain.endsOf(edge).filter((end) => end === P).length === 1)) {
    joints.add(P);
    return [{ ...step('tangent', ...edges, P), role: 'joint' }];
  }
  // At its end, a spline runs along its handle.
  const [a, b] = edges.map((edge, i) => {
    const entity = plain.get(edge);
    const end = plain.is(edge, 'curve') ? endsOf(entity).lastIndexOf(points[i]) : -1;
    return end < 0 ? edge : plain.segment(points[i], entity.through.at(end ? -2 : 1)!);
  });
  if (plain.is(a, 'line') && plain.is(b, 'line')) return [step('parallel', a, b)];
  const [spline, other] = [a, b].filter((edge) => plain.is(edge, 'curve'));
  if (!spline) return [step('tangent', a, b, plain.is(a, 'line') ? points[1] : P)];
  if (other) throw new Inexpressible();
  // FreeCAD itself keeps a tangency's point on the spline, so it gets a new one, tied to ours by one equation.
  const [dx, dy] = plain.directionAt(spline, P).map(Math.abs);
  const held = (T: string): ReducedConstraint[] => [on(T, spline), step(dx > dy ? 'vertical' : 'horizontal', T, P)];
  return [step('tangent', a, b, plain.point(plain.at(P), held))];
}

/** @throws Inexpressible */
export function relationSteps(plain: ReducedSketch, { word, args, at }: Relation): ReducedConstraint[] {
  const points = args.filter((name) => plain.is(name, 'point'));
  const [edge] = args.filter((name) => !plain.is(name, 'point'));
  const [P, Q, R] = points;
  switch (word) {
    case 'fix':
      return ['x', 'y'].map((axis, i) => ({ ...step(axis, P), value: (at ?? plain.at(P))[i] }));
    case 'coincident':
      return coincidence(P, Q);
    case 'concentric':
      return coincidence(plain.get(args[0]).through[0], plain.get(args[1]).through[0]);
    case 'on':
      return [step(word, P, edge)];
    case 'knot':
      return [{ ...step(word, P, edge), parts: () => [step('on', P, edge)] }];
    case 'collinear':
      return edge ? oneLine(plain, args[0], args[1]) : inLine(plain, points);
    case 'symmetric':
      return edge ? mirrored(plain, P, Q, edge) : halfway(plain, R, P, Q);
    case 'midpoint': {
      const [start, end] = edge ? plain.endsOf(edge) : [Q, R];
      if (!edge || plain.is(edge, 'segment')) return halfway(plain, P, start, end);
      return [
        step('on', P, edge),
        step('perpendicular', plain.segment(plain.get(edge).through[0], P), plain.segment(start, end)),
      ];
    }
    case 'quarter turn':
    case 'same turn':
      return turned(plain, P, Q, R);
    case 'horizontal':
    case 'vertical':
    case 'parallel':
    case 'perpendicular':
    case 'equal':
      return [step(word, ...args)];
    default:
      throw new Inexpressible();
  }
}
