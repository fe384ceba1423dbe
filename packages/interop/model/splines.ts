// Other programs' B-splines, as the points and clauses of a declaration.
import { range } from '#basics/collections';
import { clamped, type Nurbs, spansOf } from '#basics/nurbs';
import type { Clauses } from '#core';
import { damaged } from '../import-error';
import type { Draft } from './draft';
import { call, formula } from './formula';
import type { Curve, Foreign, Point, Traits } from './entities';
import { advance, distanceBetween, minus, plus, times, type Vector } from './vector';

export interface Declared {
  readonly kind: 'bezier' | 'spline';
  readonly points: readonly Vector[];
  readonly clauses?: Clauses;
}

const MOST_DEGREE = 25;
const isSame = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b));

/** `title` names the spline for a message. */
export function checkSpline({ degree, knots, points, weights = [] }: Nurbs, title: string): void {
  if (!(Number.isInteger(degree) && degree >= 1 && degree <= MOST_DEGREE))
    throw damaged(`${title} has the degree ${degree}`);
  if (points.length <= degree || knots.length !== points.length + degree + 1)
    throw damaged(
      `${title} has ${points.length} control points and ${knots.length} knots, which do not fit its degree`,
    );
  if (!(knots[degree] < knots[points.length])) throw damaged(`${title} has no piece between its knots`);
  if (knots.some((knot, i) => knot < knots[i - 1]) || weights.some((weight) => !(weight > 0)))
    throw damaged(`${title} has knots that go backwards, or a weight that is not above zero`);
}

/** A spline's declaration, without default clauses. `breaks` are its knots as the language writes them. */
export function declared(
  points: readonly Vector[],
  degree: number,
  breaks: readonly number[],
  weights: readonly number[] | undefined,
  closed: boolean,
): Declared {
  const knots = breaks.map((knot) => ((knot - breaks[0]) / (breaks.at(-1)! - breaks[0])) * (breaks.length - 1));
  const clauses: Clauses = {
    ...(degree !== (closed ? 3 : Math.min(3, points.length - 1)) && { degree }),
    ...(!knots.every(isSame) && { knots }),
    ...(weights?.some((weight) => !isSame(weight, weights[0])) && { weights }),
    ...(closed && { closed }),
  };
  if (Object.keys(clauses).length > 0) return { kind: 'spline', points, clauses };
  return { kind: points.length === 4 ? 'bezier' : 'spline', points };
}

/** A closed spline, from each of its points once, and the ends of its pieces. */
export function wrapped(
  degree: number,
  breaks: readonly number[],
  points: readonly Vector[],
  weights?: readonly number[],
): Nurbs {
  const [count, period] = [breaks.length - 1, breaks.at(-1)! - breaks[0]];
  const extra = points.length > 0 && count > 0 ? Math.max(0, Math.min(degree | 0, MOST_DEGREE)) : 0;
  const again = <T>(items: readonly T[]): T[] => range(items.length + extra).map((i) => items[i % items.length]);
  const knots = range(breaks.length + 2 * extra).map((i) => {
    const turns = Math.floor((i - extra) / count);
    return breaks[i - extra - turns * count] + turns * period;
  });
  return { degree, knots, points: again(points), weights: weights && again(weights), closed: true };
}

/** One whose last points and knots repeat its first is closed. Any other is made to end on control points. */
export function declaredFor(curve: Nurbs): Declared {
  const { degree, knots, points, weights } = curve;
  const count = points.length - degree;
  const period = knots[points.length] - knots[degree];
  const size = Math.max(...points.map((at) => distanceBetween(at, points[0])));
  const wraps =
    count >= 3 &&
    knots[degree + 1] > knots[degree] &&
    range(degree).every(
      (i) =>
        distanceBetween(points[i], points[count + i]) <= 1e-9 * size &&
        isSame(weights?.[i] ?? 1, weights?.[count + i] ?? 1),
    ) &&
    range(2 * degree - 1).every((i) => isSame(knots[count + i + 1] - knots[i + 1], period));
  if (wraps && (degree > 1 || curve.closed))
    return declared(points.slice(0, count), degree, knots.slice(degree, -degree), weights?.slice(0, count), true);
  const open = clamped(curve);
  return declared(open.points, degree, open.knots.slice(degree, -degree), open.weights, false);
}

/** The stretches between its corners, each with at most about so many pieces. */
export function smoothStretchesOf(curve: Nurbs, most: number): Nurbs[] {
  const { degree, knots, points } = curve;
  const spans = spansOf(curve);
  const cuts = spans.filter((span, i) => i % most === 0 || span - spans[i - 1] >= degree).map((span) => knots[span]);
  return cuts.length === 1 ? [curve] : cuts.map((from, i) => clamped(curve, from, cuts[i + 1] ?? knots[points.length]));
}

/**
 * The cubic with continuous curvature through some points, whose pieces last as long as `spans` say. It is closed if there
 * are as many of those as points. An end without a velocity is straight.
 */
export function splineThrough(
  points: readonly Vector[],
  spans: readonly number[],
  ends: readonly (Vector | undefined)[] = [],
): Nurbs {
  const count = points.length;
  const closed = spans.length === count;
  const [before, after] = [(i: number): number => (i + count - 1) % count, (i: number): number => (i + 1) % count];
  const slopes = spans.map((span, i) => times(minus(points[after(i)], points[i]), 1 / span));
  const velocities = points.map((_, i) => slopes[i] ?? slopes[i - 1]);
  const velocityAt = (i: number): Vector => {
    const [left, right] = [before(i), i];
    if (!slopes[left]) return ends[0] ?? advance(times(slopes[0], 1.5), velocities[1], -0.5);
    if (!slopes[right]) return ends[1] ?? advance(times(slopes[left], 1.5), velocities[left], -0.5);
    const pulls = [
      minus(times(slopes[left], 3), velocities[left]),
      minus(times(slopes[right], 3), velocities[after(i)]),
    ];
    return times(advance(times(pulls[0], spans[right]), pulls[1], spans[left]), 0.5 / (spans[left] + spans[right]));
  };
  // Each velocity counts twice as much as its neighbours together, so every round at least halves the error.
  for (let round = 0; round < 55; round++) for (let i = 0; i < count; i++) velocities[i] = velocityAt(i);

  // A control point lies on the line through the two handles of the piece that follows it.
  const controls = points.map((point, i) => {
    if (!slopes[i]) return advance(point, velocities[i], -spans[i - 1] / 3);
    const near = advance(point, velocities[i], spans[i] / 3);
    const far = advance(points[after(i)], velocities[after(i)], -spans[i] / 3);
    return plus(near, times(minus(near, far), (spans[before(i)] ?? 0) / spans[i]));
  });
  const breaks = [0];
  for (const span of spans) breaks.push(breaks.at(-1)! + span);
  const total = breaks.at(-1)!;
  if (!closed)
    return {
      degree: 3,
      points: [points[0], ...controls, points.at(-1)!],
      knots: [0, 0, 0, ...breaks, total, total, total],
    };
  return wrapped(3, breaks, [controls.at(-1)!, ...controls.slice(0, -1)]);
}

/**
 * A spline whose knots stay at the given points, for a program that steers its ends by handles or spaces its pieces in
 * its own way. An open one's end without a handle is kept straight.
 */
export function addSplineThrough(
  draft: Draft,
  through: readonly Point[],
  spans: readonly number[],
  handles: readonly (Point | undefined)[],
  traits: Traits,
): Curve | Foreign {
  const velocities = handles.map(
    (handle, end) => handle && times(minus(handle.at, through.at(-end)!.at), (end ? -3 : 3) / spans.at(-end)!),
  );
  const positions = through.map(({ at }) => at);
  const { kind, points, clauses } = declaredFor(splineThrough(positions, spans, velocities));
  const own = clauses?.closed
    ? []
    : [through[0], handles[0], ...Array<undefined>(points.length - 4), handles[1], through.at(-1)];
  const controls = points.map((at, i) => own[i] ?? draft.point(at, { construction: true }));
  const spline = draft.curve(kind, controls, { ...traits, clauses });
  for (const point of clauses?.closed ? through : through.slice(1, -1)) draft.state(call('knot', point, spline));
  for (const end of clauses?.closed ? [] : [0, 1].filter((each) => !handles[each])) {
    const [A, B, C] = end ? controls.toReversed() : controls;
    const [first, second = 0] = end ? spans.toReversed() : spans;
    for (const word of ['dx', 'dy'])
      draft.state(formula`${call(word, B, C)} = ${1 + second / first} * ${call(word, A, B)}`);
  }
  return spline;
}
